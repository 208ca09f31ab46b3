namespace LikeTypes.Analyzers.Inference.Lattice;

internal static class Sets
{
    /// <summary>The union, with no work in the common cases. Returns <paramref name="set"/> itself if nothing is new.</summary>
    public static ImmutableHashSet<T> Including<T>(this ImmutableHashSet<T> set, ImmutableHashSet<T> more)
    {
        if (set == more || more.IsEmpty)
            return set;
        return set.IsEmpty ? more : set.Union(more);
    }
}
