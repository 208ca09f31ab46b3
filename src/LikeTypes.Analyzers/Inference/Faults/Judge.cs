using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Operations;

namespace LikeTypes.Analyzers.Inference.Faults;

/// <summary>
/// Decides whether a trial is a fault. Each operand is judged by its own annotation: for every type of the [Var]
/// operands, some type of the others must do.
/// </summary>
internal sealed class Judge(IntendedFailure intended)
{
    public Fault? Of(Trial trial, SourceBody body)
    {
        if (
            !trial.Operands.Any(operand => operand.IsJudged)
            || trial.Rows.All(row => row.Outcome == Outcome.Works)
            || body.Written.IsFailedLikeUse(trial.Operation.Syntax)
        )
            return null;
        if (Find(trial) is not var (kind, rows) || (trial.IsLikeTyped && kind > FaultKind.Absent))
            return null;

        var isStrict = trial.Operands.Any(operand => operand.IsStrict);
        var fault = new Fault(kind, body, trial.Operation)
        {
            Trial = trial,
            Rows = [.. rows],
            Inputs = rows.Aggregate(Inputs.None, (all, row) => all | row.Inputs),
            IsStrict = isStrict,
            WorksOnNull = !isStrict && rows.Any(row => row.WorksOnNull),
        };
        fault = kind switch
        {
            FaultKind.Unverified => Doubted(fault, trial),
            FaultKind.Partial when trial.UnknownPairs is { } inputs => fault with
            {
                Kind = FaultKind.Unverified,
                Inputs = inputs,
                IsDeferred = inputs != Inputs.None,
            },
            _ => fault,
        };
        return InContext(fault, body, trial.Operation);
    }

    /// <summary>The fault as the code around an operation takes it; null where failure is intended.</summary>
    public Fault? InContext(Fault fault, SourceBody body, IOperation site) =>
        body.Written.Around(site.Syntax) is not { } written ? fault
        : intended.Surrounds(written) ? null
        : fault with { IsCaught = fault.IsCaught || IntendedFailure.IsCaught(written) };

    private static (FaultKind Kind, List<Row> Rows)? Find(Trial trial)
    {
        // A null beside other types is left to nullable analysis.
        var hasOthers = trial.Operands.Select((_, i) => trial.Rows.Any(row => row.Candidates[i].Kind != CandidateKind.Null)).ToList();
        var rows = trial
            .Rows.Where(row => !row.Candidates.Where((candidate, i) => candidate.Kind == CandidateKind.Null && hasOthers[i]).Any())
            .ToList();
        var expectsNull = trial.IsNullTest && rows.Any(row => row.WorksOnNull);
        if (rows.Count > 0 && trial.Rows.All(row => row.Fails) && !trial.IsAvoidable && !expectsNull)
            return (Total(trial, rows), rows);

        var strict = Enumerable.Range(0, trial.Operands.Length).Where(i => trial.Operands[i].IsStrict).ToList();
        var hasChoice = trial.Operands.Any(operand => !operand.IsStrict && operand.Candidates.Length > 1);
        bool HasBetter(Row row, Outcome worst) =>
            hasChoice
            && rows.Any(other =>
                other.Outcome <= worst
                && strict.All(i =>
                    other.Candidates[i].Operand == row.Candidates[i].Operand
                    && other.Candidates[i].LacksMember == row.Candidates[i].LacksMember
                )
            );

        if (strict.Count > 0 && rows.Where(row => row.Fails && !HasBetter(row, Outcome.Unknown)).ToList() is { Count: > 0 } failing)
            return (FaultKind.Partial, failing);
        if (trial.HasOneDestination && Misfits(trial, rows) is { Count: > 0 } misfits)
            return (FaultKind.Narrowing, misfits);
        return
            rows.Where(row => row.Outcome == Outcome.Unknown && Doubts(trial, row).Any() && !HasBetter(row, Outcome.Works)).ToList()
                is { Count: > 0 } unverified
            ? (FaultKind.Unverified, unverified)
            : null;
    }

    private static FaultKind Total(Trial trial, List<Row> rows)
    {
        bool IsAbsent(Row row) =>
            row.Verdict is Failed { Reason: Failure.NotStored }
            || row.Candidates.Where((_, i) => i == 0 || !trial.HasReceiver)
                .Any(candidate => candidate.Kind == CandidateKind.Null && !candidate.Value.Has(ValueKind.Null));

        return rows[0].Candidates.Any(candidate => candidate.Kind == CandidateKind.Declared) ? FaultKind.Misfit
            : trial.Rows.Any(row => row.Outcome == Outcome.FailsInSight) ? FaultKind.NoSubclass
            : rows.All(IsAbsent) ? FaultKind.Absent
            : FaultKind.Unsupported;
    }

    /// <summary>The rows in which a type of a lenient value does not fit, although another of its types does.</summary>
    private static List<Row> Misfits(Trial trial, List<Row> rows) =>
        [
            .. rows.Where(row =>
                row is { Outcome: Outcome.Fails, Verdict: Failed { Reason: Failure.NoConversion or Failure.ArgumentType } failure }
                && (failure.Argument ?? 0) + (trial.HasReceiver ? 1 : 0) is var position
                && trial.Operands[position].IsJudged
                && !row.Candidates[position].Has(Caveats.Pooled)
                && rows.Any(other =>
                    other.Outcome == Outcome.Works
                    && other
                        .Candidates.Where((_, i) => i != position)
                        .Select(candidate => candidate.Operand)
                        .SequenceEqual(row.Candidates.Where((_, i) => i != position).Select(candidate => candidate.Operand))
                )
            ),
        ];

    /// <summary>The candidates of [Var] operands that keep a row from being verified.</summary>
    private static IEnumerable<Candidate> Doubts(Trial trial, Row row)
    {
        var strict = row.Candidates.Where((_, i) => trial.Operands[i].IsStrict);
        return row.Candidates.Any(candidate => candidate.Kind is CandidateKind.Declared or CandidateKind.Null or >= CandidateKind.Unknown)
            ? strict.Where(candidate => candidate.Kind is CandidateKind.Unknown or CandidateKind.Supplied)
            : strict;
    }

    private static Fault Doubted(Fault fault, Trial trial)
    {
        var doubts = fault.Rows.SelectMany(row => Doubts(trial, row)).ToList();
        return fault with
        {
            IsDeferred = doubts.All(candidate => candidate.Kind == CandidateKind.Supplied),
            Inputs = doubts.Aggregate(Inputs.None, (all, candidate) => all | candidate.Value.Inputs),
        };
    }
}
