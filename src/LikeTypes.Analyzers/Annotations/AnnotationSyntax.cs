using System.Runtime.CompilerServices;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Annotations;

/// <summary>Finds annotations in source without binding every attribute.</summary>
internal static class AnnotationSyntax
{
    // An entry lives only as long as its compilation.
    private static readonly ConditionalWeakTable<Compilation, List<UsingDirectiveSyntax>> GlobalAliases = new();

    /// <summary>No annotation can be written without the namespace, so a project that never spells it has none.</summary>
    public static bool NamesNamespace(SyntaxTree tree, CancellationToken cancellationToken) =>
        tree.HasAnyWord([AnnotationAttribute.Namespace], cancellationToken);

    /// <summary>The attributes, and the aliases for one, that have the name of an annotation.</summary>
    public static IEnumerable<SyntaxNode> CandidatesIn(SyntaxTree tree, CancellationToken cancellationToken)
    {
        if (!tree.HasAnyWord(AnnotationAttribute.Names, cancellationToken))
            return [];
        return tree.GetRoot(cancellationToken).DescendantNodes().Where(HasAnnotationName);
    }

    /// <summary>The kind of annotation that an attribute applies, or that an alias stands for.</summary>
    public static AnnotationKind? KindOf(SyntaxNode node, SemanticModel model, CancellationToken cancellationToken)
    {
        if (node is AttributeSyntax attribute && !HasAnnotationName(attribute) && !UsesAlias(attribute, model.Compilation))
            return null;

        var attributeClass = node is UsingDirectiveSyntax alias
            ? model.GetSymbolInfo(alias.NamespaceOrType, cancellationToken).Symbol as ITypeSymbol
            : model.GetTypeInfo(node, cancellationToken).Type;
        return AnnotationAttribute.KindOf(attributeClass);
    }

    private static bool HasAnnotationName(SyntaxNode node)
    {
        var name = NameIn(node);
        return name is not null && AnnotationAttribute.Names.Contains(LastIdentifier(name));
    }

    /// <summary>
    /// Whether the attribute may be written with an alias, as <c>[V]</c> is after <c>using V =
    /// LikeTypes.VarAttribute;</c>.
    /// </summary>
    private static bool UsesAlias(AttributeSyntax attribute, Compilation compilation)
    {
        if (attribute.Name is not IdentifierNameSyntax name)
            return false;

        // C# lets an attribute drop the "Attribute" from the end of an alias too.
        bool Declares(UsingDirectiveSyntax directive) =>
            directive.Alias?.Name.Identifier.ValueText.StartsWith(name.Identifier.ValueText, StringComparison.Ordinal) == true;

        return GlobalAliases.GetValue(compilation, FindGlobalAliases).Any(Declares)
            || attribute.Ancestors().Any(scope => UsingsOf(scope).Any(Declares));
    }

    private static List<UsingDirectiveSyntax> FindGlobalAliases(Compilation compilation)
    {
        var usings = compilation.SyntaxTrees.SelectMany(tree => UsingsOf(tree.GetRoot()));
        return [.. usings.Where(directive => directive.Alias is not null && directive.GlobalKeyword.IsKind(SyntaxKind.GlobalKeyword))];
    }

    private static SyntaxList<UsingDirectiveSyntax> UsingsOf(SyntaxNode scope) =>
        scope switch
        {
            CompilationUnitSyntax file => file.Usings,
            BaseNamespaceDeclarationSyntax space => space.Usings,
            _ => [],
        };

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
