using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>Which classes have a say in the operators and conversions that the language defines for every class.</summary>
internal static class OperatorFacts
{
    private static readonly string[] Names =
    [
        WellKnownMemberNames.ImplicitConversionName,
        WellKnownMemberNames.AdditionOperatorName,
        WellKnownMemberNames.EqualityOperatorName,
        WellKnownMemberNames.InequalityOperatorName,
    ];

    public static bool DeclaresOperators(this ITypeSymbol type) => Names.Any(name => !type.GetMembers(name).IsEmpty);

    /// <summary>Whether the run-time support, which is told only that much after trimming, leaves the type to the stubs.</summary>
    public static bool HasOperators(this ITypeSymbol type) => type.OwnClasses().Any(DeclaresOperators);

    public static bool HasOperator(this ITypeSymbol type, string name) => type.OwnClasses().Any(super => !super.GetMembers(name).IsEmpty);

    /// <summary>Whether a value of the type can make an operator do something else than the language's own.</summary>
    public static bool HasSayIn(this ITypeSymbol type, Operator @operator) =>
        type.HasOperator(@operator.MethodName)
        || type.HasOperator(WellKnownMemberNames.ImplicitConversionName)
        || type.IsDynamicObject()
        || (@operator.Family is OperatorFamily.Add or OperatorFamily.Equality && type.HasOperators());

    /// <summary>The type and its base classes, less those whose operators are the language's.</summary>
    public static IEnumerable<ITypeSymbol> OwnClasses(this ITypeSymbol type) =>
        type.WithoutNullable()
            .SelfAndBaseTypes()
            .Where(super =>
                super.TypeKind is TypeKind.Class or TypeKind.Struct
                && (super.SpecialType is SpecialType.None or SpecialType.System_DateTime || super.IsNativeInteger())
            );
}
