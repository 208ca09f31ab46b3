// Every kind of receiver that a project can see, with no annotation but the assembly's.
using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using LikeTypes;

[assembly: VarDyn]

public struct Tally
{
    public int Count;
    private int _secret;

    public int Add(int by) => Count += by;

    public static int Peek(dynamic tally) => tally._secret += 2;
}

public class Holder<T>
{
    private T _kept;

    public T Value { get; set; }

    public event Action<T> Changed;

    public List<U> Repeat<U>(U item, int times = 2) => Enumerable.Repeat(item, times).ToList();

    public void Raise() => Changed?.Invoke(Value);

    public object Keep(dynamic other, T value) => other._kept = value;

    private string Describe(T value) => "held " + value;

    public object DescribeTo(dynamic other) => other.Describe(Value);
}

public class Settings : DynamicObject
{
    private readonly Dictionary<string, object> _values = new();

    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "Stubs call the overrides directly.")]
    public Settings() { }

    public int Version => 3;

    public override bool TryGetMember(GetMemberBinder binder, out object result) => _values.TryGetValue(binder.Name, out result);

    public override bool TrySetMember(SetMemberBinder binder, object value) => (_values[binder.Name] = value) != null;

    public override bool TryGetIndex(GetIndexBinder binder, object[] indexes, out object result) => _values.TryGetValue((string)indexes[0], out result);

    public override bool TryInvokeMember(InvokeMemberBinder binder, object[] args, out object result) => (result = binder.Name + args.Length) != null && binder.Name != "Twice";

    public override bool TryConvert(ConvertBinder binder, out object result) => (result = _values.Count) != null;
}

file class Local
{
    public string Name => "file-local";
}

public static class Program
{
    private class Nested
    {
        private int _count = 4;

        public event EventHandler Ticked;

        public string this[int row, string column = "a"] => row + column;

        public static int CountOf(dynamic nested) => nested._count++;

        public string Greet(Nested other, Shade shade = Shade.Dark) => "hello " + shade;

        public T Same<T>(T value) => value;

        public void Tick() => Ticked?.Invoke(this, EventArgs.Empty);

        public override string ToString() => "nested";
    }

    private struct Pair
    {
        public int Left;

        public int Right { get; set; }

        public int Sum() => Left++ + Right;
    }

    private class Cell<T>
    {
        public T Item;

        public T Swap(T item) => (item, Item) is var (given, old) && (Item = given) != null ? old : default;
    }

    private enum Shade { Light, Dark }

    private delegate int Parse(string text, out bool isEmpty);

    public static void Run()
    {
        Structs();
        Arrays();
        Delegates();
        Generics();
        Anonymous();
        Hidden();
        SelfBinding();
    }

    private static object Name(dynamic named) => named.Name;

    private static void Structs()
    {
        dynamic tally = new Tally();
        Probe.Value(() => tally.Add(2));
        Probe.Value(() => tally.Count *= 5);
        Probe.Value(() => tally.Count);
        Probe.Value(() => Tally.Peek((object)tally) + Tally.Peek((object)tally));
        dynamic tuple = (1, "one");
        Probe.Value(() => tuple.Item1 += 2);
        Probe.Value(() => tuple.ToString());
        dynamic date = new DateTime(2020, 2, 28);
        Probe.Value(() => date.AddDays(2).Month);
    }

    private static void Arrays()
    {
        dynamic numbers = new[] { 1, 2, 3 }, grid = new double[2, 3], jagged = new[] { new[] { "a" } }, pairs = new Pair[1];
        Probe.Value(() => numbers[1] += numbers.Length);
        Probe.Value(() => numbers[2L]--);
        Probe.Value(() => numbers[3]);
        Probe.Value(() => grid[1, numbers[0]] = 'a');
        Probe.Value(() => grid.GetLength(1));
        Probe.Value(() => jagged[0][0][0]);
        Probe.Value(() => pairs[0].Sum());
    }

