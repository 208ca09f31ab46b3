using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.LikeTyping;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>The transfer function that all dynamic operations share.</summary>
/// <remarks>
/// It binds the operation for each combination of its operands' types, which gives a table with one row for each. The table is kept
/// as evidence, to be judged at the fixed point. Then the rows that bind are carried out, and the result is the union of what they give.
/// </remarks>
internal sealed class Trials(Frame frame)
{
    // Binding one combination takes about as long as evaluating this many operations.
    private const int StepsPerRow = 2;

    /// <param name="trial">The operation and its operands.</param>
    /// <param name="apply">Does the operation for the rows that bind, and gives its result.</param>
    /// <param name="bind">Binds one combination, where that takes more than binding the trial's action.</param>
    public PossibleTypes Run(Trial trial, Func<List<Row>, PossibleTypes> apply, RowBinder.Bind? bind = null)
    {
        // A like-typed operand gets two trials: one with its like type, and one with its inferred types.
        if (trial.Operands.Any(static operand => operand.AsDeclared is not null))
        {
            Record(trial with { Operands = ImmutableArray.CreateRange(trial.Operands, AsDeclared) }, bind);
            trial = trial with { Operands = ImmutableArray.CreateRange(trial.Operands, AsInferred), IsLikeTyped = true };
        }

        trial = Record(trial, bind);
        var fault = frame.Model.Judge.Of(trial, frame.Procedure.Body);
        var result = Perform(trial, new(frame.Binder, trial, bind), apply).With(CaveatsOf(trial));
        if (fault is { IsTotal: true, Inputs: not Inputs.None })
            frame.State = frame.State.Failing(fault);

        // One mistake gives one diagnostic, so nothing is reported about the result of a failed operation.
        if (trial.Operands.Any(static operand => operand.Dynamism is not null && operand.Value.IsEmpty))
            return PossibleTypes.Empty;
        if (fault?.Kind is FaultKind.Partial or FaultKind.Narrowing || frame.Written.IsFailedLikeUse(trial.Operation.Syntax))
        {
            frame.Escape(result);
            return PossibleTypes.Suppressed;
        }

        return fault is null ? result : result.WithUnknownSuppressed();
    }

    private static DynamicOperand AsDeclared(DynamicOperand operand) =>
        operand.AsDeclared is { } declared ? operand with { Candidates = [declared] } : operand;

    private static DynamicOperand AsInferred(DynamicOperand operand) =>
        operand.AsDeclared is null ? operand : operand with { Dynamism = Dynamism.VarDyn };

    private static Caveats CaveatsOf(Trial trial)
    {
        var caveats = Caveats.None;
        foreach (var operand in trial.Operands)
        {
            if (operand.Dynamism is not null)
                caveats |= operand.Value.Caveats;
        }

        return caveats;
    }

    /// <summary>Makes unannotated operands unknown, so that unannotated code never causes a diagnostic.</summary>
    private static ImmutableArray<DynamicOperand> WithUnannotatedHidden(ImmutableArray<DynamicOperand> operands)
    {
        if (!operands.Any(static operand => operand.IsJudged) || !operands.Any(static operand => operand.Dynamism == Dynamism.None))
            return operands;
        return ImmutableArray.CreateRange(operands, operand =>
            operand.Dynamism == Dynamism.None ? operand.Hidden(CandidateKind.Unknown) : operand
        );
    }

    /// <summary>Binds each combination, and keeps the rows as evidence.</summary>
    private Trial Record(Trial trial, RowBinder.Bind? bind)
    {
        var operands = WithinLimit(trial.Operation, WithUnannotatedHidden(trial.Operands));
        if (operands != trial.Operands)
            trial = trial with { Operands = operands };

        trial = trial with { Rows = new RowBinder(frame.Binder, trial, bind).BindAll(frame.Stack.CancellationToken) };
        frame.Stack.Spend(StepsPerRow * trial.Rows.Length);
        frame.Evidence.Trials.Add(trial);
        return trial;
    }

    /// <summary>With too many combinations, each operand that has several types becomes unknown.</summary>
    private ImmutableArray<DynamicOperand> WithinLimit(IOperation operation, ImmutableArray<DynamicOperand> operands)
    {
        if (operands.Aggregate(1.0, static (count, operand) => count * operand.Candidates.Length) <= Limits.Combinations)
            return operands;

        // No limit is reported if each operand with several types is lenient and may be unknown anyway: no diagnostic is lost.
        static bool LosesNothing(DynamicOperand operand) =>
            operand.Candidates.Length == 1 || (!operand.IsStrict && operand.Candidates.Any(candidate => candidate.IsUnknown));
        if (!operands.All(LosesNothing))
            frame.ReachLimit(operation, $"the operands have more than {Limits.Combinations} combinations of types");
        return ImmutableArray.CreateRange(operands, operand =>
            operand.Candidates.Length == 1 ? operand : operand.Hidden(CandidateKind.Suppressed)
        );
    }

    private PossibleTypes Perform(Trial trial, RowBinder binder, Func<List<Row>, PossibleTypes> apply)
    {
        var bound = new List<Row>();
        var unknown = PossibleTypes.Empty;
        var mayWorkUnseen = false;
        foreach (var row in trial.Rows)
        {
            mayWorkUnseen = mayWorkUnseen || row.WorksOnNull || binder.MayMeetForeignSubclass(row);
            if (row.Fails || row.IsGuarded)
                continue;

            // A type that only a like type declares may cause a diagnostic. It cannot decide the result, since the object may have any
            // class.
            if (row.Verdict is Bound && !row.Has(CandidateKind.Declared))
                bound.Add(row);
            else if (row.Has(CandidateKind.Suppressed) || row.Has(CandidateKind.Null))
                unknown = unknown.Join(PossibleTypes.Suppressed);
            else
                unknown = unknown.Join(PossibleTypes.Unknown.SuppliedBy(row.Inputs));
        }

        if (mayWorkUnseen)
            unknown = unknown.Join(PossibleTypes.Suppressed);

        var alternatives = new List<Func<PossibleTypes>>(2);
        if (bound.Count > 0)
            alternatives.Add(() => apply(bound));
        if (!unknown.IsEmpty)
            alternatives.Add(() => PerformUnseen(trial, unknown));
        return frame.Either(alternatives, static run => run());
    }

    /// <summary>Carries out an operation whose target is not known. It may run any code, so all operands escape.</summary>
    public PossibleTypes PerformUnseen(Trial trial, PossibleTypes result)
    {
        frame.Evidence.Calls.Add(new(trial.Operation, [], CertainFailure: null));
        frame.Escape(trial.ImplicitReceiver);
        foreach (var operand in trial.Operands)
            frame.Escape(operand.Value);
        frame.Refinements.ForgetVolatile();
        return result;
    }
}
