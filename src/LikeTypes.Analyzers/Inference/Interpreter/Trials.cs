using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Tries a dynamic operation on every combination of its operands' types, and gives the union of what works.</summary>
internal sealed class Trials(Frame frame)
{
    /// <summary>Says what the runtime binder does with one combination.</summary>
    public delegate Verdict Binder(ImmutableArray<Candidate> candidates);

    /// <param name="trial">The operation and its operands.</param>
    /// <param name="bind">Binds one combination.</param>
    /// <param name="apply">Does the operation for the combinations that bind, and gives its result.</param>
    public PossibleTypes Run(Trial trial, Binder bind, Func<List<Row>, PossibleTypes> apply)
    {
        // A like type is checked as it is declared, and must not hide what inference knows of the value.
        if (trial.Operands.Any(operand => operand.AsDeclared is not null))
        {
            Record(trial with { Operands = [.. trial.Operands.Select(AsDeclared)] }, bind);
            trial = trial with { Operands = [.. trial.Operands.Select(AsInferred)], IsLikeTyped = true };
        }

        trial = Record(trial, bind);
        var fault = frame.Model.Judge.Of(trial, frame.Procedure.Body);
        var caveats = trial
            .Operands.Where(operand => operand.Dynamism is not null)
            .Aggregate(Caveats.None, (all, next) => all | next.Value.Caveats);
        var result = Perform(trial, bind, apply).With(caveats);
        if (fault is { IsTotal: true, Inputs: not Inputs.None })
            frame.State = frame.State.Failing(fault);
        if (trial.Operands.Any(operand => operand.Dynamism is not null && operand.Value.IsEmpty))
            return PossibleTypes.Empty;
        if (fault?.Kind is FaultKind.Partial or FaultKind.Narrowing || frame.Written.IsFailedLikeUse(trial.Operation.Syntax))
        {
            frame.Escape(result);
            return PossibleTypes.Suppressed;
        }

        return fault is null ? result : result.Select(possible => possible.IsUnknown ? new(ValueKind.Suppressed) : possible);
    }

    private static DynamicOperand AsDeclared(DynamicOperand operand) =>
        operand.AsDeclared is { } declared ? operand with { Candidates = [declared] } : operand;

    private static DynamicOperand AsInferred(DynamicOperand operand) =>
        operand.AsDeclared is null ? operand : operand with { Dynamism = Dynamism.VarDyn };

    /// <summary>Binds each combination, and keeps the rows as evidence.</summary>
    private Trial Record(Trial trial, Binder bind)
    {
        // Unannotated code is never the reason for a diagnostic.
        if (trial.Operands.Any(operand => operand.IsJudged))
            trial = trial with
            {
                Operands =
                [
                    .. trial.Operands.Select(operand => operand.Dynamism == Dynamism.None ? DynamicOperands.Hidden(operand) : operand),
                ],
            };
        if (trial.Operands.Aggregate(1.0, (count, operand) => count * operand.Candidates.Length) > Limits.Combinations)
        {
            // Nothing is lost where lenient operands may be anything anyway.
            if (
                !trial.Operands.All(operand =>
                    operand.Candidates.Length == 1 || (!operand.IsStrict && operand.Candidates.Any(candidate => candidate.IsUnknown))
                )
            )
                frame.ReachLimit(trial.Operation, $"the operands have more than {Limits.Combinations} combinations of types");
            trial = trial with
            {
                Operands = [.. trial.Operands.Select(operand => operand.Candidates.Length == 1 ? operand : Suppressed(operand))],
            };
        }

        IEnumerable<ImmutableArray<Candidate>> combinations =
        [
            [],
        ];
        combinations = trial.Operands.Aggregate(combinations, (all, operand) =>
            all.SelectMany(earlier => operand.Candidates.Select(earlier.Add))
        );
        trial = trial with
        {
            Rows = [.. combinations.Where(candidates => IsPossible(trial, candidates)).Select(candidates => Try(trial, candidates, bind))],
        };
        frame.Evidence.Trials.Add(trial);
        return trial;
    }

