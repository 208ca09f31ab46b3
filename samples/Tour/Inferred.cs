using System.Dynamic;
using LikeTypes;

namespace Tour;

/// <summary>No type is written here, and every use is still checked.</summary>
[Var]
internal static class Inferred
{
    /// <summary>Each call is checked with its own types.</summary>
    public static dynamic Larger(dynamic left, dynamic right) => left > right ? left : right;

    public static string Describe()
    {
        dynamic trip = new ExpandoObject();
        trip.Stops = Larger(2, 3);
        trip.Pause = Larger(TimeSpan.FromMinutes(5), TimeSpan.FromMinutes(20));
        return $"{trip.Stops} stops, {trip.Pause.TotalMinutes * trip.Stops} minutes of pauses";
    }
}
