// A view takes the calls that its like type takes. Each probe gives a pair: what the view does, and what the type does.
using System.Collections.ObjectModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LikeTypes;

class Base
{
    public string Put(int a, long b) => "base";
    public string Only(string text) => "base";
    public virtual object Fill(int a, int b = 1) => "base";
    public void Take(int first, out int copy) => copy = first;
    public virtual string Moved(int a, long b) => "base";
    public string Moved(long a, long b) => "wide";
    public string this[int a, long b] { get => "base"; set => Probe.Effect("base", 0); }
    [OverloadResolutionPriority(5)] public string Ranked(int a, long b) => "base";
    [OverloadResolutionPriority(1)] public virtual string Urgent(int a, long b) => "urgent";
    public string Urgent(long a, int b) => "idle";
}

class Derived : Base
{
    public string Put(long a, int b) => "derived";
    public string Only(int number) => "derived";
    public override string Fill(int a, int b = 2) => "override " + b;
    public string Fill(long a, long b) => "derived";
    public void Take(long other, out int copy) => copy = -1;
    public override string Moved(int a, long b) => "override";
    public string this[long a, int b] { get => "derived"; set => Probe.Effect("derived", 0); }
    public string Ranked(long a, int b) => "derived";
    public override string Urgent(int a, long b) => "still urgent";
}

class Last : Derived { public string Put(long a, long b) => "last"; }

class Stranger { public string Fill(int a, int b) => "stranger " + b; }

class Numbers : KeyedCollection<int, int> { protected override int GetKeyForItem(int item) => -item; }

interface IBase { string Put(int a, long b); }
interface IDerived : IBase { string Put(long a, int b); }
class Both : IDerived { public string Put(int a, long b) => "base"; public string Put(long a, int b) => "derived"; }

interface IArea { int Area { get; } }
interface IWide : IArea { int Width { get; } }
interface ITall : IArea { int Height { get; } }
interface INamed { string Name { get; } }
class Tile : IWide, ITall { public int Area => 6; public int Width => 2; public int Height => 3; }
class Animal : INamed { public string Name => "animal"; public string Sound => "none"; }
class Dog : Animal { public new string Sound => "bark"; }

enum Size : byte { Small, Large }

class Omitting
{
    public string Bare([Optional] int number, [Optional] object value) => Probe.Show(number) + Probe.Show(value);
    public string Com([Optional, MarshalAs(UnmanagedType.IUnknown)] object value) => Probe.Show(value);
    public string Date([Optional, DateTimeConstant(864000000000)] DateTime day) => Probe.Show(day);
    public string Boxed([Optional, DefaultParameterValue((short)-3)] object value) => Probe.Show(value);
    public string Widened([Optional, DefaultParameterValue(3)] long value) => Probe.Show(value);

    public string Early(
        [Optional, DefaultParameterValue(Size.Large)] Size? size,
        [Optional, DecimalConstant(2, 1, 0u, 1u, 4000000000u)] decimal price,
        [Optional, DefaultParameterValue(null), CallerMemberName] string caller,
        int last) => $"{size} {Probe.Show(price)} {caller} {last}";
}

class Box<T>
{
    public string Tie(T value) => "plain";
    public string Tie<U>(U value) => "generic";
    public string Map<U>() => typeof(U).Name;
}

public static class Program
{
    public static void Run()
    {
        var (derived, last, omitting) = (new Derived(), new Last(), new Omitting());
        IDerived both = new Both();
        KeyedCollection<int, int> Keyed() => new Numbers { 1, 2 };

        Pair(() => derived.Like<Derived>().Put(1, 1), () => derived.Put(1, 1));
        Pair(() => derived.Like<Derived>().Put(1, 1L), () => derived.Put(1, 1L));
        Pair(() => last.Like<Last>().Put(1, 1), () => last.Put(1, 1));
        Pair(() => derived.Like<Derived>().Only("a"), () => derived.Only("a"));
        Pair(() => derived.Like<Derived>().Fill(1), () => derived.Fill(1));
        Pair(() => { derived.Like<Derived>().Take(first: 1, out var copy); return copy; }, () => 1);
        Pair(() => new Stranger().Like<Derived>().Fill(1), () => "stranger 2");
        Pair(() => derived.Like<Derived>().Moved(1, 1), () => derived.Moved(1, 1));
        Pair(() => derived.Like<Derived>().GetItem(1, 1), () => derived[1, 1]);
        Pair(() => { derived.Like<Derived>().SetItem(1, 1, ""); return ""; }, () => derived[1, 1] = "");
        Pair(() => derived.Like<Derived>().Ranked(1, 1), () => derived.Ranked(1, 1));
        Pair(() => derived.Like<Derived>().Urgent(1, 1), () => derived.Urgent(1, 1));
        Pair(() => both.Like<IDerived>().Put(1, 1), () => both.Put(1, 1));

        Pair(() => Keyed().Like<KeyedCollection<int, int>>().Contains(-1), () => Keyed().Contains(-1));
        Pair(() => Keyed().Like<KeyedCollection<int, int>>().Contains(1), () => Keyed().Contains(1));
        Pair(() => Keyed().Like<KeyedCollection<int, int>>().Remove(-2), () => Keyed().Remove(-2));
        Pair(() => Keyed().Like<KeyedCollection<int, int>>().GetItem(-2), () => Keyed()[-2]);
        Pair(() => Keyed().Like<KeyedCollection<int, int>>().Contains(item: 1), () => Keyed().Contains(item: 1));

        Pair(() => omitting.Like<Omitting>().Bare(), () => omitting.Bare());
        Pair(() => omitting.Like<Omitting>().Com(), () => omitting.Com());
        Pair(() => omitting.Like<Omitting>().Date(), () => omitting.Date());
        Pair(() => omitting.Like<Omitting>().Boxed(), () => omitting.Boxed());
        Pair(() => omitting.Like<Omitting>().Widened(), () => omitting.Widened());
        Pair(() => omitting.Like<Omitting>().Early(last: 1), () => omitting.Early(last: 1));

        Pair(() => PutIn(derived.Like<Derived>()), () => derived.Put(1, 1) + derived.Only("a"));
        Pair(() => Describe(new Dog().Like<Dog>()), () => "animal bark");
        Pair(() => Measure(new Tile().Like<Tile>()), () => 11);

        var box = new Box<int>();
        Pair(() => box.Like<Box<int>>().Tie(1), () => box.Tie(1));
        Pair(() => box.Like<Box<int>>().Tie((short)1), () => box.Tie((short)1));
        Pair(() => box.Like<Box<int>>().Map<int, string>(), () => box.Map<string>());
    }

    static string PutIn<T>(Like<T> view) where T : Derived => view.Put(1, 1) + view.Only("a");
    static string Describe<T>(Like<T> view) where T : Dog => view.Name + " " + view.Sound;
    static int Measure<T>(Like<T> view) where T : IWide, ITall => view.Area + view.Width + view.Height;

    static void Pair(Func<object> view, Func<object> type, [CallerArgumentExpression(nameof(view))] string text = "")
    {
        Probe.Value(view, text);
        Probe.Value(type, text);
    }
}
