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
    private OperatorBinder Operators => frame.Model.Shared.Operators;

    public PossibleTypes Binary(IBinaryOperation binary)
    {
        // The graph writes the second half of && as &.
        var kind = (frame.Written.At(binary.Syntax) as IBinaryOperation ?? binary).OperatorKind;
        return Apply(binary, Operator.Of(kind), [frame.Operands.Of(binary.LeftOperand), frame.Operands.Of(binary.RightOperand)]);
    }

    public PossibleTypes Unary(IUnaryOperation unary)
    {
        if (unary.OperatorKind is not (UnaryOperatorKind.True or UnaryOperatorKind.False))
            return Apply(unary, Operator.Of(unary.OperatorKind), [frame.Operands.Of(unary.Operand)]);

        // The left side of && is used again, and must not be blamed twice.
        var trial = new Trial(unary, UseKind.Conversion, [frame.Operands.Of(unary.Operand)]);
        var tested = frame.Trials.Run(
            trial,
            candidates => Operators.Condition(candidates[0].Operand),
            rows => PossibleTypes.Union(rows.Select(row => row.Candidates[0].Value))
        );
        frame.Escape(tested);
        if (unary.Operand is IFlowCaptureReferenceOperation capture && frame.Variables.IndexOfValue(capture) is { } index)
            frame.State = frame.State.With(index, tested);
        return frame.Declared(unary);
    }

    public PossibleTypes Apply(IOperation operation, Operator? @operator, ImmutableArray<DynamicOperand> operands)
    {
        var isNullTest =
            @operator?.Family == OperatorFamily.Equality
            && operands.Any(operand => operand is { Dynamism: null, Candidates: [{ Operand.IsNull: true }] });
        var boolean = frame.Conversions.Compilation.GetSpecialType(SpecialType.System_Boolean);

        // An ExpandoObject defines no operators.
        Operand Plain(Candidate candidate) =>
            TrackedTypes.IsExpando(candidate.Operand.Type) && @operator!.Family == OperatorFamily.Equality
                ? Operand.Of(frame.Conversions.Compilation.ObjectType)
                : candidate.Operand;
        Verdict Bind(ImmutableArray<Candidate> candidates) =>
            @operator is null ? Verdict.Unknown : Operators.Apply(@operator, [.. candidates.Select(Plain)]);

        var trial = new Trial(operation, UseKind.Operator, operands)
        {
            Name = @operator?.Symbol,
            IsNullTest = isNullTest,
            IsAvoidable = @operator?.Family == OperatorFamily.Logical && !FailsOnTheRight(operands[0], operands[1]),
        };
        var result = frame.Trials.Run(trial, Bind, rows => frame.Either(rows, row => Result(operation, @operator!, row)));
        return isNullTest ? result.Select(possible => possible.IsUnknown ? frame.Exactly(boolean, operation) : possible) : result;
    }

    /// <summary>
    /// Whether a failure of &amp;&amp; or || is that of a dynamic right side, which then throws whenever it is reached.
    /// In a condition the compiler asks only for its truth, so a value that has one may do.
    /// </summary>
    private bool FailsOnTheRight(DynamicOperand left, DynamicOperand right) =>
        left.Candidates.All(candidate => candidate.Operand is { Type.SpecialType: SpecialType.System_Boolean, Constant: null })
        && right.Dynamism is not null
        && right.Candidates.All(candidate => Operators.Condition(candidate.Operand) is Failed);

    public PossibleTypes Convert(IConversionOperation conversion, ITypeSymbol type)
    {
        // The compiler's conversion, not the graph's, shows what the value is for.
        var written =
            conversion.Operand.IsImplicit && conversion.Operand is not IFlowCaptureReferenceOperation
                ? null
                : frame.Written.At(conversion.Operand.Syntax)?.Parent as IConversionOperation;
        var isIndex = written?.IsToIndex() == true;
        var isDestination =
            written is { IsImplicit: true, Parent: not (IForEachLoopOperation or IUsingOperation or ISpreadOperation) }
            && !isIndex
            && !written.IsCondition();
        var trial = new Trial(conversion, UseKind.Conversion, [frame.Operands.Of(conversion.Operand)])
        {
            HasOneDestination = isDestination,
        };
        if (isIndex)
        {
            Verdict Bind(ImmutableArray<Candidate> candidates) =>
                frame.Members.IsArrayIndex(candidates[0].Operand) ? new Bound(type)
                : ConvertsItself(candidates[0].Operand) ? Verdict.Unknown
                : new Failed(Failure.NoConversion) { Expected = type };
            frame.Trials.Run(trial, Bind, _ => PossibleTypes.Empty);
            return frame.Casts.Lose(conversion, trial.Operands[0].Value, type);
        }

        var isCast = !conversion.IsImplicit || conversion.Operand is IPropertyReferenceOperation { IsImplicit: true };
        return Convert(trial, type, isCast, isEnumerated: written?.Parent is IForEachLoopOperation);
    }

    public PossibleTypes Convert(Trial trial, ITypeSymbol type, bool isExplicit, bool isEnumerated = false)
    {
        bool IsAlready(PossibleType possible) =>
            possible.Symbol() is { } own && !own.BindsItself() && frame.Conversions.IsSubtype(own, type);

        Verdict Bind(ImmutableArray<Candidate> candidates)
        {
            // The object itself is converted, even if its class is not accessible here.
            var operand = candidates[0].Operand;
            if (operand.Type is not null && candidates[0].Value.WithoutNull().Cases is { IsEmpty: false } cases && cases.All(IsAlready))
                return new Bound(type);
            if (ConvertsItself(operand))
                return Verdict.Unknown;

            // A plain object passes a cast, though not every object does.
            var conversion =
                isExplicit && !candidates[0].IsUnknown
                    ? frame.Conversions.Explicit(operand, type)
                    : frame.Conversions.Implicit(operand, type);
            return conversion.Exists ? new Bound(type)
                : conversion.MayExist ? Verdict.Unknown
                : new Failed(Failure.NoConversion) { Expected = type };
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
        var isResultUsed = frame.Written.At(wait.Syntax)?.IsResultUsed() == true;
        frame.Refinements.ForgetVolatile();
        return frame.Trials.Run(
            new(wait, UseKind.Await, [frame.Operands.Of(wait.Operation, isReceiver: true)]) { HasReceiver = true },
            candidates =>
                candidates[0].Operand.Type is { } type ? StatementBinder.Await(frame.Members, type, isResultUsed) : Verdict.Unknown,
            rows =>
                frame.Either(rows, row =>
                    frame
                        .Containers.ResultOf(
                            wait,
                            row.Candidates[0].Value,
                            ((Bound)row.Verdict).Type ?? frame.Conversions.Compilation.ObjectType
                        )
                        .DependingOn(row.Inputs)
                )
        );
    }

    private static bool ConvertsItself(Operand operand) => operand.Type?.BindsItself() == true && !TrackedTypes.IsExpando(operand.Type);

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
