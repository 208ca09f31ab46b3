using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Annotations;

/// <summary>Finds the declarations that a member or a parameter inherits its annotation from.</summary>
internal static class Inheritance
{
    /// <summary>What the symbol directly overrides or implements.</summary>
    public static IEnumerable<ISymbol> Ancestors(ISymbol symbol)
    {
        if (symbol is not IParameterSymbol parameter)
            return MemberAncestors(symbol).Select(ancestor => ancestor.OriginalDefinition);
        return Ancestors(parameter.ContainingSymbol)
            .Select(ancestor => ancestor.Parameters().ElementAtOrDefault(parameter.Ordinal))
            .OfType<ISymbol>();
    }

    public static ISymbol? Overridden(this ISymbol member) =>
        member switch
        {
            IMethodSymbol method => method.OverriddenMethod,
            IPropertySymbol property => property.OverriddenProperty,
            IEventSymbol @event => @event.OverriddenEvent,
            _ => null,
        };

    public static IEnumerable<ISymbol> ExplicitlyImplemented(this ISymbol member) =>
        member switch
        {
            IMethodSymbol method => method.ExplicitInterfaceImplementations,
            IPropertySymbol property => property.ExplicitInterfaceImplementations,
            IEventSymbol @event => @event.ExplicitInterfaceImplementations,
            _ => [],
        };

    private static IEnumerable<ISymbol> MemberAncestors(ISymbol member)
    {
        if (member is not (IMethodSymbol or IPropertySymbol or IEventSymbol) || member.ContainingSymbol is not INamedTypeSymbol type)
            return [];

        var implemented = type
            .AllInterfaces.SelectMany(contract => contract.GetMembers(member.Name))
            .Where(candidate => SymbolEqualityComparer.Default.Equals(type.FindImplementationForInterfaceMember(candidate), member))
            .Concat(member.ExplicitlyImplemented());
        return member.Overridden() is { } overridden ? implemented.Append(overridden) : implemented;
    }
}
