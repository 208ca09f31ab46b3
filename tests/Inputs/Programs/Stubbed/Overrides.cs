// The runtime binder reads overrides by their slots in metadata.
[assembly: LikeTypes.VarDyn]

public class Base
{
    public virtual IEnumerable<object> All(object value) => ["base object"];
    public IEnumerable<object> All(string value) => ["base string"];
    public virtual object[] Row(object value) => ["base object"];
    public object[] Row(string value) => ["base string"];
    public virtual object Pick(string value) => "base";
    public virtual object Named(dynamic first) => "base " + first;
    public virtual IEnumerable<object> Each<T>(T value) where T : class => ["base any"];
    public IEnumerable<object> Each(string value) => ["base string"];
    public virtual List<T> Same<T>(T value) => [];
    public string Same(string value) => "base string";
    public virtual (int A, nint B)[] Renamed(object value) => [];
    public string Renamed(string value) => "base string";
    public virtual string Spread(params int[] values) => "base";
    public virtual object Size { get => 1; set { } }
    public string Held(string value) => "base";
}

public class Middle : Base
{
    public new Func<object, string> Held = _ => "field";
    public string Pick(object value) => "middle";
}

public class Derived : Middle
{
    public override IEnumerable<string> All(object value) => ["derived object"];
    public override string[] Row(object value) => ["derived object"];
    public override string Pick(string value) => "derived";
    public override string Named(dynamic other) => "derived " + other;
    public override IEnumerable<U> Each<U>(U value) => [value];
    public override List<U> Same<U>(U value) => [value];
    public override (int A, IntPtr B)[] Renamed(object value) => [];
    public override string Spread(int[] values) => "derived " + values.Length;
    public override string Size => "narrow";
    public string Held(int value) => "derived";
}

public class Narrowed<T> : Base where T : class
{
    public override T[] Row(object value) => [];
}

public class Grid { public virtual string this[int a, int b = 1] { get => $"{a},{b}"; set => Probe.Effect($"grid {a},{b}", 0); } }
public class SetOnly : Grid { public override string this[int b, int a = 2] { set => Probe.Effect($"set {b},{a}", 0); } }
public class GetOnly : SetOnly { public override string this[int x, int y = 3] => $"get {x},{y}"; }
public class Sink { public virtual string this[int a, int b = 1] { set => Probe.Effect($"sink {a},{b}", 0); } }
public class Drain : Sink { public override string this[int a, int b = 2] { set => Probe.Effect($"drain {a},{b}", 0); } }

public static class Program
{
    public static void Run()
    {
        Covariant(new Derived());
        OneAccessor(new SetOnly());
        OneAccessor(new GetOnly());

        dynamic narrowed = new Narrowed<object>(), drain = new Drain();
        Probe.Value(() => narrowed.Row("s"));
        Probe.Value(() => drain[5] = "");
    }

    static void Covariant(dynamic derived)
    {
        Probe.Value(() => string.Concat((IEnumerable<object>)derived.All("s")));
        Probe.Value(() => derived.Row("s"));
        Probe.Value(() => derived.Pick("s"));
        Probe.Do(() => derived.Pick("s"));
        Probe.Value(() => derived.Named(first: 1));
        Probe.Value(() => derived.Named(other: 1));
        Probe.Value(() => string.Concat((IEnumerable<object>)derived.Each("s")));
        Probe.Value(() => derived.Same("s"));
        Probe.Value(() => derived.Renamed("s"));
        Probe.Value(() => derived.Spread(1, 2));
        Probe.Value(() => derived.Size);
        Probe.Value(() => derived.Held(1));
        Probe.Value(() => derived.Held("s"));
        Probe.Value(() => derived.Size = "x");
    }

    static void OneAccessor(dynamic grid)
    {
        Probe.Value(() => grid[5]);
        Probe.Value(() => grid[5] = "");
        Probe.Value(() => grid[5] += "");
    }
}
