using LikeTypes.Analyzers.Inference.Interpreter;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Summaries;
using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Inference;

/// <summary>The work of inference grows no faster than the project, and no finding depends on what was analysed before.</summary>
public class BudgetTests
{
    private const string Run = "static object Run(Node node) => Visit((dynamic)node).Length;";

    [Fact]
    public void TheSharesAddUpInProportionToTheProject()
    {
        static long Total(long members) => members * Budget.Share(operations: 30, projectSize: 200 * members);

        Assert.All([1, 10, 100, 1_000, 10_000], members => Assert.InRange(Total(10L * members), Total(members), 10 * Total(members)));
        Assert.Equal(Limits.MaxSteps, Budget.Share(operations: 0, Limits.SmallProject));
        Assert.Equal(Limits.MinSteps, Budget.Share(operations: 0, projectSize: 100_000_000));
    }

    [Fact]
    public void ARecursionIsSolvedOnceForAllItsMembers()
    {
        var compilation = Project(Visitors(20) + Run).Compile();
        var inference = new InferenceModel(new(compilation));
        var methods = compilation.Methods();
        inference.Check(methods[0]);
        var forOne = inference.StepsTaken;

        Assert.Empty(methods.SkipLast(1).SelectMany(inference.Check));
        Assert.Equal(forOne, inference.StepsTaken);
        Assert.StartsWith("LIKE101", Assert.Single(inference.Check(methods[^1])), StringComparison.Ordinal);
    }

    [Fact]
    public void ARecursionThatDoesNotFitIsTriedOnce()
    {
        var compilation = Project(Visitors(100)).Compile();
        var inference = new InferenceModel(new(compilation));

        Assert.All(compilation.Methods(), method =>
            Assert.Contains(Budget.Spent, Assert.Single(inference.Check(method)), StringComparison.Ordinal)
        );
        Assert.InRange(inference.StepsTaken, 1, 2 * Budget.Share(operations: 0, compilation.SyntaxTrees.Sum(tree => tree.Length)));
    }

    [Fact]
    public void ACallIsChargedForAllItsOverloadsBeforeItFollowsOne()
    {
        // An unknown argument may choose any overload, and each of those makes the same call.
        const int Overloads = 200;
        var visitors = Repeat(Overloads, i => $"sealed class N{i}; static dynamic Visit(N{i} node) => Visit(Unknown);");
        var compilation = Project($"static dynamic Unknown => AppContext.GetData(\"\"); {visitors}").Compile();
        var followed = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        var inference = new InferenceModel(new(compilation)) { Watch = (frame, _, _) => followed.Add(frame.Procedure.Symbol) };

        Assert.Contains(Budget.Spent, Assert.Single(inference.Check(compilation.Methods()[^1])), StringComparison.Ordinal);
        Assert.InRange(followed.Count, 2, Limits.CallDepth - 1);
    }

