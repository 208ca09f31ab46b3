namespace LikeTypes.Workloads;

/// <summary>For typed code only: no dynamic code names it.</summary>
internal interface IRealShape
{
    int Area(int scale);
}

internal abstract record Link
{
    public Link Next { get; init; }
}

internal sealed record Whole(int Value) : Link;

internal sealed record Fraction(double Value) : Link;

internal sealed record Large(long Value) : Link;

internal abstract record Node;

internal sealed record Number(int Value) : Node;

internal sealed record Sum(Node Left, Node Right) : Node;

internal sealed record Larger(Node Left, Node Right) : Node;

internal sealed record Negation(Node Operand) : Node;

internal sealed class Shape0(int size) : IRealShape
{
    public int Area(int scale) => (size * scale) + 1;
}

internal sealed class Shape1(int size) : IRealShape
{
    public int Area(int scale) => (size * scale) + 2;
}

internal sealed class Shape2(int size) : IRealShape
{
    public int Area(int scale) => (size * scale) + 3;
}

internal sealed class Shape3(int size) : IRealShape
{
    public int Area(int scale) => (size * scale) + 4;
}

internal sealed class Shape4(int size) : IRealShape
{
    public int Area(int scale) => (size * scale) + 5;
}

internal sealed class Shape5(int size) : IRealShape
{
    public int Area(int scale) => (size * scale) + 6;
}

internal sealed class Shape6(int size) : IRealShape
{
    public int Area(int scale) => (size * scale) + 7;
}

internal sealed class Shape7(int size) : IRealShape
{
    public int Area(int scale) => (size * scale) + 8;
}

internal sealed class Shape8(int size) : IRealShape
{
    public int Area(int scale) => (size * scale) + 9;
}

internal sealed class Shape9(int size) : IRealShape
{
    public int Area(int scale) => (size * scale) + 10;
}

internal sealed class Shape10(int size) : IRealShape
{
    public int Area(int scale) => (size * scale) + 11;
}

internal sealed class Shape11(int size) : IRealShape
{
    public int Area(int scale) => (size * scale) + 12;
}

internal sealed class Shape12(int size) : IRealShape
{
    public int Area(int scale) => (size * scale) + 13;
}

internal sealed class Shape13(int size) : IRealShape
{
    public int Area(int scale) => (size * scale) + 14;
}

internal sealed class Shape14(int size) : IRealShape
{
    public int Area(int scale) => (size * scale) + 15;
}

internal sealed class Shape15(int size) : IRealShape
{
    public int Area(int scale) => (size * scale) + 16;
}

/// <summary>For typed code only: no dynamic code names it.</summary>
internal interface IRealSolid
{
    int Faces { get; }

    int Volume(int scale);
}

internal sealed class Cube(int size) : IRealSolid
{
    public int Faces => 6;

    public int Volume(int scale) => (size * scale) + 1;
}

internal sealed class Cone(int size) : IRealSolid
{
    public int Faces => 2;

    public int Volume(int scale) => (size * scale) + 2;
}

internal sealed class Prism(int size) : IRealSolid
{
    public int Faces => 5;

    public int Volume(int scale) => (size * scale) + 3;
}

internal sealed class Ball(int size) : IRealSolid
{
    public int Faces => 1;

    public int Volume(int scale) => (size * scale) + 4;
}
