// Each line gives a view's outcome and then that of plain dynamic, which must be the same.
using System.Dynamic;
using LikeTypes;

public interface INamed { string Name { get; } }

public interface IShape : INamed
{
    double Area { get; }
    int Size { get; set; }
    string this[int corner] { get; set; }
    event Action Changed;
    double Scaled(int by, string unit = "m");
    bool TryFit(int limit, out int spare, ref int tries);
    void Grow();
    int Sum(params int[] values);
    T Echo<T>(T value);
}

public sealed class Real : IShape
{
    public string Name => "real";
    public double Area => 1.5;
    public int Size { get; set; }
    public string this[int corner] { get => "corner" + corner; set => Probe.Effect("set " + value, 0); }
    public event Action Changed;
    public double Scaled(int by, string unit = "m") => Probe.Effect(unit, by * 2.0);
    public bool TryFit(int limit, out int spare, ref int tries) { spare = limit - 1; tries++; return true; }
    public void Grow() { Size++; Changed?.Invoke(); }
    public int Sum(params int[] values) => values.Sum();
    public T Echo<T>(T value) => value;
}

// Other kinds of member, and other types that convert.
public class Duck
{
    public string Name = "duck";
    public int Area => 2;
    public int Size;
    public string this[long corner] { get => "long" + corner; set => Probe.Effect("set long " + value, 0); }
    public event Action Changed;
    public float Scaled(double by, object unit, int extra = 3) => Probe.Effect("scaled " + unit, (float)by * extra);
    public bool TryFit(long limit, out int spare, ref int tries) { spare = 7; tries += 10; return false; }
    public int Grow() { Changed?.Invoke(); return Size += 2; }
    public int Sum(IEnumerable<int> values) => -values.Sum();
    public T Echo<T>(T value) => Probe.Effect(typeof(T).Name, value);
}

public class Hiding : Duck { public new double Area => 20; public new Func<int, string, int> Scaled = (by, unit) => by + unit.Length; }

public class Tagged<T> : Duck { public new string Name => typeof(T).Name; }

public struct Counter { public int Size { get; set; } public void Grow() => Size += 5; public Metres Area => new(3); }

public readonly record struct Metres(double Value) { public static implicit operator double(Metres metres) => metres.Value; }

public class Wrong { public string Area => "wide"; public object Size => 1L; public object Name => 5; public void Scaled(int by, string unit) { } }

public class Loose { public object Area => 4; public dynamic Size = (short)3; public object Name => null; public void Grow() => throw new FormatException(); }

public class Answering : DynamicObject
{
    public override bool TryGetMember(GetMemberBinder binder, out object result) { result = binder.Name == "Name" ? "asked" : 9; return true; }
    public override bool TryInvokeMember(InvokeMemberBinder binder, object[] args, out object result) { result = args.Length; return binder.Name == "Scaled"; }
}

public static class Program
{
    static object[] Objects()
    {
        var bag = new ExpandoObject();
        var entries = (IDictionary<string, object>)bag;
        (entries["Name"], entries["Area"], entries["Size"]) = ("bag", 8, 1);
        entries["Scaled"] = new Func<int, string, double>((by, unit) => by + 0.5);
        entries["Grow"] = new Action(() => entries["Size"] = 100);
        return [new Real(), new Duck(), new Hiding(), new Tagged<Uri>(), new Counter(), new Wrong(), new Loose(), new Answering(), bag, new { Name = "anonymous", Area = 2f }, "text"];
    }

    static void Both(Func<Like<IShape>, object> onView, Func<dynamic, object> onDynamic)
    {
        foreach (var (one, other) in Objects().Zip(Objects()))
        {
            Probe.Value(() => onView(one.Like<IShape>()), one.GetType().Name);
            Probe.Value(() => onDynamic(other), one.GetType().Name);
        }
    }

    public static void Run()
    {
        Both(shape => shape.Name, shape => { string name = shape.Name; return name; });
        Both(shape => shape.Area, shape => { double area = shape.Area; return area; });
        Both(shape => { shape.Size = 4; return shape.Size; }, shape => { shape.Size = 4; int size = shape.Size; return size; });
        Both(shape => { shape.Grow(); return shape.Size; }, shape => { shape.Grow(); int size = shape.Size; return size; });
        Both(shape => shape.Scaled(2), shape => { double scaled = shape.Scaled(2, "m"); return scaled; });
        Both(shape => shape.Scaled(unit: "km", by: 3), shape => { double scaled = shape.Scaled(3, "km"); return scaled; });
        Both(shape => shape.GetItem(1), shape => { string corner = shape[1]; return corner; });
        Both(shape => { shape.SetItem(1, "a"); return 0; }, shape => { shape[1] = "a"; return 0; });
        Both(shape => shape.Sum(1, 2), shape => { int sum = shape.Sum(new[] { 1, 2 }); return sum; });
        Both(shape => shape.Echo(2L) + shape.Echo("s"), shape => { long one = shape.Echo<long>(2L); string other = shape.Echo<string>("s"); return one + other; });
        Both(
            shape => { var tries = 1; return (shape.TryFit(5, out var spare, ref tries), spare, tries); },
            shape => { int tries = 1, spare; bool fits = shape.TryFit(5, out spare, ref tries); return (fits, spare, tries); });
        Both(
            shape => { var calls = 0; Action count = () => calls++; shape.AddChanged(count); shape.Grow(); shape.RemoveChanged(count); shape.Grow(); return calls; },
            shape => { var calls = 0; Action count = () => calls++; shape.Changed += count; shape.Grow(); shape.Changed -= count; shape.Grow(); return calls; });
    }
}
