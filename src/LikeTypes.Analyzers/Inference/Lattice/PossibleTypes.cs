using System.Runtime.InteropServices;

namespace LikeTypes.Analyzers.Inference.Lattice;

/// <summary>
/// The abstract value of an expression: a union of everything that it may be at one point. Join is commutative, associative and
/// idempotent, up to the order of the cases. Its identity is the empty union, which is what a failed operation gives.
/// </summary>
/// <remarks>Each method returns this same instance when nothing changes. That is how the solver detects a fixed point.</remarks>
internal sealed class PossibleTypes : IEquatable<PossibleTypes>
{
    private PossibleTypes(ImmutableArray<PossibleType> cases)
    {
        Cases = cases;
        foreach (var possible in cases)
            HasObjects |= possible.IsTracked;
    }

    public static PossibleTypes Empty { get; } = new([]);

    public static PossibleTypes Unknown { get; } = Of(ValueKind.Unknown);

    public static PossibleTypes Suppressed { get; } = Of(ValueKind.Suppressed);

    public static PossibleTypes Unset { get; } = Of(ValueKind.Unset);

    public static PossibleTypes MaybeNull { get; } = Of(ValueKind.MaybeNull);

    public ImmutableArray<PossibleType> Cases { get; }

    public bool IsEmpty => Cases.IsEmpty;

    /// <summary>Whether some case is a tracked object.</summary>
    public bool HasObjects { get; }

    /// <summary>Whether it has more than one case besides null.</summary>
    public bool HasSeveralTypes
    {
        get
        {
            var count = 0;
            foreach (var possible in Cases)
            {
                if (!possible.IsNull && ++count > 1)
                    return true;
            }

            return false;
        }
    }

    /// <summary>The inputs that any case depends on.</summary>
    public Inputs Inputs
    {
        get
        {
            var inputs = Inputs.None;
            foreach (var possible in Cases)
                inputs |= possible.Inputs;
            return inputs;
        }
    }

    /// <summary>The caveats that hold for each case that can be blamed.</summary>
    public Caveats Caveats
    {
        get
        {
            Caveats? common = null;
            foreach (var possible in Cases)
            {
                if (!possible.IsUnknown && possible.Kind != ValueKind.MaybeNull)
                    common = (common ?? possible.Caveats) & possible.Caveats;
            }

            return common ?? Caveats.None;
        }
    }

    public static PossibleTypes Of(ValueKind kind) => Of(new PossibleType(kind));

    public static PossibleTypes Of(PossibleType only) => new([only]);

    public static PossibleTypes Of(IEnumerable<PossibleType> cases)
    {
        var union = new CaseSet([]);
        foreach (var possible in cases)
            union.Add(possible);
        return union.HasChanged ? new(union.ToArray()) : Empty;
    }

    public static PossibleTypes Union(IEnumerable<PossibleTypes> values)
    {
        var first = Empty;
        var union = default(CaseSet);
        foreach (var value in values)
        {
            if (first.IsEmpty)
            {
                first = value;
                union = new(first.Cases);
            }
            else
            {
                union.AddRange(value.Cases);
            }
        }

        return union.HasChanged ? new(union.ToArray()) : first;
    }

    public PossibleTypes Join(PossibleTypes other)
    {
        if (this == other || other.IsEmpty)
            return this;
        if (IsEmpty)
            return other;

        var union = new CaseSet(Cases);
        union.AddRange(other.Cases);
        return union.HasChanged ? new(union.ToArray()) : this;
    }

    public bool Has(ValueKind kind)
    {
        foreach (var possible in Cases)
        {
            if (possible.Kind == kind)
                return true;
        }

        return false;
    }

