namespace LikeTypes.Analyzers.Inference.Faults;

/// <summary>What one target of a call has against it.</summary>
/// <param name="Site">The call.</param>
/// <param name="Faults">Those that hold whatever the other targets do.</param>
/// <param name="CertainFailure">The fault that no path through this target avoids.</param>
internal sealed record CallEvidence(IOperation Site, ImmutableArray<Fault> Faults, Fault? CertainFailure);

/// <summary>What the last analysis of one node saw. It is judged once, when the method has reached its fixed point.</summary>
internal sealed class Evidence
{
    public List<Trial> Trials { get; } = [];

    public List<CallEvidence> Calls { get; } = [];

    /// <summary>One trial for each operation: a <c>finally</c> is analysed once for each way through it.</summary>
    public static List<Trial> MergedTrials(IEnumerable<Evidence> all) =>
        [
            .. all.SelectMany(evidence => evidence.Trials)
                .GroupBy(trial => (trial.Operation, trial.Kind, trial.Name, trial.Access, trial.Operands.Length, trial.IsLikeTyped))
                .Select(same =>
                    same.Aggregate(
                        (left, right) =>
                            left with
                            {
                                Rows = left.Rows.AddRange(right.Rows),
                                IsAvoidable = left.IsAvoidable || right.IsAvoidable,
                            }
                    )
                ),
        ];

    public static IEnumerable<Fault> FaultsOfCalls(IEnumerable<Evidence> all) =>
        all.SelectMany(evidence => evidence.Calls)
            .GroupBy(call => call.Site)
            .SelectMany(targets => targets.SelectMany(target => target.Faults).Concat(SharedCertainFailure(targets)));

    /// <summary>A call fails only if each of its targets does, and no more certainly than the least certain.</summary>
    private static IEnumerable<Fault> SharedCertainFailure(IEnumerable<CallEvidence> targets) =>
        targets.Any(target => target.CertainFailure is null)
            ? []
            : targets.Select(target => target.CertainFailure!).OrderBy(certainFailure => certainFailure.IsCertain).Take(1);
}
