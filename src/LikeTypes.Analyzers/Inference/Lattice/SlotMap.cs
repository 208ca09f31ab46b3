namespace LikeTypes.Analyzers.Inference.Lattice;

/// <summary>An immutable map from the slots of one object to their values, sorted by name.</summary>
internal sealed class SlotMap(ImmutableArray<string> keys, ImmutableArray<PossibleTypes> values)
{
    public static SlotMap Empty { get; } = new([], []);

    public ImmutableArray<string> Keys => keys;

    public ImmutableArray<PossibleTypes> Values => values;

    public bool IsEmpty => keys.IsEmpty;

    /// <summary>Null if the slot is missing.</summary>
    public PossibleTypes? Find(string slot)
    {
        var index = IndexOf(slot);
        return index < 0 ? null : values[index];
    }

    public bool ContainsKey(string slot) => IndexOf(slot) >= 0;

    /// <summary>Sets a slot. Returns this same map if the slot has an equal value already.</summary>
    public SlotMap SetItem(string slot, PossibleTypes value)
    {
        var index = IndexOf(slot);
        if (index < 0)
            return new(keys.Insert(~index, slot), values.Insert(~index, value));
        return values[index].Equals(value) ? this : new(keys, values.SetItem(index, value));
    }

    public SlotMap Remove(string slot)
    {
        var index = IndexOf(slot);
        return index < 0 ? this : new(keys.RemoveAt(index), values.RemoveAt(index));
    }

    /// <summary>Maps each value. Returns this same map if each value stays equal.</summary>
    public SlotMap Select(Func<PossibleTypes, PossibleTypes> map)
    {
        ImmutableArray<PossibleTypes>.Builder? mapped = null;
        for (var i = 0; i < values.Length; i++)
        {
            var value = map(values[i]);
            if (value.Equals(values[i]))
                continue;

            mapped ??= values.ToBuilder();
            mapped[i] = value;
        }

        return mapped is null ? this : new(keys, mapped.ToImmutable());
    }

    public bool HasSameEntries(SlotMap other)
    {
        if (keys.Length != other.Keys.Length)
            return false;
        for (var i = 0; i < keys.Length; i++)
        {
            if (keys[i] != other.Keys[i] || !values[i].Equals(other.Values[i]))
                return false;
        }

        return true;
    }

    private int IndexOf(string slot) => keys.BinarySearch(slot, StringComparer.Ordinal);
}
