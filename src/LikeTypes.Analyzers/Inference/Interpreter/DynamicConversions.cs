using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Runs the conversions that the runtime binder resolves.</summary>
internal sealed class DynamicConversions(Frame frame)
{
    public PossibleTypes Convert(IConversionOperation conversion, ITypeSymbol type)
    {
        // Only the conversion in the written code shows what the value is used for; the graph's copy does not.
        var isMadeUp = conversion.Operand is { IsImplicit: true } and not IFlowCaptureReferenceOperation;
        var written = isMadeUp ? null : frame.Written.At(conversion.Operand.Syntax)?.Parent as IConversionOperation;
        var operand = frame.Operands.Of(conversion.Operand);
        if (conversion.AsDynamic(written)?.Action is DynamicAction.Convert { Form: ConversionForm.ArrayIndex } toIndex)
        {
            frame.Trials.Run(new(conversion, toIndex, [operand]), static _ => PossibleTypes.Empty);
            return frame.Casts.Lose(conversion, operand.Value, type);
        }

        // A loop casts each element, which the graph reads from the enumerator's Current.
        var isCast = !conversion.IsImplicit || conversion.Operand is IPropertyReferenceOperation { IsImplicit: true };
        var isOfStatement = written?.Parent is IForEachLoopOperation or IUsingOperation or ISpreadOperation;
        var action = new DynamicAction.Convert(type, isCast ? ConversionForm.Explicit : ConversionForm.Implicit);
        var trial = new Trial(conversion, action, [operand])
        {
            HasOneDestination = written is { IsImplicit: true } && !isOfStatement && !written.IsCondition(),
        };

        // An unknown collection stays unknown, so that its elements are too.
        var result = Run(trial);
        return written?.Parent is IForEachLoopOperation ? result : WithTargetType(trial, type, result);
    }

    /// <summary>A cast that the compiler adds, such as that of the sum in <c>count += value</c>.</summary>
    public PossibleTypes Cast(IOperation at, DynamicOperand operand, ITypeSymbol type)
    {
        var trial = new Trial(at, new DynamicAction.Convert(type, ConversionForm.Explicit), [operand]);
        return WithTargetType(trial, type, Run(trial));
    }

    /// <summary>An implicit conversion that the compiler adds, such as that of each element in <c>[.. values]</c>.</summary>
    public PossibleTypes Assign(IOperation at, DynamicOperand operand, ITypeSymbol type)
    {
        var trial = new Trial(at, new DynamicAction.Convert(type, ConversionForm.Implicit), [operand]) { HasOneDestination = true };
        return WithTargetType(trial, type, Run(trial));
    }

    /// <summary>The part of an operand that takes part in the rows, converted to the type of a parameter or a member.</summary>
    public PossibleTypes Passed(Trial trial, List<Row> rows, int position, ITypeSymbol type)
    {
        var value = trial.PartIn(rows, position);
        foreach (var row in rows)
        {
            var needsOperator =
                row.Candidates[position].Operand.Type is { } source && !frame.Conversions.Standard(Operand.Of(source), type).MayExist;
            if (needsOperator)
                return frame.Casts.Lose(trial.Operation, value, type);
        }

        return frame.Casts.Keep(trial.Operation, value, type);
    }

    private PossibleTypes Run(Trial trial)
    {
        var action = (DynamicAction.Convert)trial.Action;
        return frame.Trials.Run(trial, rows => Passed(trial, rows, 0, action.Type), candidates => Bind(action, candidates[0]));
    }

    private Verdict Bind(DynamicAction.Convert action, Candidate candidate)
    {
        bool HasTypeAlready(PossibleType possible) =>
            possible.Type is KnownType { BindsItself: false } known && frame.Conversions.IsSubtype(known.Symbol, action.Type);

        // The object itself is converted, so its real class counts, even if that is not accessible here.
        var objects = candidate.Value.WithoutNull().Cases;
        if (candidate.Operand.Type is not null && !objects.IsEmpty && objects.All(HasTypeAlready))
            return new Bound(action.Type);

        // An unknown value is bound as `object`, on which every cast binds though it may throw. So we ask for an implicit conversion.
        return frame.Binder.Bind(candidate.IsUnknown ? action with { Form = ConversionForm.Implicit } : action, candidate.Operand);
    }

    /// <summary>
    /// Replaces the unknown cases of a conversion's result with the target type. The contents of such a value stay unknown.
    /// </summary>
    private PossibleTypes WithTargetType(Trial trial, ITypeSymbol type, PossibleTypes result)
    {
        var known = result.Where(static possible => !possible.IsUnknown);
        if (known == result && !result.IsEmpty)
            return result;
        return known.Join(frame.Declared(type, trial.Operation).DependingOn(trial.Operands[0].Value.Inputs));
    }
}