    [Fact]
    public void ALargerProjectLeavesEachMemberLessButItsOwnCodeIsStillChecked()
    {
        const string method =
            "static void M(Node node) { dynamic n = 1; _ = Visit((dynamic)node).Length; _ = Visit((dynamic)node); _ = n.Size; }";
        static IEnumerable<string> Findings(int padding)
        {
            var compilation = Project($"{Visitors(30)} {method} /* {new string('.', padding)} */").Compile();
            return new InferenceModel(new(compilation)).Check(compilation.Methods()[^1]).Select(finding => finding.Split(':')[0]).Order();
        }

        Assert.Equal(["LIKE101 at 'Length'", "LIKE101 at 'Size'"], Findings(padding: 0));
        Assert.Equal(["LIKE101 at 'Size'", "LIKE107 at 'Visit((dynamic)node)'"], Findings(padding: 100_000));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100_000)]
    [Trait(Speed.Name, Speed.Slow)]
    public void EachMethodGetsTheSameFindingsAloneAsAmongOthers(int padding)
    {
        // Two recursions that each fit the smallest share but do not fit it together, one that grows, and calls that nest too deeply.
        var members = $$"""
            {{Visitors(18)}} {{Visitors(18).Replace("N", "Q", StringComparison.Ordinal).Replace("Visit", "Walk", StringComparison.Ordinal)}}
            {{Repeat(60, i => $"static dynamic F{i}(dynamic x) => F{i + 1}(x);")}} static dynamic F60(dynamic x) => x;
            static dynamic Grow<T>(T x) => Environment.TickCount > 0 ? x : Grow((x, 1));
            static dynamic Both(Node a, Qode b) => Visit((dynamic)a) + Walk((dynamic)b);
            static void A(Node a, Qode b) { _ = Visit((dynamic)a).A; _ = Walk((dynamic)b).B; }
            static void B(Node a, Qode b) { _ = Walk((dynamic)b).B; _ = Visit(new N3()).A; }
            static void D(Node a, Qode b) { _ = Both(a, b).A; _ = F50(1).B; }
            static void E(Node a, Qode b) { _ = F0(1).A; _ = F50(1).B; _ = Grow(1).C; _ = Both(a, b).D; }
            static void G(Node a, Qode b) { _ = F5(1).A; _ = Grow((1, 1)).B; {{Repeat(200, _ => "_ = a == null;")}} _ = Both(a, b).C; }
            /* {{new string('.', padding)}} */
            """;
        var compilation = Project(members).Compile();
        var methods = compilation.Methods().TakeLast(7).ToList();
        var alone = methods.ConvertAll(method => new InferenceModel(new(compilation)).Check(method));

        var forwards = new InferenceModel(new(compilation));
        var backwards = new InferenceModel(new(compilation));
        Assert.Equal(alone, methods.Select(forwards.Check));
        Assert.Equal(alone, Enumerable.Reverse(methods).Select(backwards.Check).Reverse());
        Assert.Equal(
            padding > 0,
            alone.SelectMany(findings => findings).Any(finding => finding.Contains(Budget.Spent, StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("static dynamic On(E7 e) => 1; static dynamic On(E8 e) => 2;", "LIKE101 at 'Length'")]
    [InlineData("static dynamic On(E7 e) => 1; static dynamic On(IMarked e) => \"\";", null)]
    [InlineData("static dynamic On(E7 e) => 1; static dynamic On(Guid id) => \"\";", null)]
    [InlineData("static dynamic On(E7 e) => 1; static dynamic On(Envelope e) => \"\";", null)]
    [InlineData("static dynamic On(E7 e) => 1; static dynamic On(params E9[] all) => \"\";", null)]
    public void ADispatchOverManyClassesReachesEachOverloadThatTakesOne(string overloads, string? expected)
    {
        var members = $$"""
            abstract class Event; interface IMarked; {{Repeat(50, i => $"sealed class E{i} : Event;")}}
            sealed class Marked : Event, IMarked;
            sealed class Keyed : Event { public static implicit operator Guid(Keyed keyed) => default; }
            sealed class Envelope { public static implicit operator Envelope(E20 inner) => new(); }
            {{overloads}}
            static object M(Event change) => On((dynamic)change).Length;
            """;
        var compilation = Project(members).Compile();

        Assert.Equal(expected, new InferenceModel(new(compilation)).Check(compilation.Methods()[^1]).SingleOrDefault()?.Split(':')[0]);
    }

    /// <summary>Methods that each call all the others.</summary>
    private static string Visitors(int count) =>
        "abstract class Node { public Node Child; }"
        + Repeat(count, i => $"sealed class N{i} : Node;")
        + Repeat(count, i => $"static dynamic Visit(N{i} node) => node.Child is null ? {i} : Visit((dynamic)node.Child) + 1;");

    private static string Repeat(int count, Func<int, string> code) => string.Concat(Enumerable.Range(0, count).Select(code));

    private static TestProject Project(string members) => new($"[LikeTypes.VarDyn] class C {{ {members}\n}}");
}
