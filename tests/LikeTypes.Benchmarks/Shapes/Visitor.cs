using static LikeTypes.Benchmarks.Shapes.Shape;

namespace LikeTypes.Benchmarks.Shapes;

/// <summary>Overloads that each dispatch on a child, so that each may call all the others.</summary>
internal static class Visitor
{
    public static string Source(int nodes) =>
        $$"""
            public static class Program
            {
                public static object Run() => new Visitor().Visit(new Node1 { Child = new Node{{nodes - 1}}() });
            }

            public abstract class Node;
            {{Repeat(nodes, i => $"public sealed class Node{i} : Node {{ public Node? Child; }}")}}

            class Visitor
            {
            {{Repeat(nodes, i =>
                $"    public dynamic Visit(Node{i} node) => node.Child == null ? {i} : {i} + Visit((dynamic)node.Child);"
            )}}
            }
            """;
}
