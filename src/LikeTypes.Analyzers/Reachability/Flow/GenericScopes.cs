using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>
/// Says which type parameters are in scope in generic code. In <c>class Table&lt;K&gt; { void Add&lt;V&gt;() }</c>, the scope of
/// <c>Add</c> is <c>K, V</c>, and an <see cref="Instantiation"/> of it has an argument for each.
/// </summary>
internal static class GenericScopes
{
    /// <summary>The arguments that a use of a generic method or type gives to its own type parameters.</summary>
    public static ImmutableArray<ITypeSymbol> OwnArguments(ISymbol used) =>
        used switch
        {
            IMethodSymbol { Arity: > 0 } method => method.TypeArguments,
            INamedTypeSymbol { Arity: > 0, IsUnboundGenericType: false } type => type.TypeArguments,
            _ => [],
        };

    /// <summary>The type parameters that a generic method or type declares.</summary>
    public static ImmutableArray<ITypeParameterSymbol> OwnParameters(ISymbol used) =>
        used.OriginalDefinition switch
        {
            IMethodSymbol method => method.TypeParameters,
            INamedTypeSymbol type => type.TypeParameters,
            _ => [],
        };

    /// <summary>The type arguments of a symbol and of all around it, outermost first.</summary>
    public static List<ITypeSymbol> ArgumentsInScope(ISymbol? symbol)
    {
        if (symbol is null or INamespaceSymbol)
            return [];

        var arguments = ArgumentsInScope(symbol.ContainingSymbol);
        arguments.AddRange(OwnArguments(symbol));
        return arguments;
    }

    public static List<ITypeParameterSymbol> DistinctParametersIn(IEnumerable<ITypeSymbol?> types)
    {
        var parameters = types.Where(type => type.ContainsTypeParameters()).SelectMany(type => type!.TypeParametersIn());
        return [.. parameters.Distinct<ITypeParameterSymbol>(SymbolEqualityComparer.Default)];
    }

    /// <summary>The generic type or method that declares a parameter. Both parts of a partial method are one.</summary>
    public static ISymbol DeclarationOf(ITypeParameterSymbol parameter) =>
        (parameter.DeclaringMethod?.PartialDefinitionPart ?? parameter.OriginalDefinition.ContainingSymbol).OriginalDefinition;

    /// <summary>The declaration in whose scope all of these parameters are; null if there are none.</summary>
    public static ISymbol? Innermost(List<ITypeParameterSymbol> parameters) =>
        parameters.Select(DeclarationOf).OrderByDescending(declaration => ArgumentsInScope(declaration).Count).FirstOrDefault();

    /// <summary>
    /// Where each parameter stands in an instantiation of the innermost one's declaration; -1 if it is not in that scope.
    /// </summary>
    public static List<int> PositionsOf(List<ITypeParameterSymbol> parameters)
    {
        var scope = ArgumentsInScope(Innermost(parameters)).OfType<ITypeParameterSymbol>().ToList();
        return parameters.ConvertAll(parameter => scope.FindIndex(other => AreSame(parameter, other)));
    }

    private static bool AreSame(ITypeParameterSymbol one, ITypeParameterSymbol other) =>
        one.Ordinal == other.Ordinal && SymbolEqualityComparer.Default.Equals(DeclarationOf(one), DeclarationOf(other));
}
