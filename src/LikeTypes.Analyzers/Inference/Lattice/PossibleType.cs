namespace LikeTypes.Analyzers.Inference.Lattice;

internal enum ValueKind
{
    /// <summary>An object of this very type.</summary>
    Exact,

    /// <summary>The type or any subtype.</summary>
    Open,
    Null,

    /// <summary>What a member or an element holds before any store.</summary>
    Unset,

    /// <summary>
    /// The null that any declared reference type allows. It keeps both branches of a null test reachable, and is never reported.
    /// </summary>
    MaybeNull,

    /// <summary>Anything at all, from code that cannot be seen.</summary>
    Unknown,

    /// <summary>Anything that the caller passes. Its uses are checked at each call.</summary>
    Supplied,

    /// <summary>Anything at all. A diagnostic has already covered the value, so nothing more is reported about it.</summary>
    Suppressed,

    /// <summary>The address of a slot, as a <c>ref</c> or a closure holds it.</summary>
    Address,

    /// <summary>The address of a variable that a closure only reads.</summary>
    ReadOnlyAddress,
}

/// <summary>Reasons why a case may never reach a use. A caveat survives a join only if the case has it on both paths.</summary>
[Flags]
internal enum Caveats
{
    None = 0,

    /// <summary>It has passed a test that inference does not follow, and that may have stopped it.</summary>
    Guarded = 1,

    /// <summary>It shares a place with other values, as a list's elements do, and the user may know which of them is read.</summary>
    Pooled = 2,
}

/// <summary>One case of what a value may be.</summary>
/// <param name="Kind">What kind of case it is.</param>
/// <param name="Type">The type of an exact or open case.</param>
/// <param name="Object">The tracked object that it is, or that it is an address in.</param>
/// <param name="Slot">The member that an address points to.</param>
internal sealed record PossibleType(ValueKind Kind, IRuntimeType? Type = null, int Object = PossibleType.Untracked, string? Slot = null)
{
    public const int Untracked = -1;

    /// <summary>The inputs that this case depends on, and so the arguments to blame.</summary>
    public Inputs Inputs { get; init; }

    /// <summary>Where in the source it came from, which a diagnostic points to.</summary>
    public Origin? Origin { get; init; }

    /// <summary>Whether the case is only a guess from a type test on an unknown value.</summary>
    public bool IsAssumed { get; init; }

    public Caveats Caveats { get; init; }

    /// <summary>Its value, if that is the same constant on every path.</summary>
    public object? Constant { get; init; }

    /// <summary>The subtypes of an open type that tests have ruled out.</summary>
    public ImmutableHashSet<IRuntimeType> Excluded { get; init; } = [];

    public bool IsTracked => Object != Untracked;

    public bool IsNull => Kind is ValueKind.Null or ValueKind.Unset or ValueKind.MaybeNull;

    public bool IsUnknown => Kind is ValueKind.Unknown or ValueKind.Supplied or ValueKind.Suppressed;

    /// <summary>Adds caveats, except to a case that is never blamed and so needs none.</summary>
    public PossibleType With(Caveats caveats)
    {
        var isNeverBlamed = IsUnknown || Kind == ValueKind.MaybeNull;
        return isNeverBlamed || (Caveats & caveats) == caveats ? this : this with { Caveats = Caveats | caveats };
    }

    /// <summary>
    /// Whether the two have the same kind, type, object and slot, whatever their other properties. A union has each case once.
    /// </summary>
    public bool IsSameCase(PossibleType other) => Kind == other.Kind && Type == other.Type && Object == other.Object && Slot == other.Slot;

    /// <summary>Merges the properties of two copies of one case. Returns this same instance if nothing is new.</summary>
    public PossibleType Join(PossibleType other)
    {
        var inputs = Inputs | other.Inputs;
        var origin = Lattice.Origin.First(Origin, other.Origin);
        var isAssumed = IsAssumed && other.IsAssumed;
        var caveats = Caveats & other.Caveats;
        var constant = Equals(Constant, other.Constant) ? Constant : null;
        var excluded = Excluded.IsEmpty || Excluded.IsSubsetOf(other.Excluded) ? Excluded : Excluded.Intersect(other.Excluded);
        var hasSameFlags = inputs == Inputs && isAssumed == IsAssumed && caveats == Caveats;
        if (hasSameFlags && origin == Origin && constant == Constant && excluded == Excluded)
            return this;
        return this with
        {
            Inputs = inputs,
            Origin = origin,
            IsAssumed = isAssumed,
            Caveats = caveats,
            Constant = constant,
            Excluded = excluded,
        };
    }

    public bool Equals(PossibleType? other) =>
        other is not null
        && IsSameCase(other)
        && Inputs == other.Inputs
        && Origin == other.Origin
        && IsAssumed == other.IsAssumed
        && Caveats == other.Caveats
        && Equals(Constant, other.Constant)
        && Excluded.Count == other.Excluded.Count
        && (Excluded.IsEmpty || Excluded.SetEquals(other.Excluded));

    public override int GetHashCode() => unchecked(((((Type?.GetHashCode() ?? 0) * 31) + Object) * 31) + (int)Kind);
}
