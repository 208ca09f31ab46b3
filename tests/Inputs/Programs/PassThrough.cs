// Everything that has no stub runs on the runtime binder: all eleven kinds of operation, and other receivers.
using System.Dynamic;
using LikeTypes;

public interface INamed
{
    string Name { get; set; }
    int Count { get; set; }
    string Greet(string other);
}

public class Widget
{
    public Widget() { }
    public Widget(int size) => Name = "int";
    public Widget(string size) => Name = "string";
    public string Name { get; set; } = "widget";
    public int Count { get; set; } = int.MaxValue;
    public event Action Changed;
    public string this[int row, string column = "c"] { get => row + column; set => Probe.Effect("stored " + value, 0); }
    public void Raise() => Changed?.Invoke();
    public string Greet(string other) => "hello " + other;
    public static string Pick(int value) => "int";
    public static string Pick(object value) => "object";
    public void Out(out int value, ref string text) => (value, text) = (1, text + "!");
    public string Wide(int a, int b, int c, int d, int e, int f) => "wide";
}

public class Generic<T>
{
    public T Name { get; set; }
}

public class Magic : DynamicObject
{
    public int Count => 1;
    public override bool TryGetMember(GetMemberBinder binder, out object result) => (result = "magic " + binder.Name) != null;
    public override bool TryInvokeMember(InvokeMemberBinder binder, object[] args, out object result) => (result = binder.Name + args.Length) != null;
    public override bool TryConvert(ConvertBinder binder, out object result) => (result = "converted") != null;
}

public struct Tally
{
    public int Total;
    public void Add(int amount) => Total += amount;
}

public class Program
{
    private string Name => "private";
    private string Greet(string other) => "private greeting";
    public string Greet(object other) => "public greeting";

    private class Nested
    {
        public string Name => "nested";
    }

    public static void Run()
    {
        foreach (var value in new object[] { new Widget(), new Generic<int>(), new Magic(), new Program(), new Nested(), new { Name = "anonymous" }, Other.Hidden(), new FileInfo("a.txt"), 42 })
        {
            Annotated(value);
            Other.Annotated(value);
        }

        Unannotated(new Widget(), 2);
    }

    private static void Annotated([Like<INamed>] dynamic named)
    {
        Probe.Value(() => named.Name);
        Probe.Value(() => named.Greet("you"));
        Probe.Value(() => named.Name += "!");
        Probe.Value(() => named.Count++);
        Probe.Value(() => checked(named.Count -= 1));
        Probe.Value(() => (string)named);
        Probe.Value(() => { (named.Name, named.Count) = ("both", 2); return named.Count; });
    }

    private static void Unannotated(dynamic widget, dynamic two)
    {
        Probe.Value(() => two * 1.5);
        Probe.Value(() => checked(two * int.MaxValue));
        Probe.Value(() => two > 1 && two < 3);
        Probe.Value(() => -two);
        Probe.Value(() => (byte)two);
        Probe.Value(() => { string text = two; return text; });
        Probe.Value(() => widget[1, column: "x"]);
        Probe.Value(() => widget[two] = "v");
        Probe.Value(() => widget.Name);
        Probe.Value(() => widget.Missing);
        Probe.Value(() => widget.Count = two);
        Probe.Value(() => ((dynamic)(Func<int, int>)(x => x + 1))(two));
        Probe.Value(() => new Widget(two).Name);
        Probe.Value(() => Widget.Pick(two));
        Probe.Value(() => widget.Wide(1, 2, 3, 4, 5, two));
        Probe.Value(() => { var text = "t"; widget.Out(out int value, ref text); return value + text; });
        Probe.Value(() => { var tally = new Tally(); tally.Add(two); return tally.Total; });
        Probe.Value(() => Enumerable.Repeat<long>(two, 1).GetType().Name);
        Probe.Value(() => Identity(new Nested(), two));
        Probe.Do(() => { widget.Changed += (Action)(() => Probe.Effect("raised", 0)); widget.Raise(); });
        Probe.Do(() => { foreach (var letter in widget.Name) Probe.Effect("letter", 0); });
        Probe.Value(() => Await(Task.FromResult(3)).GetAwaiter().GetResult());
    }

    private static string Identity<T>(T value, int count) => typeof(T).Name;

    private static async Task<object> Await(dynamic task) => await task;
}

public static class Other
{
    private class Secret : Widget
    {
        public new string Name => "secret";
    }

    public static object Hidden() => new Secret();

    public static void Annotated([Like<Widget>] dynamic widget)
    {
        Probe.Value(() => widget.Name);
        Probe.Value(() => widget.Greet("you"));
    }
}
