using System.Globalization;
using CsCheck;

namespace LikeTypes.Tests.Support;

/// <summary>Random tests are seeded, so that each run is the same. LIKETYPES_SEEDS widens them.</summary>
internal static class Seeds
{
    public static TheoryData<int> All =>
        [.. Enumerable.Range(1, int.Parse(Environment.GetEnvironmentVariable("LIKETYPES_SEEDS") ?? "2", CultureInfo.InvariantCulture))];

    public static List<T> Samples<T>(this Gen<T> generator, int seed, int count)
    {
        var random = new PCG(1, (ulong)seed);
        return [.. Enumerable.Range(0, count).Select(_ => generator.Generate(random, null, out var _))];
    }
}
