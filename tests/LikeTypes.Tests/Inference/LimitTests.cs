using System.Globalization;
using LikeTypes.Analyzers.Checks;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Tests.Support;
using Microsoft.CodeAnalysis.Diagnostics;

namespace LikeTypes.Tests.Inference;

/// <summary>Huge, deep and endless code is either analysed to its end or reported as past a limit.</summary>
[Trait(Speed.Name, Speed.Slow)]
public class LimitTests
{
    [Theory]
    [InlineData("dynamic n = 1; _ = (n", " + n", ").Length;", 5000)]
    [InlineData("dynamic n = \"\"; _ = n", ".Trim()", ".Lenght;", 300)]
    [InlineData("dynamic n = 1;\n", "n = Same(n + 1);\n", "_ = n.Length;", 10_000)]
    [InlineData("dynamic n = 1;\n", "dynamic v# = n; if (flag) n = v# * 0.5;\n", "_ = n.Length;", 5000)]
    [InlineData("dynamic n = 1;\n", "while (flag) { try { n = n + #; } finally { n = n - 1; } }\n", "_ = n.Length;", 2000)]
    [InlineData("dynamic n = new System.Dynamic.ExpandoObject();\n", "if (flag) n.M# = #; n.Last = 1;\n", "_ = n.Last.Length;", 1000)]
    [InlineData("dynamic n = 1;\n", "Task.Run(() => n + #);\n", "_ = n.Length;", 1000)]
    [InlineData("dynamic n = 1, m = 1;\n", "if (n.Equals(#)) return; n = n + 1;\n", "_ = m.Length;", 1000)]
    [InlineData("dynamic n = 1; var all = new System.Collections.ArrayList();\n", "all.Add(() => n + #);\n", "_ = n.Length;", 1000)]
    [InlineData("dynamic n = 1; var all = new List<int>();\n", "all = all.Where(i => i > #).ToList();\n", "_ = n.Length;", 1000)]
    public Task HugeMethodsAreCheckedToTheEnd(string start, string repeated, string end, int count) =>
        Markers.VerifyAsync(
            Project(
                $"static dynamic Same(dynamic value) => value; void M(bool flag) {{ {start}{Repeat(repeated, count)}{end} }} // error LIKE101"
            )
        );

    [Fact]
    public Task ManyVisitorsThatCallEachOtherAreNoLimit() =>
        Markers.VerifyAsync(
            Project(
                "abstract class Node { public Node Child; }"
                    + Repeat(
                        "sealed class N# : Node { } static dynamic Visit(N# node) => node.Child is null ? # : Visit((dynamic)node.Child) + 1;",
                        30
                    )
                    + "static object Run(Node node) => Visit((dynamic)node).Length; // error LIKE101"
            )
        );

    [Theory]
    [InlineData(
        "dynamic F(dynamic x) => Environment.TickCount > 0 ? x : F(Wrap(x)); sealed class Box<T> { } static Box<T> Wrap<T>(T x) => new(); object M() => F(1).Any;",
        "recursion"
    )]
    [InlineData("dynamic F<T>(T x) => Environment.TickCount > 0 ? x : F((x, x)) ?? F(new[] { x }); object M() => F(1).Any;", "recursion")]
    [InlineData("void M(bool flag) { dynamic x = 1; while (flag) x = ValueTuple.Create(x); x.Any(); }", "a type is made of")]
    public Task TypesThatGrowWithoutEndAreCutOff(string members, string limit) => AssertOnlyLimitAsync(members, limit);

    [Fact]
    public Task ADeepChainOfCalls() =>
        AssertOnlyLimitAsync(
            string.Concat(Enumerable.Range(0, 500).Select(i => $"static dynamic F{i}(dynamic x) => F{i + 1}(x);"))
                + "static dynamic F500(dynamic x) => x; object M() => F0(1).Any;",
            "calls nest"
        );

    [Fact]
    public Task AUnionOfManyBranchesForgetsNoType() =>
        AssertOnlyLimitAsync(
            Repeat("sealed class T# { }", 3 * Limits.UnionSize)
                + "void M(int n) { dynamic x = 1; switch (n) { "
                + Repeat("case #: x = new T#(); break;", 3 * Limits.UnionSize)
                + "default: x = \"text\"; break; } _ = x.Length; }",
            "possible types"
        );

