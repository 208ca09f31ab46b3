using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Annotations;

/// <summary>Searches source text, which is far cheaper than walking or binding it, to tell which files can matter.</summary>
internal static class SourceWords
{
    public static bool HasAnyWord(this SyntaxTree tree, IEnumerable<string> words, CancellationToken cancellationToken)
    {
        var text = tree.GetText(cancellationToken).ToString();
        return words.Any(word => HasWord(text, word));
    }

    private static bool HasWord(string text, string word)
    {
        bool IsInWord(int position) => position >= 0 && position < text.Length && SyntaxFacts.IsIdentifierPartCharacter(text[position]);

        for (var start = text.IndexOf(word, StringComparison.Ordinal); start >= 0; start = text.IndexOf(word, start + 1, StringComparison.Ordinal))
        {
            if (!IsInWord(start - 1) && !IsInWord(start + word.Length))
                return true;
        }

        return false;
    }
}
