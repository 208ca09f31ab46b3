using System.Globalization;
using System.Text.RegularExpressions;

namespace LikeTypes.Tests.Generation;

/// <summary>Writes random operations of every kind on the types of <c>tests/Inputs/Zoo.cs</c>, one a line.</summary>
/// <param name="seed">Decides the operations.</param>
/// <param name="isInferable">Whether most operands show their types, and generated code can name the classes, so that copies are made.</param>
internal sealed class RandomOperations(int seed, bool isInferable = false)
{
    /// <summary>Each operation runs this often, and a dynamic operand may have another type each time.</summary>
    public const int Rounds = 2;

    private const int OperationsPerClass = 8;

    private const string Private = """
        private class Secret { public int Value = 3; private string Name { get; set; } = "secret"; internal string Take(Secret a) => Log.Ran("Secret.Take", a); public string Take(int a) => "int"; }
        private struct Inner { public long Value; public long Take(long a) => Value += a; public override string ToString() => "Inner" + Value; }
        private enum Level { Low, High }
        private class Cell<T> { public T Value; public T this[int a] { get => Value; set => Value = value; } public U Echo<U>(U a) => a; public override string ToString() => Probe.Show(Value); }
        private static object Expando() { dynamic made = new System.Dynamic.ExpandoObject(); made.Value = 6; made.Call = new Func<int, string>(x => Log.Ran("Expando.Call", x)); return made; }
        // The binder finds a nullable struct's operators only once it has met the struct.
        private static void MeetMoney()
        {
            dynamic money = new Money(1);
            Probe.Value(() => new object[] { money + money, money * 2, money < money, money > money, money == money, money != money });
            Probe.Lines.Clear();
        }

        private static object Unseen(object value) => new System.Collections.DictionaryEntry(0, value).Value;
        private static string Both(object result, object receiver) => Probe.Show(result) + Probe.Show(receiver is System.Dynamic.ExpandoObject entries ? string.Join(",", entries) : receiver);
        """;

    private static readonly string[] Numbers =
    [
        "1",
        "7",
        "0",
        "-3",
        "300",
        "int.MaxValue",
        "2L",
        "3u",
        "4ul",
        "(byte)200",
        "(short)-2",
        "'a'",
        "2.5",
        "0.5f",
        "1.50m",
    ];

    private static readonly string[] Simple =
    [
        .. Numbers,
        "true",
        "false",
        "\"text\"",
        "\"\"",
        "null",
        "Color.Green",
        "Bits.Two",
        "Level.High",
        "(int?)5",
        "(int?)null",
        "(bool?)true",
        "(Color?)Color.Blue",
        "Elsewhere.Enum",
    ];

    private static readonly string[] WithOperators =
    [
        "new Money(2)",
        "new Money(2)",
        "(Money?)null",
        "new Meters(3)",
        "new Truth(true)",
        "new Truth(false)",
        "new Counter()",
        "new Bag()",
        "new DateTime(2000, 1, 2)",
        "TimeSpan.FromDays(1)",
        "typeof(int)",
        "new Version(1, 2)",
        "new System.Numerics.BigInteger(5)",
    ];

    private static readonly string[] Objects =
    [
        "new Animal()",
        "new Dog()",
        "new Puppy()",
        "(Animal)new Dog()",
        "new Counter()",
        "new Box<int>(1)",
        "new Box<string>(\"s\")",
        "new Box<Dog>(null)",
        "new Bag()",
        "Expando()",
        "new Secret()",
        "new Inner()",
        "new Cell<int>()",
        "new Cell<Secret>()",
        "new { Value = 2, Name = \"anonymous\", Call = (Func<int, int>)(x => x) }",
        "Elsewhere.Pet",
        "Elsewhere.Struct",
    ];

    private static readonly string[] Collections =
    [
        "new[] { 1, 2, 3 }",
        "new[] { \"a\", \"b\" }",
        "new object[] { 1L, \"b\" }",
        "new byte[2, 2]",
        "new Secret[2]",
        "new Inner[2]",
        "new List<int> { 4, 5 }",
        "new List<Dog> { new() }",
        "new Dictionary<string, double> { [\"text\"] = 1 }",
        "\"text\"",
        "Elsewhere.List",
    ];

    private static readonly string[] Delegates =
    [
        "(Func<int, string>)(x => Log.Ran(\"func\", x))",
        "(Action<int>)(x => Log.Ran(\"action\", x))",
        "(Func<Animal, object, int>)((x, y) => 1)",
        "(Greeter)((name, times) => name + times)",
        "(Func<object, object>)(x => x)",
        "(Func<Secret, int>)(x => 2)",
        "new Bag()",
    ];

