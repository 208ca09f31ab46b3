using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Binding;

/// <summary>The framework types that generated code replaces. Source that names one would get the replacement.</summary>
internal static class CallSiteTypes
{
    private const string CompilerServices = "System.Runtime.CompilerServices";
    private const string RuntimeBinder = "Microsoft.CSharp.RuntimeBinder";

    private static readonly (string Namespace, string MetadataName)[] All =
    [
        (CompilerServices, "CallSite"), (CompilerServices, "CallSite`1"), (CompilerServices, "CallSiteBinder"),
        (RuntimeBinder, "Binder"), (RuntimeBinder, "CSharpArgumentInfo"),
    ];

    public static bool MayBeNamedBy(SyntaxNode node) =>
        ((node as SimpleNameSyntax)?.Identifier ?? (node as BaseTypeDeclarationSyntax)?.Identifier)?.ValueText is "CallSite" or "CallSiteBinder" or "Binder" or "CSharpArgumentInfo";

    /// <summary>The replaced type that a name refers to, or that a declaration defines.</summary>
    public static INamedTypeSymbol? NamedBy(SyntaxNode node, SemanticModel model, CancellationToken cancellationToken)
    {
        var symbol = node is BaseTypeDeclarationSyntax ? model.GetDeclaredSymbol(node, cancellationToken) : model.GetSymbolInfo(node, cancellationToken).Symbol;
        return symbol is INamedTypeSymbol type && All.Any(replaced => type.Is(replaced.Namespace, replaced.MetadataName)) ? type : null;
    }
}
