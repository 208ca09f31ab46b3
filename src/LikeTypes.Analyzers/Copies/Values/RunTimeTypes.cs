using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Copies.Values;

/// <summary>An exact run-time type that generated code can name. Types that differ only in source, as tuples can, have one name.</summary>
internal sealed record SpelledType(string Name, ITypeSymbol Symbol)
{
    public bool Equals(SpelledType? other) => Name == other?.Name;

    public override int GetHashCode() => StringComparer.Ordinal.GetHashCode(Name);
}

/// <summary>What a dynamic value in a copy can be. Unlike a set of the project's flow, it never leaves a type out.</summary>
/// <param name="Known">Its exact types, ordered by name.</param>
/// <param name="MayBeNull">Whether it may be null.</param>
/// <param name="MayBeOther">Whether it may be any object at all. It may then be null too.</param>
internal sealed record RunTimeTypes(EquatableArray<SpelledType> Known, bool MayBeNull, bool MayBeOther)
{
    /// <summary>The limit is low because each operation has a case for each combination of its operands' types.</summary>
    public const int MaxKnown = 4;

    /// <summary>No value has been seen to arrive yet.</summary>
    public static RunTimeTypes None { get; } = new([], MayBeNull: false, MayBeOther: false);

    public static RunTimeTypes Null { get; } = new([], MayBeNull: true, MayBeOther: false);

    public static RunTimeTypes Any { get; } = new([], MayBeNull: true, MayBeOther: true);

    /// <summary>The top of the lattice: like <see cref="Any"/>, but it learns no known type from what is joined to it.</summary>
    public static RunTimeTypes Boxed { get; } = Any with { StaysBoxed = true };

    public bool StaysBoxed { get; private init; }

    public bool IsNone => Known.Count == 0 && !MayBeNull;

    /// <summary>The type of a value that has just one, and is never null.</summary>
    public ITypeSymbol? Only => Known is [var only] && !MayBeNull ? only.Symbol : null;

    public IEnumerable<SpelledType> Structs => Known.Where(type => type.Symbol.IsValueType);

    /// <summary>Whether a copy holds some of these values without a box.</summary>
    public bool HasStruct => Known.Count > 0 && Known.Any(type => type.Symbol.IsValueType);

    /// <summary>Whether a variable of the one known type can hold the value.</summary>
    public bool IsHeldAsItsType => Known is [var only] && !MayBeOther && !(MayBeNull && only.Symbol.IsValueType);

    /// <summary>Whether it takes a generated struct to hold the value without a box. A value held in neither way is an object.</summary>
    public bool IsUnion => HasStruct && !IsHeldAsItsType;

    /// <summary>
    /// The types that reading a variable of these types gives: the same, except that <see cref="Boxed"/> reads as <see cref="Any"/>.
    /// </summary>
    public RunTimeTypes Read => StaysBoxed ? Any : this;

    /// <summary>An expression of the static type that these types were made from, as a copy holds it.</summary>
    public Fragment Hold(Fragment typed) => IsHeldAsItsType ? typed : $"((object){typed})";

    public RunTimeTypes Join(RunTimeTypes other)
    {
        if (other.IsNone || this == other)
            return this;
        if (IsNone)
            return other;
        if (StaysBoxed || other.StaysBoxed)
            return Boxed;

        EquatableArray<SpelledType> known = [.. Known.Union(other.Known).OrderBy(type => type.Name, StringComparer.Ordinal)];
        return known.Count > MaxKnown ? Boxed : new(known, MayBeNull || other.MayBeNull, MayBeOther || other.MayBeOther);
    }
}
