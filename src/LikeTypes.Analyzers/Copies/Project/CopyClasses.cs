using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Copies.Writing;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Copies.Project;

/// <summary>Puts copies in classes, each under the namespaces and usings of its originals.</summary>
internal static class CopyClasses
{
    public static EquatableArray<CopyClass> Of(IEnumerable<Copy> copies, Func<Copy, WrittenCopy> textOf, TypeNames names)
    {
        var classes = new List<CopyClass>();
        foreach (var siblings in copies.GroupBy(copy => copy.Original.Class))
        {
            var first = siblings.First();
            var fullName = string.Join(".", first.Method.ContainingType.Namespaces().Append(siblings.Key));
            var context = names.Of(first.Method.ContainingType)!;
            var scopes = first.Original.Declaration.Ancestors().Reverse().Select(ScopeOf).OfType<Scope>();
            var methods = siblings.Select(textOf).Select(text => text.Signature + text.Body);
            var members = siblings.SelectMany(copy => textOf(copy).Members).Distinct().OrderBy(name => name, StringComparer.Ordinal);
            classes.Add(new(siblings.Key, fullName, context, [.. scopes], [.. methods], [.. members]));
        }

        return [.. classes];
    }

    private static Scope? ScopeOf(SyntaxNode node) =>
        node switch
        {
            CompilationUnitSyntax file => new(Namespace: null, Directives(file.Externs, file.Usings)),
            BaseNamespaceDeclarationSyntax space => new(string.Concat(Tokens(space.Name)), Directives(space.Externs, space.Usings)),
            _ => null,
        };

    // A global using is in every file already.
    private static EquatableArray<string> Directives(
        SyntaxList<ExternAliasDirectiveSyntax> aliases,
        SyntaxList<UsingDirectiveSyntax> usings
    )
    {
        var local = usings.Where(directive => directive.GlobalKeyword.IsKind(SyntaxKind.None));
        return [.. aliases.Concat<SyntaxNode>(local).Select(directive => string.Join(" ", Tokens(directive)))];
    }

    private static IEnumerable<string> Tokens(SyntaxNode node) => node.DescendantTokens().Select(token => token.Text);
}
