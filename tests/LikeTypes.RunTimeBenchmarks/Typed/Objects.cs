namespace LikeTypes.Workloads;

/// <summary>The workloads on objects, with patterns and an interface in place of dynamic.</summary>
internal static class Objects
{
    public static double SumOfList(Link first)
    {
        var sum = 0.0;
        for (var link = first; link is not null; link = link.Next)
        {
            sum += link switch
            {
                Whole whole => whole.Value,
                Fraction fraction => fraction.Value,
                _ => ((Large)link).Value,
            };
        }

        return sum;
    }

    public static int Evaluate(Node node) =>
        node switch
        {
            Number number => number.Value,
            Sum sum => Evaluate(sum.Left) + Evaluate(sum.Right),
            Larger larger => Math.Max(Evaluate(larger.Left), Evaluate(larger.Right)),
            _ => -Evaluate(((Negation)node).Operand),
        };

    public static int Areas(IRealShape[] shapes)
    {
        var sum = 0;
        foreach (var shape in shapes)
            sum += shape.Area(2);
        return sum;
    }
}
