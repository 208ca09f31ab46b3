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
        var own = text.Lines.GetLineFromPosition(node.SpanStart);
        return LineBreakOf(own) ?? LineBreakOf(text.Lines[0]) ?? "\n";
    }

    public static string Indentation(this SyntaxNode node) => IndentationAt(node.SyntaxTree.GetText(), node.SpanStart);

    /// <summary>One level of indentation: the first that the file has around the node, or else inside it.</summary>
    public static string IndentUnit(this SyntaxNode node)
    {
        var fromOutsideIn = node.AncestorsAndSelf().Reverse().Concat(node.DescendantNodes());
        return fromOutsideIn.Select(Indentation).FirstOrDefault(indentation => indentation.Length > 0) ?? DefaultIndent;
    }

    public static bool StartsLine(this SyntaxToken token)
    {
        var text = token.SyntaxTree!.GetText();
        var lineStart = text.Lines.GetLineFromPosition(token.SpanStart).Start;
        return lineStart + IndentationAt(text, token.SpanStart).Length == token.SpanStart;
    }

    /// <summary>What separates a token from something new before it: a line break if the token starts its line, else a space.</summary>
    public static string Separator(this SyntaxToken token) =>
        token.StartsLine() ? token.Parent!.NewLine() + IndentationAt(token.SyntaxTree!.GetText(), token.SpanStart) : " ";

    /// <summary>The end of the node and of a comment that follows it on its line.</summary>
    public static int EndWithComment(this SyntaxNode node) =>
        node.GetTrailingTrivia()
            .Where(trivia => !string.IsNullOrWhiteSpace(trivia.ToString()))
            .Select(trivia => trivia.Span.End)
            .Append(node.Span.End)
            .Max();

    /// <summary>Adds lines after a declaration and an empty line, at its depth. A leading tab stands for one more level.</summary>
    public static void InsertLinesAfter(this SourceEdits edits, SyntaxNode declaration, IEnumerable<string> lines)
    {
        var newLine = declaration.NewLine();
        var text = newLine + string.Concat(lines.Select(line => newLine + Indented(line, declaration)));
        edits.Insert(declaration.SyntaxTree, declaration.EndWithComment(), text);
    }

    private static string Indented(string line, SyntaxNode declaration) =>
        line switch
        {
            "" => "",
            ['\t', .. var rest] => declaration.Indentation() + declaration.IndentUnit() + rest,
            _ => declaration.Indentation() + line,
        };

    private static string? LineBreakOf(TextLine line) =>
        line.End < line.EndIncludingLineBreak ? line.Text!.ToString(TextSpan.FromBounds(line.End, line.EndIncludingLineBreak)) : null;

    private static string IndentationAt(SourceText text, int position) =>
        string.Concat(text.Lines.GetLineFromPosition(position).ToString().TakeWhile(char.IsWhiteSpace));
}
