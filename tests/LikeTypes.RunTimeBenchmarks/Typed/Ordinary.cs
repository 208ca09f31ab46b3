namespace LikeTypes.Workloads;

/// <summary>The ordinary workloads, with casts and concrete types in place of dynamic.</summary>
internal static class Ordinary
{
    public static double Total(List<object> rows)
    {
        double total = 0;
        foreach (IDictionary<string, object> row in rows)
            total += (long)row["Qty"] * (double)row["Price"];
        return total;
    }

    public static double TotalOfJson(List<object> lines)
    {
        double total = 0;
        foreach (Newtonsoft.Json.Linq.JObject line in lines)
            total += (int)line["Qty"] * (double)line["Price"];
        return total;
    }

    public static double Walk(int steps)
    {
        var (place, step) = (new Vector(0, 0), new Vector(0.5, 0.25));
        for (var i = 0; i < steps; i++)
            place = new(place.X + step.X, place.Y + step.Y);
        return (place.X * step.X) + (place.Y * step.Y);
    }

    public static int FillAndEmpty()
    {
        var (pile, sum) = (new Stack<int>(Data.Count), 0);
        for (var i = 0; i < Data.Count; i++)
            pile.Push(i);
        for (var i = 0; i < Data.Count; i++)
            sum += pile.Pop();
        return sum;
    }

    public static async Task<double> SumAsync(int count)
    {
        await Task.CompletedTask;
        var sum = 0.0;
        for (var i = 0; i < count; i++)
            sum += i * 0.5;
        return sum;
    }

    public static T Sum<T>(T[] items)
        where T : System.Numerics.INumber<T>
    {
        var sum = T.Zero;
        foreach (var item in items)
            sum += item;
        return sum;
    }

    public static int TwoMembers(IRealSolid[] solids)
    {
        var sum = 0;
        foreach (var solid in solids)
            sum += solid.Volume(2) + solid.Faces;
        return sum;
    }

    private sealed record Vector(double X, double Y);
}
