using LikeTypes.Analyzers.Annotations;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.CodeFixes.Editing;

/// <summary>Puts <c>using LikeTypes;</c> among the other usings, in sorted order and outside any <c>#if</c>.</summary>
internal static class Usings
{
    private const string Directive = $"using {AnnotationAttribute.Namespace};";

    public static void AddOurs(SourceEdits edits, CompilationUnitSyntax root)
    {
        var inNamespace = root.Members is [BaseNamespaceDeclarationSyntax only] ? only.Usings : [];
        var usings = root.Usings.Concat(inNamespace).Where(directive => !IsConditional(directive)).ToList();
        var last = usings.LastOrDefault() ?? (SyntaxNode?)root.Externs.LastOrDefault();

        if (usings.FirstOrDefault(SortsAfterOurs) is { } next)
            edits.Insert(root.SyntaxTree, next.SpanStart, Directive + next.GetFirstToken().Separator());
        else if (last is not null)
            edits.Insert(root.SyntaxTree, last.EndWithComment(), last.NewLine() + last.Indentation() + Directive);
        else
            edits.Insert(root.SyntaxTree, EndOfHeader(root), Directive + root.NewLine() + root.NewLine());
    }

    // The usual order is: global usings, System, other namespaces, static usings and aliases.
    private static bool SortsAfterOurs(UsingDirectiveSyntax directive)
    {
        if (directive.GlobalKeyword.IsKind(SyntaxKind.GlobalKeyword))
            return false;
        if (directive.Alias is not null || directive.StaticKeyword.IsKind(SyntaxKind.StaticKeyword))
            return true;

        var name = directive.NamespaceOrType.ToString();
        return !name.StartsWith(nameof(System), StringComparison.Ordinal) && string.CompareOrdinal(name, AnnotationAttribute.Namespace) > 0;
    }

    private static bool IsConditional(SyntaxNode node)
    {
        var root = node.SyntaxTree.GetRoot();
        return root.ContainsDirectives && root.DescendantTrivia(TextSpan.FromBounds(0, node.SpanStart)).Sum(ChangeOfDepth) > 0;
    }

    private static int ChangeOfDepth(SyntaxTrivia trivia) =>
        trivia.Kind() switch
        {
            SyntaxKind.IfDirectiveTrivia => 1,
            SyntaxKind.EndIfDirectiveTrivia => -1,
            _ => 0,
        };

    // A file's header ends at an empty line or a directive that must come first. What follows belongs to the first declaration.
    private static int EndOfHeader(CompilationUnitSyntax root)
    {
        var end = 0;
        var depth = 0;
        foreach (var trivia in root.GetLeadingTrivia())
        {
            depth += ChangeOfDepth(trivia);
            if (depth == 0 && (EndsEmptyLine(trivia) || IsHeaderDirective(trivia)))
                end = trivia.FullSpan.End;
        }

        return end;
    }

    private static bool EndsEmptyLine(SyntaxTrivia trivia) =>
        trivia.IsKind(SyntaxKind.EndOfLineTrivia)
        && string.IsNullOrWhiteSpace(trivia.SyntaxTree!.GetText().Lines.GetLineFromPosition(trivia.SpanStart).ToString());

    private static bool IsHeaderDirective(SyntaxTrivia trivia) =>
        trivia.IsDirective && trivia.Kind() is not (SyntaxKind.RegionDirectiveTrivia or SyntaxKind.PragmaWarningDirectiveTrivia);
}
