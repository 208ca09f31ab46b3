namespace LikeTypes.Analyzers.Views;

/// <summary>
/// Shares out the members that the view of a type parameter has by its constraints. Every block that fits the type parameter
/// applies at once, so a member must be in only one of them. C# ranks overloads only within one class, so there are as few as can be.
/// </summary>
internal sealed class ConstraintBlocks
{
    private readonly HashSet<ITypeSymbol> _owners = new(SymbolEqualityComparer.Default);

    /// <param name="constraints">The non-generic types that viewed type parameters are constrained to.</param>
    public ConstraintBlocks(IReadOnlyCollection<ITypeSymbol> constraints)
    {
        // One type parameter can have two interfaces with a common base, but never two classes.
        var shared = constraints
            .SelectMany(ViewMembers.Hierarchy)
            .GroupBy<ITypeSymbol, ITypeSymbol>(type => type, SymbolEqualityComparer.Default)
            .Where(same => same.Count() > 1 && same.Key is INamedTypeSymbol { TypeKind: TypeKind.Interface, IsGenericType: false })
            .Select(same => same.Key);
        _owners.UnionWith(constraints.Concat(shared).Where(type => type.SpecialType == SpecialType.None));
    }

    public bool HasBlock(ITypeSymbol type) => _owners.Contains(type);

    /// <summary>Whether a member of a type is in that type's block, as it is unless a base type's block has it.</summary>
    public bool Holds(ITypeSymbol type, ISymbol member)
    {
        var inOtherBlocks = ViewMembers.Hierarchy(type).Skip(1).Where(HasBlock).SelectMany(ViewMembers.Hierarchy);
        return !inOtherBlocks.Contains(OverloadRanks.RootOf(member).ContainingType, SymbolEqualityComparer.Default);
    }
}
