using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Operations;

namespace LikeTypes.Analyzers.Inference.Faults;

/// <summary>Decides whether a trial is a fault, and of which kind.</summary>
/// <remarks>
/// Each operand is judged by its own annotation. A [Var] operand is <i>strict</i>: each of its types must work. A [VarDyn] operand is
/// <i>lenient</i>: one working type is enough. So every type of the strict operands must work with some type of the others.
/// </remarks>
internal sealed class Judge(IntendedFailure intended)
{
    public Fault? Of(Trial trial, SourceBody body)
    {
        if (!trial.Operands.Any(static operand => operand.IsJudged) || trial.Rows.All(static row => row.Outcome == Outcome.Works))
            return null;

        // The checks of like types have already reported this operation.
        if (body.Written.IsFailedLikeUse(trial.Operation.Syntax))
            return null;
        if (Classify(trial) is not var (kind, rows))
            return null;

        // For a like-typed value, inference reports only a certain failure.
        if (trial.IsLikeTyped && kind is not (FaultKind.Unsupported or FaultKind.Absent))
            return null;
        return InContext(Describe(trial, body, kind, rows), body, trial.Operation);
    }

    /// <summary>Adjusts a fault for the <c>catch</c> clauses around an operation. Null if the code intends the failure.</summary>
    public Fault? InContext(Fault fault, SourceBody body, IOperation at)
    {
        if (body.Written.Around(at.Syntax) is not { } written)
            return fault;
        if (intended.Surrounds(written))
            return null;
        return !fault.IsCaught && IntendedFailure.IsCaught(written) ? fault with { IsCaught = true } : fault;
    }

    /// <summary>The gravest kind of fault that the trial has, with the rows that show it.</summary>
    private static (FaultKind Kind, List<Row> Rows)? Classify(Trial trial)
    {
        var isStrict = trial.Operands.Any(static operand => operand.IsStrict);
        var alwaysFails = !trial.IsAvoidable && trial.Rows.All(static row => row.Fails);
        if (!alwaysFails && !isStrict && !(trial.HasOneDestination && trial.Rows.Any(static row => row.Fails)))
            return null;

        var rows = WithoutIncidentalNulls(trial);
        var expectsNull = trial.IsNullTest && rows.Any(row => row.WorksOnNull);
        if (alwaysFails && rows.Count > 0 && !expectsNull)
            return (KindOfTotalFailure(trial, rows), rows);

        var failing = isStrict ? rows.FindAll(row => row.Fails && !HasLenientAlternative(trial, rows, row, Outcome.Unknown)) : [];
        if (failing.Count > 0)
            return (FaultKind.Partial, failing);

        var misfits = trial.HasOneDestination ? rows.FindAll(row => IsMisfit(trial, rows, row)) : [];
        if (misfits.Count > 0)
            return (FaultKind.Narrowing, misfits);

        var unverified = rows.FindAll(row => IsUnverified(trial, rows, row));
        return unverified.Count > 0 ? (FaultKind.Unverified, unverified) : null;
    }

    private static Fault Describe(Trial trial, SourceBody body, FaultKind kind, List<Row> rows)
    {
        var isStrict = trial.Operands.Any(operand => operand.IsStrict);
        var fault = new Fault(kind, body, trial.Operation)
        {
            Trial = trial,
            Rows = [.. rows],
            Inputs = rows.Aggregate(Inputs.None, (all, row) => all | row.Inputs),
            IsStrict = isStrict,
            WorksOnNull = !isStrict && rows.Any(row => row.WorksOnNull),
        };

        // The failing pairs of receiver and argument may never occur. The callers that choose the pairs are checked instead.
        if (kind == FaultKind.Partial && trial.UnknownPairs is { } deciding)
            return fault with { Kind = FaultKind.Unverified, Inputs = deciding, IsDeferred = deciding != Inputs.None };
        if (kind != FaultKind.Unverified)
            return fault;

        var unverifiable = rows.SelectMany(row => UnverifiableIn(trial, row)).ToList();
        return fault with
        {
            IsDeferred = unverifiable.All(candidate => candidate.Kind == CandidateKind.Supplied),
            Inputs = unverifiable.Aggregate(Inputs.None, (all, candidate) => all | candidate.Value.Inputs),
        };
    }

