using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Reachability.Search;

/// <summary>Finds the nodes that Roslyn binds as one: a method, an accessor, an initializer, or a file's top-level statements.</summary>
internal static class BodySyntax
{
    /// <summary>The member, the type or the file that holds some syntax.</summary>
    public static SyntaxNode DeclarationOf(SyntaxNode node)
    {
        while (node is GlobalStatementSyntax or not (CompilationUnitSyntax or MemberDeclarationSyntax))
            node = node.Parent!;
        return node;
    }

    /// <summary>
    /// The bodies of a declaration. Those of a type are its constructors, which call the base class that its header names.
    /// </summary>
    public static IEnumerable<SyntaxNode> Of(SyntaxNode declaration) =>
        In(declaration, node => node == declaration || node is ConstructorDeclarationSyntax or not MemberDeclarationSyntax);

    /// <summary>The bodies of a file or a type, and of all that is declared in it.</summary>
    public static IEnumerable<SyntaxNode> AllIn(SyntaxNode scope) => In(scope, _ => true);

    /// <summary>The member that a body belongs to.</summary>
    public static ISymbol? OwnerOf(SyntaxNode body, SemanticModel model, CancellationToken cancellationToken) =>
        body switch
        {
            ArrowExpressionClauseSyntax => (model.GetDeclaredSymbol(body.Parent!, cancellationToken) as IPropertySymbol)?.GetMethod,
            EqualsValueClauseSyntax => model.GetDeclaredSymbol(body.Parent!, cancellationToken),
            PrimaryConstructorBaseTypeSyntax { Parent.Parent: { } type } => PrimaryConstructorOf(type, model, cancellationToken),
            _ => model.GetDeclaredSymbol(body, cancellationToken),
        };

    private static IMethodSymbol? PrimaryConstructorOf(SyntaxNode declaration, SemanticModel model, CancellationToken cancellationToken)
    {
        var type = model.GetDeclaredSymbol(declaration, cancellationToken) as INamedTypeSymbol;
        return type?.InstanceConstructors.FirstOrDefault(constructor =>
            constructor.DeclaringSyntaxReferences.Any(reference => reference.Span == declaration.Span)
        );
    }

    private static IEnumerable<SyntaxNode> In(SyntaxNode scope, Func<SyntaxNode, bool> isIncluded)
    {
        // A file with top-level statements is a body itself, but the types that it declares have bodies too.
        bool IsEntered(SyntaxNode node) =>
            node is CompilationUnitSyntax || (!IsBody(node) && node is not GlobalStatementSyntax && isIncluded(node));

        return scope.DescendantNodesAndSelf(IsEntered).Where(node => IsBody(node) && isIncluded(node));
    }

    private static bool IsBody(SyntaxNode node) =>
        node switch
        {
            BaseMethodDeclarationSyntax or AccessorDeclarationSyntax or ArrowExpressionClauseSyntax => true,
            EqualsValueClauseSyntax or PrimaryConstructorBaseTypeSyntax => true,
            CompilationUnitSyntax file => file.Members.Any(SyntaxKind.GlobalStatement),
            _ => false,
        };
}
