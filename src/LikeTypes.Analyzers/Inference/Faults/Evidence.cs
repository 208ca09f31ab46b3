using LikeTypes.Analyzers.Binding;

namespace LikeTypes.Analyzers.Inference.Faults;

/// <summary>The faults that one target of a call has with this call's arguments.</summary>
/// <param name="At">The call.</param>
/// <param name="Faults">The faults that count even if another target of the call works.</param>
/// <param name="CertainFailure">The fault that no path through this target avoids.</param>
internal sealed record CallEvidence(IOperation At, ImmutableArray<Fault> Faults, Fault? CertainFailure);

/// <summary>What the last analysis of one node saw. It is judged once, when the method has reached its fixed point.</summary>
internal sealed class Evidence
{
    public List<Trial> Trials { get; } = [];

    public List<CallEvidence> Calls { get; } = [];

    /// <summary>One trial for each operation: a <c>finally</c> is analysed once for each way through it.</summary>
    public static List<Trial> MergedTrials(List<Evidence> all)
    {
        var merged = new List<Trial>();
        var positions = new Dictionary<TrialKey, int>();
        foreach (var trial in all.SelectMany(evidence => evidence.Trials))
        {
            var key = new TrialKey(trial.Operation, trial.Kind, trial.Name, trial.Access, trial.Operands.Length, trial.IsLikeTyped);
            if (positions.TryGetValue(key, out var position))
            {
                var first = merged[position];
                merged[position] = first with
                {
                    Rows = first.Rows.AddRange(trial.Rows),
                    IsAvoidable = first.IsAvoidable || trial.IsAvoidable,
                };
            }
            else
            {
                positions[key] = merged.Count;
                merged.Add(trial);
            }
        }

        return merged;
    }

    public static List<Fault> FaultsOfCalls(List<Evidence> all)
    {
        var faults = new List<Fault>();
        var calls = all.SelectMany(evidence => evidence.Calls);
        if (calls.All(call => call.Faults.IsEmpty && call.CertainFailure is null))
            return faults;

        foreach (var targets in calls.GroupBy(call => call.At))
        {
            faults.AddRange(targets.SelectMany(target => target.Faults));

            // A call fails only if each of its targets does, and no more certainly than the least certain.
            if (targets.All(target => target.CertainFailure is not null))
                faults.Add(targets.Select(target => target.CertainFailure!).OrderBy(failure => failure.IsCertain).First());
        }

        return faults;
    }

    /// <summary>One operation can have several trials, as <c>x.A += 1</c> has a read, a sum and a write.</summary>
    private readonly record struct TrialKey(
        IOperation Operation,
        ActionKind Kind,
        string? Name,
        Access Access,
        int Operands,
        bool IsLikeTyped
    );
}
