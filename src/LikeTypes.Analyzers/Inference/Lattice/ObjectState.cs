namespace LikeTypes.Analyzers.Inference.Lattice;

internal enum Sharing
{
    /// <summary>Only code in sight can reach the object.</summary>
    Private,

    /// <summary>Unseen code can read it, so whatever is stored in it escapes.</summary>
    Readable,

    /// <summary>Unseen code can write it, at any time.</summary>
    Escaped,
}

/// <summary>What is known of a tracked object: a record, a collection, a closure or a variable that is shared.</summary>
/// <param name="Birth">Identifies the code that creates it.</param>
/// <param name="Slots">What its members hold. One that is missing is unset, unless the object has escaped.</param>
internal sealed record ObjectState(object Birth, ImmutableSortedDictionary<string, PossibleTypes> Slots)
{
    /// <summary>The slot for all elements of a collection, or for the result of a task.</summary>
    public const string Elements = "[]";

    /// <summary>The slot for the members that a deserializer has given an ExpandoObject, whose names are not known.</summary>
    public const string Deserialized = "?";

    /// <summary>The slot for the value of a shared variable.</summary>
    public const string Variable = "*";

    public static ImmutableSortedDictionary<string, PossibleTypes> NoSlots { get; } =
        ImmutableSortedDictionary.Create<string, PossibleTypes>(StringComparer.Ordinal);

    /// <summary>Whether it stands for several objects, so that a write adds to a slot and cannot replace it.</summary>
    public bool IsMany { get; init; }

    public Sharing Sharing { get; init; }

    public IFunction? Function { get; init; }

    /// <summary>What stores in sight have left in a slot.</summary>
    public PossibleTypes this[string slot] =>
        Slots.TryGetValue(slot, out var value) ? value
        : Sharing == Sharing.Escaped ? PossibleTypes.Empty
        : PossibleTypes.Unset;

    /// <summary>It is this very instance if nothing is new.</summary>
    public ObjectState Join(ObjectState other)
    {
        if (ReferenceEquals(this, other))
            return this;

        // An object that escaped on one path keeps the slots of the other: what they hold has not escaped there.
        var (sharing, isMany, slots) = (Sharing > other.Sharing ? Sharing : other.Sharing, IsMany || other.IsMany, Slots);
        foreach (var slot in Slots == other.Slots && Sharing == other.Sharing ? [] : Slots.Keys.Union(other.Slots.Keys))
        {
            var value = this[slot].Join(other[slot]);
            value = sharing == Sharing.Escaped ? value.Where(possible => possible.Kind != ValueKind.Unset) : value;
            slots = sharing == Sharing.Escaped && value.IsEmpty ? slots.Remove(slot) : slots.SetItem(slot, value);
        }

        return slots == Slots && sharing == Sharing && isMany == IsMany
            ? this
            : this with
            {
                Slots = slots,
                Sharing = sharing,
                IsMany = isMany,
            };
    }

    /// <summary>One state for two different objects.</summary>
    public ObjectState Fold(ObjectState other) => Join(other) with { IsMany = true };

    public ObjectState Select(Func<PossibleTypes, PossibleTypes> map)
    {
        var slots = Slots.Aggregate(Slots, (all, slot) => all.SetItem(slot.Key, map(slot.Value)));
        return slots == Slots ? this : this with { Slots = slots };
    }

    public bool Equals(ObjectState? other) =>
        other is not null
        && Birth.Equals(other.Birth)
        && IsMany == other.IsMany
        && Sharing == other.Sharing
        && Equals(Function, other.Function)
        && (Slots == other.Slots || (Slots.Keys.SequenceEqual(other.Slots.Keys) && Slots.Values.SequenceEqual(other.Slots.Values)));

    public override int GetHashCode() =>
        Slots.Values.Aggregate(Birth.GetHashCode(), (hash, value) => unchecked((hash * 31) + value.GetHashCode()));
}
