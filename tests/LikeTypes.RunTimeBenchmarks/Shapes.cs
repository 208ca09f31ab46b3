namespace LikeTypes.RunTimeBenchmarks;

/// <summary>What a view shows. No class implements it.</summary>
public interface IShape
{
    int Area(int scale);
}

/// <summary>The same method, for the interface call that a view is compared with.</summary>
public interface IRealShape
{
    int Area(int scale);
}

public sealed class Square(int side) : IRealShape
{
    public int Area(int scale) => side * side * scale;
}

public sealed class Rectangle(int width, int height) : IRealShape
{
    public int Area(int scale) => width * height * scale;
}

public sealed class Triangle(int width, int height) : IRealShape
{
    public int Area(int scale) => (width * height * scale) >> 1;
}

public sealed class Line(int length) : IRealShape
{
    public int Area(int scale) => length * scale;
}
