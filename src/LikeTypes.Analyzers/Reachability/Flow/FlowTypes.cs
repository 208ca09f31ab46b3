using System.Runtime.CompilerServices;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>Questions about types that the flow of values asks.</summary>
internal static class FlowTypes
{
    private static readonly ConditionalWeakTable<ITypeSymbol, string> SortNames = new();

    /// <summary>Whether a value of this static type is an object of any type, or a container of such.</summary>
    public static bool HoldsObjects(this ITypeSymbol? type) =>
        type.Contains(static part =>
            part.IsObjectOrDynamic()
            || (
                part.OriginalDefinition.DelegateInvoke() is { } invoke
                && invoke.Parameters.Select(parameter => parameter.Type).Append(invoke.ReturnType).Any(HasObjectPart)
            )
        );

    /// <summary>Whether an object can have exactly this type.</summary>
    public static bool IsConcrete(this ITypeSymbol type) =>
        type
            is { IsAbstract: false, IsStatic: false, IsRefLikeType: false, SpecialType: not SpecialType.System_Void }
                and { TypeKind: TypeKind.Array or TypeKind.Class or TypeKind.Delegate or TypeKind.Enum or TypeKind.Struct }
        && !type.IsNullable();

    public static bool IsDynamicObject(this ITypeSymbol type) =>
        type.SelfAndBaseTypes().Any(super => super.Is("System.Dynamic", "DynamicObject"));

    /// <summary>The type of what a <c>foreach</c> gets, if the type says.</summary>
    public static ITypeSymbol? ElementType(this ITypeSymbol type) =>
        (type as IArrayTypeSymbol)?.ElementType
        ?? type.SelfAndSupertypes()
            .FirstOrDefault(super => super.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T)
            ?.Parts()[0];

    /// <summary>A fixed order, so that the order of a project's files does not change what is generated.</summary>
    public static IOrderedEnumerable<ITypeSymbol> InNameOrder(this IEnumerable<ITypeSymbol> types) =>
        types.Distinct<ITypeSymbol>(SymbolEqualityComparer.Default).OrderBy(SortName, StringComparer.Ordinal);

    public static string SortName(this ITypeSymbol type) => SortNames.GetValue(type, static key => key.ToDisplayString());

    private static bool HasObjectPart(ITypeSymbol type) => type.Contains(static part => part.IsObjectOrDynamic());
}
