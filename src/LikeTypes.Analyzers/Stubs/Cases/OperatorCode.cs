using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>Writes the operator that the runtime binder has chosen. Each method returns null where that cannot be done.</summary>
internal sealed class OperatorCode(Planning planning, Operator @operator, bool isChecked)
{
    private static readonly Fragment Left = Fragment.Variable("left");
    private static readonly Fragment Right = Fragment.Variable("right");

    private Conversions Conversions => planning.Conversions;

    public StubCase? Write(Bound bound, ImmutableArray<Value> values)
    {
        if (bound.Signature is not { } signature)
            return Step(values[0]);

        var liftsNull = signature is { IsLifted: true, Method: not null } && values.Any(value => value.Operand.IsNull);
        if (liftsNull && !values.Any(value => value.Operand.Type.IsNullable()))
            return StubCase.Returning(ResultWithNullOperand());

        if (Fragment.AllOrNull([.. values.Zip(signature.Parameters, planning.Converting.Implicit)]) is not { } operands)
            return null;
        if (signature.Method is not { } method)
            return Predefined(signature, operands);
        if (@operator.Family == OperatorFamily.Logical)
            return ShortCircuit(method, operands);
        return UserDefined(signature, method, operands, values[0].Operand.Type) is { } code ? StubCase.Returning(code) : null;
    }

    /// <summary>What a lifted operator gives for a value and null, without calling its method.</summary>
    private Fragment ResultWithNullOperand()
    {
        if (@operator.Symbol == "!=")
            return Fragment.True;
        return @operator.IsComparison ? Fragment.False : Fragment.Null;
    }

    /// <summary><c>++</c> or <c>--</c> on a number, which keeps its type.</summary>
    private StubCase? Step(Value value)
    {
        if (@operator.Family != OperatorFamily.Step || !value.Operand.Type.IsNumeric())
            return null;

        var sign = @operator.Symbol.Substring(0, 1);
        return StubCase.Returning(Checked($"({planning.Names.Of(value.Operand.Type!)})({value.Expression} {sign} 1)"));
    }

    private Fragment Checked(Fragment expression) => isChecked ? $"checked({expression})" : expression;

    private Fragment WithSymbol(IReadOnlyList<Fragment> operands)
    {
        if (operands is [var only])
            return $"{@operator.Symbol}{only}";
        return $"{operands[0]} {@operator.Symbol} {operands[1]}";
    }

    private StubCase? Predefined(OperatorSignature signature, List<Fragment> operands)
    {
        if (planning.Names.Of(signature.Parameters) is null || (@operator.Family == OperatorFamily.Logical && signature.IsLifted))
            return null;
        if (signature.Result.SpecialType == SpecialType.System_String)
            return StubCase.Returning($"string.Concat((object){operands[0]}, (object){operands[1]})");
        if (!isChecked && !signature.IsLifted)
            return StubCase.Returning(WithSymbol(operands));

        // The operands are converted first, into variables. Inside the checked expression a conversion could choose a checked operator,
        // and the compiler drops a conversion if the other operand is null.
        Fragment[] variables = operands.Count == 1 ? [Left] : [Left, Right];
        var steps = variables.Zip(operands, (variable, operand) => Fragment.Of($"var {variable} = {operand};"));
        return new([], Checked(WithSymbol(variables))) { Steps = [.. steps] };
    }

    private Fragment? UserDefined(OperatorSignature signature, IMethodSymbol method, List<Fragment> operands, ITypeSymbol? firstType)
    {
        if (method.ReturnType.IsRefLikeType || method.ReturnType.TypeKind == TypeKind.Pointer)
            return null;

        // The binder would convert the operand of ++ there and back.
        var isStep = @operator.Family == OperatorFamily.Step;
        if (isStep && !(Conversions.Same(method.ReturnType, firstType) && Conversions.Same(method.Parameters[0].Type, firstType)))
            return null;

        var hasSymbol = !isStep && method.Name is not (WellKnownMemberNames.TrueOperatorName or WellKnownMemberNames.FalseOperatorName);
        if (hasSymbol && planning.Names.Of(signature.Parameters) is not null && CSharpChooses(method))
            return WithSymbol(operands);
        return signature.IsLifted ? null : planning.Converting.Apply(method, operands);
    }

    /// <summary>Whether C# applies this very method to operands that have its parameters' types.</summary>
    private bool CSharpChooses(IMethodSymbol method)
    {
        bool HasSameParameters(ISymbol other) =>
            other.Parameters().Zip(method.Parameters, (one, same) => Conversions.Same(one.Type, same.Type)).All(isSame => isSame);
        bool IsRival(ISymbol other) =>
            DirectAccess.HasPriority(other) || (!SymbolEqualityComparer.Default.Equals(other, method) && HasSameParameters(other));

        return !method.ContainingType.IsNativeInteger() && !method.ContainingType.GetMembers(method.Name).Any(IsRival);
    }

    /// <summary>A class's <c>&amp;&amp;</c> or <c>||</c>. The binder tests the left operand again, though the compiler has.</summary>
    private StubCase? ShortCircuit(IMethodSymbol method, List<Fragment> operands)
    {
        var type = method.ReturnType;
        bool TakesOnlyType(IMethodSymbol other) => other.Parameters.All(parameter => Conversions.Same(parameter.Type, type));

        var testName = @operator.Symbol == "&&" ? WellKnownMemberNames.FalseOperatorName : WellKnownMemberNames.TrueOperatorName;
        var test = type.GetMembers(testName)
            .OfType<IMethodSymbol>()
            .FirstOrDefault(other => other.Parameters.Length == 1 && TakesOnlyType(other));
        if (test is null || !TakesOnlyType(method))
            return null;

        var isDecided = planning.Converting.Apply(test, Left);
        var combined = planning.Converting.Apply(method, Left, operands[1]);
        if (isDecided is null || combined is null)
            return null;
        return new([], $"{isDecided} ? {Left} : {combined}") { Steps = [$"var {Left} = {operands[0]};"] };
    }
}