    private static void Delegates()
    {
        dynamic twice = new Func<long, long>(x => x * 2), log = new Action<string>(text => Probe.Effect(text, 0));
        dynamic parse = new Parse((string text, out bool isEmpty) => (isEmpty = text == "") ? 0 : text.Length);
        Probe.Value(() => twice(twice(3)));
        Probe.Value(() => twice.Invoke('a'));
        Probe.Do(() => (log + log)("logged"));
        Probe.Value(() => parse("", out bool isEmpty) + " " + isEmpty);
    }

    private static void Generics()
    {
        var (ofInt, ofText) = (new Holder<int>(), new Holder<string> { Value = "a" });
        foreach (dynamic holder in new object[] { ofInt, ofText })
        {
            Probe.Value(() => holder.Value += 1);
            Probe.Value(() => holder.Repeat(holder.Value).Count);
            Probe.Value(() => holder.Repeat<object>(times: 3, item: 1.5)[2]);
        }

        dynamic source = ofInt;
        Action<int> handler = value => Probe.Effect("changed to " + value, 0);
        Probe.Do(() => { source.Changed += handler; source.Raise(); source.Changed -= handler; source.Raise(); });
        Probe.Value(() => ofInt.Keep(ofInt, 7));
        Probe.Value(() => ofText.DescribeTo(ofText));
        dynamic prices = new Dictionary<string, List<decimal>> { ["tea"] = [1.5m] };
        Probe.Value(() => prices["tea"][0] * 2);
        Probe.Value(() => prices.TryGetValue("tea", out List<decimal> found) ? found.Count : -1);
    }

    private static void Anonymous()
    {
        dynamic order = new { Id = 7, Customer = new { Name = "Ada" }, Lines = new[] { new { Price = 2.5 } }, Owner = new Nested() };
        Probe.Value(() => order.Id + order.Lines[0].Price);
        Probe.Value(() => Name(order.Customer));
        Probe.Value(() => order.Owner.ToString());
        Probe.Value(() => Name(Wrap(1.5)));
        Probe.Value(() => Name(new Local()));
        Probe.Value(() => new[] { 1, 2 }.Select(n => new { Name = n }).ToList<dynamic>().Sum(item => (int)item.Name));
    }

    private static object Wrap<T>(T value) => new { Name = value, Size = 1 };

    private static void Hidden()
    {
        dynamic nested = new Nested(), pair = new Pair(), shade = Shade.Light, cell = new Cell<Pair>(), texts = new Cell<string>();
        Probe.Value(() => Nested.CountOf((object)nested) + Nested.CountOf((object)nested));
        Probe.Value(() => nested[1] + nested[column: "b", row: 2]);
        Probe.Value(() => nested.Greet(nested) + nested.Greet(null, shade));
        Probe.Value(() => nested.Same(2.5) + nested.Same("!") + nested.Same(nested));
        Probe.Do(() => { nested.Ticked += new EventHandler((_, _) => Probe.Effect("ticked", 0)); nested.Tick(); });
        Probe.Value(() => pair.Right = pair.Left = 3);
        Probe.Value(() => pair.Sum() + pair.Sum());
        Probe.Value(() => shade + 1);
        Probe.Value(() => (cell.Item = pair).Left + cell.Swap(new Pair()).Right);
        Probe.Value(() => texts.Swap("a") + texts.Swap("b"));
    }

    private static void SelfBinding()
    {
        dynamic expando = new ExpandoObject(), settings = new Settings();
        Probe.Value(() => expando.Size = 2);
        Probe.Value(() => expando.Size <<= 3);
        Probe.Value(() => expando.Grow = new Func<int, int>(by => expando.Size += by));
        Probe.Value(() => expando.Grow(1));
        Probe.Value(() => ((IDictionary<string, object>)expando).Count);
        Probe.Value(() => settings.Depth = settings.Version);
        Probe.Value(() => settings.Depth++ + settings["Depth"]);
        Probe.Value(() => settings.Anything(1, 2));
        Probe.Value(() => settings.Twice = new Func<int, int>(x => x * 2));
        Probe.Value(() => settings.Twice(4));
        Probe.Value(() => (int)settings);
        Probe.Value(() => settings.Absent);
    }
}
