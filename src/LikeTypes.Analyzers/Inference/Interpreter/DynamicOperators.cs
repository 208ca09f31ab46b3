using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Applies the operators, conditions, conversions and awaits that the runtime binder resolves.</summary>
internal sealed class DynamicOperators(Frame frame)
{
    private static readonly DynamicAction.Condition IsTrue = new(AsksForTrue: true);

    public PossibleTypes Binary(IBinaryOperation binary)
    {
        var action = binary.AsDynamic(frame.Written.At(binary.Syntax))?.Action as DynamicAction.Apply;
        return Apply(binary, action?.Operator, [frame.Operands.Of(binary.LeftOperand), frame.Operands.Of(binary.RightOperand)]);
    }

    public PossibleTypes Unary(IUnaryOperation unary)
    {
        var action = unary.AsDynamic()?.Action;
        var operand = frame.Operands.Of(unary.Operand);
        if (action is not DynamicAction.Condition)
            return Apply(unary, (action as DynamicAction.Apply)?.Operator, [operand]);

        static PossibleTypes Passing(List<Row> rows) => PossibleTypes.Union(rows.Select(row => row.Candidates[0].Value));
        var tested = frame.Trials.Run(new(unary, action, operand), candidates => Bind(action, candidates), Passing);
        frame.Escape(tested);

        // The left side of && is used again, and must not be blamed twice.
        if (unary.Operand is IFlowCaptureReferenceOperation capture && frame.Variables.IndexOfValue(capture) is { } index)
            frame.State = frame.State.With(index, tested);
        return frame.Declared(unary);
    }

    /// <param name="operation">The operation.</param>
    /// <param name="operator">Its operator; null if the runtime binder does not resolve it.</param>
    /// <param name="operands">Its operands.</param>
    public PossibleTypes Apply(IOperation operation, Operator? @operator, ImmutableArray<DynamicOperand> operands)
    {
        if (@operator is null)
            return frame.Trials.Run(new(operation, UseKind.Operator, operands), _ => Verdict.Unknown, _ => PossibleTypes.Empty);

        static bool IsNullLiteral(DynamicOperand operand) => operand is { Dynamism: null, Candidates: [{ Operand.IsNull: true }] };
        var action = new DynamicAction.Apply(@operator);
        var trial = new Trial(operation, action, operands)
        {
            IsNullTest = @operator.Family == OperatorFamily.Equality && operands.Any(IsNullLiteral),
            IsAvoidable = @operator.Family == OperatorFamily.Logical && !FailsOnTheRight(operands[0], operands[1]),
        };

        PossibleTypes Results(List<Row> rows) => frame.Either(rows, row => Result(operation, @operator, row));
        var result = frame.Trials.Run(trial, candidates => Bind(action, candidates), Results);
        if (!trial.IsNullTest)
            return result;

        var boolean = frame.Conversions.Compilation.GetSpecialType(SpecialType.System_Boolean);
        return result.Select(possible => possible.IsUnknown ? frame.Exactly(boolean, operation) : possible);
    }

    private Verdict Bind(DynamicAction action, ImmutableArray<Candidate> candidates) =>
        frame.Binder.Bind(action, DynamicOperands.ForBinder(candidates));

    /// <summary>
    /// Whether a failure of &amp;&amp; or || is that of a dynamic right side, which then throws whenever it is reached.
    /// In a condition the compiler asks only for its truth, so a value that has one may do.
    /// </summary>
    private bool FailsOnTheRight(DynamicOperand left, DynamicOperand right) =>
        left.Candidates.All(candidate => candidate.Operand is { Type.SpecialType: SpecialType.System_Boolean, Constant: null })
        && right.Dynamism is not null
        && right.Candidates.All(candidate => frame.Binder.Bind(IsTrue, candidate.Operand) is Failed);

