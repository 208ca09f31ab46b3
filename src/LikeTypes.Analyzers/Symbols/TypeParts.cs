using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LikeTypes.Analyzers.Symbols;

/// <summary>The types that a type is built from. An annotation reaches each <see langword="dynamic"/> among them.</summary>
internal static class TypeParts
{
    // Roslyn lists an anonymous type's members anew for each request. An entry lives only as long as its symbol.
    private static readonly ConditionalWeakTable<INamedTypeSymbol, ITypeSymbol[]> PropertyTypes = new();

    /// <summary>An array's element, an anonymous type's properties, or all type arguments, outermost type first.</summary>
    public static ImmutableArray<ITypeSymbol> Parts(this ITypeSymbol type)
    {
        if (type is not INamedTypeSymbol named)
            return type is IArrayTypeSymbol array ? [array.ElementType] : [];
        if (named is { IsAnonymousType: true, TypeKind: TypeKind.Class })
            return ImmutableCollectionsMarshal.AsImmutableArray(PropertyTypes.GetValue(named, ListPropertyTypes));
        if (named.ContainingType is { IsGenericType: true } outer)
            return outer.Parts().AddRange(named.TypeArguments);
        return named.TypeArguments;
    }

    public static bool ContainsDynamic(this ITypeSymbol? type) => type.Contains(static part => part.TypeKind == TypeKind.Dynamic);

    public static bool ContainsErrors(this ITypeSymbol? type) => type.Contains(static part => part.TypeKind == TypeKind.Error);

    public static bool ContainsTypeParameters(this ITypeSymbol? type) =>
        type.Contains(static part => part.TypeKind == TypeKind.TypeParameter);

    /// <summary>Whether the compiler cannot tell which type it is at run time: it contains a type parameter or an error.</summary>
    public static bool IsUnresolved(this ITypeSymbol? type) =>
        type.Contains(static part => part.TypeKind is TypeKind.TypeParameter or TypeKind.Error);

    /// <summary>Whether the type, or a part of it at any depth, passes the test.</summary>
    public static bool Contains(this ITypeSymbol? type, Func<ITypeSymbol, bool> isWanted)
    {
        if (type is null)
            return false;
        if (isWanted(type))
            return true;

        // Built-in types are the commonest, and none has parts.
        if (type.SpecialType is >= SpecialType.System_Void and <= SpecialType.System_String)
            return false;
        if (type.TypeKind == TypeKind.Array)
            return ((IArrayTypeSymbol)type).ElementType.Contains(isWanted);

        foreach (var part in type.Parts())
        {
            if (part.Contains(isWanted))
                return true;
        }

        return false;
    }

    private static ITypeSymbol[] ListPropertyTypes(INamedTypeSymbol type) =>
        [.. type.GetMembers().OfType<IPropertySymbol>().Select(property => property.Type)];
}
