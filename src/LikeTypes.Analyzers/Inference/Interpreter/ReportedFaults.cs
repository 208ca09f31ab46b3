using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Summaries;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Chooses what to report in a body: at most one fault at each place, and none that is already reported inside a callee.</summary>
internal sealed class ReportedFaults(InferenceModel model, CancellationToken cancellationToken)
{
    public List<Fault> In(SourceBody body)
    {
        if (model.RootOf(body, cancellationToken) is not { } root)
            return body.IsBroken ? [] : [new(FaultKind.Limit, body, body.Root) { Limit = "the code nests too deeply" }];

        var faults = root.Faults.Where(IsReported).ToList();

        // A failure is intended if every caller expects it. Finding the callers is costly, so we look only if there is a failure.
        var hasFailure = faults.Exists(fault => fault.Kind != FaultKind.Limit);
        if (faults.Count == 0 || (hasFailure && model.Shared.IntendedFailure.SurroundsEachUseOf(body.Owner)))
            return [];

        // Once the budget is spent no further call is followed. We report only the first such call.
        var unfollowed = faults.FindAll(fault => fault.Limit == Budget.Spent);
        if (unfollowed.Count > 1)
            faults.RemoveAll(fault => fault.Limit == Budget.Spent && !ReferenceEquals(fault, unfollowed[0]));

        var distinct = faults.GroupBy(fault => fault.Operation).SelectMany(WithoutOuterCalls);
        return [.. distinct.GroupBy(fault => fault.At.Syntax).Select(Combine)];
    }

    /// <summary>In <c>Make(1)()</c> both calls lead to one failing use, and the inner one is to blame.</summary>
    private static IEnumerable<Fault> WithoutOuterCalls(IEnumerable<Fault> ofOneUse)
    {
        var outerCalls = new HashSet<SyntaxNode?>(ofOneUse.Select(fault => fault.At.Syntax.Parent));
        return ofOneUse.Where(fault => fault.Calls.IsEmpty || !outerCalls.Contains(fault.At.Syntax));
    }

    /// <summary>Where a fault shows in the method that the root calls.</summary>
    private static int PositionInCallee(Fault fault) => (fault.Calls.Length > 1 ? fault.Calls[1].At : fault.Operation).Syntax.SpanStart;

    /// <summary>The gravest and nearest fault at one place, with the other operations that the same call makes fail.</summary>
    private Fault Combine(IEnumerable<Fault> atOnePlace)
    {
        var sorted = atOnePlace.OrderBy(fault => (fault.Kind, fault.Calls.Length, fault.Operation.Syntax.SpanStart)).ToList();
        var first = sorted[0];
        var others = sorted
            .SelectMany(fault => fault.Others.Prepend(fault))
            .Where(fault => !fault.Calls.IsEmpty && fault.Kind <= FaultKind.NoSubclass && fault.Operation != first.Operation)
            .GroupBy(fault => fault.Operation, (_, same) => same.First())
            .OrderBy(PositionInCallee);
        return first with { Others = [.. others.Where(IsReported)] };
    }

    private bool IsReported(Fault fault) => !fault.IsDeferred && !IsReportedInACallee(fault);

    private bool IsReportedInACallee(Fault fault)
    {
        for (var level = 1; level <= fault.Calls.Length; level++)
        {
            var callee = level < fault.Calls.Length ? fault.Calls[level].Body : fault.Body;
            foreach (var inner in model.RootOf(callee, cancellationToken)?.Faults ?? [])
            {
                if (!inner.IsDeferred && inner.Operation == fault.Operation && inner.Calls.Length <= fault.Calls.Length - level)
                    return true;
            }
        }

        return false;
    }
}
