using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.FlowAnalysis;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Applies the operators, conditions and awaits that the runtime binder resolves.</summary>
internal sealed class DynamicOperators(Frame frame)
{
    private static readonly DynamicAction.Condition IsTrue = new(AsksForTrue: true);

    public PossibleTypes Apply(IOperation at, DynamicAction.Apply action, ImmutableArray<DynamicOperand> operands)
    {
        static bool IsNullLiteral(DynamicOperand operand) => operand is { Dynamism: null, Candidates: [{ Operand.IsNull: true }] };

        var family = action.Operator.Family;
        var trial = new Trial(at, action, operands)
        {
            IsNullTest = family == OperatorFamily.Equality && operands.Any(IsNullLiteral),
            IsAvoidable = family == OperatorFamily.Logical && !FailsOnTheRight(operands[0], operands[1]),
        };
        var result = frame.Trials.Run(trial, rows => frame.Either(rows, row => ResultOf(at, family, row)));
        if (!trial.IsNullTest)
            return result;

        var boolean = frame.Conversions.Compilation.GetSpecialType(SpecialType.System_Boolean);
        return result.Select(possible => possible.IsUnknown ? frame.Exactly(boolean, at) : possible);
    }

    /// <summary>Asks a value whether it is true, or false.</summary>
    public PossibleTypes Test(DynamicOperation test)
    {
        static PossibleTypes Passing(List<Row> rows) => PossibleTypes.Union(rows.Select(row => row.Candidates[0].Value));

        var tested = frame.Trials.Run(new(test.Source, test.Action, [frame.Operands.Of(test.OnlyOperand)]), Passing);
        frame.Escape(tested);

        // The left side of && is used again. We keep only the types that passed, so that a failing one is not reported twice.
        if (test.OnlyOperand is IFlowCaptureReferenceOperation capture && frame.Variables.IndexOfValue(capture) is { } index)
            frame.State = frame.State.With(index, tested);
        return frame.Declared(test.Source);
    }

    public PossibleTypes Await(DynamicOperation wait)
    {
        PossibleTypes Awaited(Row row)
        {
            var type = ((Bound)row.Verdict).Type ?? frame.Conversions.Compilation.ObjectType;
            return frame.Containers.ResultOf(wait.Source, row.Candidates[0].Value, type).DependingOn(row.Inputs);
        }

        frame.Refinements.ForgetVolatile();
        var trial = new Trial(wait.Source, wait.Action, [frame.Operands.Of(wait.OnlyOperand, isReceiver: true)]);
        return frame.Trials.Run(trial, rows => frame.Either(rows, Awaited));
    }

    /// <summary>
    /// Whether a failure of <c>&amp;&amp;</c> or <c>||</c> must come from a dynamic right side, which then throws whenever it is reached.
    /// In a condition the compiler only asks whether that side is true, so a value that can be tested may still work.
    /// </summary>
    private bool FailsOnTheRight(DynamicOperand left, DynamicOperand right) =>
        left.Candidates.All(candidate => candidate.Operand is { Type.SpecialType: SpecialType.System_Boolean, Constant: null })
        && right.Dynamism is not null
        && right.Candidates.All(candidate => frame.Binder.Bind(IsTrue, candidate.Operand) is Failed);

    private PossibleTypes ResultOf(IOperation at, OperatorFamily family, Row row)
    {
        var bound = (Bound)row.Verdict;
        var hasNull = row.Candidates.Any(static candidate => candidate.Operand.IsNull);
        var mayBeLifted = hasNull || row.Candidates.Any(static candidate => candidate.Operand.Type.IsNullable());
        if (bound.Member is IMethodSymbol method && frame.Tracked.IsInProject(method) && !mayBeLifted)
            return CallOperator(at, method, row);

        // Joining text calls ToString, and joining delegates keeps them.
        if (family != OperatorFamily.Equality || bound.Member is not null)
        {
            foreach (var candidate in row.Candidates)
                frame.Escape(candidate.Value);
        }

        var result = frame.Declared(bound.Type, at).SuppliedBy(row.Inputs);
        var isConcatenation = bound.Type?.SpecialType == SpecialType.System_String && bound.Member is null;
        if (isConcatenation)
            return result.WithoutNull();

        // A lifted operator gives null for null, but `null & false` is false.
        var givesNull = hasNull && bound.Type.IsNullable() && bound.Type.WithoutNullable()?.SpecialType != SpecialType.System_Boolean;
        return givesNull ? result.Where(static possible => possible.IsNull) : result;
    }

    private PossibleTypes CallOperator(IOperation at, IMethodSymbol method, Row row)
    {
        CallArgument Pass(Candidate candidate, IParameterSymbol parameter)
        {
            var keepsObject = frame.Conversions.IsSubtype(candidate.Operand.Type!, parameter.Type);
            return new(keepsObject ? candidate.Value : frame.Casts.Lose(at, candidate.Value, parameter.Type), Operation: null);
        }

        var call = new Call(at, method, PossibleTypes.Empty, [.. row.Candidates.Zip(method.Parameters, Pass)]);
        return frame.Calls.Invoke(call).SuppliedBy(row.Inputs);
    }
}
