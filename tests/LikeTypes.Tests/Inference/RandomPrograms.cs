using System.Text.RegularExpressions;
using CsCheck;
using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Inference;

internal enum LineKind
{
    /// <summary>It cannot fail.</summary>
    Structure,

    /// <summary>One operation that may fail, which then ends the run.</summary>
    Step,

    /// <summary>One operation that changes nothing, so that a run can go on after it fails.</summary>
    Probe,
}

internal sealed record Line(string Code, LineKind Kind = LineKind.Structure)
{
    /// <summary>Another operation to try in its place.</summary>
    public Line? Alternative { get; init; }

    /// <summary>Whether a test before it lets through only the values on which it works.</summary>
    public bool IsGuarded { get; init; }

    /// <summary>For the line with that test, the same line with a test that involves no value.</summary>
    public string? Unrelated { get; init; }
}

/// <summary>Generates classes whose methods move values through variables, objects, collections, closures and calls.</summary>
internal static class RandomPrograms
{
    public const string Types = """
        using System.Dynamic; using Microsoft.CSharp.RuntimeBinder;
        public class Box { public dynamic A = 0; public dynamic B { get; set; } = "b"; public virtual void Put(dynamic value) => A = value; public dynamic Take() => A; public void Swap(Box other) { A = B; other.A = 1; B = A; } }
        public sealed class Crate : Box { public int Length => 1; public override void Put(dynamic value) => B = value; }
        public sealed record Pair(dynamic A, dynamic B);
        public static class Reflect { public static bool Has(object value, string name) => value?.GetType().GetProperty(name) != null; }
        public static class Overloads { public static string Of(int value) => ""; public static int Of(string value) => 0; public static T Same<T>(T value) => value; }
        """;

    public static readonly TestProject Library = new(Repository.Read("tests/Inputs/Unseen.cs")) { Name = "Unseen" };

    private static readonly Gen<string> Variable = Gen.OneOf("a", "b", "c", "d");

    private static readonly Gen<string> Fresh = Filled(
        "1",
        "2",
        "\"text\"",
        "\"more\"",
        "2.5",
        "true",
        "new Box()",
        "new Box { A = # }",
        "new Crate { B = # }",
        "new ExpandoObject()",
        "new ExpandoObject()",
        "new List<dynamic> { (object)# }",
        "new dynamic[] { #, # }",
        "(#, #)",
        "new { A = #, B = 1 }",
        "new Pair((object)#, 1)",
        "#",
        "#",
        "#",
        "Unseen.Flip() ? # : #",
        "# ?? #",
        "Overloads.Same((object)#)",
        "# as Box",
        "# switch { int => \"int\", Box other$ => other$.A, _ => # }"
    );

    private static readonly Gen<string> Condition = Filled(
        "Unseen.Flip()",
        "Unseen.Flip()",
        "Unseen.Flip()",
        "@ is int",
        "@ is string",
        "@ is not Box",
        "@ is Crate or int",
        "(object)@ == null",
        "@ is Box { A: int }",
        "@ is Box && @.A is string",
        "!(@ is Box && (dynamic)(@.B is Box))",
        "@ is int || (dynamic)(# is string)",
        "(@, #) is (int, string)",
        "box.A is int",
        "box.A is string",
        "box is { A: Box }",
        "list[0] is int",
        "list[^1] is string",
        "tuple.Item1 is int"
    );

    private static readonly Gen<Line[]> Probe = Filled(
            "_ = #.Length;",
            "_ = #.Length;",
            "_ = # - 1;",
            "_ = # - 1;",
            "_ = # * #;",
            "_ = #.A;",
            "_ = #.B;",
            "_ = #.Item1;",
            "_ = !#;",
            "_ = #.Count;",
            "_ = (string)#;",
            "{ int number = #; }",
            "_ = Overloads.Of(#);"
        )
        .Select(Gen.OneOf("", "", "", "", "", "box.A", "box.A", "list[0]", "tuple.Item1", "table[\"A\"]"), (code, place) =>
            place == "" ? code : Regex.Replace(code, @"\b[a-d]\b", place)
        )
        .Array[6]
        .Select(codes => new[] { codes.Aggregate((Line?)null, (next, code) => new(code, LineKind.Probe) { Alternative = next }) });

