using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Copies.Values;

/// <summary>An exact run-time type that generated code can name. Types that differ only in source have one name.</summary>
internal sealed record KnownType(string Name, ITypeSymbol Symbol)
{
    public bool Equals(KnownType? other) => Name == other?.Name;

    public override int GetHashCode() => StringComparer.Ordinal.GetHashCode(Name);
}

/// <summary>What a dynamic value in a copy can be. Unlike a set of the project's flow, it never leaves a type out.</summary>
/// <param name="Known">Its exact types, by name.</param>
/// <param name="MayBeNull">Whether it may be null.</param>
/// <param name="MayBeOther">Whether it may be any object at all.</param>
internal sealed record RunTimeTypes(EquatableArray<KnownType> Known, bool MayBeNull, bool MayBeOther)
{
    /// <summary>Each operation has a case for each combination of its operands' types.</summary>
    public const int MaxKnown = 4;

    /// <summary>No value has been seen to arrive yet.</summary>
    public static RunTimeTypes None { get; } = new([], MayBeNull: false, MayBeOther: false);

    public static RunTimeTypes Null { get; } = new([], MayBeNull: true, MayBeOther: false);

    public static RunTimeTypes Any { get; } = new([], MayBeNull: true, MayBeOther: true);

    /// <summary>Like <see cref="Any"/>, but it stays so whatever is joined to it.</summary>
    public static RunTimeTypes Boxed { get; } = Any with { StaysBoxed = true };

    public bool StaysBoxed { get; private init; }

    public bool IsNone => Known.Count == 0 && !MayBeNull;

    /// <summary>The type of a value that has just one, and is never null.</summary>
    public ITypeSymbol? Only => Known is [var only] && !MayBeNull ? only.Symbol : null;

    public IEnumerable<KnownType> Structs => Known.Where(type => type.Symbol.IsValueType);

    /// <summary>What a read gives of a place that holds these.</summary>
    public RunTimeTypes Read => StaysBoxed ? Any : this;

    public RunTimeTypes Join(RunTimeTypes other)
    {
        if (this == other)
            return this;
        EquatableArray<KnownType> known = [.. Known.Union(other.Known).OrderBy(type => type.Name, StringComparer.Ordinal)];
        return StaysBoxed || other.StaysBoxed || known.Count > MaxKnown
            ? Boxed
            : new(known, MayBeNull || other.MayBeNull, MayBeOther || other.MayBeOther);
    }
}
