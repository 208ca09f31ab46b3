namespace LikeTypes.Workloads;

/// <summary>The workloads on objects. Each number of classes has a class of its own here, so that they share no site and no stub.</summary>
internal static class Objects
{
    public static dynamic SumOfList(dynamic first)
    {
        dynamic sum = 0.0;
        for (var link = first; link != null; link = link.Next)
            sum += link.Value;
        return sum;
    }

    internal sealed class Evaluator
    {
        public int Evaluate(Node node) => Visit((dynamic)node);

        public int Visit(Number node) => node.Value;

        public int Visit(Sum node) => Evaluate(node.Left) + Evaluate(node.Right);

        public int Visit(Larger node) => Math.Max(Evaluate(node.Left), Evaluate(node.Right));

        public int Visit(Negation node) => -Evaluate(node.Operand);
    }

    internal static class OnOne
    {
        public static int Areas(object[] shapes)
        {
            var sum = 0;
            foreach (dynamic shape in shapes)
                sum += (int)shape.Area(2);
            return sum;
        }
    }

    internal static class OnFour
    {
        public static int Areas(object[] shapes)
        {
            var sum = 0;
            foreach (dynamic shape in shapes)
                sum += (int)shape.Area(2);
            return sum;
        }
    }

    internal static class OnSixteen
    {
        public static int Areas(object[] shapes)
        {
            var sum = 0;
            foreach (dynamic shape in shapes)
                sum += (int)shape.Area(2);
            return sum;
        }
    }

    internal static class OnSolids
    {
        public static int TwoMembers(object[] solids)
        {
            var sum = 0;
            foreach (dynamic solid in solids)
                sum += (int)solid.Volume(2) + (int)solid.Faces;
            return sum;
        }
    }

    internal static class Once
    {
        public static int Area(dynamic shape) => shape.Area(2);
    }
}
