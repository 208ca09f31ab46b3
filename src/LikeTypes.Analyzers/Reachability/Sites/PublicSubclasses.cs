using System.Runtime.CompilerServices;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>The public classes of a referenced assembly, by each class above them.</summary>
internal static class PublicSubclasses
{
    // Finding them loads every class of the assembly. An editor and the compiler server keep an assembly's symbol between builds.
    private static readonly ConditionalWeakTable<IAssemblySymbol, ILookup<ISymbol, INamedTypeSymbol>> ByAssembly = new();

    /// <summary>Those below a class in its own assembly, as ArgumentException is below Exception.</summary>
    public static IEnumerable<INamedTypeSymbol> Of(ITypeSymbol type) =>
        ByAssembly.GetValue(type.ContainingAssembly, Find)[type.OriginalDefinition];

    private static ILookup<ISymbol, INamedTypeSymbol> Find(IAssemblySymbol assembly)
    {
        var pairs = new List<(ISymbol Super, INamedTypeSymbol Sub)>();
        foreach (var type in assembly.GlobalNamespace.AllTypes())
        {
            if (type is not { DeclaredAccessibility: Accessibility.Public, TypeKind: TypeKind.Class })
                continue;
            for (var super = type.BaseType; super is { SpecialType: not SpecialType.System_Object }; super = super.BaseType)
                pairs.Add((super.OriginalDefinition, type));
        }

        return pairs.ToLookup(pair => pair.Super, pair => pair.Sub, (IEqualityComparer<ISymbol>)SymbolEqualityComparer.Default);
    }
}
