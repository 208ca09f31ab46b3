// The types that random operations run on. Every member says that it ran, and with what.
using System.Collections;
using System.Dynamic;
using static Log;

[assembly: LikeTypes.VarDyn]

public static class Log
{
    public static string Ran(string member, params object[] arguments) => Probe.Effect(member += string.Concat(arguments.Select(Probe.Show)), member);
}

public enum Color { Red, Green, Blue }
[Flags] public enum Bits : byte { One = 1, Two = 2 }
public interface IPet { string Name { get; } }
public delegate string Greeter(string name = "you", int times = 2);
public delegate void Doubler(ref int value);

public class Animal
{
    public int Value = 1;
    public readonly int Fixed = 4;
    public Func<int, string> Call = x => Ran("Animal.Call", x);
    public dynamic Any = new Func<object, string>(x => Ran("Animal.Any", x));
    public event Action<int> Changed;
    public virtual string Name { get => Ran("Animal.Name"); set => Ran("Animal.Name=", value); }
    public string this[int index] { get => Ran("Animal[int]", index); set => Ran("Animal[int]=", index, value); }
    public long this[string key, int other = 7] { get => Ran("Animal[string]", key, other).Length; set => Ran("Animal[string]=", key, other, value); }
    public virtual string Take(int a) => Ran("Animal.Take int", a);
    public string Take(double a) => Ran("Animal.Take double", a);
    public string Take(object a) => Ran("Animal.Take object", a);
    public string Take(Animal a, IPet b = null) => Ran("Animal.Take pets", a, b);
    public string Take(string a, params int[] b) => Ran("Animal.Take params", a, b);
    public T Echo<T>(T a) => Probe.Effect("Echo " + typeof(T).Name, a);
    public void Swap(ref int a, out string b) => (a, b) = (a + 1, Ran("Swap", a));
    public void Fail(int a) => throw new FormatException(Ran("Fail", a));
    public override string ToString() { Changed?.Invoke(Value); return GetType().Name + Value; }
}

public class Dog : Animal, IPet, IDisposable
{
    public override string Name => Ran("Dog.Name");
    public override string Take(int b) => Ran("Dog.Take int", b);
    public string Take(long a, Color b = Color.Blue) => Ran("Dog.Take long", a, b);
    public void Dispose() => Ran("Dog.Dispose");
}

public sealed class Puppy : Dog
{
    public new byte Value = 250;
    public new string Take(object a) => Ran("Puppy.Take object", a);
    public override string ToString() => "Puppy" + Value;
}

public struct Counter : IDisposable
{
    public short Value;
    public string Name { get => "n" + ++Value; set => Value = (short)(value?.Length ?? -1); }
    public int this[long index] { get => Value += 2; set => Value = (short)(index + value); }
    public int Take(int a) => Value += (short)a;
    public int Take(Counter a) => Value += a.Value++;
    public void Swap(ref int a, out string b) => (a, Value, b) = (Value, (short)a, "counted");
    public void Dispose() => Value = 99;
    public static Counter operator ++(Counter counter) => new() { Value = (short)(counter.Value + 10) };
    public override string ToString() => "Counter" + Value;
}

public class Box<T>(T value)
{
    public T Value { get; set; } = value;
    private protected string Name => Ran("Box.Name");
    public T this[T key] { get => Probe.Effect("Box[]", key); set => Value = value; }
    public string Take(T a) => Ran("Box.Take T", a);
    public string Take<U>(U a, U b) => Ran("Box.Take " + typeof(U).Name, a, b);
    public U Echo<U>(U a) where U : struct => a;
    public override string ToString() => "Box" + Probe.Show(Value);
}

public readonly record struct Money(decimal Value)
{
    public static Money operator +(Money a, Money b) => new(Probe.Effect("Money+", a.Value + b.Value));
    public static Money operator -(Money a) => new(-a.Value);
    public static Money operator *(Money a, int b) => new(Probe.Effect("Money*int", a.Value * b));
    public static Money operator *(double a, Money b) => new(Probe.Effect("double*Money", (decimal)a * b.Value));
    public static bool operator <(Money a, Money b) => a.Value < b.Value;
    public static bool operator >(Money a, Money b) => a.Value > b.Value;
    public static implicit operator Money(int value) => new(Probe.Effect("Money from int", value));
    public static explicit operator decimal(Money money) => Probe.Effect("Money to decimal", money.Value);
}

