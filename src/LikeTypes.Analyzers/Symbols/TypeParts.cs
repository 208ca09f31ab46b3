namespace LikeTypes.Analyzers.Symbols;

/// <summary>The types that a type is built from. An annotation reaches each <see langword="dynamic"/> among them.</summary>
internal static class TypeParts
{
    /// <summary>An array's element, an anonymous type's properties, or all type arguments, outermost type first.</summary>
    public static ImmutableArray<ITypeSymbol> Parts(this ITypeSymbol type) =>
        type switch
        {
            IArrayTypeSymbol array => [array.ElementType],
            INamedTypeSymbol { IsAnonymousType: true, TypeKind: TypeKind.Class } anonymous =>
            [
                .. anonymous.GetMembers().OfType<IPropertySymbol>().Select(property => property.Type),
            ],
            INamedTypeSymbol { ContainingType: { IsGenericType: true } outer } nested => outer.Parts().AddRange(nested.TypeArguments),
            INamedTypeSymbol named => named.TypeArguments,
            _ => [],
        };

    public static bool IsDynamic(this ITypeSymbol? type) => type?.TypeKind == TypeKind.Dynamic;

    public static bool ContainsDynamic(this ITypeSymbol? type) => type.Contains(static part => part.TypeKind == TypeKind.Dynamic);

    public static bool ContainsErrors(this ITypeSymbol? type) => type.Contains(static part => part.TypeKind == TypeKind.Error);

    public static bool ContainsTypeParameters(this ITypeSymbol? type) =>
        type.Contains(static part => part.TypeKind == TypeKind.TypeParameter);

    public static bool Contains(this ITypeSymbol? type, Func<ITypeSymbol, bool> isWanted)
    {
        if (type is null)
            return false;
        if (isWanted(type))
            return true;

        // Built-in types are the commonest, and none has parts.
        if (type.SpecialType is >= SpecialType.System_Void and <= SpecialType.System_String)
            return false;
        foreach (var part in type.Parts())
        {
            if (part.Contains(isWanted))
                return true;
        }

        return false;
    }

    /// <summary>The type of the value that a symbol holds or returns.</summary>
    public static ITypeSymbol? ValueType(this ISymbol symbol) =>
        symbol switch
        {
            IParameterSymbol parameter => parameter.Type,
            ILocalSymbol local => local.Type,
            IFieldSymbol field => field.Type,
            IPropertySymbol property => property.Type,
            IEventSymbol @event => @event.Type,
            IMethodSymbol method => method.ReturnType,
            _ => null,
        };

    public static ImmutableArray<IParameterSymbol> Parameters(this ISymbol symbol) =>
        symbol switch
        {
            IMethodSymbol method => method.Parameters,
            IPropertySymbol property => property.Parameters,
            _ => [],
        };
}
