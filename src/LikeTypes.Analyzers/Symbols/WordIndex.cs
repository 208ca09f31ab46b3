using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Symbols;

/// <summary>Where each word stands in one file. Words are filed by their hash codes, so a place may be another word's.</summary>
internal sealed class WordIndex
{
    /// <summary>The word for a <c>new</c> that names no type.</summary>
    public const string TargetTypedNew = "new(";

    private static readonly ConditionalWeakTable<SyntaxTree, WordIndex> Known = new();

    private readonly Dictionary<int, List<int>> _places = [];

    private WordIndex(string text)
    {
        for (int start = 0, end = 0; start < text.Length; start = ++end)
        {
            while (end < text.Length && SyntaxFacts.IsIdentifierPartCharacter(text[end]))
                end++;
            if (end == start)
                continue;

            var isTargetTyped =
                end - start == "new".Length
                && string.CompareOrdinal(text, start, "new", 0, end - start) == 0
                && NextIsParenthesis(text, end);
            var hash = isTargetTyped ? Hash(TargetTypedNew, 0, TargetTypedNew.Length) : Hash(text, start, end);
            if (!_places.TryGetValue(hash, out var places))
                _places[hash] = places = new(capacity: 1);
            places.Add(start);
        }
    }

    public static WordIndex Of(SyntaxTree tree, CancellationToken cancellationToken) =>
        Known.GetValue(tree, key => new(key.GetText(cancellationToken).ToString()));

    public IReadOnlyList<int> PlacesOf(string word) => _places.TryGetValue(Hash(word, 0, word.Length), out var places) ? places : [];

    private static bool NextIsParenthesis(string text, int position)
    {
        while (position < text.Length && char.IsWhiteSpace(text[position]))
            position++;
        return position < text.Length && text[position] == '(';
    }

    private static int Hash(string text, int start, int end)
    {
        var hash = 0;
        for (var i = start; i < end; i++)
            hash = unchecked((hash * 16777619) ^ text[i]);
        return hash;
    }
}
