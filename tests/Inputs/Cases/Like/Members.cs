// Every way to use a member, and the features of C# that dynamic cannot run.
using System.Diagnostics;
using System.Dynamic;
using System.Text;
using LikeTypes;

namespace Cases.Members;

public interface ILeft { int Size { get; } void Clear(); }
public interface IRight { int Size { get; } void Clear(); }
public interface IBoth : ILeft, IRight { }

public interface IHidden { void Secret(); int Fallback() => 1; }

public class Shape : IHidden
{
    public int Field;
    public readonly int Fixed;
    public const int Sides = 4;
    public static int Made;
    public int Init { get; init; }
    public int Locked { get; private set; }
    public int Sink { set { } }
    protected int Guarded;
    internal int Inside;
    public int? Age { get; set; }
    public (int Width, int Height) Box { get; set; }
    public int[] Points { get; set; }
    public int[,] Grid { get; set; }
    public Dictionary<string, List<int>> Groups { get; set; }
    public Func<int, string> Format { get; set; }
    public dynamic Anything { get; set; }
    public ExpandoObject Extras { get; set; }
    public object Tag { get; set; }
    public StringBuilder Log { get; set; }
    public Shape Parent { get; set; }
    [Like<IBoth>] public dynamic Partner { get; set; }
    public event EventHandler Changed;
    public ref int Slot => ref Field;
    public Span<int> Window() => default;
    public int this[int index] { get => 0; set { } }
    public string this[string key] => key;
    public void Draw() { }
    public void Draw(int times, string color = "red") { }
    public void Scale(in double factor) { }
    public void Plot(params int[] values) { }
    public void Trace(params ReadOnlySpan<int> values) { }
    public void Write(ReadOnlySpan<char> text) { }
    public bool Measure(out int size, ref string unit) { size = 0; return true; }
    public T Pick<T>(T one, T other) where T : IComparable<T> => one;
    public T Create<T>() where T : new() => new();
    public void Tie(int left, long right) { }
    public void Tie(long left, int right) { }
    [Conditional("DEBUG")] public void Dump() { }
    public static Shape Parse(string text) => null;
    void IHidden.Secret() { }

    public void FromInside([Like<Shape>] dynamic other)
    {
        other.Locked = other.Guarded;
        other.Changed(this, EventArgs.Empty);
        other.Changed = null;
    }
}

public static class ShapeExtensions
{
    public static void Rotate(this Shape shape) { }
    public static void Draw(this Shape shape, DateTime when) { }

    extension(Shape shape)
    {
        public int Area => 0;
    }
}

public static class Uses
{
    public static void Valid([Like<Shape>] dynamic shape, dynamic plain, EventHandler handler)
    {
        var unit = "cm";
        shape.Field = shape.Fixed + shape.Init + shape.Locked + shape.Inside;
        shape.Field++;
        shape.Sink = 1;
        (shape.Field, shape.Age) = (1, 2);
        shape.Age = null;
        shape.Age ??= 3;
        int age = shape.Age ?? 0;
        _ = shape.Age?.ToString();
        _ = shape.Age.ToString();
        int width = shape.Box.Item1;
        shape.Points[0] = shape.Points[shape.Points.Length - 1L] + shape.Grid[0, 1];
        shape.Groups["a"].Add(shape.Groups["b"][0]);
        string text = shape.Format(1) + shape.Format.Invoke(2) + shape.Format?.Invoke(3);
        shape.Anything.At.All();
        shape.Anything(1, 2);
        shape.Extras.Whatever = shape.Extras.Other();
        shape.Tag = shape;
        shape.Log.Append("a").Append(1).Append(shape.Field).Append(plain).AppendLine();
        shape.Parent.Parent.Draw();
        shape.Partner.Clear();
        _ = shape.Partner.Size;
        shape.Changed += handler;
        shape.Changed -= plain;
        shape[0] += shape["key"].Length;
        _ = shape[plain].Unknown;
        shape.Draw(color: "blue", times: 2);
        shape.Draw(plain);
        shape.Plot();
        shape.Plot(1, shape.Field);
        shape.Plot(shape.Points);
        shape.Write("text");
        if (shape.Measure(out int size, ref unit)) { }
        _ = shape.Pick("a", "b").Length + shape.Pick(1, 2L).CompareTo(3L) + shape.Pick(plain, plain).Unknown;
        _ = shape.Create<List<int>>().Count;
        shape?.Draw();
        Action draw = () => shape.Draw();
        for (shape.Draw(); ; shape.Draw()) { break; }
        _ = nameof(shape.Draw) + shape.GetHashCode() + shape.GetType().Name;
        ((dynamic)shape).Escape();
        dynamic untyped = shape;
        untyped.Escape();
    }

