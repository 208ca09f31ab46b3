using LikeTypes.Analyzers.Inference.Bodies;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>A test, and the code that runs only on one of its outcomes.</summary>
/// <param name="Test">The code whose outcome decides.</param>
/// <param name="Construct">The statement or the expression that branches on it.</param>
/// <param name="Scope">The text that is behind the test.</param>
internal sealed record Guard(IOperation Test, IOperation Construct, TextSpan Scope)
{
    /// <summary>
    /// The places for which we know what the test can reveal. About any other value that it involves, it may reveal anything.
    /// </summary>
    public ImmutableArray<TestedPlace> Understood { get; init; } = [];

    /// <summary>
    /// The guard covers only values that were stored before this position. A value stored later has not been tested. If it came from a
    /// guarded read, it is marked as guarded already.
    /// </summary>
    public int Start { get; init; } = Scope.Start;

    /// <summary>The text from a position to the end of an operation; empty if that ends earlier.</summary>
    public static TextSpan ScopeFrom(int start, IOperation last) => TextSpan.FromBounds(start, Math.Max(start, last.Syntax.Span.End));

    /// <summary>The text from the end of a test to the end of an operation.</summary>
    public static TextSpan ScopeAfter(IOperation test, IOperation last) => ScopeFrom(test.Syntax.Span.End, last);

    /// <summary>What the test can reveal about a value that it involves.</summary>
    /// <param name="paths">The places that lead to the value, its root first: <c>order</c>, then <c>order.Customer</c>.</param>
    public Insight InsightInto(List<string> paths)
    {
        Insight? least = null;
        foreach (var (path, insight) in Understood)
        {
            if (paths.Contains(path) && (least is null || insight < least))
                least = insight;
        }

        if (least is not null)
            return least.Value;

        // Inference follows a type test of one member. But a test like `reply.Error is string` may also imply which other members are null.
        return paths.Count > 0 && OnlyTestsTypesOfMembers(paths[0]) ? Insight.Nullness : Insight.Anything;
    }

    private bool OnlyTestsTypesOfMembers(string root) =>
        !Understood.IsEmpty && Understood.All(place => place.Insight == Insight.FollowedType && AccessPath.IsMemberOf(place.Path, root));
}
