using System.Text;
using static System.FormattableString;

namespace LikeTypes.Tests.Binding;

/// <summary>
/// Writes families of classes that override, hide and overload one member in every way, and uses of that member, one a line.
/// Each declaration has names and defaults of its own, and tells which arguments it got.
/// </summary>
internal sealed class RandomOverrides
{
    public const int UsesPerFamily = 8;

    private const int Levels = 4;

    private const string Usings = "using System.Runtime.CompilerServices; using System.Runtime.InteropServices;";

    private const string Common = """
        public enum Color { Red, Green }
        public static class Log
        {
            public static string[] Last;
            public static string[] Say(string who, params object[] all) => Last = [who, .. all.Select(one => $"{one?.GetType().Name} {one}")];
            public static object Make(string name) => typeof(Log).Assembly.CreateInstance(name);
        }
        """;

    // Each result is narrower than the one before.
    private static readonly string[][] Results =
    [
        ["object", "IEnumerable<object>", "IEnumerable<string>", "string[]"],
        ["dynamic", "IEnumerable<dynamic>", "object[]", "string[]"],
    ];

    private static readonly string[] FirstTypes = ["object", "string", "IComparable", "int", "long"];

    private static readonly string[] FirstArguments = ["\"s\"", "\"s\"", "1", "1", "(dynamic)\"s\"", "(dynamic)1", "null"];

    // The attributes and the default of each way to be optional, by the parameter's type.
    private static readonly Dictionary<string, (string Argument, string[] Forms)> SecondTypes = new()
    {
        ["int"] = ("7", ["|1", "|2", "[Optional]|", "[Optional, DefaultParameterValue(3)]|", "[CallerLineNumber]|4"]),
        ["long?"] = ("7", ["|1", "|null", "[Optional]|", "[Optional, DefaultParameterValue(3)]|"]),
        ["Color?"] = ("Color.Red", ["|Color.Green", "|null", "[Optional]|"]),
        ["decimal"] = ("7", ["|1.50m", "[Optional]|", "[Optional, DecimalConstant(1, 0, 0u, 0u, 25u)]|"]),
        ["DateTime"] = ("DateTime.MaxValue", ["|default", "[Optional, DateTimeConstant(864000000000)]|"]),
        ["object"] = (
            "7",
            [
                "|null",
                "[Optional]|",
                "[Optional, MarshalAs(UnmanagedType.IUnknown)]|",
                "[Optional, MarshalAs(UnmanagedType.Struct)]|",
                "[Optional, DefaultParameterValue((short)3)]|",
                "[Optional, DateTimeConstant(1)]|",
                "[Optional, IUnknownConstant]|",
            ]
        ),
    };

    private readonly Random _random;
    private readonly StringBuilder _types = new();

    public RandomOverrides(int seed, int families)
    {
        _random = new(seed);
        for (var number = 0; number < families; number++)
        {
            var family = new Family(number, Pick([Kind.Method, Kind.Method, Kind.Indexer, Kind.Indexer, Kind.Property]), Pick(Results));
            Declare(family with { Second = Pick([.. SecondTypes.Keys]), IsGeneric = family.Kind == Kind.Method && Chance(20) });
        }
    }

    private enum Kind
    {
        Method,
        Indexer,
        Property,
    }

    /// <summary>The classes, a family a line.</summary>
    public string Types => $"{Usings}\n{_types}{Common}";

    public List<string> Uses { get; } = [];

    /// <summary>The line at index i + 1 is use i.</summary>
    public string Program =>
        $$"""
            [assembly: LikeTypes.VarDyn] public static class Program {
            {{string.Join("\n", Uses.Select((use, i) => Invariant($"internal static object Use{i}() {{ {use} }}")))}}
            public static void Run() { {{string.Concat(Uses.Select((_, i) => Invariant($"Probe.Value(() => Use{i}());")))}} } }
            """;

    /// <summary>A use and its classes, for the message of a failure.</summary>
    public string Explain(int use) => $"{Uses[use]}\n    {Types.Split('\n')[(use / UsesPerFamily) + 1]}";

    private void Declare(Family family)
    {
        var signatures = family.Kind == Kind.Property ? [""] : Enumerable.Range(0, 3).Select(_ => Pick(FirstTypes)).Distinct().ToList();
        var slots = new Dictionary<string, Slot>();
        for (var level = 0; level < Levels; level++)
        {
            var members = signatures
                .Where((_, i) => (level == 0 && i == 0) || Chance(55))
                .Select(first => Member(family, level, first, slots));
            var parent = level == 0 ? "" : " : " + family.Class(level - 1);
            _types.Append("public class " + family.Class(level) + parent + " { " + string.Join(" ", members) + " } ");
        }

        _types.Append('\n');
        for (var i = 0; i < UsesPerFamily; i++)
            Uses.Add(Use(family));
    }

