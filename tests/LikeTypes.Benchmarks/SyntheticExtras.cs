using LikeTypes.Benchmarks.Shapes;

namespace LikeTypes.Benchmarks;

/// <summary>Files that make a variant of <see cref="SyntheticProject"/> when they are added to it.</summary>
internal static class SyntheticExtras
{
    /// <summary>One view that is made and used, in a file that has nothing to do with the rest.</summary>
    public const string View = """
        using LikeTypes;

        namespace Synthetic;

        public interface INamed { string Name { get; } }

        public static class Names
        {
            public static string Of(Like<INamed> named) => named.Name;

            public static string First() => Of(new Order0("first", 1m, 1).Like<INamed>());
        }
        """;

    /// <summary>A call of the first <c>Report</c> method of each class, which nothing in the project itself calls.</summary>
    public static string Callers(int classes) =>
        $$"""
            namespace Synthetic;

            public static class Reports
            {
            {{Shape.Repeat(classes, i => $"    public static string Of{i}(bool isDetailed) => new Service{i}().Report0(100, isDetailed);")}}
            }
            """;
}
