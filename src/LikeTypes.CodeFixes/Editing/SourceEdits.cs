using LikeTypes.Analyzers.Annotations;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.CodeFixes.Editing;

/// <summary>Changes to the text of some files. What they do not touch stays as it is: comments, indentation and line endings.</summary>
internal sealed class SourceEdits
{
    private readonly List<(SyntaxTree Tree, TextChange Change, long Order)> _edits = [];
    private readonly HashSet<SyntaxTree> _imported = [];

    public IEnumerable<SyntaxTree> Trees => _edits.Select(edit => edit.Tree).Distinct();

    /// <summary>Files that are not changed, but that the change could break.</summary>
    public HashSet<SyntaxTree> Dependents { get; } = [];

    public void Replace(SyntaxNodeOrToken place, string text) => Replace(place.SyntaxTree!, place.Span, text);

    public void Replace(SyntaxTree tree, TextSpan span, string text) =>
        _edits.Add((tree, new(span, text), span.IsEmpty ? 0 : long.MaxValue));

    public void Insert(SyntaxTree tree, int position, string text) => Replace(tree, new(position, 0), text);

    /// <summary>Wraps nest as their nodes do; of two around one node, the earlier is outside.</summary>
    public void Wrap(SyntaxNode node, string before, string after)
    {
        var nesting = ((long)(int.MaxValue - node.Span.Length) << 31) + _edits.Count + 1;
        _edits.Add((node.SyntaxTree, new(new(node.SpanStart, 0), before), nesting));
        _edits.Add((node.SyntaxTree, new(new(node.Span.End, 0), after), -nesting));
    }

    /// <summary>Removes all of a node but one part of it. Comments in between stay.</summary>
    public void Unwrap(SyntaxNode outer, SyntaxNode kept)
    {
        foreach (var token in outer.DescendantTokens().Where(token => !kept.Span.Contains(token.Span)))
            Replace(token, "");
    }

    /// <summary>Adds the using for our namespace, unless it is in scope.</summary>
    public void Import(SemanticModel model, SyntaxNode place)
    {
        const string Directive = $"using {AnnotationAttribute.Namespace};";
        if (model.LookupNamespacesAndTypes(place.SpanStart, name: "VarDynAttribute").Any() || !_imported.Add(place.SyntaxTree))
            return;

        var root = place.SyntaxTree.GetCompilationUnitRoot();
        var usings = root
            .Usings.Concat(root.Members is [BaseNamespaceDeclarationSyntax only] ? only.Usings : [])
            .Where(directive => !IsConditional(directive))
            .ToList();
        static bool SortsAfter(UsingDirectiveSyntax directive) =>
            directive.GlobalKeyword.RawKind == 0
            && (
                directive.Alias is not null
                || directive.StaticKeyword.RawKind != 0
                || (
                    directive.NamespaceOrType.ToString() is var name
                    && !name.StartsWith(nameof(System), StringComparison.Ordinal)
                    && string.CompareOrdinal(name, AnnotationAttribute.Namespace) > 0
                )
            );

        if (usings.FirstOrDefault(SortsAfter) is { } next)
            Insert(root.SyntaxTree, next.SpanStart, Directive + next.GetFirstToken().Break());
        else if ((usings.LastOrDefault() ?? (SyntaxNode?)root.Externs.LastOrDefault()) is { } last)
            Insert(root.SyntaxTree, last.EndWithComment(), last.NewLine() + last.Indentation() + Directive);
        else
            Insert(root.SyntaxTree, AfterHeader(root), Directive + root.NewLine() + root.NewLine());
    }

    /// <summary>The changes to one file in order; null if two of them overlap.</summary>
    public List<TextChange>? In(SyntaxTree tree)
    {
        var changes = _edits
            .Where(edit => edit.Tree == tree)
            .OrderBy(edit => edit.Change.Span.Start)
            .ThenBy(edit => edit.Order)
            .Select(edit => edit.Change)
            .ToList();
        return changes.Zip(changes.Skip(1), (one, next) => one.Span.End > next.Span.Start).Contains(true) ? null : changes;
    }

    private static bool IsConditional(SyntaxNode node) =>
        node.SyntaxTree.GetRoot().ContainsDirectives
        && node.SyntaxTree.GetRoot().DescendantTrivia(TextSpan.FromBounds(0, node.SpanStart)).Sum(Nesting) > 0;

    private static int Nesting(SyntaxTrivia trivia) =>
        trivia.IsKind(SyntaxKind.IfDirectiveTrivia) ? 1
        : trivia.IsKind(SyntaxKind.EndIfDirectiveTrivia) ? -1
        : 0;

    // A file's header ends at an empty line or a directive that must come first. What follows belongs to the first declaration.
    private static int AfterHeader(CompilationUnitSyntax root)
    {
        var (position, depth, text) = (0, 0, root.SyntaxTree.GetText());
        foreach (var trivia in root.GetLeadingTrivia())
        {
            depth += Nesting(trivia);
            var isEmptyLine =
                trivia.IsKind(SyntaxKind.EndOfLineTrivia)
                && string.IsNullOrWhiteSpace(text.Lines.GetLineFromPosition(trivia.SpanStart).ToString());
            if (
                depth == 0
                && (
                    isEmptyLine
                    || (
                        trivia.IsDirective
                        && trivia.Kind() is not (SyntaxKind.RegionDirectiveTrivia or SyntaxKind.PragmaWarningDirectiveTrivia)
                    )
                )
            )
                position = trivia.FullSpan.End;
        }

        return position;
    }
}
