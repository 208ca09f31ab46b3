using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>A variable or a member that still holds the value that was tested.</summary>
/// <param name="Value">Its value in some state.</param>
/// <param name="NarrowTo">Gives that state with a part of the value in its place.</param>
internal sealed record NarrowablePlace(PossibleTypes Value, Func<PossibleTypes, FlowState> NarrowTo);

/// <summary>Where a tested value was read from.</summary>
/// <param name="Place">The expression as it was written.</param>
/// <param name="RunSince">All operations that may have run since it was read.</param>
internal sealed record TestedSource(IOperation Place, List<IOperation> RunSince);

/// <summary>Applies one test to a state: in each branch, the tested place keeps only the part of its value that goes there.</summary>
internal sealed class Narrowing(Frame frame)
{
    /// <param name="state">The state before the test.</param>
    /// <param name="test">The test.</param>
    /// <param name="replayed">If the test is taken from the written code, all that may have run after it.</param>
    public Branches Apply(FlowState? state, ValueTest test, List<IOperation>? replayed)
    {
        if (state is null)
            return default;

        var subject = test.Subject;
        while (subject is IConversionOperation { OperatorMethod: null, IsTryCast: false } conversion && conversion.Type.IsObjectOrDynamic())
            subject = conversion.Operand;

        var source = SourceOf(subject, replayed);
        var isReplayed = replayed is not null;
        var whenTrue = StateInBranch(state, subject, source, isReplayed, value => test.Divide(value).Passing);
        var whenFalse = StateInBranch(state, subject, source, isReplayed, value => test.Divide(value).Failing);
        return new(whenTrue, whenFalse);
    }

    /// <summary>Null if the subject is not the value of an expression that was written.</summary>
    public TestedSource? SourceOf(IOperation subject, List<IOperation>? replayed)
    {
        if (replayed is not null)
            return new(subject, replayed);
        if (frame.Written.At(subject.Syntax) is not { } written)
            return null;
        if (subject is IFlowCaptureReferenceOperation)
        {
            var clauses = WhenClausesAfter(written);
            return clauses is null ? null : new(written, OperationFacts.InEvaluationOrder(clauses.OfType<IOperation>()));
        }

        if (subject.IsImplicit)
            return null;

        // `(x = Next()) is string` tests x.
        var assigned = (written as ISimpleAssignmentOperation)?.Target;
        return new(assigned?.Variable() is null ? written : assigned, RunSince: []);
    }

    /// <summary>
    /// For an expression that the graph saves in a temporary to test it, the <c>when</c> clauses that may run before the test.
    /// Null if a temporary with this syntax only derives from the expression, as an enumerator does.
    /// </summary>
    private static IEnumerable<IOperation?>? WhenClausesAfter(IOperation written)
    {
        var user = written
            .Ancestors()
            .FirstOrDefault(outer => outer is not IConversionOperation { IsImplicit: true, OperatorMethod: null });
        return user switch
        {
            IConditionalAccessOperation or ICoalesceOperation or ICoalesceAssignmentOperation => [],
            IIsPatternOperation or IIsTypeOperation or IBinaryOperation when written is IConditionalAccessOperation => [],
            ISwitchOperation statement => statement.Cases.SelectMany(section => section.Clauses).Select(GuardOf),
            ISwitchExpressionOperation choice => choice.Arms.Select(arm => arm.Guard),
            _ => null,
        };
    }

    private static IOperation? GuardOf(ICaseClauseOperation clause) => (clause as IPatternCaseClauseOperation)?.Guard;

    private static bool IsWrite(IOperation operation) =>
        operation is not ILocalReferenceOperation { IsDeclaration: true } && operation.MayBeWritten();

    /// <summary>
    /// Whether a branch can be taken: some of the value goes there. An empty value comes from a failed operation, and rules out none.
    /// </summary>
    private static bool IsFeasible(PossibleTypes value, PossibleTypes part) => !part.IsEmpty || value.IsEmpty;

    /// <summary>The state in one branch; null if no part of the value goes there.</summary>
    private FlowState? StateInBranch(
        FlowState state,
        IOperation subject,
        TestedSource? source,
        bool isReplayed,
        Func<PossibleTypes, PossibleTypes> partOf
    )
    {
        // In a replay the subject is a written operation, not one of the graph, so the frame has no value for it.
        if (!isReplayed)
        {
            var value = frame.ValueOf(subject);
            var part = partOf(value);
            if (!IsFeasible(value, part))
                return null;
            if (subject is IFlowCaptureReferenceOperation capture && frame.Variables.IndexOfValue(capture) is { } index)
                state = state.With(index, part);
        }

        if (source is null)
            return state;

        var conditionalAccess = source.Place as IConditionalAccessOperation;
        if (Narrowable(state, conditionalAccess?.WhenNotNull ?? source.Place, source.RunSince) is not { } place)
            return state;

        var kept = partOf(place.Value);
        if (IsFeasible(place.Value, kept))
            return place.NarrowTo(kept);

        // With `?.`, a branch can be taken without reading the member at all.
        return conditionalAccess is null ? null : state;
    }

    /// <summary>Null if what has run since the place was read may have changed it.</summary>
    private NarrowablePlace? Narrowable(FlowState state, IOperation place, List<IOperation> runSince)
    {
        if (place is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance, Type.IsValueType: false })
            return new(state.Variables[Procedure.This] ?? PossibleTypes.Empty, narrowed => state.With(Procedure.This, narrowed));

        var hasCalls = runSince.Exists(CallFacts.IsCallOrAwait);
        var writes = runSince.FindAll(IsWrite);
        if (place.Variable() is not { } variable)
            return writes.Count > 0 ? null : frame.Refinements.Narrowable(state, place, AccessPath.Of(place), hasCalls);

        var mayHaveChanged = frame.Procedure.IsAliased(variable)
            ? hasCalls || writes.Count > 0
            : writes.Exists(write => SymbolEqualityComparer.Default.Equals(write.Variable(), variable));
        if (mayHaveChanged)
            return null;
        return frame.Variables.Narrowable(state, variable) ?? frame.Refinements.Narrowable(state, place, AccessPath.Of(place), hasCalls);
    }
}
