using LikeTypes.Analyzers.Annotations;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Generation;

/// <summary>An annotation in source, reduced to what tells which files can hold like-typed values.</summary>
/// <param name="Names">Identifiers through which code can reach the annotated value.</param>
/// <param name="ReachesAnyFile">Whether code can reach it without a name, as with an indexer, an operator or a deconstruction.</param>
internal sealed record AnnotationMention(EquatableArray<string> Names, bool ReachesAnyFile)
{
    public static List<AnnotationMention> In(Compilation compilation, CancellationToken cancellationToken) =>
        compilation.SyntaxTrees.Any(tree => AnnotationSyntax.NamesNamespace(tree, cancellationToken))
            ? [.. compilation.SyntaxTrees.SelectMany(tree => In(compilation.GetSemanticModel(tree), cancellationToken))]
            : [];

    private static IEnumerable<AnnotationMention> In(SemanticModel model, CancellationToken cancellationToken) =>
        AnnotationSyntax.CandidatesIn(model.SyntaxTree, cancellationToken).Select(node => Of(node, model, cancellationToken)).OfType<AnnotationMention>();

    private static AnnotationMention? Of(SyntaxNode annotation, SemanticModel model, CancellationToken cancellationToken)
    {
        if (AnnotationSyntax.KindOf(annotation, model, cancellationToken) is not { } kind)
            return null;
        if (kind != AnnotationKind.Like)
            return new([], ReachesAnyFile: false);

        var owner = annotation.Parent?.Parent;
        var member = owner?.AncestorsAndSelf().FirstOrDefault(node => node is MemberDeclarationSyntax);
        IEnumerable<SyntaxToken>? identifiers = member switch
        {
            GlobalStatementSyntax => [],
            MethodDeclarationSyntax { Identifier.ValueText: not ("GetEnumerator" or "GetAsyncEnumerator" or "GetAwaiter" or "GetResult" or "Deconstruct") } method => [method.Identifier],
            PropertyDeclarationSyntax { Identifier.ValueText: not "Current" } property => [property.Identifier],
            EventDeclarationSyntax @event => [@event.Identifier],
            BaseFieldDeclarationSyntax field => field.Declaration.Variables.Select(variable => variable.Identifier),
            ConstructorDeclarationSyntax constructor => [constructor.Identifier],
            ClassDeclarationSyntax or StructDeclarationSyntax when owner is ParameterSyntax parameter => [parameter.Identifier, ((TypeDeclarationSyntax)member).Identifier],
            _ => null,
        };
        return new(["Like", "LikeAttribute", .. (identifiers ?? []).Select(identifier => identifier.ValueText)], identifiers is null);
    }
}
