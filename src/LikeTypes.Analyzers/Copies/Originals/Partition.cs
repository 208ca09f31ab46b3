namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>Disjoint sets (union-find), in which each item starts alone.</summary>
internal sealed class Partition<T>
    where T : class
{
    private readonly Dictionary<T, T> _parents = [];

    /// <summary>The item that stands for the set.</summary>
    public T Find(T item)
    {
        while (_parents.TryGetValue(item, out var parent))
        {
            if (!_parents.TryGetValue(parent, out var grandparent))
                return parent;

            // Halving the path keeps later searches short.
            _parents[item] = grandparent;
            item = grandparent;
        }

        return item;
    }

    public void Unite(T one, T other)
    {
        var first = Find(one);
        var second = Find(other);
        if (first != second)
            _parents[first] = second;
    }
}
