using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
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

    public Branches Split(IOperation condition) => Split(frame.State, condition, since: null);

    /// <param name="state">The state to divide.</param>
    /// <param name="condition">An operation of the graph, or one as it was written.</param>
    /// <param name="since">For one as it was written, all that may have run after it.</param>
    private Branches Split(FlowState? state, IOperation condition, List<IOperation>? since)
    {
        Branches Test(IOperation subject, Func<PossibleTypes, Division> divide) => Narrow(state, subject, divide, since);

        return state is null ? default : condition switch
        {
            { ConstantValue: { HasValue: true, Value: bool truth } } => truth ? new(state, null) : new(null, state),
            IConversionOperation { OperatorMethod: null } conversion => Split(state, conversion.Operand, since),
            IUnaryOperation { OperatorMethod: null, OperatorKind: UnaryOperatorKind.True } test => Split(state, test.Operand, since),
            IUnaryOperation { OperatorMethod: null, OperatorKind: UnaryOperatorKind.False or UnaryOperatorKind.Not } test => Split(state, test.Operand, since).Negated,
            IFlowCaptureReferenceOperation when frame.Written.At(condition.Syntax) is { } written && written.DescendantsAndSelf().Take(MaxReplayedOperations).ToList() is { Count: < MaxReplayedOperations } all =>
                Split(state, written, all),
            IBinaryOperation { OperatorMethod: null, OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr } logical => Logical(state, logical, since),
            IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals } comparison =>
                (Equality(comparison.LeftOperand, comparison.RightOperand) ?? Equality(comparison.RightOperand, comparison.LeftOperand)) is not var (subject, divide) ? new(state, state)
                : comparison.OperatorKind == BinaryOperatorKind.Equals ? Test(subject, divide) : Test(subject, divide).Negated,
            IIsNullOperation test => Test(test.Operand, TypeTests.IsNull),
            IIsTypeOperation test => Test(test.ValueOperand, value => frame.Model.Tests.Is(value, frame.Substituted(test.TypeOperand), frame.OriginOf(test))),
            IIsPatternOperation test => WithElements(Test(test.Value, value => frame.Patterns.Divide(value, test.Pattern)), test, since),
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

    private (IOperation Subject, Func<PossibleTypes, Division> Divide)? Equality(IOperation subject, IOperation other)
    {
        other = other.WithoutImplicitConversions();
        if (other.IsNullConstant())
            return (subject, TypeTests.EqualsNull);

        var receiver = subject.WithoutImplicitConversions() switch
        {
            IInvocationOperation { TargetMethod: { Name: nameof(GetType), ContainingType.SpecialType: SpecialType.System_Object } } call => call.Instance,
            IDynamicInvocationOperation { Arguments.IsEmpty: true, Operation: IDynamicMemberReferenceOperation { MemberName: nameof(GetType) } member } => member.Instance,
            _ => null,
        };
        return receiver is not null && other is ITypeOfOperation type ? (receiver, value => frame.Model.Tests.IsExactly(value, frame.Substituted(type.TypeOperand), frame.OriginOf(type))) : null;
    }

    /// <summary>When <c>(a, b)</c> matches, so does each element.</summary>
    private Branches WithElements(Branches branches, IIsPatternOperation test, List<IOperation>? since)
    {
        if (test.Pattern is not IRecursivePatternOperation pattern || Source(test.Value, since) is not (ITupleOperation tuple, var after))
            return branches;
        var matched = tuple.Elements.Zip(pattern.DeconstructionSubpatterns, (element, part) => (element, part))
            .Aggregate(branches.WhenTrue, (state, pair) => Narrow(state, pair.element, value => frame.Patterns.Divide(value, pair.part), [.. after, .. tuple.Descendants()]).WhenTrue);
        return branches with { WhenTrue = matched };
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
            if (Source(subject, since) is not var (place, after) || Narrowable(narrowed, place, after) is not var (held, with))
                return narrowed;
            return Keeps(held, out var kept) ? with(kept) : null;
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
            return (written is ISimpleAssignmentOperation { Target: ILocalReferenceOperation or IParameterReferenceOperation } assignment ? assignment.Target : written, []);

        // Any other capture with this syntax, such as an enumerator, only derives from the expression.
        IEnumerable<IOperation?>? guards = written.Ancestors().FirstOrDefault(outer => outer is not IConversionOperation { IsImplicit: true, OperatorMethod: null }) switch
        {
            IConditionalAccessOperation or ICoalesceOperation or ICoalesceAssignmentOperation => [],
            ISwitchOperation statement => statement.Cases.SelectMany(section => section.Clauses).Select(clause => (clause as IPatternCaseClauseOperation)?.Guard),
            ISwitchExpressionOperation choice => choice.Arms.Select(arm => arm.Guard),
            _ => null,
        };
        return guards is null ? null : (written, OperationFacts.InEvaluationOrder(guards.OfType<IOperation>()));
    }

    private (PossibleTypes Value, Func<PossibleTypes, FlowState> With)? Narrowable(FlowState state, IOperation place, List<IOperation> since)
    {
        var hasCalls = since.Any(operation => operation is IInvocationOperation or IDynamicInvocationOperation or IObjectCreationOperation or IDynamicObjectCreationOperation or IAwaitOperation);
        var written = since.Where(operation => operation is not ILocalReferenceOperation { IsDeclaration: true } && operation.MayBeWritten()).ToList();
        if (place.Variable() is not { } variable)
            return written.Count == 0 ? frame.Refinements.Narrowable(state, place, hasCalls) : null;

        var isAliased = Procedure.IsReference(variable) || frame.Procedure.Roles.IsAddressed(variable) || frame.Procedure.Body.Captures.IsWrittenByAFunction(variable);
        if (written.Any(operation => isAliased || SymbolEqualityComparer.Default.Equals(operation.Variable(), variable)) || (isAliased && hasCalls))
            return null;
        return frame.Variables.Narrowable(state, variable) ?? frame.Refinements.Narrowable(state, place, hasCalls);
    }
}
