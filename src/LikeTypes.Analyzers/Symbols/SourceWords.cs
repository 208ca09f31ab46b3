using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Symbols;

/// <summary>Searches source text, which is far cheaper than walking or binding it, to tell which files can matter.</summary>
internal static class SourceWords
{
    // An IDE makes a compilation for each edit, and keeps the trees of the other files.
    private static readonly ConditionalWeakTable<SyntaxTree, ConcurrentDictionary<string, bool>> Answers = new();

    public static bool HasAnyWord(this SyntaxTree tree, IEnumerable<string> words, CancellationToken cancellationToken)
    {
        var known = Answers.GetValue(tree, static _ => new(concurrencyLevel: 1, capacity: 4));
        string? text = null;
        return words.Any(word =>
            known.TryGetValue(word, out var isThere)
                ? isThere
                : known[word] = HasWord(text ??= tree.GetText(cancellationToken).ToString(), word)
        );
    }

    private static bool HasWord(string text, string word)
    {
        bool IsInWord(int position) => position >= 0 && position < text.Length && SyntaxFacts.IsIdentifierPartCharacter(text[position]);

        for (
            var start = text.IndexOf(word, StringComparison.Ordinal);
            start >= 0;
            start = text.IndexOf(word, start + 1, StringComparison.Ordinal)
        )
        {
            if (!IsInWord(start - 1) && !IsInWord(start + word.Length))
                return true;
        }

        return false;
    }
}
