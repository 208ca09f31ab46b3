using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.LikeTyping;

/// <summary>Binds the operators and compound assignments that have an annotated operand.</summary>
internal sealed class OperatorUses(BodyModel body)
{
    private readonly ConversionUses _conversions = new(body);

    public Use? Bind(DynamicOperation operation, DynamicAction.Apply action)
    {
        ImmutableArray<IOperation> operands = [.. operation.Arguments.Select(argument => argument.Value.WithoutImplicitConversions())];
        if (operation.Source is ICompoundAssignmentOperation compound)
            return Compound(compound, action, operands);

        var use = Apply(action, operands);
        if (use is null || use.Verdict is Bound || action.Operator.Family != OperatorFamily.Equality || !MayAlwaysCompare(use, operands))
            return use;

        var boolean = body.Conversions.Compilation.GetSpecialType(SpecialType.System_Boolean);
        return use with { Verdict = new Bound(boolean), Result = AnnotatedType.Declared(boolean) };
    }

    /// <summary>
    /// Whether <c>==</c> is allowed without an operator: any like value may be compared with null, or by reference with another object.
    /// </summary>
    private bool MayAlwaysCompare(Use use, ImmutableArray<IOperation> operands)
    {
        if (operands.Any(operand => operand.IsNullConstant()))
            return true;

        static bool HasIdentity(UsedValue value) =>
            value.Operand.Type is { IsReferenceType: true, SpecialType: not SpecialType.System_String };
        return use.Verdict is Failed && operands.Any(operand => body.Of(operand).Dynamism == Dynamism.Like) && use.Values.All(HasIdentity);
    }

    private Use? Apply(DynamicAction.Apply action, ImmutableArray<IOperation> operands)
    {
        if (operands.Any(operand => body.Of(operand).Dynamism == Dynamism.Dyn))
            return new(action.Kind, Verdict.Unknown, AnnotatedType.Dyn);
        if (operands.All(operand => body.Of(operand).Type is null))
            return null;

        ImmutableArray<UsedValue> values = [.. operands.Select(operand => new UsedValue(operand, body.OperandOf(operand)))];
        var verdict = body.Binder.Bind(action, [.. values.Select(value => value.Operand)]);
        return new(action.Kind, verdict, ResultOf(verdict)) { Name = action.Operator.Symbol, Values = values };
    }

    private AnnotatedType ResultOf(Verdict verdict)
    {
        if (verdict is not Bound bound)
            return AnnotatedType.None;

        var annotated = bound.Member is null ? AnnotatedType.None : body.Calls.MemberOf(null, AnnotatedType.None, bound.Member);
        return UseBinder.ResultOf(bound.Type, annotated);
    }

    /// <summary><c>target += value</c>: the operator must bind, and its result must fit the target.</summary>
    private Use? Compound(ICompoundAssignmentOperation compound, DynamicAction.Apply action, ImmutableArray<IOperation> operands)
    {
        var target = compound.Target;
        var value = operands[1];
        if (body.UseOf(target)?.Verdict is Bound { Member: IEventSymbol, Type: { } handlerType })
            return _conversions.Convert(value, new(handlerType, ConversionForm.Implicit));

        var use = Apply(action, operands);
        var targetType = target.Type.IsDynamic() ? _conversions.DeclaredTypeOfPlace(target) : target.Type;
        if (use is null || targetType is null || targetType.IsObjectOrDynamic())
            return use;
        if (use.Result.Dynamism == Dynamism.Dyn)
            return DynFlowingInto(use, value, targetType);
        if (use.Verdict is not Bound bound)
            return use;
        if (bound.Type is null || FitsBack(bound, action.Operator, use.Values[1].Operand, targetType))
            return use with { Result = AnnotatedType.Declared(targetType) };

        var misfit = new Failed(Failure.NoConversion) { Expected = targetType };
        return new(ActionKind.Conversion, misfit, AnnotatedType.None) { Values = [new(compound, Operand.Of(bound.Type))] };
    }

    // The Dyn result is converted to the target's type, which needs a cast. `text += value` is exempt: there is nowhere to write one.
    private static Use DynFlowingInto(Use use, IOperation value, ITypeSymbol targetType)
    {
        var flowing = new UsedValue(value, Operand.Unknown);
        if (targetType.SpecialType != SpecialType.System_String)
            flowing = flowing with { Destinations = [(targetType, AnnotatedType.None)] };
        return use with { Result = AnnotatedType.None, Values = [flowing] };
    }

    // As in C#, `b += 1` narrows back to a byte, but `i += 0.5` does not narrow to an int.
    private bool FitsBack(Bound bound, Operator @operator, Operand value, ITypeSymbol targetType)
    {
        var conversions = body.Conversions;
        if (conversions.Implicit(bound.Type!, targetType).MayExist)
            return true;

        var isBuiltIn = bound.Member is null;
        var valueFits = @operator.Family == OperatorFamily.Shift || conversions.Implicit(value, targetType).MayExist;
        return isBuiltIn && valueFits && conversions.Explicit(Operand.Of(bound.Type), targetType).MayExist;
    }
}
