using CsCheck;
using LikeTypes.Tests.Support;
using Xunit.Abstractions;

namespace LikeTypes.Tests.Fixes;

/// <summary>Seeded random methods do on plain dynamic what they do once LIKE302's type is declared.</summary>
[Trait(Speed.Name, Speed.Slow)]
public class RandomRetypingTests(ITestOutputHelper output)
{
    private const int Methods = 1500;

    private const string Types = """
        public readonly record struct Length(double Metres)
        {
            public static Length operator +(Length a, Length b) => new(a.Metres + b.Metres);
            public static implicit operator double(Length a) => a.Metres;
        }
        public class Animal { public virtual string Name => "animal"; public int Legs = 4; public Animal Self() => this; public object Any => 1; public int this[long i] => 1; }
        public class Dog : Animal { public override string Name => "dog"; public new long Legs = 5; public int this[byte i] => 2; }
        public static class F
        {
            public static string Of(int a) => "int";
            public static string Of(uint a) => "uint";
            public static string Of(double a) => "double";
            public static string Of(object a) => "object";
            public static string Of(Animal a) => "animal";
            public static string Of(Dog a) => "dog";
            public static string Of(ReadOnlySpan<char> a) => "span";
            public static string Many(params object[] a) => "array";
            public static string Many(params ReadOnlySpan<int> a) => "span";
            public static string Native(nint a) => "nint";
            public static string Native(long a) => "long";
            public static string Maybe(long? a, float b = 1) => "long?";
            public static string Maybe(decimal a) => "decimal";
            public static string Pair(byte a, object b) => "byte";
            public static string Pair(long a, object b) => "long";
            public static T Same<T>(T a) => a;
            public static dynamic Unknown => 2;
        }
        """;

    private static readonly Gen<string> Values = Gen.OneOf(
        "0",
        "1",
        "-1",
        "300",
        "int.MaxValue",
        "int.MinValue",
        "2u",
        "3L",
        "16777217L",
        "4ul",
        "(byte)255",
        "(sbyte)-3",
        "(short)7",
        "(ushort)8",
        "'a'",
        "1.5f",
        "0.0",
        "-0.0",
        "2.5",
        "1.50m",
        "0.00m",
        "true",
        "false",
        "\"a\"",
        "\"\"",
        "DayOfWeek.Monday",
        "TimeSpan.FromTicks(5)",
        "new Length(2)",
        "new Dog()",
        "new Animal()",
        "new[] { 1, 2 }",
        "new List<int> { 3 }"
    );

    private static readonly Gen<string> Operands = Gen.Frequency(
        (6, Values),
        (2, Gen.Const("x")),
        (1, Gen.OneOf("null", "F.Unknown", "(int?)2", "(object)\"a\"", "(string)null"))
    );

    private static readonly Gen<string> Operators = Gen.OneOf(
        "+",
        "+",
        "-",
        "*",
        "/",
        "%",
        "&",
        "|",
        "^",
        "<<",
        ">>",
        "==",
        "!=",
        "<",
        ">=",
        "&&"
    );

    private static readonly Gen<string> Step = Gen.OneOf(
        Gen.Select(Operators, Operands, (symbol, other) => $"(@ {symbol} {other})"),
        Gen.Select(Operators, Operands, (symbol, other) => $"({other} {symbol} @)"),
        Gen.OneOf(
            "(-@)",
            "(+@)",
            "(~@)",
            "(!@)",
            "checked(@ * x)",
            "@.ToString()",
            "@.Length",
            "@.Name",
            "@.Legs",
            "@.Self()",
            "@.Any",
            "@[1]",
            "@.CompareTo(x)",
            "@.Equals(1)",
            "@.Equals(x)",
            "$\"{@}\""
        ),
        Gen.OneOf(
            "F.Of(@)",
            "F.Many(@)",
            "F.Native(@)",
            "F.Maybe(@)",
            "F.Pair(1, @)",
            "F.Pair(@, null)",
            "F.Same(@)",
            "Math.Abs(@)",
            "Math.Max(@, 1)",
            "string.Concat(@, 1)",
            "new Length(@)"
        ),
        Gen.OneOf("int", "byte", "float", "decimal", "long?", "char", "double", "string", "Animal", "DayOfWeek")
            .Select(type => $"(({type})@)")
    );

    private static readonly Gen<string> Method = Gen.Select(
        Values,
        Gen.Frequency(
            (5, Gen.Const("")),
            (1, Gen.OneOf("x++;", "--x;", "checked { x++; }")),
            (2, Gen.Select(Gen.OneOf("+=", "-=", "*=", "/=", "|=", "<<="), Operands, (symbol, other) => $"x {symbol} {other};"))
        ),
        Step.List[0, 2],
        (start, change, steps) => $"dynamic x = {start}; {change} return {Nest(steps)};"
    );

    [Theory]
    [MemberData(nameof(Seeds.All), MemberType = typeof(Seeds))]
    public async Task TheDeclaredTypeChangesNothing(int seed)
    {
        var all = Method.Samples(seed, Methods);
        var broken = Project(all)
            .WithProbe()
            .Compile()
            .GetDiagnostics()
            .Where(found => found.Severity == DiagnosticSeverity.Error)
            .Select(found => found.Location.GetLineSpan().StartLinePosition.Line - 1)
            .ToHashSet();
        var valid = all.Where((_, i) => !broken.Contains(i)).ToList();
        var hints = (await Project(valid).WithProbe().AnalyzeAsync())
            .Where(found => found.Id == "LIKE302")
            .Select(found => (Body: valid[found.Location.GetLineSpan().StartLinePosition.Line - 1], Type: found.Properties["Type"]))
            .ToList();

        List<string> Outcomes(IEnumerable<string> bodies) =>
            [.. Project(bodies).Run().Zip(hints, (outcome, hint) => $"{hint.Body} {outcome}")];
        Support.Outcomes.AssertSame(
            Outcomes(hints.Select(hint => hint.Body)),
            Outcomes(hints.Select(hint => hint.Type + hint.Body["dynamic".Length..]))
        );
        output.WriteLine($"methods {valid.Count} retyped {hints.Count}");
        Assert.True(hints.Count > Methods / 5, $"Only {hints.Count} were retyped.");
    }

    /// <summary>Applies the steps to x in turn. In each, @ stands for the expression so far.</summary>
    private static string Nest(List<string> steps) =>
        steps.Aggregate("x", (inner, step) => step.Replace("@", inner, StringComparison.Ordinal));

    /// <summary>The line at index i + 1 is method i.</summary>
    private static TestProject Project(IEnumerable<string> bodies)
    {
        var probes = string.Concat(bodies.Select((_, i) => $"Probe.Value(M{i});"));
        var methods = string.Concat(bodies.Select((body, i) => $"static object M{i}() {{ {body} }}\n"));
        var program = $"[LikeTypes.VarDyn] public static class Program {{ public static void Run() {{ {probes} }}\n{methods}}}";
        return new(program, Types) { Stubs = false };
    }
}
