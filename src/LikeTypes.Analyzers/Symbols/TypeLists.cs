namespace LikeTypes.Analyzers.Symbols;

/// <summary>Compares lists of types, for the keys of caches. An <see cref="ImmutableArray{T}"/> itself compares by reference.</summary>
internal static class TypeLists
{
    /// <summary>Whether they have the same types in the same order, down to nullability and the names in tuples.</summary>
    public static bool AreIdentical(ImmutableArray<ITypeSymbol> left, ImmutableArray<ITypeSymbol> right) =>
        left.SequenceEqual(right, static (one, other) => SymbolEqualityComparer.IncludeNullability.Equals(one, other));

    /// <summary>A hash code that ignores nullability, and so suits any comparison of symbols.</summary>
    public static int HashOf(ImmutableArray<ITypeSymbol> types)
    {
        var hash = 0;
        foreach (var type in types)
            hash = unchecked((hash * 31) + SymbolEqualityComparer.Default.GetHashCode(type));
        return hash;
    }
}
