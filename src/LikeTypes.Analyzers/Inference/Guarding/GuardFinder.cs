using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>Lists the tests of a body: conditions, switches, probes in a <c>try</c>, and calls that throw on a bad value.</summary>
internal sealed class GuardFinder(SourceBody body, ThrowingHelpers helpers, Jumps jumps)
{
    public IEnumerable<Guard> At(IOperation operation) =>
        operation switch
        {
            IConditionalOperation choice => Condition(choice.Condition, choice),
            IWhileLoopOperation { ConditionIsTop: true, Condition: { } condition } => Condition(condition, operation),
            IForLoopOperation { Condition: { } condition } => Condition(condition, operation),
            ICatchClauseOperation { Filter: { } filter } => Condition(filter, operation),
            IPatternCaseClauseOperation { Guard: { } when, Parent.Parent: { } choice } => Condition(when, choice),
            ISwitchExpressionArmOperation { Guard: { } when, Parent: { } choice } => Condition(when, choice),
            IBinaryOperation logical when IsLogical(logical) && !IsLogical(logical.Parent) => Condition(logical, logical),
            ISwitchOperation choice => [Switch(choice, choice.Value, choice.Cases.SelectMany(section => section.Clauses))],
            ISwitchExpressionOperation choice => [Switch(choice, choice.Value, choice.Arms)],
            ICoalesceOperation coalesce => [NullTest(coalesce.Value, coalesce)],
            IConditionalAccessOperation access => [NullTest(access.Operation, access)],
            IForEachLoopOperation loop when IsQuery(loop.Collection) =>
            [
                Behind(loop.Collection, loop) with
                {
                    Start = loop.Syntax.SpanStart,
                },
            ],
            ITryOperation attempt when attempt.Catches.Any(IsProbe) => Probes(attempt),
            IInvocationOperation or IDynamicInvocationOperation =>
            [
                .. Rejection(operation),
                .. Callbacks(operation),
                .. Dispatch(operation),
            ],
            IPropertyReferenceOperation or IArrayElementReferenceOperation or IDynamicIndexerAccessOperation => Dispatch(operation),
            _ => [],
        };

    public static TextSpan Between(int start, IOperation last) => TextSpan.FromBounds(start, Math.Max(start, last.Syntax.Span.End));

