namespace LikeTypes.Analyzers.Inference.Lattice;

/// <summary>How far an object has escaped to unseen code, which is all code that inference does not follow.</summary>
internal enum Sharing
{
    /// <summary>Only followed code can reach the object.</summary>
    Private,

    /// <summary>Unseen code can read it, so whatever is stored in it escapes.</summary>
    Readable,

    /// <summary>Unseen code can write it, at any time.</summary>
    Escaped,
}

/// <summary>An abstract object: what is known of a record, a collection, a closure or a variable that a closure shares.</summary>
/// <param name="Creator">Identifies the operation or the declaration that creates it.</param>
/// <param name="Slots">What its members hold. One that is missing is unset, unless the object has escaped.</param>
internal sealed record ObjectState(object Creator, SlotMap Slots)
{
    /// <summary>The slot for all elements of a collection, or for the result of a task.</summary>
    public const string Elements = "[]";

    /// <summary>The slot for the members that a deserializer has stored in an object, whose names are not known.</summary>
    public const string Deserialized = "?";

    /// <summary>The slot for the value of a shared variable.</summary>
    public const string Variable = "*";

    /// <summary>Whether it stands for several objects. A store is then a weak update: it adds to a slot, and cannot replace it.</summary>
    public bool IsMany { get; init; }

    public Sharing Sharing { get; init; }

    /// <summary>The code that it runs, if it is a delegate.</summary>
    public IFunction? Function { get; init; }

    /// <summary>What the followed stores have left in a slot.</summary>
    public PossibleTypes this[string slot] => Slots.Find(slot) ?? MissingSlot;

    private PossibleTypes MissingSlot => Sharing == Sharing.Escaped ? PossibleTypes.Empty : PossibleTypes.Unset;

    public ObjectState With(string slot, PossibleTypes value) => With(Slots.SetItem(slot, value));

    public ObjectState Select(Func<PossibleTypes, PossibleTypes> map) => With(Slots.Select(map));

    /// <summary>Merges the states of one object on two paths. Returns this same instance if nothing is new.</summary>
    public ObjectState Join(ObjectState other)
    {
        if (ReferenceEquals(this, other))
            return this;

        var sharing = Sharing > other.Sharing ? Sharing : other.Sharing;
        var isMany = IsMany || other.IsMany;
        var slots = Slots == other.Slots && Sharing == other.Sharing ? Slots : JoinSlots(other, sharing == Sharing.Escaped);
        if (slots == Slots && sharing == Sharing && isMany == IsMany)
            return this;
        return this with { Slots = slots, Sharing = sharing, IsMany = isMany };
    }

    /// <summary>Merges two different objects into one state that stands for both.</summary>
    public ObjectState Fold(ObjectState other) => Join(other) with { IsMany = true };

    public bool Equals(ObjectState? other) =>
        other is not null
        && Creator.Equals(other.Creator)
        && IsMany == other.IsMany
        && Sharing == other.Sharing
        && Equals(Function, other.Function)
        && (Slots == other.Slots || Slots.HasSameEntries(other.Slots));

    public override int GetHashCode()
    {
        var hash = Creator.GetHashCode();
        foreach (var value in Slots.Values)
            hash = unchecked((hash * 31) + value.GetHashCode());
        return hash;
    }

    private ObjectState With(SlotMap slots) => slots == Slots ? this : this with { Slots = slots };

    /// <summary>
    /// Joins the slots. If the object escaped on only one path, the other path's slots are kept: their values have not escaped there.
    /// </summary>
    private SlotMap JoinSlots(ObjectState other, bool hasEscaped)
    {
        var slots = Slots;
        var hasSameKeys = Slots.Keys == other.Slots.Keys;
        for (var i = 0; i < Slots.Keys.Length; i++)
        {
            var value = Slots.Values[i];
            var joined = value.Join(hasSameKeys ? other.Slots.Values[i] : other[Slots.Keys[i]]);
            if (joined != value || hasEscaped)
                slots = Put(slots, Slots.Keys[i], joined, hasEscaped);
        }

        if (hasSameKeys)
            return slots;
        foreach (var slot in other.Slots.Keys)
        {
            if (!Slots.ContainsKey(slot))
                slots = Put(slots, slot, MissingSlot.Join(other[slot]), hasEscaped);
        }

        return slots;
    }

    private static SlotMap Put(SlotMap slots, string slot, PossibleTypes value, bool hasEscaped)
    {
        if (!hasEscaped)
            return slots.SetItem(slot, value);

        // Unseen code may have set any slot of an escaped object.
        var stored = value.Where(static possible => possible.Kind != ValueKind.Unset);
        return stored.IsEmpty ? slots.Remove(slot) : slots.SetItem(slot, stored);
    }
}
