using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>The states in which a condition is true and false. Null stands for never.</summary>
internal readonly record struct Branches(FlowState? WhenTrue, FlowState? WhenFalse)
{
    public Branches Negated => new(WhenFalse, WhenTrue);
}

/// <summary>Takes apart a condition that has just been evaluated, and splits the state by the tests in it.</summary>
/// <remarks>
/// The graph has branches of its own for a static <c>&amp;&amp;</c> or <c>||</c>. For a dynamic one it only stores the result in a
/// temporary, which loses what the operands showed. So we <i>replay</i> such a condition: we take its tests from the code as it was
/// written. The whole condition has run by then, so a test counts only if nothing in the condition can have changed the tested place.
/// </remarks>
internal sealed class Conditions(Frame frame)
{
    // A longer condition narrows only what each of its parts decides by itself.
    private const int MaxReplayedOperations = 500;

    private readonly ConditionTests _tests = new(frame);
    private readonly Narrowing _narrowing = new(frame);

    public Branches Split(IOperation condition) => Split(frame.State, condition, replayed: null);

    /// <param name="state">The state to divide.</param>
    /// <param name="condition">An operation of the graph, or in a replay one as it was written.</param>
    /// <param name="replayed">In a replay, all operations of the whole condition.</param>
    private Branches Split(FlowState? state, IOperation condition, List<IOperation>? replayed)
    {
        if (state is null)
            return default;
        if (condition.ConstantValue.Value is bool truth)
            return Decided(state, truth);

        var branches = condition switch
        {
            IConversionOperation { OperatorMethod: null } conversion => Split(state, conversion.Operand, replayed),
            IUnaryOperation { OperatorMethod: null } unary => SplitUnary(state, unary, replayed),
            IBinaryOperation binary => SplitBinary(state, binary, replayed),
            IFlowCaptureReferenceOperation => Replay(state, condition),
            _ => null,
        };
        return branches ?? SplitByTest(state, condition, replayed);
    }

    private static Branches Decided(FlowState state, bool truth) => truth ? new(state, null) : new(null, state);

    private Branches? SplitUnary(FlowState state, IUnaryOperation unary, List<IOperation>? replayed) =>
        unary.OperatorKind switch
        {
            UnaryOperatorKind.True => Split(state, unary.Operand, replayed),
            UnaryOperatorKind.False or UnaryOperatorKind.Not => Split(state, unary.Operand, replayed).Negated,
            _ => null,
        };

    private Branches? SplitBinary(FlowState state, IBinaryOperation binary, List<IOperation>? replayed) =>
        binary.OperatorKind switch
        {
            BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr => SplitLogical(state, binary, replayed),
            BinaryOperatorKind.Equals => SplitEquality(state, binary, replayed),
            BinaryOperatorKind.NotEquals => SplitEquality(state, binary, replayed)?.Negated,
            _ => null,
        };

    private Branches? Replay(FlowState state, IOperation capture)
    {
        if (frame.Written.At(capture.Syntax) is not { } written)
            return null;

        var operations = written.DescendantsAndSelf().Take(MaxReplayedOperations).ToList();
        return operations.Count < MaxReplayedOperations ? Split(state, written, operations) : null;
    }

    /// <summary><c>a || b</c> is treated as <c>!(!a &amp;&amp; !b)</c>.</summary>
    private Branches? SplitLogical(FlowState state, IBinaryOperation logical, List<IOperation>? replayed)
    {
        if (logical.OperatorMethod is not null)
            return null;

        Branches AsAnd(Branches branches) => logical.OperatorKind == BinaryOperatorKind.ConditionalAnd ? branches : branches.Negated;
        var left = AsAnd(Split(state, logical.LeftOperand, replayed));
        var right = AsAnd(Split(left.WhenTrue, logical.RightOperand, replayed));
        return AsAnd(new(right.WhenTrue, FlowState.Join(left.WhenFalse, right.WhenFalse)));
    }

    /// <summary>The branches of an equality that tests no value itself: <c>test == false</c>, or <c>typeof(T) == typeof(int)</c>.</summary>
    private Branches? SplitEquality(FlowState state, IBinaryOperation comparison, List<IOperation>? replayed)
    {
        var left = comparison.LeftOperand;
        if (left.Type?.SpecialType == SpecialType.System_Boolean && comparison.RightOperand.ConstantValue.Value is bool expected)
        {
            var branches = Split(state, left, replayed);
            return expected ? branches : branches.Negated;
        }

        return _tests.SameTypes(comparison) is { } areSame ? Decided(state, areSame) : null;
    }

    private Branches SplitByTest(FlowState state, IOperation condition, List<IOperation>? replayed)
    {
        if (_tests.Of(condition) is not { } test)
            return new(state, state);

        var branches = _narrowing.Apply(state, test, replayed);
        if (condition is not IIsPatternOperation { Pattern: IRecursivePatternOperation pattern } match)
            return branches;
        if (_narrowing.SourceOf(match.Value, replayed) is not { } source)
            return branches;

        if (source.Place is ITupleOperation tuple)
            branches = NarrowElements(branches, tuple, pattern, source.RunSince);
        if (source.RunSince.Count == 0 && AccessPath.Of(source.Place) is { } path)
            branches = branches with { WhenTrue = NarrowProperties(branches.WhenTrue, path, pattern) };
        return branches;
    }

    /// <summary>When <c>(a, b) is (string, int)</c> matches, so does each element.</summary>
    private Branches NarrowElements(Branches branches, ITupleOperation tuple, IRecursivePatternOperation pattern, List<IOperation> runSince)
    {
        var tests = new List<ValueTest>();
        foreach (var (element, part) in tuple.Elements.Zip(pattern.DeconstructionSubpatterns, (element, part) => (element, part)))
        {
            if (!Patterns.AlwaysMatches(part))
                tests.Add(new(element, value => frame.Patterns.Divide(value, part)));
        }

        List<IOperation> replayed = [.. runSince, .. tuple.Descendants()];
        var (whenTrue, whenFalse) = branches;
        foreach (var test in tests)
            whenTrue = _narrowing.Apply(whenTrue, test, replayed).WhenTrue;

        // When the pattern does not match, we know which element failed only if just one element is tested.
        if (tests is [var only])
            whenFalse = _narrowing.Apply(whenFalse, only, replayed).WhenFalse;
        return new(whenTrue, whenFalse);
    }

    /// <summary>When <c>item is { Name: string }</c> matches, so does each property.</summary>
    private FlowState? NarrowProperties(FlowState? state, string ownerPath, IRecursivePatternOperation pattern)
    {
        if (state is null)
            return null;
        foreach (var property in pattern.PropertySubpatterns)
        {
            if (property.Member is not IMemberReferenceOperation member)
                continue;

            var path = AccessPath.Member(ownerPath, member.Member.Name);
            if (frame.Refinements.Narrowable(state, member, path, mayHaveCalled: false) is { } place)
                state = place.NarrowTo(frame.Patterns.Divide(place.Value, property.Pattern).Passing);
        }

        return state;
    }
}
