namespace LikeTypes.Analyzers.Symbols;

/// <summary>Walks the base classes and interfaces of a type.</summary>
internal static class SupertypeFacts
{
    public static IEnumerable<ITypeSymbol> SelfAndBaseTypes(this ITypeSymbol type)
    {
        for (var current = type; current is not null; current = current.BaseType)
            yield return current;
    }

    /// <summary>The type, its base classes from the nearest on, then all its interfaces.</summary>
    public static IEnumerable<ITypeSymbol> SelfAndSupertypes(this ITypeSymbol type)
    {
        yield return type;
        foreach (var super in type.Supertypes())
            yield return super;
    }

    /// <summary>The base classes from the nearest on, then all interfaces. It allocates only for a constructed type or an array.</summary>
    public static ImmutableArray<ITypeSymbol> Supertypes(this ITypeSymbol type) =>
        type.IsDefinition && TypeHierarchy.Of(type) is { } known ? known.Supertypes : TypeHierarchy.ListSupertypes(type);

    /// <summary>Whether <paramref name="other"/> is a base class or an interface of the type, with the same type arguments.</summary>
    public static bool HasSupertype(this ITypeSymbol type, ITypeSymbol other)
    {
        if (other.TypeKind == TypeKind.Class)
            return type.HasBaseClass(other);

        foreach (var super in type.Supertypes())
        {
            if (SymbolEqualityComparer.Default.Equals(super, other))
                return true;
        }

        return false;
    }

    /// <summary>Whether a missing reference or broken code may hide some of its members.</summary>
    public static bool IsIncomplete(this ITypeSymbol type)
    {
        if (type.ContainsErrors())
            return true;
        return type is IArrayTypeSymbol ? type.BaseType?.IsIncomplete() == true : TypeHierarchy.Of(type) is { HasErrors: true };
    }

    private static bool HasBaseClass(this ITypeSymbol type, ITypeSymbol other)
    {
        for (var super = type.BaseType; super is not null; super = super.BaseType)
        {
            if (SymbolEqualityComparer.Default.Equals(super, other))
                return true;
        }

        return false;
    }
}
