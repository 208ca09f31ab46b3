namespace LikeTypes.Analyzers.Inference.Lattice;

internal static class Sets
{
    /// <summary>The union, without any work in the common cases. It is <paramref name="set"/> itself if nothing is new.</summary>
    public static ImmutableHashSet<T> Including<T>(this ImmutableHashSet<T> set, ImmutableHashSet<T> more)
    {
        if (set == more || more.IsEmpty)
            return set;
        return set.IsEmpty ? more : set.Union(more);
    }
}