    /// <summary>
    /// Drops the rows in which an operand is null, unless it is always null. A possible null is left to nullable analysis.
    /// </summary>
    private static List<Row> WithoutIncidentalNulls(Trial trial)
    {
        var rows = trial.Rows.ToList();
        foreach (var position in Enumerable.Range(0, trial.Operands.Length))
        {
            bool IsNull(Row row) => row.Candidates[position].Kind == CandidateKind.Null;
            if (!trial.Rows.All(IsNull))
                rows.RemoveAll(IsNull);
        }

        return rows;
    }

    private static FaultKind KindOfTotalFailure(Trial trial, List<Row> rows)
    {
        if (rows[0].Has(CandidateKind.Declared))
            return FaultKind.TypeMismatch;
        if (trial.Rows.Any(row => row.Outcome == Outcome.FailsOnKnownSubclass))
            return FaultKind.NoSubclass;
        return rows.All(row => LacksStore(trial, row)) ? FaultKind.Absent : FaultKind.Unsupported;
    }

    /// <summary>
    /// Whether a row fails on a member that was never stored, or on a value that is null only because nothing was stored.
    /// </summary>
    private static bool LacksStore(Trial trial, Row row)
    {
        static bool IsUnset(Candidate candidate) => candidate.Kind == CandidateKind.Null && !candidate.Value.Has(ValueKind.Null);

        if (row.Verdict is Failed { Reason: Failure.NotStored })
            return true;
        return trial.HasReceiver ? IsUnset(row.Candidates[0]) : row.Candidates.Any(IsUnset);
    }

    /// <summary>
    /// Whether the row's strict operands get at least the outcome <paramref name="worst"/> with some types of the lenient operands.
    /// </summary>
    private static bool HasLenientAlternative(Trial trial, List<Row> rows, Row row, Outcome worst)
    {
        bool HasSameStrictOperands(Row other)
        {
            for (var i = 0; i < trial.Operands.Length; i++)
            {
                var one = row.Candidates[i];
                var another = other.Candidates[i];
                if (trial.Operands[i].IsStrict && (one.Operand != another.Operand || one.LacksMember != another.LacksMember))
                    return false;
            }

            return true;
        }

        var hasChoice = trial.Operands.Any(static operand => !operand.IsStrict && operand.Candidates.Length > 1);
        return hasChoice && rows.Exists(other => other.Outcome <= worst && HasSameStrictOperands(other));
    }

    /// <summary>Whether one type of a lenient value does not fit its destination, although another of its types does.</summary>
    private static bool IsMisfit(Trial trial, List<Row> rows, Row row)
    {
        if (row is not { Outcome: Outcome.Fails, Verdict: Failed { Reason: Failure.NoConversion or Failure.ArgumentType } failure })
            return false;

        var position = (failure.Argument ?? 0) + trial.FirstArgument;
        if (!trial.Operands[position].IsJudged || row.Candidates[position].Has(Caveats.Pooled))
            return false;

        bool DiffersOnlyThere(Row other) =>
            Enumerable.Range(0, row.Candidates.Length).All(i => i == position || other.Candidates[i].Operand == row.Candidates[i].Operand);
        return rows.Exists(other => other.Outcome == Outcome.Works && DiffersOnlyThere(other));
    }

    private static bool IsUnverified(Trial trial, List<Row> rows, Row row) =>
        row.Outcome == Outcome.Unknown && UnverifiableIn(trial, row).Any() && !HasLenientAlternative(trial, rows, row, Outcome.Works);

    /// <summary>The candidates of strict operands that keep a row from being verified.</summary>
    private static IEnumerable<Candidate> UnverifiableIn(Trial trial, Row row)
    {
        var strict = row.Candidates.Where((_, i) => trial.Operands[i].IsStrict);

        // If an unknown, declared or null candidate explains the unknown outcome, the candidates with known types are not to blame.
        var isExplained = row.Candidates.Any(candidate =>
            candidate.IsUnknown || candidate.Kind is CandidateKind.Declared or CandidateKind.Null
        );
        return isExplained ? strict.Where(candidate => candidate.Kind is CandidateKind.Unknown or CandidateKind.Supplied) : strict;
    }
}
