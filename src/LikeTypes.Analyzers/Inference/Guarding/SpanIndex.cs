using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>
/// Items that each cover a piece of text. They are sorted by their start at the first search, so that those at one position are found
/// without a look at all of them. Nothing may be added after that.
/// </summary>
internal sealed class SpanIndex<T>
{
    private List<(TextSpan Span, T Item)> _entries = [];

    // For each sorted entry, the furthest end among it and the entries before it. A search stops once that end is not past the position.
    private int[]? _furthestEnds;

    public void Add(TextSpan span, T item) => _entries.Add((span, item));

    /// <summary>The entries that cover the position, the one that starts last first.</summary>
    public IEnumerable<(TextSpan Span, T Item)> At(int position)
    {
        _furthestEnds ??= Sort();
        for (var i = LastStartingUpTo(position); i >= 0 && _furthestEnds[i] > position; i--)
        {
            if (_entries[i].Span.End > position)
                yield return _entries[i];
        }
    }

    public bool AnyStartsIn(TextSpan span)
    {
        _furthestEnds ??= Sort();
        var last = LastStartingUpTo(span.End);
        return last >= 0 && _entries[last].Span.Start >= span.Start;
    }

    /// <summary>Sorts the entries, and gives their furthest ends.</summary>
    private int[] Sort()
    {
        if (_entries.Count > 1)
            _entries = [.. _entries.OrderBy(entry => entry.Span.Start)];

        var ends = new int[_entries.Count];
        for (var i = 0; i < ends.Length; i++)
            ends[i] = Math.Max(_entries[i].Span.End, i == 0 ? 0 : ends[i - 1]);
        return ends;
    }

    private int LastStartingUpTo(int position)
    {
        var low = 0;
        var high = _entries.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (_entries[middle].Span.Start <= position)
                low = middle + 1;
            else
                high = middle;
        }

        return low - 1;
    }
}
