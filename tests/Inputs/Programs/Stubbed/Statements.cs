// Ordinary calls with dynamic arguments, and the statements that hide dynamic operations.
using LikeTypes;

[assembly: VarDyn]

public abstract class Shape { }

public class Circle : Shape { }

public class Square : Shape, IDisposable, IAsyncDisposable
{
    public void Dispose() => Probe.Effect("disposed", 0);

    public ValueTask DisposeAsync() => Probe.Effect("disposed later", ValueTask.CompletedTask);
}

public sealed class Tile : Square { }

public class Label
{
    private readonly string _text;

    public Label(int number, string unit = "px") => _text = number + unit;

    public Label(string text, params object[] parts) => _text = text + parts.Length;

    private Label(Shape shape) => _text = "shape";

    public static Label Of(dynamic shape) => new Label(shape);

    // An ordinary method, whatever its name.
    public bool op_Equality(int other) => true;

    public override string ToString() => _text;
}

public class Collider
{
    public string Run(Shape a, Shape b) => Hit((dynamic)a, (dynamic)b);

    protected virtual string Hit(Shape a, Shape b) => "any";

    private string Hit(Circle a, Square b) => "circle, square";

    private static string Hit(Square a, Shape b) => "square, any";
}

public static class Program
{
    public static void Run()
    {
        Calls();
        Loops();
        Probe.Value(() => Waits().GetAwaiter().GetResult());
    }

    private static string Pick(float? value) => "float?";

    private static string Pick(string value) => "string";

    private static string Kind<T>(T value) => typeof(T).Name;

    private static string Kind<T>(List<T> values) => "list of " + typeof(T).Name;

    private static void Divide(long whole, int by, out long part, ref int calls) => (part, calls) = (whole / by, calls + 1);

    private static void Calls()
    {
        Shape[] shapes = [new Circle(), new Square(), new Tile()];
        foreach (var a in shapes)
        {
            foreach (var b in shapes)
                Probe.Value(() => new Collider().Run(a, b));
        }

        dynamic seven = 7, text = "text", list = new List<Tile>(), label = new Label(1);
        Probe.Value(() => Math.Max(seven, 2.5) + Math.Abs(-seven));
        Probe.Value(() => string.Format("{0} {1} {2} {3}", seven, text, 1, list.Count));
        Probe.Value(() => new System.Text.StringBuilder().Append(seven).Append(text).Insert(0, 1.5).ToString());
        Probe.Value(() => Pick(seven) + Pick(text));
        Probe.Value(() => Kind(seven) + Kind(list) + Kind(label));
        Probe.Value(() => { var calls = 0; Divide(seven, 2, calls: ref calls, part: out long part); return part + calls; });
        Probe.Value(() => { var calls = 0; Divide(seven, 0, out long part, ref calls); return part; });
        Probe.Value(() => int.TryParse(text, out int number));
        Probe.Value(() => new Label(seven) + " " + new Label(text, seven, null) + new Label(unit: text, number: 1) + Label.Of(new Tile()));
        Probe.Value(() => label.op_Equality(1));
        Probe.Value(() => new List<long> { seven }[0]);
        Probe.Value(() => new Dictionary<string, double> { [text] = seven }[text]);
        Probe.Value(() => (new int[seven])[seven - 1]);
        Probe.Value(() => $"{seven:D3} {text?.Length}");
    }

    private static void Loops()
    {
        foreach (dynamic items in new object[] { new[] { 1, 2 }, new List<double> { 0.5 }, "ab" })
        {
            Probe.Value(() => { dynamic sum = 0; foreach (var item in items) sum += item; return sum; });
            Probe.Value(() => { long sum = 0; foreach (long item in items) sum += item; return sum; });
        }

        dynamic square = new Square(), ages = new Dictionary<string, int> { ["Ada"] = 36 };
        Probe.Value(() => { foreach (var entry in ages) return entry.Key + entry.Value; return null; });
        Probe.Do(() => { using (square) Probe.Effect("inside", 0); });
        Probe.Do(() => { using dynamic other = new Tile(); });
        Probe.Value(() => { (long count, string name) = (ages.Count, square.ToString()); return name + count; });
    }

    private static async Task<int> Later(int value)
    {
        await Task.Delay(1).ConfigureAwait(false);
        return value;
    }

    private static async Task<object> Waits()
    {
        dynamic pending = Later(1), done = new ValueTask<string>("done"), delay = Task.Delay(1), square = new Square();
        await delay;
        await using (square)
            return await pending + await done + await pending.ConfigureAwait(false);
    }
}