    private static readonly string[] Awaitables =
    [
        "Task.FromResult(1)",
        "Task.FromResult(\"s\")",
        "new ValueTask<long>(2)",
        "Task.CompletedTask",
        "Task.FromException<int>(new FormatException())",
    ];
    private static readonly string[] Values = [.. Simple, .. Simple, .. WithOperators, .. Objects, .. Collections, .. Delegates];
    private static readonly string[] Operands = [.. Simple, .. Numbers, .. WithOperators, .. WithOperators, "new Dog()", Delegates[1]];
    private static readonly string[] Arithmetic = ["+", "+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"];
    private static readonly string[] Binary = [.. Arithmetic, "==", "==", "!=", "<", ">", "<=", ">=", "&&", "||"];
    private static readonly string[] Members = ["Value", "Value", "Value", "Name", "Name", "Fixed", "Length"];

    private static readonly string[] Targets =
    [
        "int",
        "int",
        "long",
        "byte",
        "double",
        "decimal",
        "char",
        "bool",
        "string",
        "int?",
        "Color",
        "Level",
        "Money",
        "Money?",
        "Meters",
        "Animal",
        "Dog",
        "IPet",
        "Secret",
        "Inner",
        "IComparable",
        "IEnumerable<object>",
    ];

    private readonly Random _random = new(seed);
    private readonly List<string> _sources = [];
    private int _number;

    /// <summary>The operations, each with the methods that give its operands.</summary>
    public List<string> Lines(int count) => [.. Enumerable.Range(0, count).Select(Line)];

    /// <summary>A program whose lines after the first are the operations.</summary>
    public static string Program(IReadOnlyList<string> lines, bool isInferable = false)
    {
        var classes = lines
            .Chunk(OperationsPerClass)
            .Select((chunk, i) => (Name: FormattableString.Invariant($"Site{i}"), Lines: chunk))
            .ToList();
        var probes = classes.SelectMany(owner =>
            owner.Lines.Select(line => $"Try(() => {owner.Name}.{NameOf(line)}(), \"{NameOf(line)}\");")
        );
        return $$"""
            public static class Program { {{string.Concat(
                classes.Select(owner =>
                    $"{(isInferable ? "internal " : "")}static class {owner.Name} {{\n{string.Join("\n", owner.Lines)} }} "
                )
            )}}
                static int Round;
                public static void Run() { MeetMoney(); {{string.Concat(probes)}} }
                static void Try(Func<object> operation, string name) { for (Round = 0; Round < {{Rounds}}; Round++) Probe.Value(operation, name); }
                {{(isInferable ? Regex.Replace(Private, "private (?=class|struct|enum)", "internal ") : Private)}}
            }
            """;
    }

    public static string NameOf(string line) => line.Split(' ', '(')[3];

    private string Line(int number)
    {
        _number = number;
        _sources.Clear();
        var body = Statements();
        return string.Create(
            CultureInfo.InvariantCulture,
            $"public static object Op{number}() {{ {(Chance(20) ? $"checked {{ {body} }}" : body)} }} {string.Join(" ", _sources)}"
        );
    }

