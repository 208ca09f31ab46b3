using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.CodeFixes.Editing;

/// <summary>Changes to the text of some files. What they do not touch stays as it is: comments, indentation and line endings.</summary>
internal sealed class SourceEdits
{
    // Order decides among the changes that start at one position: first the ends of wraps, inner before outer; then
    // insertions; then the starts of wraps, outer before inner; and last a replacement.
    private readonly List<(SyntaxTree Tree, TextChange Change, long Order)> _edits = [];
    private readonly HashSet<SyntaxTree> _imported = [];

    public IEnumerable<SyntaxTree> Trees => _edits.Select(edit => edit.Tree).Distinct();

    /// <summary>Files that are not changed, but that the change could break.</summary>
    public HashSet<SyntaxTree> Dependents { get; } = [];

    public void Replace(SyntaxNodeOrToken place, string text) => Replace(place.SyntaxTree!, place.Span, text);

    public void Replace(SyntaxTree tree, TextSpan span, string text) =>
        _edits.Add((tree, new(span, text), span.IsEmpty ? 0 : long.MaxValue));

    public void Insert(SyntaxTree tree, int position, string text) => Replace(tree, new(position, 0), text);

    /// <summary>Puts text around a node. Wraps nest as their nodes do; of two around one node, the earlier is outside.</summary>
    public void Wrap(SyntaxNode node, string before, string after)
    {
        // The shorter the node, the deeper the wrap. Between equal nodes, the number of the edit decides.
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
        var isInScope = model.LookupNamespacesAndTypes(place.SpanStart, name: "VarDynAttribute").Any();
        if (!isInScope && _imported.Add(place.SyntaxTree))
            Usings.AddOurs(this, place.SyntaxTree.GetCompilationUnitRoot());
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
        for (var i = 1; i < changes.Count; i++)
        {
            if (changes[i - 1].Span.End > changes[i].Span.Start)
                return null;
        }

        return changes;
    }
}