    // A guard stands before the bar. Without it the step fails more often.
    private static readonly Gen<Line[]> Step = Gen.Select(
            Filled(
                "@ is Box or ExpandoObject|@.A = #;",
                "@ is Box or ExpandoObject|@.A = #;",
                "@ is Box or ExpandoObject|@.B = #;",
                "@ is Box or Pair|# = @.A;",
                "@ is Box or ExpandoObject|# = @.A;",
                "@ is Box|# = @.B;",
                "@ is Box|@.Put(#);",
                "@ is Box|# = @.Take();",
                "@ is Box|@.Swap(box);",
                "@ is Box box$|box$.Put((object)#);",
                "@ is Box box$|# = box$.A;",
                "@ is Box { B: var part$ }|# = part$;",
                "@ is Pair(var first$, _)|# = first$;",
                "@ is List<object>|@.Add(#);",
                "@ is List<object> or object[]|@[0] = #;",
                "@ is List<object> or object[]|# = @[0];",
                "@ is List<dynamic> list$|# = list$.Last();",
                "@ is ValueTuple<object, object>|# = @.Item2;",
                "@ is ValueTuple<object, object>|@.Item1 = #;",
                "@ is int or string|@ += #;",
                "@ is int or double|@++;",
                "@ is int or string|# = @ + 1;",
                "@ is Box && @.A is int|@.A += 0.5;",
                "@ is int or string|# = Overloads.Of(@);",
                "@ is Func<object, object>|# = @(#);"
            ),
            Gen.Int[0, 9]
        )
        .Select(
            (code, chance) =>
                code.Split('|') is [var guard, var step] && (chance > 0 || guard.Contains('_', StringComparison.Ordinal))
                    ? new Line[] { new($"if ({guard}) {{"), new(step, LineKind.Step), new("}") }
                    : [new(code.Split('|')[1], LineKind.Step)]
        );

    // A test that inference does not follow stands before the bar, and a use that it makes safe after it.
    private static readonly Gen<string> TestAndUse = Filled(
        "Reflect.Has((object)@, \"Length\")|_ = @.Length;",
        "(bool)Reflect.Has(@, \"Count\")|_ = @.Count;",
        "((object)@)?.GetType().Name == \"Int32\"|_ = @ - 1;",
        "((object)@)?.GetType().GetField(\"A\") is not null|_ = @.A;",
        "typeof(string).IsInstanceOfType((object)@)|_ = (string)@;",
        "Equals((object)@, true)|_ = !@;",
        "(object)@ is var alias$ && Reflect.Has(alias$, \"Length\")|_ = @.Length;"
    );

    // The code before and after the use. The test goes in place of the question mark.
    private static readonly Gen<string> Branching = Filled(
        "{ if (?) {|} }",
        "{ if (!(?)) { } else {|} }",
        "{ if (Unseen.Flip() && (?)) {|} }",
        "{ bool holds$ = ?; if (holds$) {|} }",
        "{ var holds$ = false; if (?) holds$ = true; if (holds$) {|} }",
        "do { if (!(?)) continue;|} while (false);",
        "while (Unseen.Flip()) { if (!(?)) break;|}",
        "switch (?) { case true:|break; }",
        "try { if (!(?)) throw new InvalidOperationException();|} catch (InvalidOperationException) { }"
    );

    private static readonly Gen<Line[]> Guarded = Gen.Select(TestAndUse, Branching, (testAndUse, branching) =>
    {
        var (guarded, around) = (testAndUse.Split('|'), branching.Split('|'));
        string Opening(string test) => around[0].Replace("?", test, StringComparison.Ordinal);
        return new Line[]
        {
            new(Opening(guarded[0])) { Unrelated = Opening("Unseen.Flip()") },
            new(guarded[1], LineKind.Probe) { IsGuarded = true },
            new(around[1]),
        };
    });

    private static readonly Gen<Line[]> Call = Filled(
            "# = First(#, #);",
            "# = First((object)#, (object)#);",
            "Second(ref #, (object)#);",
            "Second(ref box.A, (object)#);",
            "First(box, list);",
            "# = Local(#);",
            "action();",
            "throw new InvalidOperationException();"
        )
        .Select(code => new Line[] { new("if (Unseen.Flip()) {"), new(code, LineKind.Step), new("}") });

    private static readonly Gen<Line[]> Move = Gen.OneOf(
            Gen.Select(Variable, Fresh, (target, value) => $"{target} = {value};"),
            Gen.Select(Variable, Fresh, (target, value) => $"{target} = {value};"),
            Filled(
                "(#, #) = (#, #);",
                "# = null;",
                "# ??= #;",
                "# = Unseen.Any();",
                "Unseen.Keep((object)#);",
                "Unseen.Meddle();",
                "Unseen.Meddle();",
                "Unseen.Keep(action);",
                "# = box;",
                "# = box.A;",
                "box.A = #;",
                "list.Insert(0, (object)#);",
                "list[0] = #;",
                "list.Reverse();",
                "# = list;",
                "# = list.LastOrDefault();",
                "list = [#, .. list];",
                "tuple.Item1 = #;",
                "(tuple.Item1, tuple.Item2) = (tuple.Item2, #);",
                "# = tuple;",
                "table[\"A\"] = #;",
                "table[Unseen.Flip() ? \"A\" : \"B\"] = #;",
                "table.TryAdd(\"A\", (object)#);",
                "# = table[\"B\"];",
                "# = table;",
                "box = # as Box ?? new Box();",
                "{ ref dynamic alias$ = ref #; alias$ = #; }",
                "{ var tuple$ = (#, #); tuple$.Item1 = #; (#, #) = tuple$; }",
                "# = (Func<dynamic, dynamic>)(x$ => Unseen.Flip() ? x$ : #);"
            )
        )
        .Select(code => new[] { new Line(code) });