    private string Statements() =>
        _random.Next(26) switch
        {
            < 3 => On(Objects, $"r.Take({Arguments()})"),
            3 => On(
                Objects,
                Pick([
                    $"r.Echo({Argument(Values)})",
                    $"r.Echo<long>({Argument(Simple)})",
                    $"r.Call({Argument(Numbers)})",
                    $"r.Any({Argument(Values)})",
                ])
            ),
            4 => Pick([
                On(Values, $"r.Equals({Argument(Values)})"),
                On(Values, "r.ToString()"),
                $"{Dynamic(Objects)}.Fail({Argument(Numbers)}); return null;",
            ]),
            5 => $"var n = 3; dynamic r = {Dynamic(Objects)}; r.Swap(ref n, out string s); return Both(n + s, (object)r);",
            6 => $"return Choose.{Pick(["One", "One", "Any", "Only", "Two"])}({Dynamic(Values)});",
            7 => $"return Choose.{Pick(["Two", "Two", "Any", "Only"])}({Dynamic(Values)}, {Argument(Values)});",
            8 => $"return new Made({Dynamic(Values)}{(Chance(40) ? ", " + Argument(Simple) : "")});",
            9 => $"return {Dynamic(Delegates)}({Arguments()});",
            10 => On([.. Objects, .. Collections], "r." + Pick(Members)),
            11 => On(Objects, $"r.{Pick(Members)} = {Argument(Simple)}"),
            12 => On(Objects, Changed("r." + Pick(Members))),
            13 => On([.. Objects, .. Collections], Element()),
            14 => On([.. Objects, .. Collections], Chance(50) ? $"{Element()} = {Argument(Simple)}" : Changed(Element())),
            < 19 => Chance(50)
                ? $"return {Dynamic(Operands)} {Pick(Binary)} {Argument(Operands)};"
                : $"return {Argument(Operands)} {Pick(Binary)} {Dynamic(Operands)};",
            19 => Chance(60)
                ? $"return {Pick(["-", "+", "!", "~"])}{Dynamic(Operands)};"
                : $"if ({Dynamic(["true", "false", "1", .. WithOperators])}) return 1; return 0;",
            20 => Chance(60) ? On(Operands, Changed("r")) : $"var v = {Pick(Numbers)}; v {Pick(Arithmetic)}= {Dynamic(Numbers)}; return v;",
            21 => $"return ({Pick(Targets)}){Dynamic(Values)};",
            22 => $"{Pick(Targets)} v = {Dynamic(Values)}; return v;",
            23 =>
                $"dynamic r = {Dynamic(Objects)}; var h = {Argument(Delegates[..2])}; r.{Pick(["Changed", "Changed", "Call"])} += h; {(Chance(30) ? "r.Changed -= h; " : "")}return Both(0, (object)r);",
            24 => $"var t = {Typed(Objects)}; return Both((object){Pick([$"t.Take({Dynamic(Values)})", $"t[{Dynamic(Simple)}]"])}, t);",
            _ => Pick([
                $"var s = \"\"; foreach ({Pick(["var", "int", "long", "string", "Animal"])} x in {Dynamic(Collections)}) s += Probe.Show((object)x); return s;",
                $"dynamic r = {Dynamic(Objects)}; using (r) Log.Ran(\"inside\"); return Both(0, (object)r);",
                $"async Task<object> Wait() => await {Dynamic(Awaitables)}; return Wait().GetAwaiter().GetResult();",
                $"return Apply({Typed(Operands)}); static object Apply<T>(T a) => (dynamic)a {Pick(Binary)} a;",
            ]),
        };

    private string On(string[] receivers, string operation) =>
        $"dynamic r = {Dynamic(receivers)}; object x = {operation}; return Both(x, (object)r);";

    private string Element() =>
        $"r[{Argument(Chance(70) ? ["0", "1", "1L", "1u", "(byte)1", "\"text\""] : Simple)}{(Chance(15) ? ", " + Argument(Numbers) : "")}]";

    private string Changed(string place) =>
        Chance(30) ? Pick([$"{place}++", $"--{place}"]) : $"{place} {Pick(Arithmetic)}= {Argument(Chance(80) ? Numbers : Operands)}";

    private string Arguments()
    {
        var arguments = Enumerable.Range(0, Chance(70) ? 1 : _random.Next(3)).Select(_ => Argument(Chance(50) ? Simple : Values)).ToList();
        return string.Join(", ", Chance(12) ? arguments.Select((argument, i) => $"{(char)('a' + i)}: {argument}").Reverse() : arguments);
    }

    private string Argument(string[] values) => Chance(50) ? Dynamic(values) : Typed(values);

    private string Typed(string[] values) => Chance(70) ? $"({Pick(values)})" : $"(Log.Ran(\"typed\") is null ? default : {Pick(values)})";

    private string Dynamic(string[] values)
    {
        if (isInferable && Chance(75))
            return Chance(60) ? $"((dynamic){Typed(values)})" : $"(Round == 0 ? (dynamic){Typed(values)} : (dynamic){Typed(values)})";

        var name = FormattableString.Invariant($"Get{_number}_{_sources.Count}");
        var value = $"Round == 0 ? (object)({Pick(values)}) : (object)({Pick(values)})";
        _sources.Add($"static dynamic {name}() {{ Log.Ran(\"{name}\"); return {(Chance(10) ? $"Unseen({value})" : value)}; }}");
        return name + "()";
    }

    private bool Chance(int percent) => _random.Next(100) < percent;

    private string Pick(string[] choices) => choices[_random.Next(choices.Length)];
}
