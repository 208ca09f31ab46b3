using LikeTypes;

namespace Tour;

/// <summary>A view has Point's members for any editor to complete, and checks each result.</summary>
internal static class Views
{
    public static string Describe(Like<Point> p)
    {
        p.Move(1);
        return $"{p.Name} is at {p.X}";
    }
}
