using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Dispatch.Sites;

/// <summary>Finds the code in a file.</summary>
internal static class SourceMembers
{
    /// <summary>Each body and initializer, with the member that it belongs to.</summary>
    public static IEnumerable<(ISymbol Owner, IOperation Root)> In(SemanticModel model, CancellationToken cancellationToken)
    {
        var nodes = model.SyntaxTree.GetRoot(cancellationToken).DescendantNodesAndSelf(node => node is CompilationUnitSyntax || (!IsBody(node) && node is not GlobalStatementSyntax));
        foreach (var node in nodes.Where(IsBody))
        {
            if (OwnerOf(node, model, cancellationToken) is { ContainingType: not null } owner && model.GetOperation(node, cancellationToken) is { } root)
                yield return (owner, root);
        }
    }

    private static bool IsBody(SyntaxNode node) => node
        is BaseMethodDeclarationSyntax or AccessorDeclarationSyntax or ArrowExpressionClauseSyntax or EqualsValueClauseSyntax or PrimaryConstructorBaseTypeSyntax
        || (node is CompilationUnitSyntax unit && unit.Members.Any(SyntaxKind.GlobalStatement));

    private static ISymbol? OwnerOf(SyntaxNode body, SemanticModel model, CancellationToken cancellationToken) => body switch
    {
        ArrowExpressionClauseSyntax => (model.GetDeclaredSymbol(body.Parent!, cancellationToken) as IPropertySymbol)?.GetMethod,
        EqualsValueClauseSyntax => model.GetDeclaredSymbol(body.Parent!, cancellationToken),
        PrimaryConstructorBaseTypeSyntax { Parent.Parent: { } type } => (model.GetDeclaredSymbol(type, cancellationToken) as INamedTypeSymbol)?.InstanceConstructors
            .FirstOrDefault(constructor => constructor.DeclaringSyntaxReferences.Any(reference => reference.Span == type.Span)),
        _ => model.GetDeclaredSymbol(body, cancellationToken),
    };
}
