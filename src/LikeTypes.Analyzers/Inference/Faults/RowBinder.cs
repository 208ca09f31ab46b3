using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Operations;

namespace LikeTypes.Analyzers.Inference.Faults;

/// <summary>Binds a trial for each combination of its operands' types, and decides how far each verdict can be trusted.</summary>
/// <remarks>
/// A failure counts only if it does not rest on an uncertain operand, such as an open type or a value behind a test. To find out, the
/// combination is bound again with those operands made unknown. If it then no longer fails, the failure depended on them.
/// </remarks>
/// <param name="binder">Binds the trial's action.</param>
/// <param name="trial">The operation and its operands.</param>
/// <param name="bind">Takes the place of <paramref name="binder"/>, if it is given.</param>
internal readonly struct RowBinder(ActionBinder binder, Trial trial, RowBinder.Bind? bind)
{
    /// <summary>Says what the runtime binder does with one combination.</summary>
    public delegate Verdict Bind(ImmutableArray<Candidate> candidates);

    /// <summary>The candidates of one combination, as operands for the runtime binder.</summary>
    public static ImmutableArray<Operand> OperandsOf(ImmutableArray<Candidate> candidates) =>
        ImmutableArray.CreateRange(candidates, static candidate => candidate.Operand);

    public ImmutableArray<Row> BindAll(CancellationToken cancellationToken)
    {
        var operands = trial.Operands;
        var count = operands.Aggregate(1, static (product, operand) => product * operand.Candidates.Length);
        var rows = ImmutableArray.CreateBuilder<Row>(count);
        var combination = new Candidate[operands.Length];
        for (var number = 0; number < count; number++)
        {
            // The number is read with one digit for each operand, so the last operand varies fastest.
            cancellationToken.ThrowIfCancellationRequested();
            var rest = number;
            for (var i = operands.Length - 1; i >= 0; i--)
            {
                combination[i] = operands[i].Candidates[rest % operands[i].Candidates.Length];
                rest /= operands[i].Candidates.Length;
            }

            if (IsPossible(combination))
                rows.Add(BindRow([.. combination]));
        }

        return rows.DrainToImmutable();
    }

    /// <summary>Whether a subclass in another assembly may bring a member that the open type itself does not declare.</summary>
    public bool MayMeetForeignSubclass(Row row)
    {
        if (row.Outcome == Outcome.FailsOnKnownSubclass)
            return row.Candidates.Any(static candidate => candidate.Extensible is not null);
        if (!trial.HasReceiver || row.Fails || row.Candidates[0].Extensible is not { } open)
            return false;
        return open.TypeKind == TypeKind.Interface
            || VerdictOn(row.Candidates.SetItem(0, row.Candidates[0].As(Operand.Of(open)))) is Failed;
    }

    private static bool IsSameVariable(DynamicOperand one, DynamicOperand other) =>
        one.Operation.Variable() is { } variable
        && SymbolEqualityComparer.Default.Equals(variable, other.Operation.Variable())
        && one.Value.Equals(other.Value);

    private static bool HaveDifferentTypes(Candidate one, Candidate other) =>
        one.Operand.Type is not null
        && other.Operand.Type is not null
        && !SymbolEqualityComparer.Default.Equals(one.Operand.Type, other.Operand.Type);

    /// <summary>The combination with each candidate of one kind made unknown, from a position on.</summary>
    private static ImmutableArray<Candidate> WithUnknownFor(CandidateKind kind, ImmutableArray<Candidate> candidates, int from = 0)
    {
        for (var i = from; i < candidates.Length; i++)
        {
            if (candidates[i].Kind == kind)
                candidates = candidates.SetItem(i, candidates[i].As(Operand.Unknown));
        }

        return candidates;
    }

    private static Candidate UnlessGuarded(Candidate candidate) =>
        candidate.Has(Caveats.Guarded)
            ? new(Operand.Unknown.PassedAs(candidate.Operand), CandidateKind.Unknown, candidate.Value)
            : candidate;

    /// <summary>A variable that is used twice, as in <c>x + x</c>, has the same type both times.</summary>
    private bool IsPossible(Candidate[] combination)
    {
        for (var i = 1; i < combination.Length; i++)
        {
            for (var j = 0; j < i && trial.Operands[i].Candidates.Length > 1; j++)
            {
                if (IsSameVariable(trial.Operands[i], trial.Operands[j]) && HaveDifferentTypes(combination[i], combination[j]))
                    return false;
            }
        }

        return true;
    }

    private Verdict VerdictOn(ImmutableArray<Candidate> candidates)
    {
        if (trial.HasReceiver && candidates[0].Kind == CandidateKind.Null)
            return new Failed(Failure.NullReceiver);
        return bind is null ? binder.Bind(trial.Action, OperandsOf(candidates)) : bind(candidates);
    }

    private Row BindRow(ImmutableArray<Candidate> candidates)
    {
        var verdict = VerdictOn(candidates);
        if (verdict is Failed)
            return FailingRow(candidates, verdict);
        if (candidates.Any(static candidate => candidate.IsUnknown))
            return new(candidates, TakesAnything(candidates) ? Outcome.Works : Outcome.Unknown, verdict);
        return new(candidates, verdict is Bound ? Outcome.Works : Outcome.Unknown, WithOverloadsOfSubclasses(candidates, verdict));
    }

    private Row FailingRow(ImmutableArray<Candidate> candidates, Verdict failure)
    {
        var hasGuarded = candidates.Any(static candidate => candidate.Has(Caveats.Guarded));
        if (hasGuarded && VerdictOn(ImmutableArray.CreateRange(candidates, UnlessGuarded)) is not Failed)
            return new(candidates, Outcome.Unknown, failure) { IsGuarded = true };
        if (MayBindItself(candidates[0]))
            return new(candidates, Outcome.Unknown, Verdict.Unknown);

        var withNulls = WithNullsForStructs(candidates);
        if (withNulls != candidates && VerdictOn(withNulls) is not Failed)
            return new(candidates, Outcome.Fails, failure) { WorksOnNull = true };

        var withoutOpen = WithUnknownFor(CandidateKind.Open, candidates);
        var onSubtypes = withoutOpen == candidates ? failure : VerdictOn(withoutOpen);
        if (onSubtypes is not Failed)
            return new(candidates, Outcome.Unknown, onSubtypes);

        var withoutSubclasses = WithUnknownFor(CandidateKind.Subclass, candidates);
        var dependsOnSubclass = withoutSubclasses != candidates && VerdictOn(withoutSubclasses) is not Failed;
        return new(candidates, dependsOnSubclass ? Outcome.FailsOnKnownSubclass : Outcome.Fails, failure);
    }

    /// <summary>Whether the first operand may be a self-binding object. That gets the operation first, whatever its static type.</summary>
    private bool MayBindItself(Candidate first) =>
        first.Kind == CandidateKind.Static
        && (trial.HasReceiver || trial.Kind == ActionKind.Operator)
        && first.Value.Cases.Any(static possible => possible.Type is KnownType { BindsItself: true });

    /// <summary>Replaces with null each operand that is either a struct or null, such as a value read from JSON.</summary>
    private ImmutableArray<Candidate> WithNullsForStructs(ImmutableArray<Candidate> candidates)
    {
        for (var i = trial.FirstArgument; i < candidates.Length; i++)
        {
            var value = trial.Operands[i].Value;
            var isStruct = value.Cases.All(static possible => possible.IsNull || possible.Symbol()?.IsValueType == true);
            if (trial.Operands[i].IsJudged && isStruct && value.Has(ValueKind.MaybeNull))
                candidates = candidates.SetItem(i, candidates[i].As(Operand.Null));
        }

        return candidates;
    }

    /// <summary>
    /// Whether the operation binds with <c>object</c> in place of each unknown operand, and so works on any value. <c>==</c> does not
    /// count: on <c>object</c> it compares references, which proves nothing about other types.
    /// </summary>
    private bool TakesAnything(ImmutableArray<Candidate> candidates)
    {
        if (trial.Name is "==" or "!=" && !candidates.Any(static candidate => candidate.Operand.IsNull))
            return false;

        static Candidate AsObject(Candidate candidate, Operand anyObject) => candidate.IsUnknown ? candidate.As(anyObject) : candidate;
        return VerdictOn(ImmutableArray.CreateRange(candidates, AsObject, Operand.Of(binder.Conversions.Compilation.ObjectType))) is Bound;
    }

    /// <summary>A subclass of an open argument may choose another overload, or other type arguments.</summary>
    private Verdict WithOverloadsOfSubclasses(ImmutableArray<Candidate> candidates, Verdict verdict)
    {
        if (verdict is not Bound { Overloads.IsEmpty: false })
            return verdict;

        var withoutOpen = WithUnknownFor(CandidateKind.Open, candidates, trial.FirstArgument);
        if (withoutOpen == candidates || VerdictOn(withoutOpen) is not Bound wider)
            return verdict;
        return wider.Overloads is { Length: > 1 } or [{ Member: IMethodSymbol { Arity: > 0 } }] ? wider : verdict;
    }
}
