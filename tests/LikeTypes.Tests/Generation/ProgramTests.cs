using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Generation;

/// <summary>Runs the same programs with and without stubs, and compares values, run-time types, side effects and exception types.</summary>
public class ProgramTests
{
    private static readonly string[] ProgramsWithoutCopies = ["Calls.cs", "HiddenEnums.cs", "LiftedNull.cs", "Places.cs"];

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
    public void WithoutTheBinderAnOperationIsRightOrMisses(string file)
    {
        var project = new TestProject(Repository.Read(file));
        Outcomes.AssertSame((project with { Stubs = false }).Run(), (project with { RuntimeBinder = false }).Run(), mayMiss: true);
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
        var classes = numbers.Select(n => $"public class C{n} {{ public int Take(int a) => {n}; public int Take(long a) => -{n}; public int Take(string a) => 0; }}");
        var project = new TestProject($$"""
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
            """);

        Outcomes.AssertSame((project with { Stubs = false }).Run(), (project with { RuntimeBinder = false }).Run());
    }

    [Theory]
    [MemberData(nameof(AllPrograms))]
    public Task ProgramsGetOnlyTheirMarkedDiagnostics(string file) => Markers.VerifyAsync(new(Repository.Read(file), Repository.Read("tests/Inputs/Probe.cs")));
}