public class Meters(int value)
{
    public int Value => value;
    public static implicit operator int(Meters meters) => Probe.Effect("Meters to int", meters.Value);
    public static explicit operator Meters(string text) => new(Probe.Effect("Meters from string", text?.Length ?? 0));
    public override string ToString() => value + "m";
}

public class Truth(bool value)
{
    public bool Value => value;
    public static bool operator true(Truth a) => Probe.Effect("true?", a.Value);
    public static bool operator false(Truth a) => Probe.Effect("false?", !a.Value);
    public static Truth operator &(Truth a, Truth b) => new(Probe.Effect("Truth&", a.Value & b.Value));
    public static Truth operator |(Truth a, Truth b) => new(Probe.Effect("Truth|", a.Value | b.Value));
    public static Truth operator !(Truth a) => new(!a.Value);
    public static string operator +(Truth a, object b) => Ran("Truth+", b);
    public override string ToString() => "Truth" + value;
}

public class Bag : DynamicObject
{
    public int Value { get; set; } = 5;
    public string Take(string a) => Ran("Bag.Take", a);
    public override bool TryGetMember(GetMemberBinder binder, out object result) => (result = binder.Name == "Call" ? new Func<int, string>(x => Ran("Bag.Call", x)) : Ran("get " + binder.Name)) != null && binder.Name != "Fixed";
    public override bool TrySetMember(SetMemberBinder binder, object value) => Ran("set " + binder.Name, value) != null;
    public override bool TryInvokeMember(InvokeMemberBinder binder, object[] args, out object result) => (result = Ran("call " + binder.Name + string.Concat(binder.CallInfo.ArgumentNames), args)) != null && binder.Name != "Call";
    public override bool TryInvoke(InvokeBinder binder, object[] args, out object result) => (result = Ran("invoke", args)) != null;
    public override bool TryGetIndex(GetIndexBinder binder, object[] indexes, out object result) => (result = Ran("index", indexes)) != null;
    public override bool TrySetIndex(SetIndexBinder binder, object[] indexes, object value) => Ran("index=", indexes, value) != null;
    public override bool TryBinaryOperation(BinaryOperationBinder binder, object arg, out object result) => (result = Ran("binary " + binder.Operation, arg)) != null;
    public override bool TryUnaryOperation(UnaryOperationBinder binder, out object result) => (result = binder.ReturnType == typeof(bool) ? true : Ran("unary " + binder.Operation)) != null;
    public override bool TryConvert(ConvertBinder binder, out object result) => (result = binder.Type == typeof(int) ? 8 : Ran("convert " + binder.Explicit)) != null && binder.Type != typeof(long);
    public override string ToString() => "Bag" + Value;
}

public class Made
{
    private readonly string _how;
    public Made(int a) => _how = Ran("new int", a);
    public Made(long a, string b = "b") => _how = Ran("new long", a, b);
    public Made(Animal a) => _how = Ran("new Animal", a);
    public Made(string a, params object[] b) => _how = Ran("new params", a, b);
    public override string ToString() => _how;
}

public static class Choose
{
    public static string One(byte a) => Ran("byte", a);
    public static string One(long a) => Ran("long", a);
    public static string One(float a) => Ran("float", a);
    public static string One(Color a) => Ran("Color", a);
    public static string One(string a) => Ran("string", a);
    public static string One(IPet a) => Ran("IPet", a);
    public static string One(IEnumerable a) => Ran("IEnumerable", a);
    public static string One(object a) => Ran("object", a);
    public static string Two(Animal a, Dog b) => Ran("Animal, Dog", a, b);
    public static string Two(Dog a, Animal b) => Ran("Dog, Animal", a, b);
    public static string Two(int? a, Money b) => Ran("int?, Money", a, b);
    public static string Two(object a, object b = null) => Ran("object, object", a, b);
    public static string Any<T>(T a) => Ran(typeof(T).Name, a);
    public static string Any<T>(IEnumerable<T> a, T b) => Ran("sequence of " + typeof(T).Name, b);
    public static string Only(double a, decimal? b = 1.5m) => Ran("only", a, b);
}

// The operations cannot see these types.
public static class Elsewhere
{
    public static object Pet => new Stray();
    public static object Struct => new Opaque();
    public static object Enum => Mood.Glad;
    public static object List => new List<Stray> { new() };

    private enum Mood { Sad, Glad }
    private struct Opaque { public int Value; public override string ToString() => "Opaque"; }
    private class Stray : Dog { public new string Name => "unseen"; }
}
