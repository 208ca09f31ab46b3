using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Binding;

/// <summary>The framework types that generated code replaces. Source that names one would get the replacement.</summary>
internal static class CallSiteTypes
{
    private const string CompilerServices = "System.Runtime.CompilerServices";
    private const string RuntimeBinder = "Microsoft.CSharp.RuntimeBinder";

    private static readonly (string Namespace, string MetadataName)[] All =
    [
        (CompilerServices, "CallSite"),
        (CompilerServices, "CallSite`1"),
        (CompilerServices, "CallSiteBinder"),
        (RuntimeBinder, "Binder"),
        (RuntimeBinder, "CSharpArgumentInfo"),
    ];

    private static readonly string[] Names = ["CallSite", "CallSiteBinder", "Binder", "CSharpArgumentInfo"];

    /// <summary>The first name in a file that refers to a replaced type, or declares one.</summary>
    public static SyntaxToken? FirstIn(SyntaxTree tree, Func<SemanticModel> model, CancellationToken cancellationToken)
    {
        if (!tree.HasAnyWord(Names, cancellationToken))
            return null;

        var semanticModel = model();
        foreach (var token in tree.GetRoot(cancellationToken).DescendantTokens(descendIntoTrivia: true))
        {
            if (!Names.Contains(token.ValueText))
                continue;

            var symbol = token.Parent switch
            {
                BaseTypeDeclarationSyntax declaration => semanticModel.GetDeclaredSymbol(declaration, cancellationToken),
                SimpleNameSyntax name => semanticModel.GetSymbolInfo(name, cancellationToken).Symbol,
                _ => null,
            };
            if (symbol is INamedTypeSymbol type && All.Any(replaced => type.Is(replaced.Namespace, replaced.MetadataName)))
                return token;
        }

        return null;
    }
}
