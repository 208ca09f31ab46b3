using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Annotations;

/// <summary>Reads <c>[assembly: Receivers(...)]</c>.</summary>
internal static class ReceiversAttribute
{
    public static bool Is(ITypeSymbol? attributeClass) =>
        attributeClass
            is
        {
            Name: nameof(ReceiversAttribute),
            ContainingNamespace: { Name: AnnotationAttribute.Namespace, ContainingNamespace.IsGlobalNamespace: true }
        };

    public static IEnumerable<ITypeSymbol> TypesIn(IAssemblySymbol assembly) =>
        assembly
            .GetAttributes()
            .Where(attribute => Is(attribute.AttributeClass))
            .SelectMany(attribute => AttributeLists.ItemsOf(attribute, skipped: 0))
            .Select(type => type.Kind == TypedConstantKind.Type ? type.Value : null)
            .OfType<ITypeSymbol>()
            .Where(type => type is not INamedTypeSymbol { IsUnboundGenericType: true });
}
