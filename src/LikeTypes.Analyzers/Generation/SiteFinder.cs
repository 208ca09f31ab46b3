using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Generation;

/// <summary>Finds the sites of a project. Binding is what costs, so it skips the files that no like type can reach.</summary>
internal static class SiteFinder
{
    public static List<Site> Find(CompilationModel model, IReadOnlyCollection<AnnotationMention> mentions, CancellationToken cancellationToken)
    {
        var compilation = model.Compilation;
        var names = new HashSet<string>(mentions.SelectMany(mention => mention.Names));
        var searchesAll = mentions.Any(mention => mention.ReachesAnyFile) || LibraryReferences.MayBeAnnotated(compilation);
        var reached = compilation.SyntaxTrees
            .Where(tree => searchesAll || (names.Count > 0 && tree.GetRoot(cancellationToken).DescendantTokens().Any(token => names.Contains(token.ValueText))))
            .ToList();
        var sites = reached.SelectMany(tree => In(model, tree, cancellationToken)).ToList();

        // The other parts of a partial type can share a stub with a like-typed site.
        var otherParts = sites.Where(site => site.LikeType is not null)
            .Select(site => site.Context)
            .Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default)
            .SelectMany(context => context.DeclaringSyntaxReferences.Select(reference => reference.SyntaxTree))
            .Except(reached);
        return [.. sites, .. otherParts.SelectMany(tree => In(model, tree, cancellationToken))];
    }

    private static IEnumerable<Site> In(CompilationModel model, SyntaxTree tree, CancellationToken cancellationToken)
    {
        var semanticModel = model.Compilation.GetSemanticModel(tree);
        foreach (var node in tree.GetRoot(cancellationToken).DescendantNodesAndSelf(node => node is CompilationUnitSyntax || (!IsBody(node) && node is not GlobalStatementSyntax)).Where(IsBody))
        {
            if (OwnerOf(node, semanticModel, cancellationToken) is { ContainingType: { } type } owner
                && semanticModel.GetOperation(node, cancellationToken) is { } root
                && BodyModel.Create(model, owner, OperationFacts.InEvaluationOrder([root]), cancellationToken) is { } body)
            {
                foreach (var site in new SiteCollector(body, type.IsExtensionBlock() ? type.ContainingType : type).Collect())
                    yield return site;
            }
        }
    }

    private static bool IsBody(SyntaxNode node) => node
        is BaseMethodDeclarationSyntax or AccessorDeclarationSyntax or ArrowExpressionClauseSyntax or EqualsValueClauseSyntax or PrimaryConstructorBaseTypeSyntax
        or CompilationUnitSyntax { Members: [GlobalStatementSyntax, ..] };

    private static ISymbol? OwnerOf(SyntaxNode body, SemanticModel model, CancellationToken cancellationToken) => body switch
    {
        ArrowExpressionClauseSyntax => (model.GetDeclaredSymbol(body.Parent!, cancellationToken) as IPropertySymbol)?.GetMethod,
        EqualsValueClauseSyntax => model.GetDeclaredSymbol(body.Parent!, cancellationToken),
        PrimaryConstructorBaseTypeSyntax { Parent.Parent: { } type } => (model.GetDeclaredSymbol(type, cancellationToken) as INamedTypeSymbol)?.InstanceConstructors
            .FirstOrDefault(constructor => constructor.DeclaringSyntaxReferences.Any(reference => reference.Span == type.Span)),
        _ => model.GetDeclaredSymbol(body, cancellationToken),
    };
}
