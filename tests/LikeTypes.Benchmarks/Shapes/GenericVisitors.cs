using static LikeTypes.Benchmarks.Shapes.Shape;

namespace LikeTypes.Benchmarks.Shapes;

/// <summary>A generic visitor over generic nodes, with as many pairs of type arguments as nodes.</summary>
internal static class GenericVisitors
{
    public static string Source(int nodes) =>
        $$"""
            public abstract class Node;
            public sealed class Leaf<T> : Node { public T? Value; }

            public abstract class Visitor<TState, TResult>
            {
                public TResult Dispatch(Node node, TState state) => Visit((dynamic)node, state);

                protected abstract TResult Combine(TResult left, TResult right);

                protected virtual TResult Visit<T>(Leaf<T> leaf, TState state) => default!;

            {{Repeat(nodes, Overload)}}
            }

            {{Repeat(nodes, Pass)}}
            """;

    private static string Overload(int i) =>
        $$"""
                protected virtual TResult Visit<T>(Node{{i}}<T> node, TState state) =>
                    Combine(Visit((dynamic)node.Left, state), Dispatch(node.Right, state));
            """;

    private static string Pass(int i) =>
        $$"""
            public sealed record Data{{i}}(int Value);
            public sealed class Node{{i}}<T>(Node left, Node right) : Node { public Node Left => left; public Node Right => right; }
            public sealed class State{{i}};
            public sealed record Result{{i}}(int Count);

            public sealed class Pass{{i}} : Visitor<State{{i}}, Result{{i}}>
            {
                public static int Run() =>
                    new Pass{{i}}().Dispatch(new Node{{i}}<Data{{i}}>(new Leaf<int>(), new Leaf<State{{i}}>()), new()).Count;

                protected override Result{{i}} Combine(Result{{i}} left, Result{{i}} right) => new(left.Count + right.Count);

                protected override Result{{i}} Visit<T>(Leaf<T> leaf, State{{i}} state) => new(1);
            }

            """;
}
