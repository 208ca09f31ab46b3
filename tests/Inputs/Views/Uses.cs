// Each probe gives a pair of equal values: what the view does, and what it should.
using System.Collections;
using System.Dynamic;
using System.Runtime.CompilerServices;
using LikeTypes;

interface IShape { double Area { get; } int Size { get; set; } }
interface IPolygon : IShape { int Corners { get; } }
interface IBox<T> : IShape { T Get(); void Put(T value); bool TryGet(out T value); U Map<U>(Func<T, U> map) where U : struct; }
interface INode { Like<INode> Next { get; } int Value { get; } }
interface IOdd
{
    int Underlying { get; }
    int Like { get; }
    bool Equals(string other);
    string ToString(string format);
    int GetItem(string key);
    int this[int view] { get; }
    int @class(int result, int value, dynamic @in);
    string Who([CallerMemberName] string caller = "");
    int Count(ReadOnlySpan<char> text);
    [Obsolete("gone", error: true)] int Old();
    static int Shared => 0;
}
interface IPair { void Deconstruct(out int left, out int right); }
interface ILater { TaskAwaiter<int> GetAwaiter(); }

class Money(int cents)
{
    public int Cents = cents;
    public static Money operator +(Money a, Money b) => new(a.Cents + b.Cents);
    public static int operator *(Money a, int b) => a.Cents * b;
    public static int operator -(Money a) => -a.Cents;
    public static Money operator ++(Money a) => new(a.Cents + 1);
    public static bool operator <(Money a, Money b) => a.Cents < b.Cents;
    public static bool operator >(Money a, Money b) => a.Cents > b.Cents;
    public static bool operator true(Money a) => a.Cents != 0;
    public static bool operator false(Money a) => a.Cents == 0;
}
class Coins(int count)
{
    public int Cents = count;
    public static Money operator +(Coins a, Coins b) => new(100);
    public static short operator *(Coins a, long b) => 7;
    public static Coins operator ++(Coins a) => new(a.Cents + 25);
    public static bool operator <(Coins a, Money b) => true;
    public static bool operator >(Coins a, Money b) => false;
}
class Square { public double Area => 4; public int Size { get; set; } public int Corners = 4; }
class Explicit : IShape { double IShape.Area => 5; int IShape.Size { get; set; } }
class Cell<T>(T held)
{
    public double Area => 1;
    public T Get() => held;
    public void Put(T value) => held = value;
    public bool TryGet(out T value) { value = held; return true; }
    public U Map<U>(Func<T, U> map) => map(held);
}
class Link(int value, Link next) { public int Value = value; public Link Next = next; }
class Odd
{
    public int Underlying => 1;
    public int Like => 2;
    public bool Equals(string other) => other == "odd";
    public string ToString(string format) => format + "!";
    public int GetItem(string key) => 3;
    public int this[int index] => index * 2;
    public int @class(int a, int b, object c) => a + b + (int)c;
    public string Who(string caller) => caller;
    public int Count(ReadOnlySpan<char> text) => text.Length;
}
class RealOdd : Odd, IOdd { public int Old() => 0; }
class Pair { public void Deconstruct(out int a, out int b) => (a, b) = (1, 2); }
class Later { public TaskAwaiter<int> GetAwaiter() => Task.FromResult(6).GetAwaiter(); }
class Three { public IEnumerator<int> GetEnumerator() { yield return 3; } }
record Spot(int X);

interface ICity { string City { get; } }
interface IHome { Like<ICity> Address { get; set; } Like<IHome>? Next { get; } string Ship(Like<ICity>? to); string Log(dynamic entry); }
class Town { public string City => "town"; }
class Home
{
    public Town Address { get; set; } = new();
    public Home Next;
    public string Ship(Town to) => to?.City ?? "nowhere";
    public string Log(int entry) => "int";
    public string Log(string entry) => "string";
}
class Mirror { public Like<ICity> Address { get; set; } public string Ship(Like<ICity>? to) => "view of " + to?.City; }
class Plain { public string Get() => "plain"; }
class Hider : Plain { public new int Get() => 1; }

