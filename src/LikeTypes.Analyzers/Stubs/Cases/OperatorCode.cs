using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>Writes the operator that the runtime binder has chosen. Each method returns null where that cannot be done.</summary>
internal sealed class OperatorCode(Planning planning, Operator @operator, bool isChecked)
{
    private Conversions Conversions => planning.Conversions;

    public StubCase? Write(Bound bound, ImmutableArray<Value> values)
    {
        if (bound.Signature is not { } signature)
            return @operator.Family == OperatorFamily.Step && values[0].Operand.Type is { } number && number.IsNumeric()
                ? Step(values[0].Expression, number)
                : null;
        if (
            signature.IsLifted
            && values.Any(value => value.Operand.IsNull)
            && values.All(value => !value.Operand.Type.IsNullable())
            && signature.Method is not null
        )
            return StubCase.Giving(
                @operator.Symbol == "!=" ? Fragment.True
                : @operator.IsComparison ? Fragment.False
                : Fragment.Null
            );

        var operands = values.Zip(signature.Parameters, planning.Converting.Implicit).ToList();
        if (operands.Contains(null))
            return null;
        return signature.Method is { } method
            ? UserDefined(signature, method, operands!, values[0].Operand.Type)
            : Predefined(signature, operands!);
    }

    private StubCase Step(Fragment operand, ITypeSymbol type) =>
        StubCase.Giving(Checked($"({planning.Names.Of(type)})({operand} {@operator.Symbol.Substring(0, 1)} 1)"));

    private Fragment Checked(Fragment expression) => isChecked ? $"checked({expression})" : expression;

    private Fragment Spelled(List<Fragment> operands) =>
        operands is [var only] ? Fragment.Of($"{@operator.Symbol}{only}") : Fragment.Of($"{operands[0]} {@operator.Symbol} {operands[1]}");

    private StubCase? Predefined(OperatorSignature signature, List<Fragment> operands)
    {
        if (planning.Names.Of(signature.Parameters) is null || (@operator.Family == OperatorFamily.Logical && signature.IsLifted))
            return null;
        if (signature.Result.SpecialType == SpecialType.System_String)
            return StubCase.Giving($"string.Concat({Fragment.List(operands.Select(operand => Fragment.Of($"(object){operand}")))})");
        if (!isChecked && !signature.IsLifted)
            return StubCase.Giving(Spelled(operands));

        // A conversion inside the checked expression could choose a checked operator, and the compiler drops one beside a null.
        Fragment[] names = [$"left", $"right"];
        return new([], Checked(Spelled([.. names.Take(operands.Count)])))
        {
            Steps = [.. operands.Select((operand, i) => Fragment.Of($"var {names[i]} = {operand};"))],
        };
    }

    private StubCase? UserDefined(OperatorSignature signature, IMethodSymbol method, List<Fragment> operands, ITypeSymbol? firstType)
    {
        if (@operator.Family == OperatorFamily.Logical)
            return ShortCircuit(method, operands);
        if (
            @operator.Family == OperatorFamily.Step
            && !(Conversions.Same(method.ReturnType, firstType) && Conversions.Same(method.Parameters[0].Type, firstType))
        )
            return null;

        var hasSymbol =
            @operator.Family != OperatorFamily.Step
            && method.Name is not (WellKnownMemberNames.TrueOperatorName or WellKnownMemberNames.FalseOperatorName);
        var code =
            hasSymbol
            && planning.Names.Of(signature.Parameters) is not null
            && !method.ContainingType.IsNativeInteger()
            && !HasRivalInCSharp(method)
                ? Spelled(operands)
            : signature.IsLifted ? null
            : planning.Converting.Apply(method, operands);
        return code is null || method.ReturnType.IsRefLikeType || method.ReturnType.TypeKind == TypeKind.Pointer
            ? null
            : StubCase.Giving(code);
    }

    private bool HasRivalInCSharp(IMethodSymbol method) =>
        method
            .ContainingType.GetMembers(method.Name)
            .Any(other =>
                other.HasAttribute("System.Runtime.CompilerServices", "OverloadResolutionPriorityAttribute")
                || (
                    !SymbolEqualityComparer.Default.Equals(other, method)
                    && other.Parameters().Zip(method.Parameters, (one, same) => Conversions.Same(one.Type, same.Type)).All(isSame => isSame)
                )
            );

    /// <summary>The binder tests the left operand again, though the compiler has.</summary>
    private StubCase? ShortCircuit(IMethodSymbol method, List<Fragment> operands)
    {
        var name = @operator.Symbol == "&&" ? WellKnownMemberNames.FalseOperatorName : WellKnownMemberNames.TrueOperatorName;
        var type = method.ReturnType;
        if (
            !method.Parameters.All(parameter => Conversions.Same(parameter.Type, type))
            || type.GetMembers(name)
                .OfType<IMethodSymbol>()
                .FirstOrDefault(test => test.Parameters is [var only] && Conversions.Same(only.Type, type))
                is not { } decides
            || planning.Converting.Apply(decides, $"left") is not { } isDecided
            || planning.Converting.Apply(method, $"left", operands[1]) is not { } both
        )
        {
            return null;
        }

        return new([], $"{isDecided} ? left : {both}") { Steps = [$"var left = {operands[0]};"] };
    }
}
