namespace LikeTypes.Analyzers.Binding;

/// <summary>The kinds of conversion. Those after <see cref="Unknown"/> surely exist.</summary>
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

    /// <summary>False only if the binder surely throws: the test to make before reporting an error.</summary>
    public bool MayExist => Kind != ConversionKind.None;

    /// <summary>True only if the binder surely converts: the test to make before generating code.</summary>
    public bool Exists => Kind > ConversionKind.Unknown;
}
