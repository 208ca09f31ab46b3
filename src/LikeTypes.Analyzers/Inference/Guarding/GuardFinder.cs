using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>Lists the tests of a body: conditions, switches, probes in a <c>try</c>, and calls that throw on a bad value.</summary>
internal sealed class GuardFinder
{
    private readonly List<Guard> _guards = [];
    private readonly WrittenCode _written;
    private readonly ThrowingHelpers _helpers;
    private readonly Jumps _jumps;

    private GuardFinder(WrittenCode written, ThrowingHelpers helpers, Jumps jumps)
    {
        _written = written;
        _helpers = helpers;
        _jumps = jumps;
    }

    public static List<Guard> In(SourceBody body, ThrowingHelpers helpers, Jumps jumps)
    {
        var finder = new GuardFinder(body.Written, helpers, jumps);
        foreach (var operation in body.Operations)
            finder.Visit(operation);
        return finder._guards;
    }

    private void Visit(IOperation operation)
    {
        switch (operation)
        {
            case IConditionalOperation choice:
                AddCondition(choice.Condition, choice);
                break;
            case IWhileLoopOperation { ConditionIsTop: true, Condition: { } condition }:
                AddCondition(condition, operation);
                break;
            case IForLoopOperation { Condition: { } condition }:
                AddCondition(condition, operation);
                break;
            case ICatchClauseOperation { Filter: { } filter }:
                AddCondition(filter, operation);
                break;
            case IPatternCaseClauseOperation { Guard: { } when, Parent.Parent: { } choice }:
                AddCondition(when, choice);
                break;
            case ISwitchExpressionArmOperation { Guard: { } when, Parent: { } choice }:
                AddCondition(when, choice);
                break;
            case IBinaryOperation when IsLogical(operation) && !IsLogical(operation.Parent):
                AddCondition(operation, operation);
                break;
            case ISwitchOperation choice:
                AddSwitch(choice, choice.Value, choice.Cases.SelectMany(section => section.Clauses));
                break;
            case ISwitchExpressionOperation choice:
                AddSwitch(choice, choice.Value, choice.Arms);
                break;
            case ICoalesceOperation coalesce:
                AddNullTest(coalesce.Value, coalesce);
                break;
            case IConditionalAccessOperation access:
                AddNullTest(access.Operation, access);
                break;
            case IForEachLoopOperation loop when IsQuery(loop.Collection):
                _guards.Add(GuardAfter(loop.Collection, loop) with { Start = loop.Syntax.SpanStart });
                break;
            case ITryOperation attempt when attempt.Catches.Any(CatchesBinderFailure):
                AddProbes(attempt);
                break;
            case IInvocationOperation or IDynamicInvocationOperation:
                AddThrowingCall(operation);
                AddCallbacks(operation);
                AddTableLookup(operation);
                break;
            case IPropertyReferenceOperation or IArrayElementReferenceOperation or IDynamicIndexerAccessOperation:
                AddTableLookup(operation);
                break;
        }
    }

    private void AddCondition(IOperation condition, IOperation construct)
    {
        foreach (var test in OperationWalk.From(condition, CombinedTests).Where(part => !CombinedTests(part).Any()))
        {
            var guard = GuardAfter(test, construct);
            if (_written.CalleesOf(test).Any(IsStringNullCheck))
            {
                _guards.Add(guard with { Understood = CheckedForNull(test) });
                continue;
            }

            // Inference itself narrows a value that an understood test stores, as in `(line = Next()) != null`, so the guard does not cover
            // it.
            var places = UnderstoodTests.In(test);
            _guards.Add(places.IsEmpty ? guard : guard with { Understood = places, Start = test.Syntax.SpanStart });
        }
    }

    private void AddNullTest(IOperation value, IOperation construct) =>
        _guards.Add(GuardAfter(value, construct) with { Understood = UnderstoodTests.At(value, Insight.Nothing) });

    private void AddSwitch(IOperation choice, IOperation value, IEnumerable<IOperation> cases)
    {
        var tests = cases
            .Where(clause => clause is not IDefaultCaseClauseOperation)
            .Select(clause => clause.ChildOperations.First())
            .ToList();
        var hasOnlyPatterns = tests.All(test => test is IPatternOperation || test.IsNullConstant());
        var understood = hasOnlyPatterns ? UnderstoodTests.Matching(value, [.. tests.OfType<IPatternOperation>()]) : [];
        _guards.Add(GuardAfter(value, choice) with { Understood = understood });
    }