    [Fact]
    public Task AWideUnion() =>
        AssertOnlyLimitAsync(
            Repeat("sealed class T# { }", Limits.UnionSize + 1)
                + $"void M(bool flag) {{ dynamic x = 1; {Repeat("if (flag) x = new T#();", Limits.UnionSize + 1)} x.Any(); }}",
            "possible types"
        );

    [Fact]
    public Task ALoopThatSettlesSlowly() =>
        AssertOnlyLimitAsync(
            $"void M(bool flag) {{ {Repeat("dynamic v# = 1;", 201)} while (flag) {{ {string.Concat(Enumerable.Range(0, 200).Select(i => $"v{i} = v{i + 1};"))} v200 = \"\"; }} _ = v0.Length; }}",
            "turns of a loop"
        );

    [Fact]
    public Task ADeepPattern() => AssertOnlyLimitAsync($"bool M(dynamic x) => x is 0{Repeat(" or #", 500)} && x.Any;", "nests too deeply");

    [Fact]
    public async Task AnalysisStopsWhenItIsCancelled()
    {
        var compilation = Project("object M() { dynamic n = 1; return n.Length; }").Compile();
        var inference = new Analyzers.Inference.Interpreter.InferenceModel(new(compilation));
        var body = inference.Bodies.Of((IMethodSymbol)compilation.GetSymbolsWithName("M").Single(), default);
        using var cancellation = new CancellationTokenSource();
        await cancellation.CancelAsync();

        Assert.ThrowsAny<OperationCanceledException>(() => inference.FaultsOf(body, cancellation.Token));
        Assert.Single(inference.FaultsOf(body, default));
    }

    [Fact]
    public async Task TheOrderOfAnalysisDoesNotMatter()
    {
        // Each method is in a file of its own, so that they can be asked about one by one.
        var classes = RandomPrograms.Class.Samples(seed: 1, count: 12).Select(lines => string.Join("\n", lines.Select(line => line.Code)));
        var files = classes.SelectMany(
            (members, i) =>
                System
                    .Text.RegularExpressions.Regex.Split(members, "\n(?=(?:public )?static )")
                    .Select(method => $"using System.Dynamic; partial class P{i} {{ {method} }}")
        );
        var project = new TestProject([.. files, RandomPrograms.Types, "[assembly: LikeTypes.Var]"])
        {
            Stubs = false,
            References = [RandomPrograms.Library.AsReference()],
        };

        async Task<List<string>> InOrder(Func<IEnumerable<SyntaxTree>, IEnumerable<SyntaxTree>> order)
        {
            var analysis = project.Compile().WithAnalyzers([new LikeTypesAnalyzer(), new ConcreteTypeAnalyzer()]);
            var found = new List<Diagnostic>();
            foreach (var tree in order(analysis.Compilation.SyntaxTrees))
            {
                found.AddRange(
                    await analysis.GetAnalyzerSemanticDiagnosticsAsync(analysis.Compilation.GetSemanticModel(tree), null, default)
                );
            }

            return Described(found);
        }

        var concurrent = Described(await project.AnalyzeAsync());
        Assert.Contains(concurrent, diagnostic => diagnostic.Contains("LIKE103", StringComparison.Ordinal));
        Assert.Equal(concurrent, await InOrder(trees => trees));
        Assert.Equal(concurrent, await InOrder(trees => trees.Reverse()));
    }

    private static List<string> Described(IEnumerable<Diagnostic> diagnostics) =>
        [
            .. diagnostics
                .Select(diagnostic => $"{diagnostic} {string.Join(" ", diagnostic.AdditionalLocations)}")
                .Order(StringComparer.Ordinal),
        ];

    private static async Task AssertOnlyLimitAsync(string members, string limit)
    {
        var diagnostics = await Project(members).AnalyzeAsync();

        Assert.All(diagnostics, diagnostic => Assert.Equal("LIKE107", diagnostic.Id));
        Assert.Contains(diagnostics, diagnostic =>
            diagnostic.GetMessage(CultureInfo.InvariantCulture).Contains(limit, StringComparison.Ordinal)
        );
    }

    /// <summary>Each # becomes the number of the copy.</summary>
    private static string Repeat(string code, int count) =>
        string.Concat(Enumerable.Range(0, count).Select(i => code.Replace("#", $"{i}", StringComparison.Ordinal)));

    private static TestProject Project(string members) => new($"[LikeTypes.VarDyn] class C {{ {members}\n}}");
}
