namespace LikeTypes.CodeFixes.Editing;

/// <summary>Finds what the user's caret is on.</summary>
internal static class Caret
{
    /// <summary>The tokens that touch a position: first the one that it is in or before, then the one that it is just after.</summary>
    public static IEnumerable<SyntaxToken> TokensAt(SyntaxNode root, int position)
    {
        SyntaxToken[] near = [root.FindToken(position), root.FindToken(Math.Max(0, position - 1))];
        return near.Where(token => token.Span.IntersectsWith(position));
    }
}
