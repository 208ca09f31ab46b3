using LikeTypes.Tests.Support;
using Xunit.Abstractions;

namespace LikeTypes.Tests.Binding;

/// <summary>Holds the checks, the stubs and the copies against plain dynamic on random chains of overrides.</summary>
[Trait(Speed.Name, Speed.Slow)]
public class RandomOverrideTests(ITestOutputHelper output)
{
    private const int Families = 30;

    public static TheoryData<int> Seeds => Support.Seeds.All;

    [Theory]
    [MemberData(nameof(Seeds))]
    public Task OverridesInTheProjectBindAsOnPlainDynamic(int seed)
    {
        var overrides = new RandomOverrides(seed, Families);
        return CompareAsync(overrides, new(overrides.Program, overrides.Types), []);
    }

    // Metadata shows slots, accessors and attributes otherwise than source does.
    [Theory]
    [MemberData(nameof(Seeds))]
    public Task OverridesInALibraryBindAsOnPlainDynamic(int seed)
    {
        var overrides = new RandomOverrides(-seed - 1000, Families);
        return CompareAsync(overrides, new(overrides.Program), [new(overrides.Types) { Name = "Library", Stubs = false }]);
    }

    private static bool Works(string outcome) => !outcome.Contains(" throws ", StringComparison.Ordinal);

    private async Task CompareAsync(RandomOverrides overrides, TestProject project, TestProject[] libraries)
    {
        List<string> Explained(List<string> outcomes) => [.. outcomes.Select((outcome, i) => $"{outcome}\n    {overrides.Explain(i)}")];
        var plain = Explained((project with { Stubs = false }).Run(libraries));
        var alone = Explained((project with { RuntimeBinder = false }).Run(libraries));
        var (copied, copies) = (project with { Specialize = true }).RunAndListCopies(libraries);

        Outcomes.AssertSame(plain, alone, mayMiss: true);
        Outcomes.AssertSame(plain, Explained(copied));

        var analyzed = project.WithProbe() with { Stubs = false, References = [.. libraries.Select(library => library.AsReference())] };
        var reported = (await analyzed.AnalyzeAsync())
            .Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)
            .Select(diagnostic => plain[diagnostic.Location.GetLineSpan().StartLinePosition.Line - 1])
            .ToList();
        Assert.True(!reported.Any(Works), "false errors:\n" + string.Join("\n", reported.Where(Works)));

        // None of this may hold merely because everything is left to the binder.
        var (working, served) = (plain.Count(Works), alone.Count(Works));
        output.WriteLine($"uses {plain.Count} working {working} served {served} copies {copies.Count} reported {reported.Count}");
        Assert.InRange(served, working * 2 / 3, working);
        Assert.InRange(copies.Count, working / 2, int.MaxValue);
        Assert.InRange(reported.Count, (plain.Count - working) / 3, plain.Count - working);
    }
}
