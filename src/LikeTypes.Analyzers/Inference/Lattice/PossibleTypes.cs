namespace LikeTypes.Analyzers.Inference.Lattice;

/// <summary>
/// Everything that a value may be at one point. Join is commutative, associative and idempotent, up to the order of
/// the cases. Its identity is the empty union, which is what a failed operation gives.
/// </summary>
internal sealed class PossibleTypes : IEquatable<PossibleTypes>
{
    private PossibleTypes(ImmutableArray<PossibleType> cases) => Cases = cases;

    public static PossibleTypes Empty { get; } = new([]);

    public static PossibleTypes Unknown { get; } = Of(ValueKind.Unknown);

    public static PossibleTypes Suppressed { get; } = Of(ValueKind.Suppressed);

    public static PossibleTypes Unset { get; } = Of(ValueKind.Unset);

    public static PossibleTypes MaybeNull { get; } = Of(ValueKind.MaybeNull);

    public ImmutableArray<PossibleType> Cases { get; }

    public bool IsEmpty => Cases.IsEmpty;

    public Inputs Inputs => Cases.Aggregate(Inputs.None, (all, next) => all | next.Inputs);

    public bool HasObjects => Cases.Any(possible => possible.IsTracked);

    /// <summary>The caveats that hold for each case that can be blamed.</summary>
    public Caveats Caveats =>
        Cases
            .Where(possible => !possible.IsUnknown && possible.Kind != ValueKind.MaybeNull)
            .Aggregate((Caveats?)null, (all, next) => (all ?? next.Caveats) & next.Caveats)
        ?? Caveats.None;

    public static PossibleTypes Of(ValueKind kind) => Of(new PossibleType(kind));

    public static PossibleTypes Of(PossibleType only) => new([only]);

    public static PossibleTypes Of(IEnumerable<PossibleType> cases) => Empty.Adding([.. cases]);

    public static PossibleTypes Union(IEnumerable<PossibleTypes> values) => values.Aggregate(Empty, (all, next) => all.Join(next));

    /// <summary>The union. It is this very instance if nothing is new.</summary>
    public PossibleTypes Join(PossibleTypes other) =>
        this == other || other.IsEmpty ? this
        : IsEmpty ? other
        : Adding(other.Cases);

    public bool Has(ValueKind kind) => Cases.Any(possible => possible.Kind == kind);

    public PossibleTypes Where(Func<PossibleType, bool> keep) => Cases.All(keep) ? this : new([.. Cases.Where(keep)]);

    public PossibleTypes Select(Func<PossibleType, PossibleType> map)
    {
        var mapped = ImmutableArray.CreateRange(Cases, map);
        return mapped.SequenceEqual(Cases) ? this
            : mapped.Length == 1 ? new(mapped)
            : Empty.Adding(mapped);
    }

    public PossibleTypes With(Caveats caveats) => caveats == Caveats.None ? this : Select(possible => possible.With(caveats));

    public PossibleTypes WithoutNull() => Where(possible => !possible.IsNull);

    /// <summary>The same types, for objects that have escaped.</summary>
    public PossibleTypes WithoutObjects() => Select(possible => possible with { Object = PossibleType.Untracked });

    /// <summary>Notes that the value depends on these inputs.</summary>
    public PossibleTypes DependingOn(Inputs inputs) =>
        inputs == Inputs.None
            ? this
            : Select(possible => possible.Kind == ValueKind.Unknown ? possible : possible with { Inputs = possible.Inputs | inputs });

    /// <summary>Notes that the value comes out of these inputs, so that a caller may know what is unknown here.</summary>
    public PossibleTypes SuppliedBy(Inputs inputs) =>
        inputs == Inputs.None
            ? this
            : Select(possible =>
                possible with
                {
                    Kind = possible.Kind == ValueKind.Unknown ? ValueKind.Supplied : possible.Kind,
                    Inputs = possible.Inputs | inputs,
                }
            );

    /// <summary>Order counts, so that a cached result is the one that a fresh analysis would give.</summary>
    public bool Equals(PossibleTypes? other) => other is not null && Cases.SequenceEqual(other.Cases);

    public override bool Equals(object? obj) => Equals(obj as PossibleTypes);

    public override int GetHashCode() => Cases.Aggregate(0, (hash, possible) => unchecked((hash * 31) + possible.GetHashCode()));

    private PossibleTypes Adding(ImmutableArray<PossibleType> more)
    {
        var cases = Cases;
        foreach (var possible in more)
        {
            var index = 0;
            while (index < cases.Length && !cases[index].IsSameCase(possible))
                index++;
            if (index == cases.Length)
                cases = cases.Add(possible);
            else if (cases[index].Join(possible) is var joined && !ReferenceEquals(joined, cases[index]))
                cases = cases.SetItem(index, joined);
        }

        return cases == Cases ? this : new(cases);
    }
}