    public PossibleTypes Where(Func<PossibleType, bool> keep)
    {
        var count = 0;
        foreach (var possible in Cases)
            count += keep(possible) ? 1 : 0;
        if (count == Cases.Length)
            return this;
        if (count == 0)
            return Empty;

        var kept = ImmutableArray.CreateBuilder<PossibleType>(count);
        foreach (var possible in Cases)
        {
            if (keep(possible))
                kept.Add(possible);
        }

        return new(kept.MoveToImmutable());
    }

    public PossibleTypes Select(Func<PossibleType, PossibleType> map) => Select(map, static (possible, map) => map(possible));

    /// <summary>Maps each case. Passing what the map needs as an argument spares a closure.</summary>
    public PossibleTypes Select<TArgument>(TArgument argument, Func<PossibleType, TArgument, PossibleType> map)
    {
        PossibleType[]? mapped = null;
        var mayHaveDuplicates = false;
        for (var i = 0; i < Cases.Length; i++)
        {
            var result = map(Cases[i], argument);
            if (ReferenceEquals(result, Cases[i]) || result.Equals(Cases[i]))
                continue;

            mapped ??= [.. Cases];
            mapped[i] = result;
            mayHaveDuplicates |= Cases.Length > 1 && !result.IsSameCase(Cases[i]);
        }

        if (mapped is null)
            return this;
        return mayHaveDuplicates ? Of(mapped) : new(ImmutableCollectionsMarshal.AsImmutableArray(mapped));
    }

    public PossibleTypes With(Caveats caveats) =>
        caveats == Caveats.None ? this : Select(caveats, static (possible, caveats) => possible.With(caveats));

    public PossibleTypes WithoutNull() => Where(static possible => !possible.IsNull);

    /// <summary>The same types, for objects that have escaped.</summary>
    public PossibleTypes WithoutObjects() =>
        HasObjects ? Select(static possible => possible with { Object = PossibleType.Untracked }) : this;

    /// <summary>This value with its assumed cases made certain, once it has passed the test or the cast that suggested them.</summary>
    public PossibleTypes Confirmed() => Select(static possible => possible.IsAssumed ? possible with { IsAssumed = false } : possible);

    /// <summary>This value with its unknown cases suppressed, so that nothing more is reported about them.</summary>
    public PossibleTypes WithUnknownSuppressed() => Select(static possible => possible.IsUnknown ? Suppressed.Cases[0] : possible);

    /// <summary>Records that the known cases depend on these inputs. An unknown case stays unknown.</summary>
    public PossibleTypes DependingOn(Inputs inputs) =>
        inputs == Inputs.None
            ? this
            : Select(inputs, static (possible, inputs) => possible.Kind == ValueKind.Unknown ? possible : Supply(possible, inputs));

    /// <summary>
    /// Records that the value comes from these inputs. An unknown case becomes supplied, so its uses are checked at the calls.
    /// </summary>
    public PossibleTypes SuppliedBy(Inputs inputs) =>
        inputs == Inputs.None ? this : Select(inputs, static (possible, inputs) => Supply(possible, inputs));

    /// <summary>Order counts, so that a cached result is the one that a fresh analysis would give.</summary>
    public bool Equals(PossibleTypes? other)
    {
        if (this == other)
            return true;
        if (other is null || Cases.Length != other.Cases.Length)
            return false;
        for (var i = 0; i < Cases.Length; i++)
        {
            if (!Cases[i].Equals(other.Cases[i]))
                return false;
        }

        return true;
    }

    public override bool Equals(object? obj) => Equals(obj as PossibleTypes);

    public override int GetHashCode()
    {
        var hash = 0;
        foreach (var possible in Cases)
            hash = unchecked((hash * 31) + possible.GetHashCode());
        return hash;
    }

    private static PossibleType Supply(PossibleType possible, Inputs inputs)
    {
        if (possible.Kind == ValueKind.Unknown)
            return possible with { Kind = ValueKind.Supplied, Inputs = possible.Inputs | inputs };
        return (possible.Inputs & inputs) == inputs ? possible : possible with { Inputs = possible.Inputs | inputs };
    }
}
