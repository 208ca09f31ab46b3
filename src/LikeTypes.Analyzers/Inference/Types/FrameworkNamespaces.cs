namespace LikeTypes.Analyzers.Inference.Types;

/// <summary>Names the namespace of a framework type without formatting it, which is too slow to do for every call.</summary>
internal static class FrameworkNamespaces
{
    /// <summary>The two parts after <c>System</c>, with an empty name for one that is missing. Null for any other namespace.</summary>
    public static (string First, string Second)? UnderSystem(ITypeSymbol type)
    {
        var space = type.ContainingNamespace;
        if (IsSystem(space))
            return ("", "");

        var outer = space?.ContainingNamespace;
        if (IsSystem(outer))
            return (space!.Name, "");
        return IsSystem(outer?.ContainingNamespace) ? (outer!.Name, space!.Name) : null;
    }

    private static bool IsSystem(INamespaceSymbol? space) => space is { Name: nameof(System), ContainingNamespace.IsGlobalNamespace: true };
}
