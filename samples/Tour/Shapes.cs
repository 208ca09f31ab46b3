namespace Tour;

/// <summary>The type that uses are checked against. Nothing has to derive from it.</summary>
internal sealed class Point
{
    public int X { get; set; }

    public string Name => "point";

    public void Move(int by) => X += by;

    public void Hide() => X = int.MinValue;
}

/// <summary>Unrelated to Point: X is a field, Move takes a long, and there is no Hide.</summary>
internal sealed class Cursor
{
    public int X;

    public string Name => "cursor";

    public void Move(long by) => X += (int)by * 10;
}

/// <summary>Has nothing in common with Point.</summary>
internal sealed class Rock;
