using LikeTypes;

namespace Tour;

internal static class Canvas
{
    /// <summary>Takes any object that has the members used here, and gives the same object back.</summary>
    [return: Like<Point>]
    public static dynamic Nudge([Like<Point>] dynamic p)
    {
        p.Move(2);
        string name = p.Name;
        int x = p.X;
        Console.WriteLine($"{name} is at {x}");
        return p;
    }
}
