using LikeTypes.Analyzers.Symbols;
using static Microsoft.CodeAnalysis.SpecialType;

namespace LikeTypes.Analyzers.Binding;

/// <summary>One form of an operator: what it takes and what it gives.</summary>
internal sealed record OperatorSignature(ITypeSymbol Result, params ImmutableArray<ITypeSymbol> Parameters)
{
    public IMethodSymbol? Method { get; init; }

    public bool IsLifted { get; init; }
}

/// <summary>The operators that the language defines, without their lifted forms.</summary>
internal static class PredefinedOperators
{
    private static readonly SpecialType[] Integers = [System_Int32, System_UInt32, System_Int64, System_UInt64];
    private static readonly SpecialType[] Numbers = [.. Integers, System_Single, System_Double, System_Decimal];
    private static readonly SpecialType[] SignedNumbers = [System_Int32, System_Int64, System_Single, System_Double, System_Decimal];

    /// <summary>The forms on numbers, strings and <see cref="bool"/>.</summary>
    public static IEnumerable<OperatorSignature> OnSimpleTypes(Compilation compilation, Operator @operator)
    {
        var (boolean, text, anything) = (
            compilation.GetSpecialType(System_Boolean),
            compilation.GetSpecialType(System_String),
            compilation.ObjectType
        );
        IEnumerable<OperatorSignature> Unary(SpecialType[] types) =>
            types.Select(compilation.GetSpecialType).Select(type => new OperatorSignature(type, type));
        IEnumerable<OperatorSignature> Binary(SpecialType[] types) =>
            types
                .Select(compilation.GetSpecialType)
                .Select(type => new OperatorSignature(@operator.IsComparison ? boolean : type, type, type));

        return @operator.Family switch
        {
            OperatorFamily.Add => [.. Binary([.. Numbers, System_String]), new(text, text, anything), new(text, anything, text)],
            OperatorFamily.Subtract or OperatorFamily.Multiplicative or OperatorFamily.Ordering => Binary(Numbers),
            OperatorFamily.Equality => Binary([.. Numbers, System_Boolean, System_String]),
            OperatorFamily.Shift => Integers
                .Select(compilation.GetSpecialType)
                .Select(type => new OperatorSignature(type, type, compilation.GetSpecialType(System_Int32))),
            OperatorFamily.Bitwise => Binary([.. Integers, System_Boolean]),
            OperatorFamily.Logical => Binary([System_Boolean]),
            OperatorFamily.Minus => Unary(SignedNumbers),
            OperatorFamily.Complement => Unary(Integers),
            OperatorFamily.Not => Unary([System_Boolean]),
            _ => Unary(Numbers),
        };
    }

    /// <summary>The forms that an enum or a delegate type brings with it.</summary>
    public static IEnumerable<OperatorSignature> Of(Compilation compilation, Operator @operator, ITypeSymbol type)
    {
        var boolean = compilation.GetSpecialType(System_Boolean);
        if (type.EnumUnderlyingType() is { } number)
        {
            return @operator.Family switch
            {
                OperatorFamily.Add => [new(type, type, number), new(type, number, type)],
                OperatorFamily.Subtract => [new(number, type, type), new(type, type, number), new(type, number, type)],
                OperatorFamily.Bitwise => [new(type, type, type)],
                OperatorFamily.Equality or OperatorFamily.Ordering => [new(boolean, type, type)],
                OperatorFamily.Complement => [new(type, type)],
                _ => [],
            };
        }

        return type.TypeKind != TypeKind.Delegate ? []
            : @operator.Family is OperatorFamily.Add or OperatorFamily.Subtract ? [new(type, type, type)]
            : @operator.Family is OperatorFamily.Equality ? [new(boolean, type, type)]
            : [];
    }
}
