using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>One form of an operator: what it takes and what it gives.</summary>
internal sealed record OperatorSignature(ITypeSymbol Result, params ImmutableArray<ITypeSymbol> Parameters)
{
    /// <summary>The method of a user-defined operator; null for a predefined one.</summary>
    public IMethodSymbol? Method { get; init; }

    /// <summary>Whether it is the form on nullable values, as <c>int? + int?</c> is of <c>int + int</c>.</summary>
    public bool IsLifted { get; init; }
}

/// <summary>An operator as it is declared, and its lifted form if it has one.</summary>
internal sealed record OperatorForms(OperatorSignature Plain, OperatorSignature? Lifted)
{
    /// <summary>C#'s "lifted operators": one whose operands and result are all plain structs also works on their nullable forms.</summary>
    public static OperatorForms Of(Conversions conversions, Operator @operator, OperatorSignature plain)
    {
        if (!CanBeLifted(conversions, @operator, plain))
            return new(plain, Lifted: null);

        var lifted = plain with
        {
            Result = @operator.IsComparison ? plain.Result : conversions.Lifted(plain.Result),
            Parameters = [.. plain.Parameters.Select(conversions.Lifted)],
            IsLifted = true,
        };
        return new(plain, lifted);
    }

    private static bool CanBeLifted(Conversions conversions, Operator @operator, OperatorSignature plain)
    {
        if (!IsNonNullableStruct(plain.Result) || !plain.Parameters.All(IsNonNullableStruct))
            return false;

        // The binder lifts no user-defined && or ||, and no == between two different types.
        return @operator.Family switch
        {
            OperatorFamily.Logical => plain.Method is null,
            OperatorFamily.Equality => conversions.Same(plain.Parameters[0], plain.Parameters[1]),
            _ => true,
        };
    }

    private static bool IsNonNullableStruct(ITypeSymbol type) => type.IsValueType && !type.IsNullable();
}
