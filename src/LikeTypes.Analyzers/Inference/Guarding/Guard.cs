using LikeTypes.Analyzers.Inference.Bodies;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>What a test can tell about a value, by how much of that is hidden from inference.</summary>
internal enum Insight
{
    /// <summary>Nothing of its type, and no more about null than inference follows.</summary>
    Nothing,

    /// <summary>Its type, and inference narrows the value by that.</summary>
    FollowedType,

    /// <summary>Whether it is null, in a way that inference does not follow.</summary>
    Nullness,

    /// <summary>Also its <c>Count</c> or <c>Length</c>. That of a record may tell which members it has.</summary>
    Size,

    /// <summary>Anything at all, in a way that inference does not follow.</summary>
    Anything,
}

/// <summary>A test, and the code that runs only on one of its outcomes.</summary>
/// <param name="Test">The code whose outcome decides.</param>
/// <param name="Construct">The statement or the expression that branches on it.</param>
/// <param name="Scope">The text that is behind the test.</param>
internal sealed record Guard(IOperation Test, IOperation Construct, TextSpan Scope)
{
    /// <summary>The places about which it tells less than anything, and how much.</summary>
    public ImmutableArray<(string Path, Insight Insight)> Understood { get; init; } = [];

    /// <summary>What a variable is given from this position on has not been tested by itself, and has any mark of its source.</summary>
    public int Start { get; init; } = Scope.Start;

    /// <summary>What it tells about a value that is reached through these places.</summary>
    public Insight InsightInto(List<string?> paths) =>
        Understood
            .Where(place => paths.Contains(place.Path))
            .Select(place => place.Insight)
            .DefaultIfEmpty(FollowsMemberOf(paths.FirstOrDefault()) ? Insight.Nullness : Insight.Anything)
            .Min();

    // Inference follows a type test of one member. It may still stand for "the others are set", as `reply.Error is string` does.
    private bool FollowsMemberOf(string? root) =>
        root is not null
        && !Understood.IsEmpty
        && Understood.All(place => place.Insight == Insight.FollowedType && AccessPath.IsMemberOf(place.Path, root));
}
