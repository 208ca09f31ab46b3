using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Symbols;

/// <summary>
/// Finds words in the text of one file, which is far cheaper than walking or binding it. An IDE makes a compilation for each
/// edit but keeps the trees of the other files, so the index stays with the tree. Search through <see cref="WordSearch"/>.
/// </summary>
internal sealed class WordIndex
{
    /// <summary>The word for a <c>new</c> that names no type.</summary>
    public const string TargetTypedNew = "new(";

    private const int NoEntry = -1;

    private static readonly ConditionalWeakTable<SyntaxTree, WordIndex> Known = new();

    private readonly Dictionary<string, bool> _answers = [];
    private volatile Table? _table;

    private WordIndex(SyntaxTree tree) => Tree = tree;

    public SyntaxTree Tree { get; }

    public static WordIndex Of(SyntaxTree tree) => Known.GetValue(tree, static key => new(key));

    /// <summary>
    /// Whether the text has a word, even in a comment. This builds no table, since most projects are searched for only one word.
    /// </summary>
    public bool Has(string word, CancellationToken cancellationToken)
    {
        lock (_answers)
        {
            if (!_answers.TryGetValue(word, out var isThere))
                _answers[word] = isThere = Scan(word, isWholeWord: true, cancellationToken).Any();
            return isThere;
        }
    }

    /// <summary>Reads through the text, and gives each position of a word or of a part of one.</summary>
    public IEnumerable<int> Scan(string wanted, bool isWholeWord, CancellationToken cancellationToken)
    {
        var text = Tree.GetText(cancellationToken).ToString();
        var start = text.IndexOf(wanted, StringComparison.Ordinal);
        while (start >= 0)
        {
            if (!isWholeWord || (!IsInWord(text, start - 1) && !IsInWord(text, start + wanted.Length)))
                yield return start;
            start = text.IndexOf(wanted, start + 1, StringComparison.Ordinal);
        }
    }

    /// <summary>Looks a word up in a table of all words. They are filed by hash code, so a position may be another word's.</summary>
    public IReadOnlyList<int> LookUp(string word, CancellationToken cancellationToken)
    {
        var table = _table ??= new(Tree.GetText(cancellationToken).ToString());
        return table.PositionsOf(Hash(word, 0, word.Length));
    }

    private static bool IsInWord(string text, int position) =>
        position >= 0 && position < text.Length && SyntaxFacts.IsIdentifierPartCharacter(text[position]);

    private static int Hash(string text, int start, int end)
    {
        var hash = 0;
        for (var i = start; i < end; i++)
            hash = unchecked((hash * 16777619) ^ text[i]);
        return hash;
    }

    /// <summary>Each occurrence of a word links to the one before it, so a word needs no list of its own.</summary>
    private sealed class Table
    {
        private readonly Dictionary<int, int> _lastEntries = [];
        private readonly List<(int Position, int Previous)> _entries = [];

        public Table(string text)
        {
            for (var start = 0; start < text.Length; start++)
            {
                var end = start;
                while (end < text.Length && SyntaxFacts.IsIdentifierPartCharacter(text[end]))
                    end++;
                if (end == start)
                    continue;

                Add(IsTargetTypedNew(text, start, end) ? Hash(TargetTypedNew, 0, TargetTypedNew.Length) : Hash(text, start, end), start);
                start = end;
            }
        }

        public IReadOnlyList<int> PositionsOf(int hash)
        {
            if (!_lastEntries.TryGetValue(hash, out var entry))
                return Array.Empty<int>();

            var positions = new List<int>();
            for (; entry != NoEntry; entry = _entries[entry].Previous)
                positions.Add(_entries[entry].Position);
            positions.Reverse();
            return positions;
        }

        private static bool IsTargetTypedNew(string text, int start, int end)
        {
            if (end - start != "new".Length || string.CompareOrdinal(text, start, "new", 0, end - start) != 0)
                return false;
            while (end < text.Length && char.IsWhiteSpace(text[end]))
                end++;
            return end < text.Length && text[end] == '(';
        }

        private void Add(int hash, int position)
        {
            _entries.Add((position, _lastEntries.TryGetValue(hash, out var previous) ? previous : NoEntry));
            _lastEntries[hash] = _entries.Count - 1;
        }
    }
}