    /// <summary>A variable that is used twice has the same type both times.</summary>
    private static bool IsPossible(Trial trial, ImmutableArray<Candidate> candidates) =>
        !Enumerable
            .Range(0, candidates.Length)
            .Any(i =>
                Enumerable
                    .Range(0, i)
                    .Any(j =>
                        (trial.Operands[i], trial.Operands[j]) is var (one, other)
                        && one.Candidates.Length > 1
                        && one.Value.Equals(other.Value)
                        && one.Operation.Variable() is { } variable
                        && SymbolEqualityComparer.Default.Equals(variable, other.Operation.Variable())
                        && candidates[i].Operand.Type is { } type
                        && candidates[j].Operand.Type is { } otherType
                        && !SymbolEqualityComparer.Default.Equals(type, otherType)
                    )
            );

    private static DynamicOperand Suppressed(DynamicOperand operand) =>
        operand with
        {
            Candidates = [DynamicOperands.Hidden(operand).Candidates[0] with { Kind = CandidateKind.Suppressed }],
        };

    private static ImmutableArray<Candidate> Replacing(
        ImmutableArray<Candidate> candidates,
        Func<Candidate, int, bool> isReplaced,
        Operand operand
    ) =>
        [
            .. candidates.Select(
                (candidate, i) => isReplaced(candidate, i) ? candidate with { Operand = operand.PassedAs(candidate.Operand) } : candidate
            ),
        ];

    private static Candidate UnlessGuarded(Candidate candidate) =>
        candidate.Has(Caveats.Guarded)
            ? new(Operand.Unknown.PassedAs(candidate.Operand), CandidateKind.Unknown, candidate.Value)
            : candidate;

    /// <summary>A dynamic object gets the operation first, even where its static type is another.</summary>
    private static bool MayAnswerForItself(Trial trial, Candidate first) =>
        first.Kind == CandidateKind.Static
        && (trial.HasReceiver || trial.Kind == UseKind.Operator)
        && first.Value.Cases.Any(possible => possible.Type is KnownType { BindsItself: true });

    /// <summary>Whether an operand is a struct or else null, as what comes from JSON is.</summary>
    private static bool MayBeNullStruct(Trial trial, int position) =>
        (position > 0 || !trial.HasReceiver)
        && trial.Operands[position] is { IsJudged: true, Value: var value }
        && value.Has(ValueKind.MaybeNull)
        && value.WithoutNull().Cases.All(possible => possible.Symbol()?.IsValueType == true);

    private static ImmutableArray<Candidate> WithNulls(Trial trial, ImmutableArray<Candidate> candidates) =>
        Replacing(candidates, (_, position) => MayBeNullStruct(trial, position), Operand.Null);

