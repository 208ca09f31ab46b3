using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Checks;

/// <summary>Every analysis here also fails on a crash, and on a warning or an error in generated code.</summary>
public class BadInputTests
{
    private const string Point = "using LikeTypes; public class Point { public int X; public Point Next; public Point Move(int by) => this; }\n";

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
    public Task HugeMethodsAreCheckedToTheEnd(string start, string repeated, string end, int count) => Markers.VerifyAsync(new(
        $"{Point}class C {{ void M([Like<Point>] dynamic p) {{ {start}{string.Concat(Enumerable.Repeat(repeated, count))}{end} }} }} // error LIKE001"));

    [Fact]
    public Task TopLevelStatementsAreChecked() => Markers.VerifyAsync(new(
        """
        using LikeTypes;
        Load().Move(1);
        Load().Hog(); // error LIKE001
        [return: Like<Point>] static dynamic Load() => new Point();
        """,
        Point));
}
