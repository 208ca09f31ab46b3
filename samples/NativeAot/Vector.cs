namespace NativeAot;

/// <summary>A value with operators of its own.</summary>
internal readonly record struct Vector(double X, double Y)
{
    public static Vector operator +(Vector left, Vector right) => new(left.X + right.X, left.Y + right.Y);

    public static Vector operator -(Vector left, Vector right) => left + -right;

    public static Vector operator -(Vector vector) => vector * -1;

    public static Vector operator *(Vector vector, double factor) => new(vector.X * factor, vector.Y * factor);

    public override string ToString() => $"({X}, {Y})";
}
