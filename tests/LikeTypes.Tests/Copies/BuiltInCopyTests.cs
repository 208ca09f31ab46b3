using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Copies;

/// <summary>Stubs leave the language's own operators and conversions to the run-time support, and copies write them out. So each pair of types is tried here.</summary>
[Trait(Speed.Name, Speed.Slow)]
public class BuiltInCopyTests
{
    // A copy is kept only if something in it is faster, and some types have no operator at all.
    private const string Gain = "dynamic one = 1; int two = one + 1;";

    // No two strings or boxes are one object, so a comparison of references shows.
    private static readonly (string Type, string Value)[] Values =
    [
        ("sbyte", "-100"),
        ("byte", "200"),
        ("short", "-3"),
        ("ushort", "65535"),
        ("char", "'a'"),
        ("int", "int.MinValue"),
        ("int", "-1"),
        ("int", "0"),
        ("int", "33"),
        ("uint", "4000000000"),
        ("long", "-9007199791611905"),
        ("long", "7"),
        ("ulong", "ulong.MaxValue"),
        ("float", "16777216f"),
        ("double", "double.NaN"),
        ("double", "-2.5"),
        ("decimal", "1.50m"),
        ("bool", "true"),
        ("string", "new string('a', 1)"),
        ("string", "null"),
        ("DayOfWeek", "DayOfWeek.Monday"),
        ("object", "new string('a', 1)"),
        ("Version", "new Version(1, 2)"),
        ("TimeSpan", "TimeSpan.FromDays(1)"),
        ("IComparable", "new string('a', 1)"),
        ("int?", "5"),
    ];

    [Theory]
    [InlineData("+", false)]
    [InlineData("-", true)]
    [InlineData("*", true)]
    [InlineData("/", false)]
    [InlineData("%", false)]
    [InlineData("&", false)]
    [InlineData(">>", false)]
    [InlineData("==", false)]
    [InlineData("!=", false)]
    [InlineData("<", false)]
    [InlineData("&&", false)]
    public void ABinaryOperatorDoesWhatTheBinderDoes(string symbol, bool isChecked) =>
        Compare(isChecked, left =>
            Values.SelectMany(right =>
                symbol is "&&" or "||"
                    ? [$"Show({Dynamic(left)} {symbol} {Dynamic(right)});"]
                    : new[]
                    {
                        $"Show({Dynamic(left)} {symbol} {Dynamic(right)});",
                        $"Show({Dynamic(left)} {symbol} {Typed(right)});",
                        $"Show({Typed(left)} {symbol} {Dynamic(right)});",
                    }
            )
        );

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AConversionOrAUnaryOperatorDoesWhatTheBinderDoes(bool isChecked) =>
        Compare(isChecked, value =>
            [
                .. Values
                    .Select(other => other.Type)
                    .Distinct()
                    .SelectMany(type =>
                        new[]
                        {
                            $"Show(({type}){Dynamic(value)});",
                            $"{type} kept = {Dynamic(value)}; Show(kept);",
                            $"dynamic all = new {type}[1]; all[0] = {Dynamic(value)}; Show(all[0]);",
                            $"dynamic all = new List<{type}>(); all.Add({Typed(value)}); Show(all[0]);",
                            $"dynamic all = new {type}[1]; all[0] = {Typed(value)}; Show(all[0]);",
                            $"dynamic all = new {type}[1]; all[0] += {Typed(value)}; Show(all[0]);",
                        }
                    ),
                .. "+-!~".Select(symbol => $"Show({symbol}{Dynamic(value)});"),
                $"dynamic kept = {Typed(value)}; kept++; Show(kept);",
                $"dynamic kept = {Typed(value)}; Show(--kept);",
                $"Show({Dynamic(value)} == null);",
                $"Show({Dynamic(value)} + null);",
                $"Show({Dynamic(value)} ? 1 : 0);",
                $"Show(((dynamic)new int[40])[{Dynamic(value)}]);",
                $"Show((new int[40])[{Dynamic(value)}]);",
            ]
        );

    private static string Typed((string Type, string Value) value) => $"(({value.Type})({value.Value}))";

    private static string Dynamic((string Type, string Value) value) => $"((dynamic){Typed(value)})";

    private static void Compare(bool isChecked, Func<(string Type, string Value), IEnumerable<string>> statements)
    {
        var methods = Values
            .Select(statements)
            .Select(all => all.Select(statement => statement.Replace("Show(", "shown = (", StringComparison.Ordinal)).ToList())
            .ToList();
        var project = new TestProject(
            $$"""
            [assembly: LikeTypes.VarDyn]
            public static class Program
            {
                public static void Run() { {{string.Concat(methods.Select((_, i) => $"Try{i}();"))}} }
                {{string.Concat(
                methods.Select((all, i) => $"static void Try{i}() {{ {Gain} object shown; {string.Concat(all.Select(Logged))} }}\n")
            )}}
            }
            """
        );
        project = project with { Options = project.Options.WithOverflowChecks(isChecked) };

        var (lines, copies) = (project with { Specialize = true }).RunAndListCopies();

        Outcomes.AssertSame((project with { Stubs = false }).Run(), lines);
        Assert.Equal(Values.Length, copies.Count);
    }

    private static string Logged(string statement) =>
        $"try {{ {statement} }} catch (Exception e) {{ shown = e.GetType(); }} Probe.Lines.Add(@\"{statement} \" + Probe.Show(shown));\n";
}
