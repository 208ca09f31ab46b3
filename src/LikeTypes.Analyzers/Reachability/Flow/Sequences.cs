namespace LikeTypes.Analyzers.Reachability.Flow;

internal static class Sequences
{
    /// <summary>
    /// A parallel query that keeps the items' order. It uses one processor unless the compiler itself builds concurrently.
    /// </summary>
    public static ParallelQuery<T> InParallel<T>(this List<T> items, Compilation compilation, CancellationToken cancellationToken)
    {
        var query = items.AsParallel().AsOrdered().WithCancellation(cancellationToken);
        return compilation.Options.ConcurrentBuild && items.Count > 1 ? query : query.WithDegreeOfParallelism(1);
    }

    /// <summary>Every way to take one item from each list, made as they are asked for. The last list varies fastest.</summary>
    public static IEnumerable<ImmutableArray<T>> Combinations<T>(this IEnumerable<IReadOnlyList<T>> lists)
    {
        var all = lists.ToList();
        if (all.Any(list => list.Count == 0))
            yield break;

        var positions = new int[all.Count];
        do
        {
            var combination = ImmutableArray.CreateBuilder<T>(all.Count);
            for (var i = 0; i < all.Count; i++)
                combination.Add(all[i][positions[i]]);
            yield return combination.MoveToImmutable();
        } while (Advance(positions, all));
    }

    /// <summary>Counts the positions up as an odometer does; false once all have turned over.</summary>
    private static bool Advance<T>(int[] positions, List<IReadOnlyList<T>> lists)
    {
        for (var i = positions.Length - 1; i >= 0; i--)
        {
            positions[i] = (positions[i] + 1) % lists[i].Count;
            if (positions[i] > 0)
                return true;
        }

        return false;
    }

    public static IEnumerable<List<T>> InChunksOf<T>(this List<T> items, int size)
    {
        for (var start = 0; start < items.Count; start += size)
            yield return items.GetRange(start, Math.Min(size, items.Count - start));
    }
}
