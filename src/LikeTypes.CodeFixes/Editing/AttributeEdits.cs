using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.CodeFixes.Editing;

/// <summary>Adds and removes attributes, and leaves no stray comma, space or empty line.</summary>
internal static class AttributeEdits
{
    /// <summary>Puts an attribute in front of a declaration's modifiers, on a line of its own if the declaration has one.</summary>
    public static void AddAttribute(this SourceEdits edits, SyntaxNode declaration, string attribute)
    {
        var first = declaration.ChildNodesAndTokens().First(child => child.AsNode() is not AttributeListSyntax);
        var token = first.AsNode()?.GetFirstToken() ?? first.AsToken();
        var separator = declaration is ParameterSyntax ? " " : token.Separator();
        edits.Insert(declaration.SyntaxTree, token.SpanStart, $"[{attribute}]{separator}");
    }

    public static void RemoveAttribute(this SourceEdits edits, AttributeSyntax attribute)
    {
        var list = (AttributeListSyntax)attribute.Parent!;
        if (list.Attributes.Count > 1)
        {
            RemoveItem(edits, list.Attributes, attribute);
            return;
        }

        var blanks = list.GetTrailingTrivia().TakeWhile(trivia => trivia.IsKind(SyntaxKind.WhitespaceTrivia));
        var withBlanks = new TextSpan(list.SpanStart, list.Span.Length + blanks.Sum(trivia => trivia.Span.Length));
        var line = list.SyntaxTree.GetText().Lines.GetLineFromPosition(list.SpanStart);
        var fillsLine = list.OpenBracketToken.StartsLine() && withBlanks.End == line.End;
        edits.Replace(list.SyntaxTree, fillsLine ? line.SpanIncludingLineBreak : withBlanks, "");
    }

    /// <summary>Removes one of an attribute's several arguments.</summary>
    public static void RemoveArgument(this SourceEdits edits, AttributeArgumentSyntax argument) =>
        RemoveItem(edits, ((AttributeArgumentListSyntax)argument.Parent!).Arguments, argument);

    // An item goes with the comma before it, and the first item with the comma after it.
    private static void RemoveItem<T>(SourceEdits edits, SeparatedSyntaxList<T> items, T item)
        where T : SyntaxNode
    {
        var index = items.IndexOf(item);
        var start = index > 0 ? items[index - 1].Span.End : item.SpanStart;
        var end = index > 0 ? item.Span.End : items[1].SpanStart;
        edits.Replace(item.SyntaxTree, TextSpan.FromBounds(start, end), "");
    }
}
