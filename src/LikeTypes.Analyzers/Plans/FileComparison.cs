using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.Analyzers.Plans;

/// <summary>
/// Checks that the edit of one file leaves a result as it is. The outlines of the two versions are walked side by side, and
/// must have the same tokens and directives. That leaves the members whose text differs. None of those may have been bound,
/// and no recorded search may find anything in one, before or after the edit.
/// </summary>
internal sealed class FileComparison(SyntaxTree before, SyntaxTree after, SourceReads reads, CancellationToken cancellationToken)
{
    private readonly string _textBefore = before.GetText(cancellationToken).ToString();
    private readonly string _textAfter = after.GetText(cancellationToken).ToString();
    private readonly FileEdit _edit = new(before, after, Shifts: [], Members: []);

    /// <summary>The edit; null if it may change the result.</summary>
    public FileEdit? UnrelatedEdit()
    {
        if (before.FilePath != after.FilePath || !before.Options.Equals(after.Options) || !CompareOutlines())
            return null;
        if (_edit.Members.Exists(member => WasBound(member.Before) || MayDeclareField(member.Before) || MayDeclareField(member.After)))
            return null;
        return SearchesFindTheSame() ? _edit : null;
    }

    // In `int Count => field;` the body gives the class a field.
    private static bool MayDeclareField(SyntaxNode member) =>
        member is PropertyDeclarationSyntax && member.DescendantTokens().Any(token => token.ValueText == "field");

    private bool CompareOutlines()
    {
        var oldOutline = FileOutline.Of(before.GetRoot(cancellationToken));
        var newOutline = FileOutline.Of(after.GetRoot(cancellationToken));
        if (oldOutline.Count != newOutline.Count)
            return false;

        for (var i = 0; i < oldOutline.Count; i++)
        {
            if (!DeclaresTheSame(oldOutline[i], newOutline[i]))
                return false;

            NoteShift(oldOutline[i], newOutline[i]);
            if (oldOutline[i].AsNode() is { } node && FileOutline.IsMember(node) && !HasSameText(node, newOutline[i].AsNode()!))
                _edit.Members.Add((node, newOutline[i].AsNode()!));
        }

        return true;
    }

    private bool DeclaresTheSame(SyntaxNodeOrToken oldPart, SyntaxNodeOrToken newPart)
    {
        if (oldPart.RawKind != newPart.RawKind)
            return false;
        if (oldPart.IsToken)
        {
            return oldPart.AsToken().Text == newPart.AsToken().Text
                && SignificantTrivia(oldPart.AsToken()).SequenceEqual(SignificantTrivia(newPart.AsToken()));
        }

        return !FileOutline.IsBody(oldPart.AsNode()!) || DirectivesIn(oldPart.AsNode()!).SequenceEqual(DirectivesIn(newPart.AsNode()!));
    }

    // A `#nullable` or a `#line` in a body holds for the code after it too.
    private static IEnumerable<string> DirectivesIn(SyntaxNode body) =>
        body.ContainsDirectives ? body.DescendantTrivia().Where(trivia => trivia.IsDirective).Select(trivia => trivia.ToString()) : [];

    private IEnumerable<string> SignificantTrivia(SyntaxToken token) =>
        token.HasStructuredTrivia ? token.GetAllTrivia().Where(IsSignificant).Select(trivia => trivia.ToFullString()) : [];

    // The compiler binds the names in a documentation comment, so a search for a word may lead there.
    private bool IsSignificant(SyntaxTrivia trivia)
    {
        if (trivia.Kind() is not (SyntaxKind.SingleLineDocumentationCommentTrivia or SyntaxKind.MultiLineDocumentationCommentTrivia))
            return trivia.HasStructure;
        return reads.HasDocumentation || reads.Words.Any(trivia.ToFullString().Contains);
    }

    private void NoteShift(SyntaxNodeOrToken oldPart, SyntaxNodeOrToken newPart)
    {
        var distance = newPart.SpanStart - oldPart.SpanStart;
        if (oldPart.Span.Length > 0 && distance != _edit.Shifts.LastOrDefault().Distance)
            _edit.Shifts.Add((oldPart.SpanStart, distance));
    }

    // The parser hangs the tokens that it skips behind the member, and reports them as its errors.
    private bool HasSameText(SyntaxNode oldMember, SyntaxNode newMember)
    {
        var length = oldMember.FullSpan.End - oldMember.SpanStart;
        return length == newMember.FullSpan.End - newMember.SpanStart
            && string.CompareOrdinal(_textBefore, oldMember.SpanStart, _textAfter, newMember.SpanStart, length) == 0;
    }

    private bool WasBound(SyntaxNode member) => reads.BodiesIn(before).Any(body => FileOutline.ExtentOf(body).OverlapsWith(member.Span));

    private bool SearchesFindTheSame()
    {
        var oldIndex = WordIndex.Of(before);
        var newIndex = WordIndex.Of(after);
        List<TextSpan> oldChanges = [.. _edit.Members.Select(member => FileOutline.ExtentOf(member.Before))];
        List<TextSpan> newChanges = [.. _edit.Members.Select(member => FileOutline.ExtentOf(member.After))];

        bool FindsTheSame(Func<WordIndex, IEnumerable<int>> search)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var oldMatches = search(oldIndex).ToList();
            var newMatches = search(newIndex).ToList();
            return oldMatches.Count == newMatches.Count && !AnyIsIn(oldMatches, oldChanges) && !AnyIsIn(newMatches, newChanges);
        }

        return reads.Words.All(word => FindsTheSame(index => index.Scan(word, isWholeWord: true, cancellationToken)))
            && reads.Queries.All(query => FindsTheSame(index => query.TokensIn(index, cancellationToken).Select(token => token.SpanStart)));
    }

    private static bool AnyIsIn(List<int> positions, List<TextSpan> spans) =>
        positions.Exists(position => spans.Exists(span => span.Contains(position)));
}
