using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>
/// All that the cases of a site depend on. Sites with equal forms are planned once. The form leaves out where a site is, unless its
/// class may use more than other code may.
/// </summary>
internal sealed record SiteForm(SiteKind Kind, string? Name, SiteOptions Options, ITypeSymbol Result, EquatableArray<OperandForm> Operands)
{
    public ITypeSymbol? Owner { get; init; }

    public EquatableArray<ITypeSymbol> TypeArguments { get; init; } = [];

    public GapKind? TypeArgumentGap { get; init; }

    public ITypeSymbol? SharedLikeType { get; init; }

    /// <summary>For a view's site, the type that the view declares for the result.</summary>
    public ITypeSymbol? ViewResult { get; init; }

    public bool IsAwaitedForNothing { get; init; }

    public bool MayCallHeldValue { get; init; }

    public ContextForm? Context { get; init; }

    /// <summary>Set if the form stands for only some of the site's cases: those for these receivers.</summary>
    public ReceiverGroup? Receivers { get; init; }

    // Most cases depend on neither of the following, so they are filled in only where planning has shown that they matter.

    /// <summary>The values of the numeric constants among the operands.</summary>
    public EquatableArray<object?>? Constants { get; init; }

    /// <summary>The method that calls a member's value, and the cases that this site has in it.</summary>
    public (Fragment Method, SiteCases Cases)? Held { get; init; }
}

/// <summary>What the cases of a site depend on in one operand.</summary>
internal sealed record OperandForm(OperandOptions Options, ITypeSymbol Type, string? Name)
{
    public ITypeSymbol? LikeType { get; init; }

    public OperandTypes? Types { get; init; }

    /// <summary>The value of a constant that is neither a number nor a string.</summary>
    public object? Constant { get; init; }
}

/// <summary>What the cases of a site depend on in the code around it.</summary>
/// <param name="Library">The library that holds the site; null for the project's own.</param>
/// <param name="HasHiddenMembers">Whether that library has members with the site's name that the project cannot see.</param>
/// <param name="IsView">Whether the site serves a view.</param>
/// <param name="PrivilegedClass">The class that holds the site, if it may use private or protected things that concern the site.</param>
/// <param name="Namespace">Its namespace, if the nearest types are guessed for an operand.</param>
internal sealed record ContextForm(
    IAssemblySymbol? Library,
    bool HasHiddenMembers,
    bool IsView,
    string? PrivilegedClass,
    string? Namespace
);

/// <summary>Receivers that are too many to have their cases in each stub.</summary>
/// <param name="Types">The types. Sites that have the same ones have the same list.</param>
/// <param name="AreGuessed">Whether nothing shows that they reach the site.</param>
/// <param name="SkipsObjectMembers">Whether the types that merely inherit the member from System.Object get no case.</param>
internal sealed record ReceiverGroup(IReadOnlyList<ITypeSymbol> Types, bool AreGuessed, bool SkipsObjectMembers);