    public PossibleTypes Convert(IConversionOperation conversion, ITypeSymbol type)
    {
        // The compiler's conversion, not the graph's, shows what the value is for.
        var isMadeUp = conversion.Operand is { IsImplicit: true } and not IFlowCaptureReferenceOperation;
        var written = isMadeUp ? null : frame.Written.At(conversion.Operand.Syntax)?.Parent as IConversionOperation;
        var operand = frame.Operands.Of(conversion.Operand);
        if (conversion.AsDynamic(written)?.Action is DynamicAction.Convert { Form: ConversionForm.ArrayIndex } toIndex)
        {
            frame.Trials.Run(new(conversion, toIndex, operand), candidates => Bind(toIndex, candidates), _ => PossibleTypes.Empty);
            return frame.Casts.Lose(conversion, operand.Value, type);
        }

        var isOfStatement = written?.Parent is IForEachLoopOperation or IUsingOperation or ISpreadOperation;
        var trial = new Trial(conversion, UseKind.Conversion, [operand])
        {
            HasOneDestination = written is { IsImplicit: true } && !isOfStatement && !written.IsCondition(),
        };

        // A loop casts each element, which the graph reads from the enumerator's Current.
        var isCast = !conversion.IsImplicit || conversion.Operand is IPropertyReferenceOperation { IsImplicit: true };
        return Convert(trial, type, isCast, isEnumerated: written?.Parent is IForEachLoopOperation);
    }

    public PossibleTypes Convert(Trial trial, ITypeSymbol type, bool isExplicit, bool isEnumerated = false)
    {
        bool HasTypeAlready(PossibleType possible) =>
            possible.Symbol() is { } own && frame.Conversions.SelfBinders.Of(own) is null && frame.Conversions.IsSubtype(own, type);

        Verdict Bind(ImmutableArray<Candidate> candidates)
        {
            // The object itself is converted, even if its class is not accessible here.
            var candidate = candidates[0];
            var objects = candidate.Value.WithoutNull().Cases;
            if (candidate.Operand.Type is not null && !objects.IsEmpty && objects.All(HasTypeAlready))
                return new Bound(type);

            // A plain object passes a cast, though not every object does.
            var form = isExplicit && !candidate.IsUnknown ? ConversionForm.Explicit : ConversionForm.Implicit;
            return frame.Binder.Bind(new DynamicAction.Convert(type, form), candidate.Operand);
        }

        var result = frame.Trials.Run(trial, Bind, rows => frame.DynamicCalls.Passed(trial, rows, 0, type));
        if (isEnumerated || !(result.IsEmpty || result.Cases.Any(possible => possible.IsUnknown)))
            return result;

        // Whatever went in, what comes out has the type. What is inside it is no better known than before.
        return result
            .Where(possible => !possible.IsUnknown)
            .Join(frame.Declared(type, trial.Operation).DependingOn(trial.Operands[0].Value.Inputs));
    }

    public PossibleTypes Await(IAwaitOperation wait)
    {
        PossibleTypes ResultOf(Row row)
        {
            var type = ((Bound)row.Verdict).Type ?? frame.Conversions.Compilation.ObjectType;
            return frame.Containers.ResultOf(wait, row.Candidates[0].Value, type).DependingOn(row.Inputs);
        }

        var action = wait.AsDynamic(frame.Written.At(wait.Syntax))!.Action;
        frame.Refinements.ForgetVolatile();
        var trial = new Trial(wait, action, frame.Operands.Of(wait.Operation, isReceiver: true));
        return frame.Trials.Run(trial, candidates => Bind(action, candidates), rows => frame.Either(rows, ResultOf));
    }

    private PossibleTypes Result(IOperation site, Operator @operator, Row row)
    {
        var bound = (Bound)row.Verdict;
        if (
            bound.Member is IMethodSymbol method
            && frame.Tracked.IsOwn(method)
            && !row.Candidates.Any(candidate => candidate.Operand.IsNull || candidate.Operand.Type.IsNullable())
        )
        {
            var arguments = row.Candidates.Zip(method.Parameters, (candidate, parameter) =>
                new Argument(
                    frame.Conversions.IsSubtype(candidate.Operand.Type!, parameter.Type)
                        ? candidate.Value
                        : frame.Casts.Lose(site, candidate.Value, parameter.Type),
                    null
                )
            );
            return frame.Calls.Invoke(new(site, method, PossibleTypes.Empty, [.. arguments])).SuppliedBy(row.Inputs);
        }

        // Joining text calls ToString, and joining delegates keeps them.
        if (@operator.Family != OperatorFamily.Equality || bound.Member is not null)
            frame.Escape(PossibleTypes.Union(row.Candidates.Select(candidate => candidate.Value)));
        var result = frame.Declared(bound.Type, site).SuppliedBy(row.Inputs);
        return bound.Type?.SpecialType == SpecialType.System_String && bound.Member is null ? result.WithoutNull()
            : bound.Type.IsNullable()
            && bound.Type.WithoutNullable()?.SpecialType != SpecialType.System_Boolean
            && row.Candidates.Any(candidate => candidate.Operand.IsNull)
                ? result.Where(possible => possible.IsNull)
            : result;
    }
}
