namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>Disjoint sets, in which each item starts alone.</summary>
internal sealed class Partition<T>
    where T : class
{
    private readonly Dictionary<T, T> _parents = [];

    /// <summary>The item that stands for the set.</summary>
    public T Find(T item)
    {
        while (_parents.TryGetValue(item, out var parent))
            item = _parents.TryGetValue(parent, out var grandparent) ? _parents[item] = grandparent : parent;
        return item;
    }

    public void Unite(T one, T other)
    {
        if (Find(one) is var first && Find(other) is var second && first != second)
            _parents[first] = second;
    }
}
