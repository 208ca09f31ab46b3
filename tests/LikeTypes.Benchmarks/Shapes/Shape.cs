namespace LikeTypes.Benchmarks.Shapes;

/// <summary>A kind of program that can be written at any size, and whose cost could grow faster than its text.</summary>
/// <param name="Name">What the command line calls it.</param>
/// <param name="SmallSize">The size that is compared with ten times itself.</param>
/// <param name="Sources">Writes the program's files at a size.</param>
internal sealed record Shape(string Name, int SmallSize, Func<int, IEnumerable<string>> Sources)
{
    /// <summary>Writes an annotated library for the program to reference. The program itself then has no annotation.</summary>
    public Func<int, string> Library { get; init; }

    /// <summary>Whether the program uses generated members, and so has no plain build to compare with.</summary>
    public bool NeedsGenerator { get; init; }

    public static IReadOnlyList<Shape> All { get; } =
    [
        new("synthetic", SyntheticProject.Lines / 10, lines => SyntheticProject.Sources(lines, dynamicMethods: 10)),
        new("shared-names", 60, size => [SharedNames.Source(size)]),
        new("visitor", 20, size => [Visitor.Source(size)]),
        new("wrappers", 8, size => [Wrappers.Source(size)]),
        new("interpreter", 10, size => [Interpreter.Source(size)]),
        new("generic-visitors", 10, size => [GenericVisitors.Source(size)]),
        new("aggregates", 30, size => [Aggregates.Source(size)]),
        new("views", 30, size => [Views.Source(size)]) { NeedsGenerator = true },
        new("library-tests", 30, size => [LibraryTests.Source(size)]) { Library = LibraryTests.Library },
    ];

    /// <summary>The text for each number from 0 up to <paramref name="count"/>, each starting on a new line.</summary>
    public static string Repeat(int count, Func<int, string> text) => string.Join('\n', Enumerable.Range(0, count).Select(text));
}
