namespace LikeTypes.Analyzers.Views;

/// <summary>
/// Shares out the members that <c>Like&lt;T&gt;</c> has under <c>where T : IShape</c>. They stand in an extension block with
/// that constraint. Every block that fits T applies at once, so a member must be in only one of them. C# ranks overloads
/// only within one class, so there are as few blocks as can be.
/// </summary>
internal sealed class ConstraintBlocks
{
    private readonly HashSet<ITypeSymbol> _owners = new(SymbolEqualityComparer.Default);

    /// <param name="constraints">The non-generic types that viewed type parameters are constrained to.</param>
    public ConstraintBlocks(IReadOnlyCollection<ITypeSymbol> constraints)
    {
        // One type parameter can have two interfaces with a common base, but never two classes.
        var above = constraints.SelectMany(ViewMembers.Hierarchy);
        var interfaces = above.Where(type => type is INamedTypeSymbol { TypeKind: TypeKind.Interface, IsGenericType: false });
        var seen = new HashSet<ITypeSymbol>(SymbolEqualityComparer.Default);
        var shared = interfaces.Where(type => !seen.Add(type)).ToList();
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
