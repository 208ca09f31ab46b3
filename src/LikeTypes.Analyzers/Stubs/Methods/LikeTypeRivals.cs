using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Methods;

/// <summary>
/// Keeps from the trimmer the members that could take the place of a like type's member. Before it goes through the like type, the
/// run-time support looks for one by reflection. A generic class needs this, as its instantiations may have no case that names it.
/// </summary>
internal sealed class LikeTypeRivals(Planning planning)
{
    private const string Attribute = "System.Diagnostics.CodeAnalysis.DynamicDependencyAttribute";

    private ILookup<ISymbol?, INamedTypeSymbol>? _genericBySupertype;

    /// <summary>The attributes for a method that the trimmer keeps whenever it keeps the stub.</summary>
    public EquatableArray<string> Attributes(ITypeSymbol likeType, string member)
    {
        if (member == WellKnownMemberNames.Indexer)
            return [];

        _genericBySupertype ??= IndexGenericTypes();
        var classes = _genericBySupertype[likeType.OriginalDefinition].SelectMany(type => type.SelfAndBaseTypes()).Where(CanBeNamed);
        var rivals = classes.SelectMany(type => type.OriginalDefinition.GetMembers(member)).Where(IsRival);
        return [.. rivals.Select(AttributeFor).Distinct().OrderBy(text => text, StringComparer.Ordinal)];
    }

    private static bool IsRival(ISymbol member) =>
        !member.IsOverride && member is not (ITypeSymbol or IMethodSymbol { IsPartialDefinition: true });

    private ILookup<ISymbol?, INamedTypeSymbol> IndexGenericTypes()
    {
        var hasAttribute = planning.Names.CanUse(planning.Compilation.GetTypeByMetadataName(Attribute));
        var generic = planning.Catalog.Declared.Where(type => hasAttribute && type.IsGenericType);
        var pairs = generic.SelectMany(type => type.SelfAndSupertypes().Select(super => (Supertype: super.OriginalDefinition, Type: type)));
        return pairs.ToLookup(pair => pair.Supertype, pair => pair.Type, SymbolEqualityComparer.Default);
    }

    private bool CanBeNamed(ITypeSymbol type) => type is INamedTypeSymbol { IsFileLocal: false } && planning.Catalog.IsInProject(type);

    private string AttributeFor(ISymbol rival)
    {
        var signature = rival is IMethodSymbol { Arity: > 0 } method ? $"{rival.Name}``{method.Arity}" : rival.Name;
        var owner = rival.ContainingType.FullMetadataName().Replace('+', '.');
        return $"global::{Attribute}({Literals.Of(signature)}, {Literals.Of(owner)}, {Literals.Of(planning.Compilation.Assembly.Name)})";
    }
}
