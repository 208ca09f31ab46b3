using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>Which classes can change the operators and conversions that the language defines for every class.</summary>
internal static class OperatorFacts
{
    /// <summary>The operators that can take the place of comparing any two objects, or of adding any object to a string.</summary>
    private static readonly string[] ReplacingNames =
    [
        WellKnownMemberNames.ImplicitConversionName,
        WellKnownMemberNames.AdditionOperatorName,
        WellKnownMemberNames.EqualityOperatorName,
        WellKnownMemberNames.InequalityOperatorName,
    ];

    public static bool DeclaresOperators(this ITypeSymbol type) => ReplacingNames.Any(name => !type.GetMembers(name).IsEmpty);

    /// <summary>
    /// Whether the type or a base class declares <c>+</c>, <c>==</c>, <c>!=</c> or an implicit conversion. After trimming, the run-time
    /// support knows no more than this about a type, so it leaves all such types to the stubs.
    /// </summary>
    public static bool HasOperators(this ITypeSymbol type) => type.OperatorOwners().Any(DeclaresOperators);

    public static bool HasOperator(this ITypeSymbol type, string name) =>
        type.OperatorOwners().Any(owner => !owner.GetMembers(name).IsEmpty);

    public static bool HasConversionOperators(this ITypeSymbol type) =>
        type.OperatorOwners().Any(owner => owner.ConversionOperators().Any());

    /// <summary>The types that a type's own operators convert from.</summary>
    public static IEnumerable<ITypeSymbol> ConvertsFrom(this ITypeSymbol target) =>
        target.OperatorOwners().SelectMany(owner => owner.ConversionOperators()).SelectMany(OperandTypes);

    /// <summary>The types that a type's own forms of an operator take.</summary>
    public static IEnumerable<ITypeSymbol> OperandsOf(this ITypeSymbol type, Operator @operator) =>
        type.OperatorOwners().SelectMany(owner => owner.GetMembers(@operator.MethodName)).SelectMany(OperandTypes);

    /// <summary>Whether the type's own operators can make an operator do something else than the language's.</summary>
    public static bool MayRedefine(this ITypeSymbol type, Operator @operator) =>
        type.HasOperator(@operator.MethodName)
        || type.HasOperator(WellKnownMemberNames.ImplicitConversionName)
        || (@operator.Family is OperatorFamily.Add or OperatorFamily.Equality && type.HasOperators());

    /// <summary>Whether the language defines the type's operators, so that the binder ignores those that the type declares.</summary>
    public static bool HasLanguageOperators(this ITypeSymbol type) =>
        type.TypeKind is TypeKind.Enum or TypeKind.Delegate
        || (type.SpecialType is not (SpecialType.None or SpecialType.System_DateTime) && !type.IsNativeInteger());

    /// <summary>The type and its base classes in which the binder looks for operators.</summary>
    public static IEnumerable<ITypeSymbol> OperatorOwners(this ITypeSymbol type)
    {
        for (var owner = type.WithoutNullable(); owner is not null; owner = owner.BaseType)
        {
            if (owner.TypeKind is TypeKind.Class or TypeKind.Struct && !owner.HasLanguageOperators())
                yield return owner;
        }
    }

    private static IEnumerable<ITypeSymbol> OperandTypes(ISymbol @operator) =>
        @operator.Parameters().Select(parameter => parameter.Type.WithoutNullable()).Where(type => !type.ContainsTypeParameters());
}
