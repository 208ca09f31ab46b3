using LikeTypes.Analyzers.Symbols;
using static Microsoft.CodeAnalysis.SpecialType;

namespace LikeTypes.Analyzers.Binding;

/// <summary>The operators that the language defines.</summary>
internal static class PredefinedOperators
{
    // Smaller types have no operators of their own: byte + byte converts both to int.
    private static readonly SpecialType[] Integers = [System_Int32, System_UInt32, System_Int64, System_UInt64];
    private static readonly SpecialType[] Numbers = [.. Integers, System_Single, System_Double, System_Decimal];
    private static readonly SpecialType[] SignedNumbers = [System_Int32, System_Int64, System_Single, System_Double, System_Decimal];

    /// <summary>The candidates for these operands: the operators of their enum and delegate types, then those on simple types.</summary>
    public static ImmutableArray<OperatorForms> For(Conversions conversions, Operator @operator, ImmutableArray<Operand> operands)
    {
        ImmutableArray<OperatorForms> WithLifted(IEnumerable<OperatorSignature> signatures) =>
            [.. signatures.Select(signature => OperatorForms.Of(conversions, @operator, signature))];

        var compilation = conversions.Compilation;
        var simple = conversions.Caches.PredefinedOperators.GetOrAdd(@operator.Family, _ =>
            WithLifted(OnSimpleTypes(compilation, @operator))
        );
        var onEnumsAndDelegates = operands
            .Select(operand => operand.Type.WithoutNullable())
            .OfType<ITypeSymbol>()
            .Distinct<ITypeSymbol>(SymbolEqualityComparer.Default)
            .SelectMany(type => OnEnumOrDelegate(compilation, @operator, type));
        return WithLifted(onEnumsAndDelegates).AddRange(simple);
    }

    /// <summary>The forms on numbers, strings and <see cref="bool"/>.</summary>
    private static IEnumerable<OperatorSignature> OnSimpleTypes(Compilation compilation, Operator @operator)
    {
        var boolean = compilation.GetSpecialType(System_Boolean);
        var int32 = compilation.GetSpecialType(System_Int32);
        var text = compilation.GetSpecialType(System_String);
        var anything = compilation.ObjectType;

        IEnumerable<OperatorSignature> Each(SpecialType[] types, Func<ITypeSymbol, OperatorSignature> signature) =>
            types.Select(type => signature(compilation.GetSpecialType(type)));
        IEnumerable<OperatorSignature> Unary(SpecialType[] types) => Each(types, type => new(type, type));
        IEnumerable<OperatorSignature> Binary(SpecialType[] types) =>
            Each(types, type => new(@operator.IsComparison ? boolean : type, type, type));

        return @operator.Family switch
        {
            OperatorFamily.Add => [.. Binary([.. Numbers, System_String]), new(text, text, anything), new(text, anything, text)],
            OperatorFamily.Subtract or OperatorFamily.Multiplicative or OperatorFamily.Ordering => Binary(Numbers),
            OperatorFamily.Equality => Binary([.. Numbers, System_Boolean, System_String]),
            OperatorFamily.Shift => Each(Integers, type => new(type, type, int32)),
            OperatorFamily.Bitwise => Binary([.. Integers, System_Boolean]),
            OperatorFamily.Logical => Binary([System_Boolean]),
            OperatorFamily.Minus => Unary(SignedNumbers),
            OperatorFamily.Complement => Unary(Integers),
            OperatorFamily.Not => Unary([System_Boolean]),
            _ => Unary(Numbers),
        };
    }

    /// <summary>The forms that an enum or a delegate type brings with it. Each is written with its result first.</summary>
    private static IEnumerable<OperatorSignature> OnEnumOrDelegate(Compilation compilation, Operator @operator, ITypeSymbol type)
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

        if (type.TypeKind != TypeKind.Delegate)
            return [];
        return @operator.Family switch
        {
            OperatorFamily.Add or OperatorFamily.Subtract => [new(type, type, type)],
            OperatorFamily.Equality => [new(boolean, type, type)],
            _ => [],
        };
    }
}
