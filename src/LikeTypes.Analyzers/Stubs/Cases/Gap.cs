namespace LikeTypes.Analyzers.Stubs.Cases;

internal enum GapKind
{
    /// <summary>An operand comes from code that is not in sight.</summary>
    UnseenValue,

    /// <summary>Other assemblies can give the generic code around the site type arguments of their own.</summary>
    ExposedTypeArguments,

    /// <summary>That code is instantiated by reflection, through another assembly's member, or too often.</summary>
    UnseenTypeArguments,

    /// <summary>The receiver's class lacks the member, and a subclass that is not in sight may have it.</summary>
    UnseenSubclass,

    /// <summary>The receiver's class has rules of its own.</summary>
    BindsItself,

    /// <summary>The operation may work on these types, and no case can be written for them.</summary>
    NoCase,
    TooManyCases,
}

/// <summary>A reason why an operation may need the runtime binder.</summary>
/// <param name="Kind">The reason.</param>
/// <param name="Types">The types concerned; null among them is the value null.</param>
internal sealed record Gap(GapKind Kind, params ImmutableArray<ITypeSymbol?> Types)
{
    /// <summary>The operand concerned, if it has an expression.</summary>
    public SyntaxNode? Operand { get; init; }
}
