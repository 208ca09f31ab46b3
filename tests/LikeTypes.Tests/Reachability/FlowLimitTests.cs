using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Reachability;

/// <summary>
/// The flow shares work between sites and stops at its limits. Neither may change a result, or leave a miss without a warning.
/// </summary>
public class FlowLimitTests
{
    private const string Annotation = "[assembly: LikeTypes.VarDyn]";

    [Fact]
    public void ASiteSpendsItsOwnStepsBeforeTheSharedOnes()
    {
        var budget = new WorkBudget(factor: 1);
        var costly = budget.AddSite();
        var cheap = budget.AddSite();

        Assert.True(costly.TrySpend(FlowLimits.OwnStepsPerSite + FlowLimits.SharedSteps + (2 * FlowLimits.SharedStepsPerSite)));
        Assert.False(costly.TrySpend(1));
        Assert.False(cheap.TrySpend(FlowLimits.OwnStepsPerSite + 1));
        Assert.True(cheap.TrySpend(FlowLimits.OwnStepsPerSite));
    }

    [Fact]
    public void TypesThatBreedGiveCodeInProportion()
    {
        static int Lines(int wrappers) => Breeding(wrappers).WithProbe().Optimized().GeneratedCode().Count(letter => letter == '\n');

        Assert.InRange(Lines(20), 1, 12 * Lines(2));
    }

    [Fact]
    public void TypesPastTheLimitGoToTheBinder()
    {
        var project = Breeding(wrappers: 4);

        Outcomes.AssertSame((project with { Stubs = false }).Run(), project.Run());
    }

    [Fact]
    public async Task WithoutTheBinderASitePastTheLimitIsWarnedOf()
    {
        var project = Breeding(wrappers: 2).WithProbe() with { RuntimeBinder = false };

        var warned = await WarnedOperations(project);

        Assert.Contains("Wrap0", warned);
        Assert.Contains("Wrap1", warned);
    }

    [Fact]
    public async Task AMethodThatACallPastTheLimitReachesIsWarnedOf()
    {
        // The call's stub has a case for each pair of types, but the flow follows fewer into the method.
        var count = (int)Math.Sqrt(FlowLimits.InferenceCombinations) + 2;
        var project = new TestProject(
            $$"""
            {{Annotation}}
            {{Each(count, n => $"class C{n} {{ public int Id => {n}; }}")}}
            static class Program
            {
                static void Run()
                {
                    dynamic[] all = [{{Each(count, n => $"new C{n}(),")}}];
                    foreach (var one in all)
                        foreach (var other in all)
                            Pair(one, other);
                }

                static object Pair<A, B>(A one, B other) => ((dynamic)one).Id;
            }
            """
        );

        Assert.Contains("Id", await WarnedOperations(project with { RuntimeBinder = false }));
    }

    [Fact]
    public void SitesThatShareTheirGuessesKeepTheirOwnAccess()
    {
        var project = new TestProject(
            $$"""
            {{Annotation}}
            {{Each(8, n => $"class C{n} {{ public object Echo(object value) => value; }}")}}
            class Outside
            {
                public static object Use(dynamic any) => any.Echo("text").Length;
            }

            public class Program
            {
                public static void Run()
                {
                    Probe.Value(() => Outside.Use(Make("C7")));
                    Probe.Value(() => Make("C3").Echo(new int[2]).Length);
                    Probe.Value(() => Make("Program").Echo(1).Major);
                }

                static dynamic Make(string name) => System.Activator.CreateInstance(typeof(Program).Assembly.GetType(name));

                private object Echo(object value) => new System.Version(3, 0);
            }
            """
        );

        Outcomes.AssertSame((project with { Stubs = false }).Run(), (project with { RuntimeBinder = false }).Run());
    }

    [Fact]
    public void ACompoundAssignmentPassesItsValueToTheOperator()
    {
        var project = new TestProject(
            $$"""
            {{Annotation}}
            class Cell
            {
                public static Cell operator +(Cell cell, object value)
                {
                    Probe.Value(() => ((dynamic)value).Host);
                    return cell;
                }
            }

            public static class Program
            {
                public static void Run()
                {
                    var cell = new Cell() + new { Host = "local" };
                    cell += new System.UriBuilder { Host = "remote" };
                }
            }
            """
        );

        Outcomes.AssertSame((project with { Stubs = false }).Run(), (project with { RuntimeBinder = false }).Run());
    }

    [Fact]
    public void ViewsThatShareAMemberNameGiveCodeInProportion()
    {
        static int Lines(int views) => ViewsWithAnId(views).WithProbe().Optimized().GeneratedCode().Count(letter => letter == '\n');

        Assert.InRange(Lines(80), 1, 2.4 * Lines(40));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AViewServesAnUnseenObjectThatHasOnlyTheUsedMember(bool runtimeBinder) =>
        Assert.Equal(["19"], (ViewsWithAnId(40) with { RuntimeBinder = runtimeBinder }).Run());

    /// <summary>Each view has a class with all its members. The program views another's class, which it makes by reflection.</summary>
    private static TestProject ViewsWithAnId(int count) =>
        new(
            $$"""
            using LikeTypes;
            {{Each(count, n => $"interface I{n} {{ int Id {{ get; }} void Only{n}(); }}")}}
            {{Each(count, n => $"class C{n} {{ public int Id => {n}; public void Only{n}() {{ }} }}")}}
            public static class Program
            {
                {{Each(count, n => $"static int Use{n}(object any) => any.Like<I{n}>().Id;")}}

                public static void Run() => Probe.Lines.Add("" + Use0(typeof(Program).Assembly.CreateInstance("C19")));
            }
            """
        );

    /// <summary>Each level of the loop wraps the value once more, so there is no end to its types.</summary>
    private static TestProject Breeding(int wrappers) =>
        new(
            $$"""
            {{Annotation}}
            {{Each(wrappers, n => $"class Wrapper{n}<T> {{ }}")}}
            public static class Program
            {
                {{Each(wrappers, n => $"static Wrapper{n}<T> Wrap{n}<T>(T value) => new();")}}

                public static void Run()
                {
                    dynamic value = 1;
                    for (var level = 0; level < 8; level++)
                    {
                        {{Each(wrappers, n => $"if (level % {wrappers} == {n}) value = Wrap{n}(value);")}}
                        Probe.Lines.Add(((object)value).ToString());
                    }
                }
            }
            """
        );

    private static string Each(int count, Func<int, string> line) => string.Join("\n", Enumerable.Range(0, count).Select(line));

    private static async Task<List<string>> WarnedOperations(TestProject project)
    {
        var warnings = (await project.AnalyzeAsync()).Where(diagnostic => diagnostic.Id == "LIKE301");
        return [.. warnings.Select(warning => warning.Location.SourceTree!.GetText().ToString(warning.Location.SourceSpan))];
    }
}
