using System.Collections.Concurrent;
using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;

namespace LikeTypes.Analyzers.Inference.Summaries;

/// <summary>The analysis of one instance and of all that it calls, with everything needed to stand in for a fresh one.</summary>
/// <param name="Summary">Null if the budget ran out first. <paramref name="Steps"/> is then a lower bound.</param>
/// <param name="Steps">What it took of the budget.</param>
/// <param name="Height">How deep its calls nest, itself included.</param>
/// <param name="Procedures">All that it called.</param>
internal sealed record CachedAnalysis(Summary? Summary, int Steps, int Height, ImmutableArray<Procedure> Procedures)
{
    /// <summary>The instances that it left in its root's table, such as the members of a recursion.</summary>
    public ImmutableArray<(Instance Instance, Summary Summary)> Solved { get; init; } = [];

    /// <summary>Whether it reached the limit on nested calls. It is then valid only at the call depth at which it started.</summary>
    public bool IsTruncated { get; init; }
}

/// <summary>The analyses that all roots of one compilation share. It is safe on any thread.</summary>
internal sealed class SummaryCache
{
    private const int AnyDepth = -1;

    private readonly ConcurrentDictionary<(Instance Instance, int Depth), CachedAnalysis> _analyses = [];

    /// <param name="instance">What is called.</param>
    /// <param name="depth">How many calls are running around it.</param>
    public CachedAnalysis? Find(Instance instance, int depth)
    {
        _analyses.TryGetValue((instance, AnyDepth), out var general);
        if (general is not null && depth + general.Height > Limits.CallDepth)
            general = null;
        if (general?.Summary is not null)
            return general;
        return _analyses.TryGetValue((instance, depth), out var truncated) ? truncated : general;
    }

    /// <summary>Of two analyses of one instance, the one that got further stays.</summary>
    public void Add(Instance instance, int depth, CachedAnalysis analysis) =>
        _analyses.AddOrUpdate((instance, analysis.IsTruncated ? depth : AnyDepth), analysis, (_, known) => Further(known, analysis));

    private static CachedAnalysis Further(CachedAnalysis known, CachedAnalysis added) =>
        known.Summary is null && added.Steps >= known.Steps ? added : known;
}
