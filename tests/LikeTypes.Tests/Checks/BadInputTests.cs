using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Checks;

/// <summary>Every analysis here also fails on a crash, and on a warning or an error in generated code.</summary>
[Trait(Speed.Name, Speed.Slow)]
public class BadInputTests
{
    private const string Point =
        "using LikeTypes; public class Point { public int X; public Point Next; public Point Move(int by) => this; }\n";

    public static TheoryData<string> BrokenFiles => Repository.Files("tests/Inputs/Broken", "*.cs");

    [Theory]
    [MemberData(nameof(BrokenFiles))]
    public Task BrokenCodeGetsNoExtraNoise(string file) => Markers.VerifyAsync(new(Repository.Read(file)), mustCompile: false);

    [Theory]
    [InlineData("tests/Inputs/Cases/Like/Annotations.cs")]
    [InlineData("tests/Inputs/Cases/Like/Containers.cs")]
    [InlineData("tests/Inputs/Cases/Inference/Calls.cs")]
    [InlineData("tests/Inputs/Cases/Inference/ControlFlow.cs")]
    [InlineData("tests/Inputs/Cases/Inference/Records.cs")]
    [InlineData("tests/Inputs/Programs/Stubbed/Places.cs")]
    public async Task HalfTypedFilesAreSurvived(string file)
    {
        const int Cuts = 25;
        var source = Repository.Read(file);
        var reported = 0;
        for (var cut = 1; cut <= Cuts; cut++)
            reported += (await new TestProject(source[..(source.Length * cut / Cuts)]).AnalyzeAsync(mustCompile: false)).Length;

        Assert.Equal(source.Contains("// error", StringComparison.Ordinal), reported > 0);
    }

    [Theory]
    [InlineData("_ = p.X", " + p.X", " + p.Y;", 3000)]
    [InlineData("_ = p", ".Next", ".Y;", 500)]
    [InlineData("_ = p", ".Move(1)", ".Y;", 300)]
    [InlineData("", "p.X = p.Move(p.X).X; ", "_ = p.Y;", 3000)]
    [InlineData("", "if (p.X == 1) { } else ", "_ = p.Y;", 300)]
    public Task HugeMethodsAreCheckedToTheEnd(string start, string repeated, string end, int count) =>
        Markers.VerifyAsync(
            new(
                $"{Point}class C {{ void M([Like<Point>] dynamic p) {{ {start}{string.Concat(Enumerable.Repeat(repeated, count))}{end} }} }} // error LIKE001"
            )
        );

    [Theory]
    [InlineData("tests/Inputs/Programs/Stubbed/Operators.cs")]
    [InlineData("tests/Inputs/Programs/Stubbed/Receivers.cs")]
    [InlineData("tests/Inputs/Programs/Stubbed/Statements.cs")]
    public async Task StubsCompileWhateverLineIsMissing(string file)
    {
        const int Rounds = 12;
        var lines = Repository.Read(file).Split('\n');
        for (var round = 0; round < Rounds; round++)
        {
            var project = new TestProject(
                string.Join('\n', lines.Where((line, i) => i % (Rounds * 3) != round * 3 || line.StartsWith('[') || line.StartsWith('u')))
            ).WithProbe();

            Assert.Contains("class Stubs", project.GeneratedCode(), StringComparison.Ordinal);
            await (project with { RuntimeBinder = round % 2 == 0 }).AnalyzeAsync(mustCompile: false);
        }
    }

    [Theory]
    [InlineData("object Grow<T>(T a, int n) => n == 0 ? ((dynamic)a).Count : Grow(new List<T>(), n - 1); object M() => Grow(1, 3);")]
    [InlineData("object M() { dynamic a = 1; for (var i = 0; i < 9; i++) a = Wrap(a); return a.Length; } T[] Wrap<T>(T a) => [a];")]
    [InlineData(
        "class Node<T> { public Node<Node<T>> Next; } object M() { dynamic a = new Node<int>(); while (a != null) a = a.Next; return a; }"
    )]
    [InlineData(
        "object M(dynamic a) => Take(a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a); int Take(params int[] a) => 0; int Take(params string[] a) => 0;"
    )]
    [InlineData(
        "unsafe object M(dynamic a) => a.Pointer + a.Span + a.Call(a); unsafe int* Pointer => null; Span<int> Span => default; int Call(__arglist) => 0;"
    )]
    public async Task EndlessTypesAndOddMembersGetStubsThatCompile(string members)
    {
        var project = new TestProject($"[assembly: LikeTypes.VarDyn] class C {{ {members} }}");

        Assert.Contains("class Stubs", project.GeneratedCode(), StringComparison.Ordinal);
        Assert.DoesNotContain(await project.AnalyzeAsync(), diagnostic => diagnostic.Severity > DiagnosticSeverity.Info);
    }

    [Fact]
    public Task TopLevelStatementsAreChecked() =>
        Markers.VerifyAsync(
            new(
                """
                using LikeTypes;
                Load().Move(1);
                Load().Hog(); // error LIKE001
                [return: Like<Point>] static dynamic Load() => new Point();
                """,
                Point
            )
        );
}
