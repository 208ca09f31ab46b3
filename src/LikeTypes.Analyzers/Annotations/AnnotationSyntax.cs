using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Annotations;

/// <summary>Finds annotations in source without binding every attribute.</summary>
internal static class AnnotationSyntax
{
    /// <summary>No annotation can be written without the namespace, so a project that never spells it has none.</summary>
    public static bool NamesNamespace(SyntaxTree tree, CancellationToken cancellationToken) =>
        tree.HasAnyWord([AnnotationAttribute.Namespace], cancellationToken);

    /// <summary>The attributes, and the aliases for one, that have the name of an annotation.</summary>
    public static IEnumerable<SyntaxNode> CandidatesIn(SyntaxTree tree, CancellationToken cancellationToken) =>
        tree.HasAnyWord(AnnotationAttribute.Names, cancellationToken)
            ? tree.GetRoot(cancellationToken)
                .DescendantNodes()
                .Where(node => NameIn(node) is { } name && AnnotationAttribute.Names.Contains(LastIdentifier(name)))
            : [];

    /// <summary>The kind of annotation that an attribute applies, or that an alias stands for.</summary>
    public static AnnotationKind? KindOf(SyntaxNode node, SemanticModel model, CancellationToken cancellationToken) =>
        AnnotationAttribute.KindOf(
            node is UsingDirectiveSyntax alias
                ? model.GetSymbolInfo(alias.NamespaceOrType, cancellationToken).Symbol as ITypeSymbol
                : model.GetTypeInfo(node, cancellationToken).Type
        );

    private static NameSyntax? NameIn(SyntaxNode node) =>
        node switch
        {
            AttributeSyntax attribute => attribute.Name,
            UsingDirectiveSyntax { Alias: not null } alias => alias.Name,
            _ => null,
        };

    private static string LastIdentifier(NameSyntax name) =>
        name switch
        {
            QualifiedNameSyntax qualified => qualified.Right.Identifier.ValueText,
            AliasQualifiedNameSyntax aliased => aliased.Name.Identifier.ValueText,
            _ => ((SimpleNameSyntax)name).Identifier.ValueText,
        };
}