    /// <summary>All that follows <c>Require(value)</c> runs only if the helper accepts its arguments.</summary>
    private void AddThrowingCall(IOperation call)
    {
        var callees = _written.CalleesOf(call);
        var throwing = Throwing.Unexpected;
        foreach (var method in callees)
        {
            // A unit test that compares results with Assert.Equal goes on to use them, and its mistakes should be found.
            if (method.Name.Contains("Equal") && method.DeclaringSyntaxReferences.IsEmpty)
                continue;

            var ofMethod = _helpers.Of(method, isVirtual: true);
            throwing = ofMethod > throwing ? ofMethod : throwing;
        }

        if (throwing is not (Throwing.OnNull or Throwing.Sometimes))
            return;

        // Many methods throw. Only a local function or a method named like a check counts as a test of its receiver and captured variables.
        var isCheck = callees.Any(method => method.MethodKind == MethodKind.LocalFunction || ThrowingHelpers.IsNamedAsGuard(method));
        var givesValue = call.Type.IsObjectOrDynamic() && call.IsResultUsed();
        var tests = isCheck && !givesValue ? [call] : call.ArgumentValues();
        var scope = Guard.ScopeAfter(call, _jumps.FunctionOf(call));
        var understood = throwing == Throwing.OnNull ? CheckedForNull(call) : [];
        foreach (var test in tests)
            _guards.Add(new(test, call, scope) { Understood = understood });
    }

    /// <summary>
    /// A <c>try</c> that catches binder failures is a test: it finds out whether the dynamic values in its body support their uses.
    /// </summary>
    private void AddProbes(ITryOperation attempt)
    {
        var scope = Guard.ScopeAfter(attempt.Body, _jumps.ReachOf(attempt));
        foreach (var read in attempt.Body.Descendants())
        {
            var isOnlyCopied = read.Parent is ISimpleAssignmentOperation or IVariableInitializerOperation;
            if (read.Type.IsObjectOrDynamic() && !isOnlyCopied && Roots.NamedBy(read) is not null)
                _guards.Add(new(read, attempt, scope));
        }
    }

    /// <summary>In <c>IfHas(value, "Port", () => value.Port)</c>, the other arguments decide whether the lambda runs.</summary>
    private void AddCallbacks(IOperation call)
    {
        foreach (var callback in call.ChildOperations)
        {
            if (!IsCallback(callback))
                continue;

            foreach (var other in call.ChildOperations)
            {
                var isLaterCallback = IsCallback(other) && other.Syntax.SpanStart > callback.Syntax.SpanStart;
                if (other != callback && other is not IInstanceReferenceOperation && !isLaterCallback)
                    _guards.Add(new(other, callback, callback.Syntax.Span));
            }
        }
    }

    /// <summary>In <c>handlers[value.Kind](value)</c>, the key decides which lambda of the table runs, and gets the arguments.</summary>
    private void AddTableLookup(IOperation lookup)
    {
        var table = Roots.OwnerOf((lookup as IDynamicInvocationOperation)?.Operation ?? lookup);
        if (table is not { Type.TypeKind: not TypeKind.Delegate } || !HoldsDelegates(table.Type))
            return;

        foreach (var key in lookup.ArgumentValues().Where(key => !HoldsDelegates(key.Type)))
        {
            _guards.Add(new(key, lookup, table.Syntax.Span));
            if (lookup.Parent is IInvocationOperation or IDynamicInvocationOperation)
                _guards.Add(new(key, lookup, Guard.ScopeAfter(lookup, lookup.Parent)));
        }
    }

    private Guard GuardAfter(IOperation test, IOperation construct) =>
        new(test, construct, Guard.ScopeAfter(test, _jumps.ReachOf(construct)));

    /// <summary>
    /// The tests that a <c>!</c>, an <c>&amp;&amp;</c>, an <c>||</c> or an <c>== true</c> combines; none for a
    /// simple test.
    /// </summary>
    private static IEnumerable<IOperation> CombinedTests(IOperation condition) =>
        condition switch
        {
            IConversionOperation { OperatorMethod: null } or IUnaryOperation { OperatorMethod: null } => condition.ChildOperations,
            IBinaryOperation { RightOperand.ConstantValue.Value: bool } comparison => [comparison.LeftOperand],
            _ when IsLogical(condition) => condition.ChildOperations,
            _ => [],
        };

    /// <summary>
    /// A null check reveals only whether its arguments are null. About the values that they are computed from, it may reveal anything.
    /// </summary>
    private static ImmutableArray<TestedPlace> CheckedForNull(IOperation call) =>
        [.. call.ArgumentValues().SelectMany(argument => UnderstoodTests.At(argument, Insight.Nullness))];

    private static bool IsStringNullCheck(IMethodSymbol method) =>
        method.ContainingType?.SpecialType == SpecialType.System_String && method.Name.StartsWith("IsNullOr", StringComparison.Ordinal);

    private static bool IsLogical(IOperation? operation) =>
        operation is IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr };

    private static bool CatchesBinderFailure(ICatchClauseOperation handler) =>
        IntendedFailure.IsCatchAll(handler.ExceptionType)
        || IntendedFailure.IsBinderException(handler.ExceptionType)
        || handler.ExceptionType.Is("System", nameof(InvalidCastException));

    // The body of a loop over `value.GetType().GetProperties().Where(…)` runs only if the query finds something.
    private static bool IsQuery(IOperation collection) =>
        collection.WithoutImplicitConversions() is IInvocationOperation call && ContainerMembers.EffectOf(call.TargetMethod) is null;

    private static bool IsCallback(IOperation argument) => argument is IArgumentOperation { Value: IDelegateCreationOperation };

    private static bool HoldsDelegates(ITypeSymbol? type) => type.Contains(static part => part.TypeKind == TypeKind.Delegate);
}
