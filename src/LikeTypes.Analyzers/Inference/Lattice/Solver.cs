namespace LikeTypes.Analyzers.Inference.Lattice;

/// <summary>A forward dataflow problem. Nodes are numbered in source order, and node 0 is the entry.</summary>
internal interface IFlowProblem<TState>
{
    /// <summary>For each node, the last one that jumps back to it; itself if none does.</summary>
    ImmutableArray<int> LoopEnds { get; }

    /// <summary>Must give back <paramref name="known"/> itself when <paramref name="arriving"/> adds nothing.</summary>
    TState Join(TState known, TState arriving);

    IEnumerable<(int Node, TState State)> Transfer(int node, TState state);
}

/// <summary>Finds a fixed point. Each node's last transfer is of its final state.</summary>
internal static class Solver
{
    /// <summary>The state at the start of each node that is reached, or null if one is visited too often.</summary>
    public static TState?[]? Solve<TState>(IFlowProblem<TState> problem, TState entry, int maxVisits, CancellationToken cancellationToken)
        where TState : class
    {
        var (states, visits) = (new TState?[problem.LoopEnds.Length], new int[problem.LoopEnds.Length]);
        states[0] = entry;

        // A loop's head waits for the end of its body, and what follows the loop waits for the head. Inner loops go first.
        var pending = new SortedSet<(int Turn, int Rank)> { (0, 0) };
        while (pending.Count > 0)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var next = pending.Min;
            pending.Remove(next);
            var node = -next.Rank;
            if (++visits[node] > maxVisits)
                return null;

            foreach (var (target, state) in problem.Transfer(node, states[node]!))
            {
                var joined = states[target] is { } known ? problem.Join(known, state) : state;
                if (ReferenceEquals(joined, states[target]))
                    continue;
                states[target] = joined;
                pending.Add((target <= node ? (2 * problem.LoopEnds[target]) + 1 : 2 * target, -target));
            }
        }

        return states;
    }
}
