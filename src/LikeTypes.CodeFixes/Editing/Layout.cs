using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.CodeFixes.Editing;

/// <summary>Reads how a file is laid out, so that what is added to it looks the same.</summary>
internal static class Layout
{
    private const string DefaultIndent = "    ";

    /// <summary>The ending of the node's line, or of the file's first if that has none.</summary>
    public static string NewLine(this SyntaxNode node)
    {
        var text = node.SyntaxTree.GetText();
        var line = text.Lines.GetLineFromPosition(node.SpanStart) is var own && own.End < own.EndIncludingLineBreak ? own : text.Lines[0];
        return line.End < line.EndIncludingLineBreak ? text.ToString(TextSpan.FromBounds(line.End, line.EndIncludingLineBreak)) : "\n";
    }

    public static string Indentation(this SyntaxNode node) => IndentationAt(node.SyntaxTree.GetText(), node.SpanStart);

    /// <summary>One level of indentation: the first that the file has around the node, or else inside it.</summary>
    public static string IndentUnit(this SyntaxNode node) =>
        node.AncestorsAndSelf()
            .Reverse()
            .Concat(node.DescendantNodes())
            .Select(Indentation)
            .FirstOrDefault(indentation => indentation.Length > 0)
        ?? DefaultIndent;

    public static bool StartsLine(this SyntaxToken token) =>
        token.SyntaxTree!.GetText() is var text
        && text.Lines.GetLineFromPosition(token.SpanStart).Start + IndentationAt(text, token.SpanStart).Length == token.SpanStart;

    /// <summary>What separates a token from something new before it: a line of its own if the token has one.</summary>
    public static string Break(this SyntaxToken token) =>
        token.StartsLine() ? token.Parent!.NewLine() + IndentationAt(token.SyntaxTree!.GetText(), token.SpanStart) : " ";

    /// <summary>The end of the node and of a comment that follows it on its line.</summary>
    public static int EndWithComment(this SyntaxNode node) =>
        node.GetTrailingTrivia()
            .Where(trivia => !string.IsNullOrWhiteSpace(trivia.ToString()))
            .Select(trivia => trivia.Span.End)
            .Append(node.Span.End)
            .Max();

    /// <summary>Lines that follow a declaration, after an empty one and at its depth. A leading tab stands for one more level.</summary>
    public static string Following(this SyntaxNode declaration, IEnumerable<string> lines) =>
        declaration.NewLine()
        + string.Concat(
            lines.Select(line =>
                declaration.NewLine()
                + (
                    line.Length == 0
                        ? ""
                        : declaration.Indentation() + (line[0] == '\t' ? declaration.IndentUnit() + line.Substring(1) : line)
                )
            )
        );

    private static string IndentationAt(SourceText text, int position) =>
        string.Concat(text.Lines.GetLineFromPosition(position).ToString().TakeWhile(char.IsWhiteSpace));
}