    private string Member(Family family, int level, string first, Dictionary<string, Slot> slots)
    {
        var overrides = slots.TryGetValue(first, out var inherited) && inherited.IsOpen && Chance(85);
        var slot = overrides ? inherited! : new(Result: _random.Next(2), Gets: Chance(90), Sets: Chance(75), IsOpen: Chance(90));
        slot = slot with { Sets = slot.Sets || !slot.Gets };
        var (gets, sets) = (slot.Gets, slot.Sets);
        if (overrides && slot.Result < family.Results.Length - 1 && (gets || family.Kind == Kind.Method) && Chance(35))
        {
            // A covariant override, which can have no setter.
            slot = slot with { Result = slot.Result + 1, Sets = false };
            sets = false;
        }
        else if (overrides && gets && sets && Chance(65))
        {
            gets = Chance(35);
            sets = !gets;
        }

        var isSealed = overrides && Chance(15);
        var modifier = slot.IsOpen ? "virtual" : "";
        if (overrides)
            modifier = isSealed ? "sealed override" : "override";
        slots[first] = slot with { IsOpen = slot.IsOpen && !isSealed };

        var (one, two) = Pick([("a", "b"), ("a", "b"), ("b", "a"), ("a", "c")]);
        var parameters = $"{first} {one}, {Second(family, two)}";
        var said = family.Kind == Kind.Property ? "" : $", {one}, {two}";
        string Say(string what) => $"Log.Say(\"{family.Class(level)} {what} {first}\"{said})";
        var getter = gets ? $"get => {Say("get")};" : "";
        var setter = sets ? $"set => {Say("set")};" : "";
        var accessors = $"{{ {getter} {setter} }}";
        return $"public {modifier} {family.Results[slot.Result]} "
            + family.Kind switch
            {
                Kind.Method => $"{family.Name}{(family.IsGeneric ? Invariant($"<T{level}>") : "")}({parameters}) => {Say("call")};",
                Kind.Indexer => $"this[{parameters}] {accessors}",
                _ => $"{family.Name} {accessors}",
            };
    }

    private string Second(Family family, string name)
    {
        var form = (Chance(20) ? "|" : Pick(SecondTypes[family.Second].Forms)).Split('|');
        return $"{form[0]} {family.Second} {name}{(form[1].Length == 0 ? "" : " = " + form[1])}";
    }

    private string Use(Family family)
    {
        // A class that only reflection makes is served, if at all, as a subclass of its static type.
        var level = _random.Next(1, Levels);
        var receiver = Chance(70)
            ? $"new {family.Class(level)}()"
            : $"({family.Class(_random.Next(level))})Log.Make(\"{family.Class(level)}\")";

        var (first, second) = (Pick(FirstArguments), SecondTypes[family.Second].Argument);
        var arguments = Pick([
            first,
            first,
            first,
            $"{first}, {second}",
            $"a: {first}",
            $"b: {first}",
            $"{first}, b: {second}",
            $"b: {second}, a: {first}",
        ]);
        var place = family.Kind switch
        {
            Kind.Method => $"p.{family.Name}{(family.IsGeneric ? "<int>" : "")}({arguments})",
            Kind.Indexer => $"p[{arguments}]",
            _ => "p." + family.Name,
        };
        var statement = family.Kind == Kind.Method ? place : place + " = new string[0]";
        return $"dynamic p = {receiver}; " + (Chance(30) ? $"{statement}; return Log.Last;" : $"return {place};");
    }

    private bool Chance(int percent) => _random.Next(100) < percent;

    private T Pick<T>(T[] choices) => choices[_random.Next(choices.Length)];

    private sealed record Family(int Number, Kind Kind, string[] Results)
    {
        /// <summary>The type of the second parameter, which is mostly optional.</summary>
        public string Second { get; init; } = "";

        public bool IsGeneric { get; init; }

        public string Name => Invariant($"M{Number}");

        public string Class(int level) => Invariant($"{(char)('A' + level)}{Number}");
    }

    /// <summary>What a subclass may override.</summary>
    private sealed record Slot(int Result, bool Gets, bool Sets, bool IsOpen);
}
