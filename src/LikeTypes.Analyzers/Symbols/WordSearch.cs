using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Symbols;

/// <summary>A search for the tokens that spell a name.</summary>
/// <param name="Word">The name, <c>object</c>, or <see cref="WordIndex.TargetTypedNew"/>.</param>
/// <param name="Filter">
/// Decides from the syntax alone whether a token counts. It is kept between compilations, so it must hold no symbol.
/// </param>
internal sealed record WordQuery(string Word, Func<SyntaxToken, bool>? Filter = null)
{
    /// <summary>Whether longer names count too, as <c>DeserializeAsync</c> does for <c>Deserialize</c>.</summary>
    public bool MatchesPart { get; init; }

    /// <summary>The matches in one file. Unlike <see cref="WordSearch.Find"/>, this is not recorded.</summary>
    public IReadOnlyList<SyntaxToken> TokensIn(WordIndex index, CancellationToken cancellationToken)
    {
        var positions = MatchesPart ? [.. index.Scan(Word, isWholeWord: false, cancellationToken)] : index.LookUp(Word, cancellationToken);
        if (positions.Count == 0)
            return Array.Empty<SyntaxToken>();

        var root = index.Tree.GetRoot(cancellationToken);
        var tokens = new List<SyntaxToken>();
        foreach (var position in positions)
        {
            var token = root.FindToken(position);
            if (token.Span.Contains(position) && Spells(token) && Filter?.Invoke(token) != false)
                tokens.Add(token);
        }

        return tokens;
    }

    private bool Spells(SyntaxToken token) =>
        token.Kind() switch
        {
            SyntaxKind.IdentifierToken or SyntaxKind.ObjectKeyword => MatchesPart || token.ValueText == Word,
            SyntaxKind.NewKeyword => Word == WordIndex.TargetTypedNew,
            _ => false,
        };
}

/// <summary>Searches source for words, and records each search in <see cref="SourceReads"/>: an edit may change its answer.</summary>
internal static class WordSearch
{
    /// <summary>Whether the text of a file has one of these words, even in a comment.</summary>
    public static bool HasAnyWord(this SyntaxTree tree, IEnumerable<string> words, CancellationToken cancellationToken)
    {
        var index = WordIndex.Of(tree);
        var reads = SourceReads.Current;

        // The caller goes on to look for all of the words, so each is recorded, also after the first that is found.
        var hasAny = false;
        foreach (var word in words)
        {
            reads?.AddWord(word);
            hasAny = hasAny || index.Has(word, cancellationToken);
        }

        return hasAny;
    }

    public static List<SyntaxToken> Find(this List<WordIndex> files, WordQuery query, CancellationToken cancellationToken)
    {
        SourceReads.Current?.AddQuery(query);
        return [.. files.SelectMany(file => query.TokensIn(file, cancellationToken))];
    }
}
