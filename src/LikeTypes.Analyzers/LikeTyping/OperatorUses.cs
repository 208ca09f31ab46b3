using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.LikeTyping;

/// <summary>Binds operators, conversions and stores that involve an annotated value.</summary>
internal sealed class OperatorUses(BodyModel body)
{
    private INamedTypeSymbol Boolean => body.Conversions.Compilation.GetSpecialType(SpecialType.System_Boolean);

    public Use? Bind(IOperation operation) =>
        operation switch
        {
            IBinaryOperation binary when binary.Type.IsDynamic() => Binary(
                Operator.Of(binary.OperatorKind),
                binary.LeftOperand,
                binary.RightOperand
            ),
            IUnaryOperation { OperatorKind: UnaryOperatorKind.True or UnaryOperatorKind.False } test => Condition(test.Operand),
            IUnaryOperation unary when unary.Type.IsDynamic() => Apply(Operator.Of(unary.OperatorKind), unary.Operand),
            IIncrementOrDecrementOperation step when step.Type.IsDynamic() => Apply(
                step.Kind == OperationKind.Increment ? Operator.Increment : Operator.Decrement,
                step.Target
            ),
            ICompoundAssignmentOperation compound
                when compound.Target.Type.IsDynamic() || compound.Value.WithoutImplicitConversions().Type.IsDynamic() => Compound(compound),
            IDeconstructionAssignmentOperation deconstruction => Deconstruction(deconstruction.Target, deconstruction.Value),
            IAssignmentOperation assignment and not ICompoundAssignmentOperation when StoredType(assignment.Target) is { } type => Convert(
                assignment.Value.WithoutImplicitConversions(),
                type,
                isExplicit: false
            ),
            IConversionOperation conversion when conversion.IsFromDynamic() => Conversion(conversion),
            _ => null,
        };

    private Use? Binary(Operator? @operator, IOperation left, IOperation right)
    {
        var use = Apply(@operator, left, right);
        if (use is null || @operator?.Family != OperatorFamily.Equality)
            return use;

        // Whatever a value is like, it may be null, or be compared by identity with the object that stands in for it.
        bool IsLike(IOperation operand) => body.Of(operand).Dynamism == Dynamism.Like;
        static bool IsIdentity(UsedValue value) =>
            value.Operand.Type is { IsReferenceType: true, SpecialType: not SpecialType.System_String };
        var isAllowed =
            left.WithoutImplicitConversions().IsNullConstant()
            || right.WithoutImplicitConversions().IsNullConstant()
            || (use.Verdict is Failed && (IsLike(left) || IsLike(right)) && use.Values.All(IsIdentity));
        return isAllowed && use.Verdict is not Bound
            ? use with
            {
                Verdict = new Bound(Boolean),
                Result = AnnotatedType.Declared(Boolean),
            }
            : use;
    }

    private Use? Apply(Operator? @operator, params IOperation[] operands)
    {
        operands = [.. operands.Select(operand => operand.WithoutImplicitConversions())];
        if (operands.Any(operand => body.Of(operand).Dynamism == Dynamism.Dyn))
            return new(UseKind.Operator, Verdict.Unknown, AnnotatedType.Dyn);
        if (@operator is null || operands.All(operand => body.Of(operand).Type is null))
            return null;

        var values = operands.Select(operand => new UsedValue(operand, body.OperandOf(operand))).ToImmutableArray();
        var verdict = body.Compilation.Operators.Apply(@operator, [.. values.Select(value => value.Operand)]);
        var result = verdict is Bound bound
            ? UseBinder.ResultOf(
                bound.Type,
                bound.Member is { } method ? body.Calls.MemberOf(null, AnnotatedType.None, method) : AnnotatedType.None
            )
            : AnnotatedType.None;
        return new(UseKind.Operator, verdict, result) { Name = @operator.Symbol, Values = values };
    }

