namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>How much the flow knows about a value's run-time type.</summary>
internal enum ArrivalKind
{
    /// <summary>Exactly this type.</summary>
    Exact,

    /// <summary>This type, or a subtype that only another assembly knows.</summary>
    Open,

    /// <summary>A null that is written out.</summary>
    Null,

    /// <summary>A default, or the result of an operation that gives none or fails.</summary>
    Nothing,

    /// <summary>Any type, but a like type or [Receivers] says which to expect. LIKE301 does not report it.</summary>
    Expected,

    /// <summary>Any type: the value comes from another assembly or from reflection, or the flow has reached a limit.</summary>
    Unseen,
}

/// <summary>One thing that can arrive at a place in the program.</summary>
internal readonly record struct Arrival(ArrivalKind Kind, ITypeSymbol? Type = null)
{
    public static Arrival Null => new(ArrivalKind.Null);

    public static Arrival Nothing => new(ArrivalKind.Nothing);

    public static Arrival Expected => new(ArrivalKind.Expected);

    public static Arrival Unseen => new(ArrivalKind.Unseen);

    public bool IsAnyType => Kind >= ArrivalKind.Expected;

    public static Arrival Exactly(ITypeSymbol type) => new(ArrivalKind.Exact, type);

    public static Arrival OrSubtype(ITypeSymbol type) => new(ArrivalKind.Open, type);
}
