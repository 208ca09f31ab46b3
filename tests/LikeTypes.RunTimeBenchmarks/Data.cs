namespace LikeTypes.Workloads;

/// <summary>The inputs of the workloads. Each build has these classes for itself.</summary>
internal static class Data
{
    public const int Count = 1024;
    private const int PerRow = 16;

    public static double[] Doubles(int count = Count) => [.. Integers(count, 1000).Select(number => number / 8.0)];

    public static int[] Integers(int count = Count, int limit = Count) =>
        [.. Enumerable.Range(0, count).Select(i => (int)((uint)i * 2654435761u % 65521 % limit))];

    public static (double[] Values, int[] Columns, int[] RowStarts) Matrix() =>
        (Doubles(Count * PerRow), Integers(Count * PerRow), [.. Enumerable.Range(0, Count + 1).Select(row => row * PerRow)]);

    public static Link List() =>
        Enumerable
            .Range(0, Count)
            .Aggregate((Link)null, (next, i) => (i % 3) switch
                {
                    0 => new Whole(i) { Next = next },
                    1 => new Fraction(i / 4.0) { Next = next },
                    _ => new Large(i * 1000L) { Next = next },
                });

    public static Node Tree(int depth = 12, int path = 0) =>
        depth == 0
            ? new Number(path % 3)
            : ((depth + path) % 3) switch
            {
                0 => new Sum(Tree(depth - 1, path + 1), Tree(depth - 1, path + 2)),
                1 => new Larger(Tree(depth - 1, path + 3), Tree(depth - 1, path + 5)),
                _ => new Negation(Tree(depth - 1, path + 1)),
            };

    public static object[] OneClass() => [.. Enumerable.Range(0, Count).Select(i => new Shape0(i))];

    public static object[] FourClasses() => [.. Enumerable.Range(0, Count).Select(i => OneOfFour(i % 4, i))];

    public static object[] SixteenClasses() => [.. Enumerable.Range(0, Count).Select(i => OneOfSixteen(i % 16, i))];

    /// <summary>Four classes in an order with no short period.</summary>
    public static object[] Solids() =>
        [
            .. Integers(limit: 1021)
                .Select<int, object>(
                    (number, i) =>
                        (number % 4) switch
                        {
                            0 => new Cube(i),
                            1 => new Cone(i),
                            2 => new Prism(i),
                            _ => new Ball(i),
                        }
                ),
        ];

    private static object OneOfFour(int kind, int size) =>
        kind switch
        {
            0 => new Shape0(size),
            1 => new Shape1(size),
            2 => new Shape2(size),
            _ => new Shape3(size),
        };

    private static object OneOfSixteen(int kind, int size) =>
        kind switch
        {
            < 4 => OneOfFour(kind, size),
            4 => new Shape4(size),
            5 => new Shape5(size),
            6 => new Shape6(size),
            7 => new Shape7(size),
            8 => new Shape8(size),
            9 => new Shape9(size),
            10 => new Shape10(size),
            11 => new Shape11(size),
            12 => new Shape12(size),
            13 => new Shape13(size),
            14 => new Shape14(size),
            _ => new Shape15(size),
        };
}
