namespace LikeTypes.Analyzers.Symbols;

/// <summary>Recognizes and names types by their namespace and metadata name, whichever assembly declares them.</summary>
internal static class SymbolNames
{
    /// <summary>Whether it is that top-level type, as in <c>type.Is("System.Collections.Generic", "List`1")</c>.</summary>
    public static bool Is(this ISymbol? type, string containingNamespace, string metadataName)
    {
        // Roslyn builds a generic type's metadata name on each request, so the plain name is tested first.
        return type is not null
            && metadataName.StartsWith(type.Name, StringComparison.Ordinal)
            && type.ContainingType is null
            && type.MetadataName == metadataName
            && IsNamed(type.ContainingNamespace, containingNamespace);
    }

    public static bool HasAttribute(this ISymbol symbol, string containingNamespace, string metadataName)
    {
        foreach (var attribute in symbol.GetAttributes())
        {
            if (attribute.AttributeClass.Is(containingNamespace, metadataName))
                return true;
        }

        return false;
    }

    /// <summary>What <see cref="Type.FullName"/> gives for the type's definition.</summary>
    public static string FullMetadataName(this INamedTypeSymbol type) =>
        type.ContainingType is { } outer
            ? $"{FullMetadataName(outer)}+{type.MetadataName}"
            : string.Join(".", [.. type.Namespaces(), type.MetadataName]);

    /// <summary>The names of the namespaces around a type, outermost first.</summary>
    public static Stack<string> Namespaces(this INamedTypeSymbol type)
    {
        var parts = new Stack<string>();
        for (var scope = type.ContainingNamespace; scope is { IsGlobalNamespace: false }; scope = scope.ContainingNamespace)
            parts.Push(scope.Name);
        return parts;
    }

    /// <summary>Compares a namespace with a dotted name, from the last part to the first, without building a string.</summary>
    private static bool IsNamed(INamespaceSymbol? scope, string dottedName)
    {
        var rest = dottedName.AsSpan();
        for (; scope is { IsGlobalNamespace: false }; scope = scope.ContainingNamespace)
        {
            var dot = rest.LastIndexOf('.');
            if (!rest.Slice(dot + 1).SequenceEqual(scope.Name.AsSpan()))
                return false;
            if (dot < 0)
                return scope.ContainingNamespace is { IsGlobalNamespace: true };
            rest = rest.Slice(0, dot);
        }

        return false;
    }
}
