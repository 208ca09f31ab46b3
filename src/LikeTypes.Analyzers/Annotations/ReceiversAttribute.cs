using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Annotations;

/// <summary>Reads <c>[assembly: Receivers(...)]</c>.</summary>
internal static class ReceiversAttribute
{
    public static bool Is(ITypeSymbol? attributeClass) =>
        attributeClass?.Name == nameof(ReceiversAttribute) && AnnotationAttribute.IsInLibraryNamespace(attributeClass);

    /// <summary>The types that the assembly lists. An unbound generic type has no objects, and is left out.</summary>
    public static IEnumerable<ITypeSymbol> TypesIn(IAssemblySymbol assembly)
    {
        foreach (var attribute in assembly.GetAttributes().Where(attribute => Is(attribute.AttributeClass)))
        {
            foreach (var item in AttributeLists.ItemsOf(attribute, skipped: 0))
            {
                var type = item.Kind == TypedConstantKind.Type ? item.Value as ITypeSymbol : null;
                if (type is not (null or INamedTypeSymbol { IsUnboundGenericType: true }))
                    yield return type;
            }
        }
    }
}
