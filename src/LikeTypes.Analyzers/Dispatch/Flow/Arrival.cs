namespace LikeTypes.Analyzers.Dispatch.Flow;

internal enum Knowledge
{
    Exact,

    /// <summary>The type, or a subtype that is not in sight.</summary>
    Open,

    /// <summary>A null that is written out.</summary>
    Null,

    /// <summary>A default, or the result of an operation that gives none or fails.</summary>
    Nothing,

    /// <summary>Any type, but the user has said which to expect.</summary>
    Vouched,

    /// <summary>Any type, from code that is not in sight.</summary>
    Unseen,
}

/// <summary>One thing that can arrive at a place in the program.</summary>
internal readonly record struct Arrival(Knowledge Kind, ITypeSymbol? Type = null)
{
    public static Arrival Null => new(Knowledge.Null);

    public static Arrival Nothing => new(Knowledge.Nothing);

    public static Arrival Vouched => new(Knowledge.Vouched);

    public static Arrival Unseen => new(Knowledge.Unseen);

    public bool IsAnyType => Kind >= Knowledge.Vouched;

    public static Arrival Exactly(ITypeSymbol type) => new(Knowledge.Exact, type);
}
