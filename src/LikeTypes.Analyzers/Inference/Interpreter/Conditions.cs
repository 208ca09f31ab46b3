using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>The states in which a condition is true and false. Null stands for never.</summary>
internal readonly record struct Branches(FlowState? WhenTrue, FlowState? WhenFalse)
{
    public Branches Negated => new(WhenFalse, WhenTrue);
}

/// <summary>Narrows variables and members by the tests in a condition that has just been evaluated.</summary>
internal sealed class Conditions(Frame frame)
{
    // A longer condition narrows only what each of its parts decides by itself.
    private const int MaxReplayedOperations = 500;

    private readonly ConditionTests _tests = new(frame);

    public Branches Split(IOperation condition) => Split(frame.State, condition, since: null);

    /// <param name="state">The state to divide.</param>
    /// <param name="condition">An operation of the graph, or one as it was written.</param>
    /// <param name="since">For one as it was written, all that may have run after it.</param>
    private Branches Split(FlowState? state, IOperation condition, List<IOperation>? since)
    {
        return state is null
            ? default
            : condition switch
            {
                { ConstantValue: { HasValue: true, Value: bool truth } } => truth ? new(state, null) : new(null, state),
                IConversionOperation { OperatorMethod: null } conversion => Split(state, conversion.Operand, since),
                IUnaryOperation { OperatorMethod: null, OperatorKind: UnaryOperatorKind.True } test => Split(state, test.Operand, since),
                IUnaryOperation { OperatorMethod: null, OperatorKind: UnaryOperatorKind.False or UnaryOperatorKind.Not } test => Split(
                    state,
                    test.Operand,
                    since
                ).Negated,
                IFlowCaptureReferenceOperation
                    when frame.Written.At(condition.Syntax) is { } written
                        && written.DescendantsAndSelf().Take(MaxReplayedOperations).ToList() is { Count: < MaxReplayedOperations } all =>
                    Split(state, written, all),
                IBinaryOperation
                {
                    OperatorMethod: null,
                    OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr
                } logical => Logical(state, logical, since),
                IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals } comparison
                    when Compared(state, comparison, since) is { } equal => comparison.OperatorKind == BinaryOperatorKind.Equals
                    ? equal
                    : equal.Negated,
                _ when _tests.Of(condition) is { } test => WithParts(
                    Narrow(state, test.Subject, test.Divide, since),
                    condition as IIsPatternOperation,
                    since
                ),
                _ => new(state, state),
            };
    }

    // The graph turns a dynamic && or || into a value, which loses the branches of its operands.
    private Branches Logical(FlowState state, IBinaryOperation logical, List<IOperation>? since)
    {
        Branches AsAnd(Branches branches) => logical.OperatorKind == BinaryOperatorKind.ConditionalAnd ? branches : branches.Negated;

        var left = AsAnd(Split(state, logical.LeftOperand, since));
        var right = AsAnd(Split(left.WhenTrue, logical.RightOperand, since));
        return AsAnd(new(right.WhenTrue, FlowState.Join(left.WhenFalse, right.WhenFalse)));
    }

    /// <summary>The branches of an equality that tests no value itself.</summary>
    private Branches? Compared(FlowState state, IBinaryOperation comparison, List<IOperation>? since) =>
        comparison switch
        {
            { RightOperand.ConstantValue: { HasValue: true, Value: true } }
                when comparison.LeftOperand.Type?.SpecialType == SpecialType.System_Boolean => Split(state, comparison.LeftOperand, since),
            { RightOperand.ConstantValue: { HasValue: true, Value: false } }
                when comparison.LeftOperand.Type?.SpecialType == SpecialType.System_Boolean => Split(
                state,
                comparison.LeftOperand,
                since
            ).Negated,
            _ => _tests.SameTypes(comparison) switch
            {
                true => new(state, null),
                false => new(null, state),
                null => null,
            },
        };

    /// <summary>When <c>(a, b)</c> or <c>{ Name: string }</c> matches, so does each part.</summary>
    private Branches WithParts(Branches branches, IIsPatternOperation? test, List<IOperation>? since)
    {
        if (test?.Pattern is not IRecursivePatternOperation pattern || Source(test.Value, since) is not var (place, after))
            return branches;

        var (whenTrue, whenFalse) = branches;
        var elements = (place as ITupleOperation)
            ?.Elements.Zip(pattern.DeconstructionSubpatterns, (element, part) => (element, part))
            .Where(pair => !Patterns.AlwaysMatches(pair.part))
            .ToList()
            ?? [];
        foreach (var (element, part) in elements)
        {
            Branches Test(FlowState? state) =>
                Narrow(state, element, value => frame.Patterns.Divide(value, part), [.. after, .. place.Descendants()]);
            (whenTrue, whenFalse) = (Test(whenTrue).WhenTrue, elements.Count == 1 ? Test(whenFalse).WhenFalse : whenFalse);
        }

        foreach (var property in after.Count == 0 && AccessPath.Of(place) is not null ? pattern.PropertySubpatterns : [])
        {
            if (
                whenTrue is not null
                && property.Member is IMemberReferenceOperation member
                && frame.Refinements.Narrowable(
                    whenTrue,
                    member,
                    AccessPath.Member(AccessPath.Of(place)!, member.Member.Name),
                    mayHaveCalled: false
                )
                    is var (held, with)
            )
            {
                whenTrue = with(frame.Patterns.Divide(held, property.Pattern).Passing);
            }
        }

        return new(whenTrue, whenFalse);
    }

    private Branches Narrow(FlowState? state, IOperation subject, Func<PossibleTypes, Division> divide, List<IOperation>? since)
    {
        while (subject is IConversionOperation { OperatorMethod: null, IsTryCast: false } conversion && conversion.Type.IsObjectOrDynamic())
            subject = conversion.Operand;

        FlowState? Side(Func<Division, PossibleTypes> side)
        {
            var narrowed = state;
            bool Keeps(PossibleTypes value, out PossibleTypes part) => !(part = side(divide(value))).IsEmpty || value.IsEmpty;

            if (narrowed is null || (since is null && !Keeps(frame.ValueOf(subject), out _)))
                return null;
            if (subject is IFlowCaptureReferenceOperation capture && frame.Variables.IndexOfValue(capture) is { } index)
                narrowed = narrowed.With(index, side(divide(frame.ValueOf(subject))));
            if (
                Source(subject, since) is not var (place, after)
                || Narrowable(narrowed, (place as IConditionalAccessOperation)?.WhenNotNull ?? place, after) is not var (held, with)
            )
                return narrowed;

            // With `?.`, a branch can be taken without reading the member at all.
            return Keeps(held, out var kept) ? with(kept)
                : place is IConditionalAccessOperation ? narrowed
                : null;
        }

        return new(Side(division => division.Passing), Side(division => division.Failing));
    }

    /// <summary>The expression that a subject was written as, and all that may have run since it was evaluated.</summary>
    private (IOperation Place, List<IOperation> Since)? Source(IOperation subject, List<IOperation>? since)
    {
        if (since is not null)
            return (subject, since);
        if ((subject.IsImplicit && subject is not IFlowCaptureReferenceOperation) || frame.Written.At(subject.Syntax) is not { } written)
            return null;
        if (subject is not IFlowCaptureReferenceOperation)
            return (
                written is ISimpleAssignmentOperation { Target: ILocalReferenceOperation or IParameterReferenceOperation } assignment
                    ? assignment.Target
                    : written,
                []
            );

        // Any other capture with this syntax, such as an enumerator, only derives from the expression.
        IEnumerable<IOperation?>? guards = written
            .Ancestors()
            .FirstOrDefault(outer => outer is not IConversionOperation { IsImplicit: true, OperatorMethod: null }) switch
        {
            IConditionalAccessOperation or ICoalesceOperation or ICoalesceAssignmentOperation => [],
            IIsPatternOperation or IIsTypeOperation or IBinaryOperation when written is IConditionalAccessOperation => [],
            ISwitchOperation statement => statement
                .Cases.SelectMany(section => section.Clauses)
                .Select(clause => (clause as IPatternCaseClauseOperation)?.Guard),
            ISwitchExpressionOperation choice => choice.Arms.Select(arm => arm.Guard),
            _ => null,
        };
        return guards is null ? null : (written, OperationFacts.InEvaluationOrder(guards.OfType<IOperation>()));
    }

    private (PossibleTypes Value, Func<PossibleTypes, FlowState> With)? Narrowable(
        FlowState state,
        IOperation place,
        List<IOperation> since
    )
    {
        var hasCalls = since.Any(CallFacts.IsCallOrAwait);
        var written = since
            .Where(operation => operation is not ILocalReferenceOperation { IsDeclaration: true } && operation.MayBeWritten())
            .ToList();
        if (place is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance, Type.IsValueType: false })
            return (state.Variables[Procedure.This] ?? PossibleTypes.Empty, narrowed => state.With(Procedure.This, narrowed));
        if (place.Variable() is not { } variable)
            return written.Count == 0 ? frame.Refinements.Narrowable(state, place, AccessPath.Of(place), hasCalls) : null;

        var isAliased = frame.Procedure.IsAliased(variable);
        if (
            written.Any(operation => isAliased || SymbolEqualityComparer.Default.Equals(operation.Variable(), variable))
            || (isAliased && hasCalls)
        )
            return null;
        return frame.Variables.Narrowable(state, variable) ?? frame.Refinements.Narrowable(state, place, AccessPath.Of(place), hasCalls);
    }
}
