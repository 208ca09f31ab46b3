// What C# has gained since the runtime binder was written, and members of which metadata says more than source.
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

[assembly: LikeTypes.Dyn]

public interface IGreeter { string Greet() => "default"; }

public record Shape(int Sides) { public virtual Shape Grown() => this with { Sides = Sides + 1 }; }
public record Square(int Side) : Shape(4) { public override Square Grown() => this with { Side = Side + 1 }; }

public class Later : IGreeter
{
    private int _stored = 3;

    public int Once { get; init; }
    public int Backed { get => field + 1; set; }
    public ref int Place => ref _stored;
    public int Length => 4;
    public int this[int at] => at;

    [OverloadResolutionPriority(1)] public string Ranked(object value) => "object";
    public string Ranked(string value) => "string";
    public string Many(params ReadOnlySpan<int> values) => "span";
    public string Many(params int[] values) => "array";
    public string Listed(params List<int> values) => "list";
    public string Listed(long value) => "long";
    public string Look(ref readonly int value) => "reference";
    public string Look(long value) => "long";
    public string Any<T>(T value) where T : allows ref struct => typeof(T).Name;
    public string Slice(ReadOnlySpan<object> values) => "span";
    public string Slice(IEnumerable<object> values) => "sequence";
    public string Widened([Optional, DefaultParameterValue(5)] long value) => Probe.Show(value);
    public string Compared([Optional, DefaultParameterValue(5)] IComparable value) => Probe.Show(value);
    public string Native(nint value = 5) => Probe.Show(value);

    public static string operator +(Later left, int right) => "plain";
    public static string operator checked +(Later left, int right) => "checked";
    public static Later operator -(Later left, int right) => Probe.Effect("static", left);
    public void operator -=(int right) => Probe.Effect("in place", 0);
    public static explicit operator int(Later value) => 1;
    public static explicit operator checked int(Later value) => 2;
}

public class Nested<T>
{
    public enum Kind { One, Two }

    public string Pick(Kind kind = Kind.Two) => kind.ToString();
}

public class Letters { [IndexerName("Letter")] public string this[string key] => "letter"; }
public class Items : Letters { public string this[int at] => "item"; }

public class Prices { public virtual decimal this[int at, decimal price = 1.5m] { get => price; set { } } }
public class SealedPrices : Prices { public sealed override decimal this[int at, decimal price = 2.5m] { set { } } }

public class Holder<T>
{
    public virtual T Held => default;
    public virtual object Wide { get => 1; set => Probe.Effect("set", 0); }
    public virtual event Func<string> Changed = () => "base";
}

public class Overrider : Holder<dynamic>
{
    public override dynamic Held => (Func<int>)(() => 1);
    public sealed override string Wide => "narrow";
    public override event Func<string> Changed = () => "override";

    public static void Raise(dynamic self)
    {
        Probe.Value(() => self.Changed());
        Probe.Value(() => ((Func<string>)self.Changed)());
    }
}

public static class Program
{
    public static void Run()
    {
        Use(new Later());
        Overrider.Raise(new Overrider());

        dynamic square = new Square(1), nested = new Nested<int>(), items = new Items(), overrider = new Overrider();
        dynamic lambda = (Delegate)((int value = 7) => value), spread = (Delegate)((params int[] values) => values.Length);
        Probe.Value(() => square.Grown());
        Probe.Value(() => square.Equals(new Shape(4)));
        Probe.Value(() => nested.Pick());
        Probe.Value(() => items[1]);
        Probe.Value(() => items["a"]);
        Probe.Value(() => ((dynamic)new SealedPrices())[0]);
        Probe.Value(() => overrider.Held());
        Probe.Value(() => overrider.Wide);
        Probe.Value(() => overrider.Wide = "x");
        Probe.Value(() => lambda());
        Probe.Value(() => spread(1, 2));
    }

    static void Use(dynamic later)
    {
        Probe.Value(() => later.Greet());
        Probe.Value(() => later.Once = 1);
        Probe.Value(() => later.Backed += 1);
        Probe.Value(() => later.Place);
        Probe.Value(() => later[^1]);
        Probe.Value(() => later.Ranked("s"));
        Probe.Value(() => later.Many(1, 2));
        Probe.Value(() => later.Listed(1));
        Probe.Value(() => later.Look(1));
        Probe.Value(() => later.Any(1));
        Probe.Value(() => later.Slice(new[] { "s" }));
        Probe.Value(() => later.Widened());
        Probe.Value(() => later.Compared());
        Probe.Value(() => later.Native());
        Probe.Value(() => checked(later + 1));
        Probe.Value(() => checked((int)later));
        Probe.Do(() => later -= 1);
    }
}