    private static bool IsLogical(IOperation? operation) =>
        operation is IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr };

    private static bool IsProbe(ICatchClauseOperation handler) =>
        IntendedFailure.IsCatchAll(handler.ExceptionType)
        || IntendedFailure.IsBinderException(handler.ExceptionType)
        || handler.ExceptionType.Is("System", nameof(InvalidCastException));

    // The body of a loop over `value.GetType().GetProperties().Where(…)` runs only if the query finds something.
    private static bool IsQuery(IOperation collection) =>
        collection.WithoutImplicitConversions() is IInvocationOperation call && ContainerMembers.EffectOf(call.TargetMethod) is null;

    /// <summary>The simple tests that <c>!</c>, <c>&amp;&amp;</c> and <c>||</c> combine.</summary>
    private static IEnumerable<IOperation> Parts(IOperation condition)
    {
        for (var pending = new Stack<IOperation>([condition]); pending.Count > 0;)
        {
            var part = pending.Pop();
            IOperation[] operands = part switch
            {
                IConversionOperation { OperatorMethod: null } or IUnaryOperation { OperatorMethod: null } => [.. part.ChildOperations],
                IBinaryOperation { RightOperand.ConstantValue.Value: bool } comparison => [comparison.LeftOperand],
                _ => IsLogical(part) ? [.. part.ChildOperations] : [],
            };
            if (operands.Length == 0)
                yield return part;
            foreach (var operand in operands)
                pending.Push(operand);
        }
    }

    private IEnumerable<Guard> Condition(IOperation condition, IOperation construct) =>
        Parts(condition)
            .Select(test =>
            {
                var guard = Behind(test, construct);
                return IsNullCheck(test) ? guard with { Understood = CheckedForNull(test) }
                    : UnderstoodTests.In(test) is { IsEmpty: false } places
                        ? guard with
                        {
                            Understood = places,
                            Start = test.Syntax.SpanStart,
                        }
                    : guard;
            });

    private bool IsNullCheck(IOperation test) =>
        body
            .Written.CalleesOf(test)
            .Any(method =>
                method.ContainingType?.SpecialType == SpecialType.System_String
                && method.Name.StartsWith("IsNullOr", StringComparison.Ordinal)
            );

    /// <summary>A check for null tells no more about its arguments. About what they are computed from, it may tell anything.</summary>
    private static ImmutableArray<(string Path, Insight Insight)> CheckedForNull(IOperation call) =>
        [.. call.ArgumentValues().SelectMany(argument => UnderstoodTests.At(argument, Insight.Nullness))];

    private Guard NullTest(IOperation value, IOperation construct) =>
        Behind(value, construct) with
        {
            Understood = UnderstoodTests.At(value, Insight.Nothing),
        };

    private Guard Switch(IOperation choice, IOperation value, IEnumerable<IOperation> cases)
    {
        var tests = cases
            .Where(clause => clause is not IDefaultCaseClauseOperation)
            .Select(clause => clause.ChildOperations.First())
            .ToList();
        return tests.All(test => test is IPatternOperation || test.IsNullConstant())
            ? Behind(value, choice) with
            {
                Understood = UnderstoodTests.Matching(value, [.. tests.OfType<IPatternOperation>()]),
            }
            : Behind(value, choice);
    }

    /// <summary>All that follows a call of a helper that throws runs only if the helper accepts its arguments.</summary>
    private IEnumerable<Guard> Rejection(IOperation call)
    {
        // A test that compares results goes on to use them, and its mistakes should be found.
        var throwing = body
            .Written.CalleesOf(call)
            .Where(method => !method.Name.Contains("Equal") || !method.DeclaringSyntaxReferences.IsEmpty)
            .Select(method => helpers.Of(method, isVirtual: true))
            .DefaultIfEmpty()
            .Max();
        if (throwing is not (Throwing.OnNull or Throwing.Sometimes))
            return [];

        // Many methods throw. Only one that is there to check is taken for a test of its receiver, or of what it captures.
        var isCheck = body
            .Written.CalleesOf(call)
            .Any(method => method.MethodKind == MethodKind.LocalFunction || ThrowingHelpers.IsNamedAsGuard(method));
        var scope = Between(call, jumps.FunctionOf(call));
        var understood = throwing == Throwing.OnNull ? CheckedForNull(call) : [];
        var givesValue = call.Type.IsObjectOrDynamic() && call.IsResultUsed();
        var tests = isCheck && !givesValue ? [call] : call.ArgumentValues();
        return tests.Select(test => new Guard(test, call, scope) { Understood = understood });
    }

    /// <summary>The handlers of a <c>try</c> tell whether the dynamic values in its body support what is done with them.</summary>
    private IEnumerable<Guard> Probes(ITryOperation attempt)
    {
        var scope = Between(attempt.Body, jumps.ReachOf(attempt));
        return attempt
            .Body.Descendants()
            .Where(read =>
                read.Type.IsObjectOrDynamic() && read.Parent is not (ISimpleAssignmentOperation or IVariableInitializerOperation)
            )
            .Where(read => Roots.NamedBy(read) is not null)
            .Select(read => new Guard(read, attempt, scope));
    }

    /// <summary>In <c>IfHas(value, "Port", () => value.Port)</c>, the other arguments decide whether the lambda runs.</summary>
    private static IEnumerable<Guard> Callbacks(IOperation call) =>
        from callback in call.ChildOperations
        where callback is IArgumentOperation { Value: IDelegateCreationOperation }
        from other in call.ChildOperations
        where other != callback && other is not IInstanceReferenceOperation && !IsLaterCallback(other, callback)
        select new Guard(other, callback, callback.Syntax.Span);

    /// <summary>In <c>handlers[value.Kind](value)</c>, the key decides which lambda of the table runs, and gets the arguments.</summary>
    private static IEnumerable<Guard> Dispatch(IOperation lookup)
    {
        static bool HoldsDelegates(ITypeSymbol? type) => type.Contains(static part => part.TypeKind == TypeKind.Delegate);

        var table = Roots.OwnerOf((lookup as IDynamicInvocationOperation)?.Operation ?? lookup);
        if (table is not { Type.TypeKind: not TypeKind.Delegate } || !HoldsDelegates(table.Type))
            return [];

        TextSpan[] scopes = lookup.Parent is { } call and (IInvocationOperation or IDynamicInvocationOperation)
            ? [table.Syntax.Span, Between(lookup, call)]
            : [table.Syntax.Span];
        return from key in lookup.ArgumentValues()
               where !HoldsDelegates(key.Type)
               from scope in scopes
               select new Guard(key, lookup, scope);
    }

    private static bool IsLaterCallback(IOperation argument, IOperation callback) =>
        argument is IArgumentOperation { Value: IDelegateCreationOperation } && argument.Syntax.SpanStart > callback.Syntax.SpanStart;

    private Guard Behind(IOperation test, IOperation construct) => new(test, construct, Between(test, jumps.ReachOf(construct)));

    private static TextSpan Between(IOperation test, IOperation last) => Between(test.Syntax.Span.End, last);
}
