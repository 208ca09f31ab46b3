using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>Finds the types that have a member for each name in a like type. They are the likeliest to stand in for it.</summary>
internal sealed class ConformingTypes(TypeCatalog catalog)
{
    private readonly Dictionary<ITypeSymbol, List<ITypeSymbol>> _byLikeType = new(SymbolEqualityComparer.Default);

    /// <summary>The types in name order. One like type always gives the same list.</summary>
    public IReadOnlyList<ITypeSymbol> To(ITypeSymbol like)
    {
        if (!_byLikeType.TryGetValue(like, out var types))
        {
            var names = NamesOf(like);
            var withRarestName = names.Select(catalog.WithMember).OrderBy(some => some.Count).FirstOrDefault() ?? [];
            types = [.. withRarestName.Where(type => names.All(type.HasMember))];
            _byLikeType[like] = types;
        }

        return types;
    }

    private static List<string> NamesOf(ITypeSymbol like)
    {
        var hierarchy = like.TypeKind == TypeKind.Interface ? like.SelfAndSupertypes() : like.SelfAndBaseTypes();
        var members = hierarchy.SelectMany(type => type.GetMembers()).Where(IsNeeded);
        return [.. members.Select(member => member.Name).Distinct()];
    }

    private static bool IsNeeded(ISymbol member) =>
        member is { IsStatic: false, DeclaredAccessibility: Accessibility.Public }
        && member is IPropertySymbol or IFieldSymbol or IEventSymbol or IMethodSymbol { MethodKind: MethodKind.Ordinary };
}
