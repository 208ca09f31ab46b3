using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Generation;

/// <summary>Runs the same programs with and without stubs, and compares values, run-time types, side effects and exception types.</summary>
[Trait(Speed.Name, Speed.Slow)]
public class ProgramTests
{
    private static readonly string[] ProgramsWithoutCopies = ["Calls.cs", "HiddenEnums.cs", "LiftedNull.cs", "Places.cs"];

    // How many operations that bind on plain dynamic have no stub. In every other program, none.
    private static readonly Dictionary<string, int> KnownMisses = new()
    {
        ["LaterFeatures.cs"] = 12,
        ["PassThrough.cs"] = 18,
        ["Quirks.cs"] = 1,
    };

    public static TheoryData<string> AllPrograms => Repository.Files("tests/Inputs/Programs", "*.cs");

    public static TheoryData<string> StubbedPrograms => Repository.Files("tests/Inputs/Programs/Stubbed", "*.cs");

    [Theory]
    [MemberData(nameof(AllPrograms))]
    public void StubsChangeNothing(string file)
    {
        var project = new TestProject(Repository.Read(file));
        Assert.Contains("class Stubs", project.GeneratedCode(), StringComparison.Ordinal);
        Outcomes.AssertSame((project with { Stubs = false }).Run(), project.Run());
    }

    [Theory]
    [MemberData(nameof(AllPrograms))]
    public void WithoutTheBinderEachOperationIsRightButForTheKnownMisses(string file)
    {
        var project = new TestProject(Repository.Read(file));
        var (plain, alone) = ((project with { Stubs = false }).Run(), (project with { RuntimeBinder = false }).Run());

        Outcomes.AssertSame(plain, alone, mayMiss: true);
        var binding = plain.Zip(alone).Where(pair => !pair.First.Contains(Outcomes.BinderFailure, StringComparison.Ordinal)).ToList();
        var missed = binding
            .Where(pair => pair.Second.Contains(Outcomes.Miss, StringComparison.Ordinal))
            .Select(pair => pair.First)
            .ToList();
        Assert.True(
            missed.Count == KnownMisses.GetValueOrDefault(Path.GetFileName(file)),
            $"{missed.Count} miss:\n{string.Join("\n", missed)}"
        );
        Assert.True(binding.Count > missed.Count, "No operation ran on a stub.");
    }

    [Theory]
    [MemberData(nameof(StubbedPrograms))]
    public void StubsDoAllTheWork(string file)
    {
        var project = new TestProject(Repository.Read(file));
        Outcomes.AssertSame((project with { Stubs = false }).Run(), (project with { RuntimeBinder = false }).Run());
    }

    [Theory]
    [MemberData(nameof(StubbedPrograms))]
    public void StubsDoAllTheWorkInACheckedOptimizedProject(string file)
    {
        var project = new TestProject(Repository.Read(file));
        project = project with { Options = project.Options.WithOverflowChecks(true).WithOptimizationLevel(OptimizationLevel.Release) };
        Outcomes.AssertSame((project with { Stubs = false }).Run(), (project with { RuntimeBinder = false }).Run());
    }

    [Theory]
    [MemberData(nameof(AllPrograms))]
    public void CopiesChangeNothing(string file)
    {
        var project = new TestProject(Repository.Read(file));

        var (lines, copies) = (project with { Specialize = true }).RunAndListCopies();

        Outcomes.AssertSame((project with { Stubs = false }).Run(), lines);
        Assert.Equal(!ProgramsWithoutCopies.Contains(Path.GetFileName(file)), copies.Count > 0);
    }

    [Fact]
    public void ManyClassesWithOverloadsAreAllServed()
    {
        var numbers = Enumerable.Range(1, 30).ToList();
        var classes = numbers.Select(n =>
            $"public class C{n} {{ public int Take(int a) => {n}; public int Take(long a) => -{n}; public int Take(string a) => 0; }}"
        );
        var project = new TestProject(
            $$"""
            {{string.Concat(classes)}}
            public static class Program
            {
                public static void Run() { {{string.Concat(numbers.Select(n => $"Use(new C{n}());"))}} }
                static void Use([LikeTypes.Like<C1>] dynamic c)
                {
                    foreach (dynamic value in new object[] { 1, 1L, (short)1, "" })
                        Probe.Value(() => c.Take(value));
                }
            }
            """
        );

        Outcomes.AssertSame((project with { Stubs = false }).Run(), (project with { RuntimeBinder = false }).Run());
    }

    [Theory]
    [MemberData(nameof(AllPrograms))]
    public Task ProgramsGetOnlyTheirMarkedDiagnostics(string file) =>
        Markers.VerifyAsync(new(Repository.Read(file), Repository.Read("tests/Inputs/Probe.cs")));
}
