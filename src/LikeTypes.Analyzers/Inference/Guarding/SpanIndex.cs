using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>Items that each cover a piece of text, sorted so that those at one position are found without a look at all.</summary>
internal sealed class SpanIndex<T>
{
    private readonly (TextSpan Span, T Item)[] _entries;

    // For each entry, the furthest end of it and of those before it.
    private readonly int[] _reach;

    public SpanIndex(IEnumerable<(TextSpan Span, T Item)> entries)
    {
        _entries = [.. entries.OrderBy(entry => entry.Span.Start)];
        _reach = new int[_entries.Length];
        for (var i = 0; i < _entries.Length; i++)
            _reach[i] = Math.Max(_entries[i].Span.End, i == 0 ? 0 : _reach[i - 1]);
    }

    /// <summary>The entries that cover the position, the one that starts last first.</summary>
    public IEnumerable<(TextSpan Span, T Item)> At(int position)
    {
        for (var i = LastUpTo(position); i >= 0 && _reach[i] > position; i--)
        {
            if (_entries[i].Span.End > position)
                yield return _entries[i];
        }
    }

    public bool AnyStartsIn(TextSpan span) => LastUpTo(span.End) is >= 0 and var last && _entries[last].Span.Start >= span.Start;

    private int LastUpTo(int position)
    {
        var (low, high) = (0, _entries.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = _entries[middle].Span.Start <= position ? (middle + 1, high) : (low, middle);
        }

        return low - 1;
    }
}
