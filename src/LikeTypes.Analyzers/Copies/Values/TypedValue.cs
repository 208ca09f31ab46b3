using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Stubs.Code;

namespace LikeTypes.Analyzers.Copies.Values;

/// <summary>A dynamic expression, as a copy writes it.</summary>
/// <param name="Code">A primary expression whose type is the one that <see cref="Storage"/> gives <paramref name="Types"/>. It is never a constant.</param>
/// <param name="Types">What its value can be.</param>
internal sealed record TypedValue(string Code, RunTimeTypes Types)
{
    /// <summary>The variables that would hold the same box as this value on plain dynamic.</summary>
    public ImmutableArray<Lifetime> Sharers { get; init; } = [];

    /// <summary>The use of a variable that it is read by, if it is no more than that.</summary>
    public IOperation? Reference { get; init; }
}

/// <summary>A <see cref="TypedValue"/> in a member of the generated class.</summary>
internal sealed record HeldValue(Fragment Code, RunTimeTypes Types);