public static class Program
{
    static readonly Like<IShape> Kept = new Square().Like<IShape>();

    private class Secret { public double Area => 9; private int Size { get; set; } }

    static void Is<T>(T expected, Func<T> actual, [CallerArgumentExpression(nameof(actual))] string text = "")
    {
        Probe.Value(() => actual(), text);
        Probe.Value(() => expected, text);
    }

    static void Throws<TException>(Action action, [CallerArgumentExpression(nameof(action))] string text = "") where TException : Exception, new()
    {
        Probe.Do(action, text);
        Probe.Do(() => throw new TException(), text);
    }

    static T Swap<T>(Like<IBox<T>> box, T value) { var old = box.Get(); box.Put(value); return box.TryGet(out var now) && Equals(now, value) ? old : default; }
    static double AreaOf<T>(Like<T> shape) where T : IPolygon => shape.Area * shape.Corners;
    static Like<T> Wrap<T>(object value) => value.Like<T>();

    public static void Run()
    {
        var square = new Square();
        Is(true, () => ReferenceEquals(square, square.Like<IShape>().Underlying) && square.Like<IShape>().GetType() == typeof(Square));
        Is((true, true, false), () => (new Spot(1).Like<IShape>() == new Spot(1).Like<IShape>(), new Spot(1).Like<IShape>().Equals(new Spot(1)), square.Like<IShape>() == Kept));
        Is((true, "Spot { X = 1 }"), () => (new Spot(1).Like<IShape>().GetHashCode() == new Spot(1).GetHashCode(), $"{new Spot(1).Like<IShape>()}"));
        Is(1, () => new HashSet<Like<IShape>> { square.Like<IShape>(), square.Like<IShape>() }.Count);
        Is(12, () => { Kept.SetSize(3); square.Like<IShape>().SetSize(4); var copy = Kept; copy.Size += 4; copy.Size++; return Kept.Size + square.Size; });
        Is(4.0, () => ((Like<IShape>?)Kept)?.Area);
        Is(true, () => Kept is { Area: 4 });
        Is(20.0, () => square.Like<IPolygon>().Area + AreaOf(square.Like<IPolygon>()));
        Is(5.0, () => new Explicit().Like<IShape>().Area);
        Is(9.0, () => new Secret().Like<IShape>().Area);
        Throws<Microsoft.CSharp.RuntimeBinder.RuntimeBinderException>(() => _ = new Secret().Like<IShape>().Size);
        Throws<InvalidOperationException>(() => _ = default(Like<IShape>).Area);

        Is((1, "a", 1.0), () => (Swap(new Cell<int>(1).Like<IBox<int>>(), 2), Swap(new Cell<string>("a").Like<IBox<string>>(), "b"), new Cell<int>(1).Like<IBox<int>>().Area));
        Is(3L, () => new Cell<string>("abc").Like<IBox<string>>().Map(text => (long)text.Length));
        Is(2, () => Wrap<INode>(new Link(1, new(2, null))).Next.Value);
        Is(true, () => Wrap<INode>(new Link(1, null)).Next == default);
        Is((2, 5), () => (new List<int> { 4, 5 }.Like<IReadOnlyList<int>>().Count, new[] { 4, 5 }.Like<IReadOnlyList<int>>().GetItem(1)));
        Is(12, () => { var sum = 0; foreach (var source in new object[] { new Three(), new List<int> { 4, 5 } }) foreach (var n in source.Like<IEnumerable<int>>()) sum += n; return sum; });
        Is(3, () => { var (left, right) = new Pair().Like<IPair>(); return left + right; });
        Is(6, () => { async Task<int> Wait() => await new Later().Like<ILater>(); return Wait().Result; });
        Is(4, () => new Func<long, int>(n => (int)n * 2).Like<Func<int, int>>().Invoke(2));

        Is((3, "plain"), () => { var sum = 0; foreach (var n in new[] { 1, 2 }.Like<IEnumerable<int>>()) sum += n; return (sum, new Hider().Like<Plain>().Get()); });
        Is(1, () => { async Task<int> Wait(Like<Task> task) { await task; return 1; } return Wait(Task.FromResult("done")).Result; });
        Is(("1.20", 1), () => (FormattableString.Invariant($"{1.2.Like<double>():F2}"), (int)new Like<int>[] { 2, 1 }.OrderBy(n => n).First()));

        var (home, town, flat) = (new Home().Like<IHome>(), new Town(), new ExpandoObject());
        Is((true, "town", "nowhere"), () => { home.Address = town.Like<ICity>(); return (((Home)home.Underlying).Address == town, home.Ship(home.Address), home.Ship(null)); });
        Is(("town", "view of town"), () => { var mirror = new Mirror().Like<IHome>(); mirror.Address = home.Address; return (mirror.Address.City, mirror.Ship(home.Address)); });
        Is(true, () => { flat.Like<IHome>().SetAddress(town.Like<ICity>()); return flat.Single().Value == town; });
        Is((false, "town"), () => (home.Next.HasValue, new Home { Next = new() }.Like<IHome>().Next?.Address.City));
        Is(("int", "string", true), () => (home.Log(1), home.Log("a"), home.IsLike<IHome>()));

        var odd = new Odd().Like<IOdd>();
        Is((1, 2, true, "x!", 3, 8), () => (odd.Underlying_, odd.Like_, odd.Equals_("odd"), odd.ToString("x"), odd.GetItem("a"), odd.GetItem_(4)));
        Is((6, "Run"), () => (odd.@class(1, 2, 3), odd.Who()));
        Is(3, () => new RealOdd().Like<IOdd>().Count("abc"));
        Throws<Microsoft.CSharp.RuntimeBinder.RuntimeBinderException>(() => odd.Count("abc"));

        Like<Money> money = new Money(5), coins = new Coins(1).Like<Money>();
        Is((10, 6, 100, 15, 7, -5), () => ((money + money).Cents, (money + new Money(1)).Cents, (coins + coins).Cents, money * 3, coins * 3, -money));
        Is((true, false, true), () => (coins < money, money > new Money(9), money ? true : false));
        Is((26, 11), () => { var (one, other) = (coins, money); one++; other += money; ++other; return (one.Cents, other.Cents); });
        Is((5, 3.5, true, 3, "ab"), () => (((short)2).Like<int>() + 3, 2.Like<int>() + 1.5, 'a'.Like<int>() > 1, "abc".Like<string>().Length, "a".Like<string>() + "b"));
        Throws<OverflowException>(() => _ = checked(int.MaxValue.Like<int>() + 1));
        Throws<Microsoft.CSharp.RuntimeBinder.RuntimeBinderException>(() => _ = 2L.Like<int>() + 3);

        var bag = new ExpandoObject();
        bag.TryAdd("Area", 1);
        Is((true, true, false, false, false), () => (square.IsLike<IPolygon>(), new Explicit().IsLike<IShape>(), new Secret().IsLike<IShape>(), bag.IsLike<IShape>(), ((object)null).IsLike<IShape>()));
        Is((true, false), () => { bag.TryAdd("Size", 2); var fits = bag.IsLike<IShape>(); ((IDictionary<string, object>)bag)["Size"] = "big"; return (fits, bag.IsLike<IShape>()); });
        Is((true, false, true, false), () => (new Link(1, null).IsLike<INode>(), new { Area = 1.0, Size = 1 }.IsLike<IShape>(), new Pair().IsLike<IPair>(), new Cell<int>(1).IsLike<IBox<int>>()));
    }
}