    public static void Invalid([Like<Shape>] dynamic shape, [Like<IHidden>] dynamic hidden, EventHandler handler)
    {
        var (unit, number) = ("cm", 1L);
        shape.Fixed = 1; // error LIKE001
        shape.Init = 1; // error LIKE001
        shape.Locked++; // error LIKE001
        (shape.Locked, _) = (1, 2); // error LIKE001
        _ = shape.Sink; // error LIKE001
        shape.Sink += 1; // error LIKE001
        _ = shape.Guarded; // error LIKE001
        _ = shape.Sides; // error LIKE001
        _ = shape.Made; // error LIKE001
        shape.Parse("x"); // error LIKE001
        shape.Field(); // error LIKE001
        Action draw = shape.Draw; // error LIKE001
        shape.Changed = handler; // error LIKE001
        shape.Changed(null, EventArgs.Empty); // error LIKE001
        shape["key"] = "x"; // error LIKE001
        _ = shape.Field[0]; // error LIKE001
        shape(); // error LIKE001
        shape.Secret(); // error LIKE001
        shape.Fallback(); // error LIKE001
        _ = shape.Age.Value; // error LIKE001
        _ = shape.Age.HasValue; // error LIKE001
        _ = shape.Box.Width; // error LIKE001
        _ = shape.Slot; // error LIKE001
        shape.Window(); // error LIKE001
        shape.Scale(2.0); // error LIKE001
        shape.Trace(1, 2); // error LIKE001
        shape.Dump(); // error LIKE001
        shape.Rotate(); // error LIKE001
        shape.Draw(DateTime.Now); // error LIKE001
        _ = shape.Area; // error LIKE001
        _ = shape.Points.Count(); // error LIKE001
        _ = shape.Tag.Length; // error LIKE001
        shape.Partner.Claer(); // error LIKE001
        _ = shape.Parent?.Parent?.Feild; // error LIKE001
        _ = shape.Format(1).Lenght; // error LIKE001
        _ = shape.Groups["a"][0].Length; // error LIKE001
        _ = shape.Create<Shape>().Missing; // error LIKE001
        _ = new Shape { Partner = { Sise = 1 } }; // error LIKE001
        shape.Changed += "handler"; // error LIKE002
        shape.Format("one"); // error LIKE002
        shape.Draw(1, 2); // error LIKE002
        shape.Draw(1, times: 2); // error LIKE002
        shape.Draw<int>(); // error LIKE002
        shape.Plot(1, "two"); // error LIKE002
        shape.Measure(out number, ref unit); // error LIKE002
        shape.Measure(out int size, unit); // error LIKE002
        shape.Pick(1, "two"); // error LIKE002
        shape.Pick(new object(), new object()); // error LIKE002
        shape.Create(); // error LIKE002
        shape.Create<string>(); // error LIKE002
        shape.Tie(1, 1); // error LIKE002
        _ = shape[1.5]; // error LIKE002
        shape[0] = "x"; // error LIKE002
        _ = shape.Grid[0]; // error LIKE002
        _ = shape.Points[^1]; // error LIKE002
        shape.Draw(shape.Age); // error LIKE002
        shape.Field = null; // error LIKE002
        shape.Parent = shape.Tag; // error LIKE002
        hidden.Secret();
        _ = hidden.Fallback();
    }
}
