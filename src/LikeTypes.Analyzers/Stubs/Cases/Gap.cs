using LikeTypes.Analyzers.Reachability.Sites;

namespace LikeTypes.Analyzers.Stubs.Cases;

internal enum GapKind
{
    /// <summary>An operand comes from code that the generator does not see.</summary>
    UnseenValue,

    /// <summary>Other assemblies can give the generic code around the site type arguments of their own.</summary>
    ExposedTypeArguments,

    /// <summary>That code is instantiated by reflection, through another assembly's member, or too often.</summary>
    UnseenTypeArguments,

    /// <summary>The receiver's class lacks the member, and a subclass that the generator does not see may have it.</summary>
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
    /// <summary>The position of the operand concerned, if there is one.</summary>
    public int? Position { get; init; }

    /// <summary>The expression of that operand, if it has one. <see cref="At"/> fills it in.</summary>
    public SyntaxNode? Operand { get; init; }

    /// <summary>The gap as one of the sites that share it reports it.</summary>
    public Gap At(Site site) => Position is { } position ? this with { Operand = site.Operands[position].Syntax } : this;
}
