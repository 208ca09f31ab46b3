namespace LikeTypes.Analyzers.Reachability.Flow;

internal static class Sequences
{
    /// <summary>The items in their order, worked on by several processors if the compiler uses several.</summary>
    public static ParallelQuery<T> InParallel<T>(this List<T> items, Compilation compilation, CancellationToken cancellationToken) =>
        items.AsParallel().AsOrdered().WithCancellation(cancellationToken) is var query
        && compilation.Options.ConcurrentBuild
        && items.Count > 1
            ? query
            : query.WithDegreeOfParallelism(1);

    /// <summary>Every way to take one item from each list, made as they are asked for. The last list varies fastest.</summary>
    public static IEnumerable<ImmutableArray<T>> Combinations<T>(this IEnumerable<IReadOnlyList<T>> lists) =>
        lists.ToList() is var all && all.Any(list => list.Count == 0)
            ? []
            : all.Aggregate<IReadOnlyList<T>, IEnumerable<ImmutableArray<T>>>(
                [
                    [],
                ],
                (earlier, list) => earlier.SelectMany(start => list.Select(start.Add))
            );
}
