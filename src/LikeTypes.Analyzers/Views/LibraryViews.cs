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

    private static List<ITypeSymbol> Find(IAssemblySymbol library) =>
        !library.Modules.Any(MayNameViews)
            ? []
            :
            [
                .. library
                    .GlobalNamespace.AllTypes()
                    .Where(IsVisible)
                    .SelectMany(type =>
                        type.GetMembers()
                            .Where(IsVisible)
                            .SelectMany(member => member.Parameters().Select(parameter => parameter.Type).Append(member.ValueType()))
                            .Concat(type.Interfaces)
                            .Append(type.BaseType)
                    )
                    .SelectMany(ViewedIn)
                    .Distinct<ITypeSymbol>(SymbolEqualityComparer.Default),
            ];

    // A friend assembly sees the internal ones.
    private static bool IsVisible(ISymbol symbol) =>
        symbol.DeclaredAccessibility != Accessibility.Private
        && !symbol.IsViewMember()
        && !symbol.Name.StartsWith(ViewTypes.ClassPrefix, StringComparison.Ordinal);

    // Reading this one table spares decoding every signature.
    private static bool MayNameViews(IModuleSymbol module) =>
        module.GetMetadata()?.GetMetadataReader() is not { } reader
        || reader.TypeReferences.Any(handle => reader.StringComparer.Equals(reader.GetTypeReference(handle).Name, ViewTypes.Name + "`1"));

    private static IEnumerable<ITypeSymbol> ViewedIn(ITypeSymbol? type) =>
        type is null ? [] : type.Parts().SelectMany(ViewedIn).Concat(type.ViewedType() is { } like ? [like] : []);
}
