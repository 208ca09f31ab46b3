using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Annotations;

/// <summary>Finds the declarations that a member or a parameter inherits its annotation from.</summary>
internal static class Inheritance
{
    /// <summary>What the symbol directly overrides or implements.</summary>
    public static IEnumerable<ISymbol> Ancestors(ISymbol symbol)
    {
        if (symbol is IParameterSymbol parameter)
            return ParameterAncestors(parameter);
        return CanInherit(symbol) ? MemberAncestors(symbol).Select(ancestor => ancestor.OriginalDefinition) : [];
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

    private static bool CanInherit(ISymbol member) =>
        member.Kind is SymbolKind.Method or SymbolKind.Property or SymbolKind.Event && member.ContainingSymbol is INamedTypeSymbol;

    private static IEnumerable<ISymbol> ParameterAncestors(IParameterSymbol parameter)
    {
        foreach (var member in Ancestors(parameter.ContainingSymbol))
        {
            var parameters = member.Parameters();
            if (parameter.Ordinal >= 0 && parameter.Ordinal < parameters.Length)
                yield return parameters[parameter.Ordinal];
        }
    }

    private static IEnumerable<ISymbol> MemberAncestors(ISymbol member)
    {
        var type = member.ContainingType;
        foreach (var super in type.Supertypes())
        {
            if (super.TypeKind != TypeKind.Interface)
                continue;
            foreach (var declared in super.GetMembers(member.Name))
            {
                if (SymbolEqualityComparer.Default.Equals(type.FindImplementationForInterfaceMember(declared), member))
                    yield return declared;
            }
        }

        foreach (var declared in member.ExplicitlyImplemented())
            yield return declared;
        if (member.Overridden() is { } overridden)
            yield return overridden;
    }
}
