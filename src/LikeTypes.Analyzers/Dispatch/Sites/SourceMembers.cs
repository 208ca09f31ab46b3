using LikeTypes.Analyzers.Inference;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Dispatch.Sites;

/// <summary>A body or an initializer.</summary>
/// <param name="Owner">The member that it belongs to.</param>
/// <param name="Operations">All its operations, operands first.</param>
/// <param name="Body">Its annotations; null if nothing in it is dynamic.</param>
internal sealed record SourceMember(ISymbol Owner, List<IOperation> Operations, BodyModel? Body);

/// <summary>Finds the code in a project.</summary>
internal static class SourceMembers
{
    /// <summary>All of it, in the order of the files. Binding is most of the generator's work, so the files share the processors.</summary>
    public static IEnumerable<SourceMember> In(CompilationModel model, CancellationToken cancellationToken)
    {
        IEnumerable<SourceMember> Of(SyntaxTree tree) =>
            In(model.Compilation.GetSemanticModel(tree), cancellationToken).Select(code => Analyse(model, code.Owner, code.Root, cancellationToken));

        var trees = model.Compilation.SyntaxTrees.Where(tree => !GeneratedTrees.IsOurs(tree)).ToList();
        return model.Compilation.Options.ConcurrentBuild ? trees.AsParallel().AsOrdered().WithCancellation(cancellationToken).SelectMany(Of) : trees.SelectMany(Of);
    }

    private static SourceMember Analyse(CompilationModel model, ISymbol owner, IOperation root, CancellationToken cancellationToken)
    {
        var operations = OperationFacts.InEvaluationOrder([root]);
        return new(owner, operations, BodyModel.Create(model, owner, operations, cancellationToken));
    }

    private static IEnumerable<(ISymbol Owner, IOperation Root)> In(SemanticModel model, CancellationToken cancellationToken)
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