    private Row Try(Trial trial, ImmutableArray<Candidate> candidates, Binder bind)
    {
        frame.Stack.CancellationToken.ThrowIfCancellationRequested();
        Verdict Bind(ImmutableArray<Candidate> some) =>
            trial.HasReceiver && some[0].Kind == CandidateKind.Null ? new Failed(Failure.NullReceiver) : bind(some);
        Verdict Without(CandidateKind kind, int from = 0) =>
            Bind(Replacing(candidates, (candidate, i) => i >= from && candidate.Kind == kind, Operand.Unknown));
        bool Has(CandidateKind kind) => candidates.Any(candidate => candidate.Kind == kind);

        var verdict = Bind(candidates);
        if (verdict is Failed)
        {
            if (candidates.Any(candidate => candidate.Has(Caveats.Guarded)) && Bind([.. candidates.Select(UnlessGuarded)]) is not Failed)
                return new(candidates, Outcome.Unknown, verdict) { IsGuarded = true };
            if (MayAnswerForItself(trial, candidates[0]))
                return new(candidates, Outcome.Unknown, Verdict.Unknown);
            if (candidates.Where((_, i) => MayBeNullStruct(trial, i)).Any() && Bind(WithNulls(trial, candidates)) is not Failed)
                return new(candidates, Outcome.Fails, verdict) { WorksOnNull = true };
            return Has(CandidateKind.Open) && Without(CandidateKind.Open) is var rescued and not Failed
                ? new(candidates, Outcome.Unknown, rescued)
                : new(
                    candidates,
                    Has(CandidateKind.Subclass) && Without(CandidateKind.Subclass) is not Failed ? Outcome.FailsInSight : Outcome.Fails,
                    verdict
                );
        }

        // What takes a plain object takes anything, though == then compares only references.
        if (candidates.Any(candidate => candidate.IsUnknown))
        {
            var takesAnything =
                (trial.Name is not ("==" or "!=") || candidates.Any(candidate => candidate.Operand.IsNull))
                && Bind(Replacing(candidates, (candidate, _) => candidate.IsUnknown, Operand.Of(frame.Conversions.Compilation.ObjectType)))
                    is Bound;
            return new(candidates, takesAnything ? Outcome.Works : Outcome.Unknown, verdict);
        }

        // A subclass of an argument may choose another overload, or other type arguments.
        var mayChooseOther =
            verdict is Bound { Overloads.IsEmpty: false }
            && candidates.Skip(trial.HasReceiver ? 1 : 0).Any(candidate => candidate.Kind == CandidateKind.Open);
        var widest =
            mayChooseOther
            && Without(CandidateKind.Open, trial.HasReceiver ? 1 : 0)
                is Bound { Overloads: { Length: > 1 } or [{ Member: IMethodSymbol { Arity: > 0 } }] } all
                ? all
                : verdict;
        return new(candidates, verdict is Bound ? Outcome.Works : Outcome.Unknown, widest);
    }

    private PossibleTypes Perform(Trial trial, Binder bind, Func<List<Row>, PossibleTypes> apply)
    {
        // A like type's word is good enough for a diagnostic, but not for the result.
        var byKind = trial
            .Rows.Where(row => !row.Fails && !row.IsGuarded)
            .ToLookup(row => row.Verdict is Bound && row.Candidates.All(candidate => candidate.Kind != CandidateKind.Declared));
        var unknown = PossibleTypes.Union(
            byKind[false]
                .Select(row =>
                    row.Candidates.Any(candidate => candidate.Kind is CandidateKind.Suppressed or CandidateKind.Null)
                        ? PossibleTypes.Suppressed
                        : PossibleTypes.Unknown.SuppliedBy(row.Inputs)
                )
        );
        if (trial.Rows.Any(row => row.WorksOnNull || MayMeetUnseenClass(trial, row, bind)))
            unknown = unknown.Join(PossibleTypes.Suppressed);

        PossibleTypes Unknown()
        {
            frame.Evidence.Calls.Add(new(trial.Operation, [], CertainFailure: null));
            frame.Escape(trial.ImplicitReceiver.Join(PossibleTypes.Union(trial.Operands.Select(operand => operand.Value))));
            frame.Refinements.ForgetVolatile();
            return unknown;
        }

        Func<PossibleTypes>?[] alternatives =
        [
            byKind[true].Any() ? () => apply([.. byKind[true]]) : null,
            unknown.IsEmpty ? null : Unknown,
        ];
        return frame.Either(alternatives.OfType<Func<PossibleTypes>>(), run => run());
    }

    /// <summary>Whether a subclass in another assembly may bring a member that the open type itself does not declare.</summary>
    private static bool MayMeetUnseenClass(Trial trial, Row row, Binder bind) =>
        row.Outcome == Outcome.FailsInSight
            ? row.Candidates.Any(candidate => candidate.Extensible is not null)
            : trial.HasReceiver
                && !row.Fails
                && row.Candidates[0].Extensible is { } open
                && (open.TypeKind == TypeKind.Interface || bind(Replacing(row.Candidates, (_, i) => i == 0, Operand.Of(open))) is Failed);
}
