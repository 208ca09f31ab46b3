using LikeTypes.Tests.Support;
using Xunit.Abstractions;

namespace LikeTypes.Tests.Generation;

/// <summary>Holds stubs against plain dynamic on random operations: value, run-time type, order of side effects and exception type.</summary>
[Trait(Speed.Name, Speed.Slow)]
public class RandomOperationTests(ITestOutputHelper output)
{
    private const int Operations = 500;

    // How plain dynamic ends where the binder refuses an operation, or crashes on it.
    private static readonly string[] Failures =
    [
        Outcomes.BinderFailure,
        "throws InvalidOperationException",
        "throws InvalidProgramException",
    ];

    public static TheoryData<int> Seeds => Support.Seeds.All;

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task AStubDoesWhatPlainDynamicDoesUnlessLike301Warns(int seed)
    {
        var lines = ThatEmit([.. ThatCompile(new RandomOperations(seed).Lines(Operations * 5 / 4))]).Take(Operations).ToList();
        var project = Project(lines);
        var withoutBinder = project with { RuntimeBinder = false };
        List<string> Explained(List<string> outcomes) =>
            [.. outcomes.Select((outcome, i) => $"{outcome}\n    {lines[i / RandomOperations.Rounds]}")];

        var (plain, alone) = (Explained((project with { Stubs = false }).Run()), Explained(withoutBinder.Run()));
        Assert.Equal(Operations * RandomOperations.Rounds, plain.Count);
        Outcomes.AssertSame(plain, Explained(project.Run()));
        Outcomes.AssertSame(plain, alone, mayMiss: true);

        // With the binder off, whatever did not miss was done by a stub.
        var warned = (await withoutBinder.WithProbe().AnalyzeAsync())
            .Where(diagnostic => diagnostic.Id == "LIKE301")
            .Select(diagnostic => diagnostic.Location.GetLineSpan().StartLinePosition.Line - 1)
            .ToHashSet();
        var working = Enumerable
            .Range(0, plain.Count)
            .Where(i => !Failures.Any(failure => plain[i].Contains(failure, StringComparison.Ordinal)))
            .ToList();
        var missed = working
            .Where(i => alone[i].Contains(Outcomes.Miss, StringComparison.Ordinal))
            .ToLookup(i => warned.Contains(i / RandomOperations.Rounds), i => plain[i]);
        output.WriteLine(
            $"operations {plain.Count} binding {working.Count} missed {missed[true].Count()} lines {lines.Count} warned {warned.Count}"
        );
        output.WriteLine(string.Join("\n", missed[true].Select(outcome => "missed: " + outcome)));
        Assert.True(
            !missed[false].Any(),
            $"{missed[false].Count()} misses without a warning\n{string.Join("\n", missed[false].Select(outcome => "silent: " + outcome))}"
        );
        Assert.InRange(missed[true].Count(), 0, working.Count / 20);
        Assert.InRange(warned.Count, 0, lines.Count / 4);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ACopyDoesWhatPlainDynamicDoes(int seed)
    {
        var lines = ThatEmit([.. ThatCompile(new RandomOperations(seed, isInferable: true).Lines(Operations * 5 / 4))])
            .Take(Operations)
            .ToList();
        var project = Project(lines, isInferable: true) with { Specialize = true };
        List<string> Explained(List<string> outcomes) =>
            [.. outcomes.Select((outcome, i) => $"{outcome}\n    {lines[i / RandomOperations.Rounds]}")];

        var plain = (project with { Stubs = false }).Run();
        var (specialized, copies) = project.RunAndListCopies();
        Outcomes.AssertSame(Explained(plain), Explained(specialized));
        Outcomes.AssertCopiesMissNoMore(project, plain);

        var copied = copies.Count(copy => copy.StartsWith("Op", StringComparison.Ordinal));
        output.WriteLine($"operations {plain.Count} in copies {copied * RandomOperations.Rounds}");
        Assert.InRange(copied, lines.Count / 4, lines.Count);
    }

    private static TestProject Project(IReadOnlyList<string> lines, bool isInferable = false) =>
        new(RandomOperations.Program(lines, isInferable), Repository.Read("tests/Inputs/Zoo.cs")) { IsApplication = true };

    // The compiler checks the typed operands of a dynamic operation.
    private static IEnumerable<string> ThatCompile(List<string> lines)
    {
        var rejected = Project(lines)
            .WithProbe()
            .Compile()
            .GetDiagnostics()
            .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
            .ToLookup(diagnostic => diagnostic.Location.GetLineSpan().StartLinePosition.Line - 1);
        return lines.Where((_, i) => !rejected.Contains(i));
    }

    // A rare operation crashes the compiler itself, with no generator present.
    private List<string> ThatEmit(List<string> lines)
    {
        if (Record.Exception(() => Project(lines).WithProbe().Compile().Emit(Stream.Null)) is null)
            return lines;
        if (lines.Count > 1)
            return [.. ThatEmit(lines[..(lines.Count / 2)]), .. ThatEmit(lines[(lines.Count / 2)..])];

        output.WriteLine("crashes the compiler: " + lines[0]);
        return [];
    }
}
