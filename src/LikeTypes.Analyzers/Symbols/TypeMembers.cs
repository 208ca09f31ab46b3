namespace LikeTypes.Analyzers.Symbols;

/// <summary>Finds particular members of a type or a namespace.</summary>
internal static class TypeMembers
{
    /// <summary>The types in a namespace or a type, at any depth. Each comes before those nested in it.</summary>
    public static IEnumerable<INamedTypeSymbol> AllTypes(this INamespaceOrTypeSymbol scope)
    {
        var members = scope is INamespaceSymbol space ? space.GetMembers() : scope.GetTypeMembers();
        foreach (var member in members)
        {
            if (member is INamedTypeSymbol type)
                yield return type;
            foreach (var inner in member.AllTypes())
                yield return inner;
        }
    }

    /// <summary>
    /// What <c>var (a, b) = value</c> reads: a tuple's elements, or the parameters of the type's only Deconstruct method with that
    /// many. Null if there is none, or several. Extension methods are not considered.
    /// </summary>
    public static ImmutableArray<ISymbol>? DeconstructedInto(this ITypeSymbol? type, int count)
    {
        if (type is null)
            return null;
        if (type is INamedTypeSymbol { IsTupleType: true } tuple)
            return tuple.TupleElements.Length == count ? [.. tuple.TupleElements] : null;

        var methods = type.SelfAndBaseTypes()
            .SelectMany(super => super.GetMembers(WellKnownMemberNames.DeconstructMethodName))
            .Where(method => method.Parameters().Length == count)
            .ToList();
        return methods is [var only] ? [.. only.Parameters()] : null;
    }

    /// <summary>The implicit and explicit operators that the type itself declares.</summary>
    public static IEnumerable<IMethodSymbol> ConversionOperators(this ITypeSymbol type)
    {
        var implicitOnes = type.GetMembers(WellKnownMemberNames.ImplicitConversionName);
        var explicitOnes = type.GetMembers(WellKnownMemberNames.ExplicitConversionName);
        return implicitOnes.IsEmpty && explicitOnes.IsEmpty ? [] : implicitOnes.Concat(explicitOnes).OfType<IMethodSymbol>();
    }
}
