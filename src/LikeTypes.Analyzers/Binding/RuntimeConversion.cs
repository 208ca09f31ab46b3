namespace LikeTypes.Analyzers.Binding;

internal enum ConversionKind
{
    None,

    /// <summary>It may exist, or exists in a form that the model does not follow.</summary>
    Unknown,
    Identity,

    /// <summary>A numeric, enum, nullable, reference, boxing or null conversion.</summary>
    Standard,

    /// <summary>It exists only for this constant's value.</summary>
    Constant,
    UserDefined,
}

/// <summary>How the runtime binder converts a value.</summary>
internal sealed record RuntimeConversion(ConversionKind Kind, IMethodSymbol? Operator = null)
{
    public static RuntimeConversion None { get; } = new(ConversionKind.None);

    public static RuntimeConversion Unknown { get; } = new(ConversionKind.Unknown);

    public static RuntimeConversion Identity { get; } = new(ConversionKind.Identity);

    public static RuntimeConversion Standard { get; } = new(ConversionKind.Standard);

    public static RuntimeConversion Constant { get; } = new(ConversionKind.Constant);

    public bool MayExist => Kind != ConversionKind.None;

    public bool Exists => Kind > ConversionKind.Unknown;
}