    /// <summary>The members of one class. Main runs the others.</summary>
    public static Gen<Line[]> Class { get; } =
        Gen.Select(Method(5, "a", "b"), Method(4, "a", "b"), Method(10), Variable, (first, second, main, result) =>
            new Line[][]
            {
                [new("static dynamic First(dynamic a, dynamic b) {"), .. first, new($"return {result}; }}")],
                [new("static void Second(ref dynamic shared, dynamic b) { dynamic a = shared;"), .. second, new($"shared = {result}; }}")],
                [new("public static void Main() {"), .. main, new("}")],
            }
                .SelectMany(lines => lines)
                .ToArray()
        );

    /// <summary>Each # is any variable, and each @ one and the same. Each $ makes a name unique.</summary>
    private static Gen<string> Filled(params string[] patterns) =>
        Gen.Select(Gen.OneOf(patterns), Variable.Array[8], Gen.Int[0, 1_000_000], (pattern, variables, unique) =>
            string.Concat(pattern.Split('#').Select((part, i) => (i == 0 ? "" : variables[i]) + part))
                .Replace("@", variables[0], StringComparison.Ordinal)
                .Replace("$", $"_{unique}", StringComparison.Ordinal)
        );

    private static Gen<Line[]> Method(int length, params string[] parameters) =>
        Gen.Select(
            Gen.OneOf("1", "\"text\"", "new Box()", "new ExpandoObject()").Array[4],
            Block(2, length),
            Block(0, 3),
            Variable,
            (values, body, local, result) =>
            {
                var locals = "abcd".Select((name, i) => parameters.Contains(name.ToString()) ? "" : $"dynamic {name} = {values[i]}; ");
                const string Table = "Dictionary<string, dynamic> table = new() { [\"A\"] = 1, [\"B\"] = \"text\" }; ";
                return (Line[])
                    [
                        new(
                            string.Concat(locals)
                                + Table
                                + "Box box = new(); List<dynamic> list = [1]; (dynamic, dynamic) tuple = (1, \"text\"); Action action = () => { };"
                        ),
                        .. body,
                        new("dynamic Local(dynamic given) {"),
                        .. local,
                        new($"return Unseen.Flip() ? given : {result}; }}"),
                    ];
            }
        );

    private static Gen<Line[]> Block(int depth, int length) =>
        Statement(depth).Array[1, length].Select(statements => statements.SelectMany(lines => lines).ToArray());

    private static Gen<Line[]> Statement(int depth)
    {
        var simple = Gen.Frequency((7, Probe), (5, Move), (5, Step), (2, Guarded), (1, Call));
        if (depth == 0)
            return simple;

        var block = Block(depth - 1, 4);
        var compound = Gen.Select(Gen.Int[0, 8], Condition, Variable, block, block, (kind, condition, variable, one, other) => (Line[])(
                kind switch
                {
                    0 or 1 => [new($"if ({condition}) {{"), .. one, new("} else {"), .. other, new("}")],
                    2 => [new("while (Unseen.Flip()) {"), .. one, new($"if ({condition}) continue;"), .. other, new("}")],
                    3 => [new("do {"), .. one, new($"if ({condition}) break;"), .. other, new("} while (Unseen.Flip());")],
                    4 =>
                    [
                        new("try {"),
                        .. one,
                        new("if (Unseen.Flip()) throw new InvalidOperationException();"),
                        .. other,
                        new("} catch (InvalidOperationException) { }"),
                    ],
                    5 => [new("try {"), .. one, new("} finally {"), .. other, new("}")],
                    6 => [new($"switch ({variable}) {{ case int or Crate:"), .. one, new("break; default:"), .. other, new("break; }")],
                    7 => [new("action = () => {"), .. one, new("};"), .. other],
                    _ =>
                    [
                        new($"foreach (var item{depth} in new List<dynamic> {{ (object){variable}, 1 }}) {{ {variable} = item{depth};"),
                        .. one,
                        new("}"),
                    ],
                }
            ));
        return Gen.Frequency((3, simple), (1, compound));
    }
}
