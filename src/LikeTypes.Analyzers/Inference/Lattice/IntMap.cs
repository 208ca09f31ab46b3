namespace LikeTypes.Analyzers.Inference.Lattice;

/// <summary>An immutable map from small integers. Versions share their nodes, so a join costs only as much as they differ.</summary>
/// <remarks>It is a Braun tree: a node holds key 0, and its two subtrees hold the odd and the even keys above that, halved.</remarks>
internal sealed class IntMap<T>
    where T : class
{
    private readonly T? _value;
    private readonly IntMap<T> _odd;
    private readonly IntMap<T> _even;

    private IntMap(T? value, IntMap<T>? odd, IntMap<T>? even)
    {
        _value = value;

        // The empty map is its own subtree, so that a lookup needs no test for a missing node.
        _odd = odd ?? this;
        _even = even ?? this;
    }

    public static IntMap<T> Empty { get; } = new(null, null, null);

    public T? this[int key]
    {
        get
        {
            var node = this;
            for (; key > 0; key = (key - 1) >> 1)
                node = (key & 1) == 1 ? node._odd : node._even;
            return node._value;
        }
    }

    /// <summary>Sets a key, or with null removes it.</summary>
    public IntMap<T> With(int key, T? value)
    {
        if (key == 0)
            return Rebuilt(value, _odd, _even);

        var inSubtree = (key - 1) >> 1;
        return (key & 1) == 1 ? Rebuilt(_value, _odd.With(inSubtree, value), _even) : Rebuilt(_value, _odd, _even.With(inSubtree, value));
    }

    public int Count() => this == Empty ? 0 : (_value is null ? 0 : 1) + _odd.Count() + _even.Count();

    /// <summary>
    /// The map with the keys of both. Returns this same map if no key is new and <paramref name="join"/> returns each left value.
    /// </summary>
    public IntMap<T> Join(IntMap<T> other, Func<T, T, T> join)
    {
        if (this == other || other == Empty)
            return this;
        if (this == Empty)
            return other;

        var value = _value is null || other._value is null ? _value ?? other._value : join(_value, other._value);
        var odd = _odd.Join(other._odd, join);
        var even = _even.Join(other._even, join);
        return Has(value, odd, even) ? this : other.Rebuilt(value, odd, even);
    }

    public IntMap<T> Select(Func<T, T> map) =>
        this == Empty ? this : Rebuilt(_value is null ? null : map(_value), _odd.Select(map), _even.Select(map));

    public List<(int Key, T Value)> Entries()
    {
        var entries = new List<(int, T)>();
        Collect(entries, key: 0, step: 1);
        return entries;
    }

    private void Collect(List<(int, T)> entries, int key, int step)
    {
        if (this == Empty)
            return;
        if (_value is not null)
            entries.Add((key, _value));
        _odd.Collect(entries, key + step, 2 * step);
        _even.Collect(entries, key + (2 * step), 2 * step);
    }

    private bool Has(T? value, IntMap<T> odd, IntMap<T> even) => ReferenceEquals(value, _value) && odd == _odd && even == _even;

    private IntMap<T> Rebuilt(T? value, IntMap<T> odd, IntMap<T> even)
    {
        if (Has(value, odd, even))
            return this;
        return Empty.Has(value, odd, even) ? Empty : new(value, odd, even);
    }
}
