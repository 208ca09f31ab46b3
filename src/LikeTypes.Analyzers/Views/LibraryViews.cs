using System.Runtime.CompilerServices;
using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Views;

/// <summary>Finds the views in the signatures of referenced assemblies, which a project can use without naming them.</summary>
internal static class LibraryViews
{
    private static readonly ConditionalWeakTable<IAssemblySymbol, List<ITypeSymbol>> Known = new();

    /// <summary>Their like types, some of which are type parameters.</summary>
    public static IEnumerable<ITypeSymbol> In(Compilation compilation) =>
        LibraryReferences.UsingAttributes(compilation).SelectMany(library => Known.GetValue(library, Find));

    private static List<ITypeSymbol> Find(IAssemblySymbol library)
    {
        if (!library.Modules.Any(MayNameViews))
            return [];

        var named = library.GlobalNamespace.AllTypes().Where(IsVisible).SelectMany(TypesInSignatures);
        return [.. named.SelectMany(ViewedIn).Distinct<ITypeSymbol>(SymbolEqualityComparer.Default)];
    }

    private static IEnumerable<ITypeSymbol?> TypesInSignatures(INamedTypeSymbol type)
    {
        var inMembers = type.GetMembers().Where(IsVisible).SelectMany(ViewMembers.TypesOf);
        return inMembers.Concat(type.Interfaces).Append(type.BaseType);
    }

    // A friend assembly sees the internal ones.
    private static bool IsVisible(ISymbol symbol) =>
        symbol.DeclaredAccessibility != Accessibility.Private
        && !symbol.IsViewMember()
        && !symbol.Name.StartsWith(ViewTypes.ClassPrefix, StringComparison.Ordinal);

    // Reading this one table spares decoding every signature.
    private static bool MayNameViews(IModuleSymbol module)
    {
        if (module.GetMetadata()?.GetMetadataReader() is not { } reader)
            return true;
        var names = reader.TypeReferences.Select(handle => reader.GetTypeReference(handle).Name);
        return names.Any(name => reader.StringComparer.Equals(name, ViewTypes.Name + "`1"));
    }

    private static IEnumerable<ITypeSymbol> ViewedIn(ITypeSymbol? type)
    {
        var inParts = type?.Parts().SelectMany(ViewedIn) ?? [];
        return type.ViewedType() is { } like ? inParts.Append(like) : inParts;
    }
}
