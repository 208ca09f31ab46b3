namespace LikeTypes.Analyzers.Reachability.Flow;

internal enum ArrivalKind
{
    Exact,

    /// <summary>The type, or a subtype that is not in sight.</summary>
    Open,

    /// <summary>A null that is written out.</summary>
    Null,

    /// <summary>A default, or the result of an operation that gives none or fails.</summary>
    Nothing,

    /// <summary>Any type, but the user has said which to expect.</summary>
    Declared,

    /// <summary>Any type, from code that is not in sight.</summary>
    Unseen,
}

/// <summary>One thing that can arrive at a place in the program.</summary>
internal readonly record struct Arrival(ArrivalKind Kind, ITypeSymbol? Type = null)
{
    public static Arrival Null => new(ArrivalKind.Null);

    public static Arrival Nothing => new(ArrivalKind.Nothing);

    public static Arrival Declared => new(ArrivalKind.Declared);

    public static Arrival Unseen => new(ArrivalKind.Unseen);

    public bool IsAnyType => Kind >= ArrivalKind.Declared;

    public static Arrival Exactly(ITypeSymbol type) => new(ArrivalKind.Exact, type);
}
