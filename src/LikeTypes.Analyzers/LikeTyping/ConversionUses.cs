using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.LikeTyping;

/// <summary>Binds the conversions and conditions of annotated values, and the stores into the members of such values.</summary>
internal sealed class ConversionUses(BodyModel body)
{
    public Use? Bind(DynamicOperation operation, DynamicAction.Convert action)
    {
        var value = operation.OnlyOperand;
        var isDeclared = body.Of(value).Dynamism == Dynamism.Declared;

        // A cast is how a like value is meant to become a concrete one.
        if (action.Form == ConversionForm.Explicit)
            return isDeclared ? Convert(value, action) : null;
        if (operation.Source.IsCondition())
            return BindCondition(value);

        // These statements are bound as uses of their own, which include the conversion.
        if (operation.Source.Parent is IForEachLoopOperation or ISpreadOperation or IUsingOperation or ICompoundAssignmentOperation)
            return null;

        var isInteger = action.Form == ConversionForm.ArrayIndex && isDeclared && body.Binder.Bind(action, body.OperandOf(value)) is Bound;
        return isInteger ? null : Convert(value, action with { Form = ConversionForm.Implicit });
    }

    public Use? BindCondition(IOperation value)
    {
        if (body.Of(value).Type is not { } type)
            return null;

        var operand = Operand.Of(type);
        var test = new DynamicAction.Condition(AsksForTrue: true);
        return new(test.Kind, body.Binder.Bind(test, operand), AnnotatedType.None) { Values = [new(value, operand)] };
    }

    /// <summary>The conversion that <c>p.X = value</c> implies; null for any other operation.</summary>
    public Use? BindStore(IOperation operation) =>
        operation switch
        {
            IDeconstructionAssignmentOperation deconstruction => Deconstruction(deconstruction.Target, deconstruction.Value),
            ISimpleAssignmentOperation assignment => Store(assignment.Target, assignment.Value),
            ICoalesceAssignmentOperation assignment => Store(assignment.Target, assignment.Value),
            _ => null,
        };

    public Use? Convert(IOperation value, DynamicAction.Convert action)
    {
        var annotated = body.Of(value);
        if (value.Type.IsDynamic() && annotated.Dynamism != Dynamism.Declared)
        {
            // The value's run-time type is not known, so nothing is bound. FlowCheck reports whether it needs a cast.
            var flowing = new UsedValue(value, Operand.Unknown) { Destinations = [(action.Type, AnnotatedType.None)] };
            return annotated.IsNone ? null : new(action.Kind, Verdict.Unknown, AnnotatedType.None) { Values = [flowing] };
        }

        var operand = body.OperandOf(value);
        var verdict =
            value.Type.IsDynamic() && MayConvertItself(operand, action) ? Verdict.Unknown : body.Binder.BindDeclared(action, operand);
        return new(action.Kind, verdict, AnnotatedType.None) { Values = [new(value, operand)] };
    }

    /// <summary>The declared type of a dynamic member or element that is written.</summary>
    public ITypeSymbol? DeclaredTypeOfPlace(IOperation target)
    {
        if (target is not (IDynamicMemberReferenceOperation or IDynamicIndexerAccessOperation))
            return null;

        var annotated = body.Of(target);
        return annotated.Dynamism == Dynamism.Declared ? annotated.Type : null;
    }

    // A self-binding object may convert itself. One may also stand in for the declared type, so a cast to such a class may succeed.
    private bool MayConvertItself(Operand operand, DynamicAction.Convert action)
    {
        var selfBinders = body.Conversions.SelfBinders;
        return selfBinders.Of(operand.Type) is not null
            || (action.Form == ConversionForm.Explicit && selfBinders.Of(action.Type) is not null);
    }

    private Use? Store(IOperation target, IOperation value) =>
        DeclaredTypeOfPlace(target) is { } type ? Convert(value.WithoutImplicitConversions(), new(type, ConversionForm.Implicit)) : null;

    /// <summary>The first store of <c>(p.X, p.Y) = (1, 2)</c> that does not fit.</summary>
    private Use? Deconstruction(IOperation target, IOperation value)
    {
        if (target is ITupleOperation targets && value.WithoutImplicitConversions() is ITupleOperation values)
            return targets.Elements.Zip(values.Elements, Deconstruction).FirstOrDefault(use => use?.Verdict is Failed);
        return Store(target, value);
    }
}
