// Calls whose receivers declare the method differently.
using System.Dynamic;
using System.Runtime.CompilerServices;
using LikeTypes;

public interface IMover
{
    void Move(int by);
    string Say(string text, int times = 1);
    int Sum(params int[] numbers);
    bool Try(string key, out int value);
    void Swap(ref string left, ref string right);
    T Echo<T>(T value);
    string Many(int a, int b, int c, int d, int e, int f, int g, int h, int i, int j, int k, int l, int m, int n, int o, int p);
    string Scale(double by, float also, decimal exactly);
    int Size { get; }
}

public class Exact : IMover
{
    public void Move(int by) => Probe.Effect("int " + by, 0);
    public virtual string Say(string text, int times = 1) => text + times;
    public int Sum(params int[] numbers) => numbers?.Sum() ?? -1;
    public bool Try(string key, out int value) => (value = key.Length) > 0;
    public void Swap(ref string left, ref string right) => (left, right) = (right, left);
    public T Echo<T>(T value) => Probe.Effect(typeof(T).Name, value);
    public string Many(int a, int b, int c, int d, int e, int f, int g, int h, int i, int j, int k, int l, int m, int n, int o, int p) => $"{a} {p}";
    public string Scale(double by, float also, decimal exactly) => FormattableString.Invariant($"{1 / by} {1 / also} {exactly}");
    public int Size => 3;
}

public class OtherDefault : Exact
{
    public override string Say(string text, int times = 7) => text + times;
}

public class Overloading : Exact
{
    public void Move(double by) => Probe.Effect("double " + by, 0);
}

public class Wider
{
    public long Move(long by) => Probe.Effect("long " + by, by);
    public string Say(object text, decimal times = 2.50m, [CallerMemberName] string caller = "none") => $"{text} {times.ToString(System.Globalization.CultureInfo.InvariantCulture)} {caller}";
    public long Sum(params long[] numbers) => numbers.Length;
    public string Sum(params ReadOnlySpan<int> numbers) => "span";
    public object Echo(object value) => value;
    public short Size = 4;
}

public class Narrower
{
    public void Move(byte by) => Probe.Effect("byte " + by, 0);
    public void Move(float by) => Probe.Effect("float " + by, 0);
    public string Say(ReadOnlySpan<char> text, DayOfWeek? times = DayOfWeek.Friday) => $"{text} {times}";
}

public class Converting
{
    public void Move(Steps by) => Probe.Effect("steps", 0);
    public string Say(Words text, Steps times = default) => "converted";

    public struct Steps { public static implicit operator Steps(long steps) => Probe.Effect("to steps " + steps, default(Steps)); }
    public class Words { public static implicit operator Words(string text) => Probe.Effect("to words", new Words()); }
}

public class Holding
{
    public Action<int> Move => Probe.Effect<Action<int>>("getter", by => Probe.Effect("delegate " + by, 0));
    public Func<string, string> Say = null;
}

public struct Counter
{
    private int _total;
    public void Move(int by) => _total += by;
    public readonly int Size => _total;
}

public class Unusable
{
    public static void Move(int by) { }
    [System.Diagnostics.Conditional("NEVER")] public void Swap(ref string left, ref string right) { }
    public void Say(string text) => Probe.Effect("said", 0);
    private int Sum() => 0;
}

public class Outdated
{
    [Obsolete("Gone", error: true)] public void Move(int by) => throw new Microsoft.CSharp.RuntimeBinder.RuntimeBinderException(Probe.Effect("once", "mine"));
    [System.Diagnostics.CodeAnalysis.Experimental("TRY001")] public int Size => 5;
}

public static class Program
{
    public static void Run()
    {
        var bag = (IDictionary<string, object>)new ExpandoObject();
        bag["Move"] = (Action<int>)(by => Probe.Effect("bag " + by, 0));
        bag["Size"] = 6;
        object[] movers = [new Exact(), new OtherDefault(), new Overloading(), new Wider(), new Narrower(), new Converting(), new Holding(), new Counter(), new Unusable(), new Outdated(), bag, null];
        foreach (var mover in movers)
            Use(mover);
    }

    private static void Use([Like<IMover>] dynamic mover)
    {
        var (step, left, right) = (2, "l", "r");
        Probe.Do(() => mover.Move(1));
        Probe.Do(() => mover.Move(-1));
        Probe.Do(() => mover.Move(300));
        Probe.Do(() => mover.Move(step));
        Probe.Do(() => mover?.Move(Probe.Effect("argument", step)));
        Probe.Do(() => mover.Move(mover.Size));
        Probe.Value(() => mover.Size);
        Probe.Value(() => mover.Say("a"));
        Probe.Do(() => mover.Say("a"));
        Probe.Value(() => mover.Say("a", 0));
        Probe.Value(() => mover.Say(times: Probe.Effect("first", 2), text: Probe.Effect("second", "b")));
        Probe.Value(() => mover.Scale(-0.0, -0.0f, 0.00m));
        Probe.Value(() => mover.Scale(-0.0f, 16777217, 1.50m));
        Probe.Value(() => mover.Sum());
        Probe.Value(() => mover.Sum(1, step));
        Probe.Value(() => mover.Sum(new[] { 1, 2 }));
        Probe.Value(() => (mover.Try("key", out int found), found));
        Probe.Value(() => { mover.Swap(ref left, ref right); return left + right; });
        Probe.Value(() => mover.Echo("text"));
        Probe.Value(() => mover.Echo<long>(1));
        Probe.Value(() => mover.Echo<object>(1));
        Probe.Value(() => mover.Many(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, step));
    }
}