    private Use? Compound(ICompoundAssignmentOperation compound)
    {
        var (target, value) = (compound.Target, compound.Value.WithoutImplicitConversions());
        if (body.UseOf(target)?.Verdict is Bound { Member: IEventSymbol, Type: { } handler })
            return Convert(value, handler, isExplicit: false);

        var @operator = Operator.Of(compound.OperatorKind);
        var use = Apply(@operator, target, value);
        var stored = target.Type.IsDynamic() ? StoredType(target) : target.Type;
        if (use is null || stored is null || stored.IsObjectOrDynamic())
            return use;

        // A Dyn result becomes the target's type. Joining text is left alone: no cast could be put on it.
        if (use.Result.Dynamism == Dynamism.Dyn)
        {
            var destinations = stored.SpecialType == SpecialType.System_String ? [] : ImmutableArray.Create((stored, AnnotatedType.None));
            return use with { Result = AnnotatedType.None, Values = [new(value, Operand.Unknown) { Destinations = destinations }] };
        }

        if (use.Verdict is not Bound { Type: { } result } bound || body.Conversions.Implicit(result, stored).MayExist)
            return use.Verdict is Bound ? use with { Result = AnnotatedType.Declared(stored) } : use;

        // As in C#, `b += 1` narrows back to a byte, but `i += 0.5` does not narrow to an int.
        var narrows =
            bound.Member is null
            && body.Conversions.Explicit(Operand.Of(result), stored).MayExist
            && (@operator!.Family == OperatorFamily.Shift || body.Conversions.Implicit(use.Values[1].Operand, stored).MayExist);
        return narrows
            ? use with
            {
                Result = AnnotatedType.Declared(stored),
            }
            : new(UseKind.Conversion, new Failed(Failure.NoConversion) { Expected = stored }, AnnotatedType.None)
            {
                Values = [new(compound, Operand.Of(result))],
            };
    }

    /// <summary>The first store of <c>(p.X, p.Y) = (1, 2)</c> that does not fit.</summary>
    private Use? Deconstruction(IOperation target, IOperation value) =>
        (target, value.WithoutImplicitConversions()) switch
        {
            (ITupleOperation targets, ITupleOperation values) => targets
                .Elements.Zip(values.Elements, Deconstruction)
                .FirstOrDefault(use => use?.Verdict is Failed),
            var (_, written) when StoredType(target) is { } type => Convert(written, type, isExplicit: false),
            _ => null,
        };

    private Use? Conversion(IConversionOperation conversion)
    {
        var (value, type) = (conversion.Operand, conversion.Type!);
        if (!conversion.IsImplicit)
            return body.Of(value).Dynamism == Dynamism.Declared ? Convert(value, type, isExplicit: true) : null;
        if (conversion.IsCondition())
            return Condition(value);
        if (conversion.Parent is IForEachLoopOperation or ISpreadOperation or IUsingOperation or ICompoundAssignmentOperation)
            return null;
        return
            conversion.IsToIndex() && body.Of(value) is { Dynamism: Dynamism.Declared } && body.Members.IsArrayIndex(body.OperandOf(value))
            ? null
            : Convert(value, type, isExplicit: false);
    }

    private Use? Convert(IOperation value, ITypeSymbol type, bool isExplicit)
    {
        if (value.Type.IsDynamic() && body.Of(value).Dynamism != Dynamism.Declared)
        {
            return body.Of(value).IsNone
                ? null
                : new(UseKind.Conversion, Verdict.Unknown, AnnotatedType.None)
                {
                    Values = [new(value, Operand.Unknown) { Destinations = [(type, AnnotatedType.None)] }],
                };
        }

        // A dynamic object converts itself, and one that stands in for the declared type can be cast to its own.
        var operand = body.OperandOf(value);
        var fits =
            (value.Type.IsDynamic() && (operand.Type?.BindsItself() == true || (isExplicit && type.BindsItself())))
            || (isExplicit ? body.Conversions.Explicit(operand, type) : body.Conversions.Implicit(operand, type)).MayExist;
        return new(UseKind.Conversion, fits ? new Bound(type) : new Failed(Failure.NoConversion) { Expected = type }, AnnotatedType.None)
        {
            Values = [new(value, operand)],
        };
    }

    private Use? Condition(IOperation value) =>
        value.Type.IsDynamic() && body.Of(value).Type is { } type
            ? new(UseKind.Conversion, body.Compilation.Operators.Condition(Operand.Of(type)), AnnotatedType.None)
            {
                Values = [new(value, Operand.Of(type))],
            }
            : null;

    /// <summary>The declared type of a dynamic member or element that is written.</summary>
    private ITypeSymbol? StoredType(IOperation target) =>
        target is IDynamicMemberReferenceOperation or IDynamicIndexerAccessOperation
        && body.Of(target) is { Dynamism: Dynamism.Declared } declared
            ? declared.Type
            : null;
}
