namespace LikeTypes.Analyzers.Inference.Lattice;

/// <summary>A forward dataflow problem. Nodes are numbered in source order, and node 0 is the entry.</summary>
internal interface IFlowProblem<TState>
{
    /// <summary>For each node, the last one that jumps back to it; itself if none does.</summary>
    ImmutableArray<int> LoopEnds { get; }

    /// <summary>Must give back <paramref name="known"/> itself when <paramref name="arriving"/> adds nothing.</summary>
    TState Join(TState known, TState arriving);

    /// <summary>The transfer function: the state that each successor gets when the node starts in <paramref name="state"/>.</summary>
    IEnumerable<(int Node, TState State)> Transfer(int node, TState state);
}

/// <summary>Finds a fixed point with a worklist. Each node's last transfer is of its final state.</summary>
/// <remarks>
/// Nodes are taken in source order, with one exception. When a jump back changes the head of a loop, the head waits until the end of the
/// loop's body, and what follows the loop waits for the head. So a loop settles before the code after it is analysed.
/// </remarks>
internal static class Solver
{
    /// <summary>The state at the start of each node that is reached, or null if one is visited too often.</summary>
    public static TState?[]? Solve<TState>(IFlowProblem<TState> problem, TState entry, int maxVisits, CancellationToken cancellationToken)
        where TState : class
    {
        var states = new TState?[problem.LoopEnds.Length];
        var visits = new int[states.Length];
        var worklist = new List<WorkItem> { new(Turn: 0, Node: 0) };
        states[0] = entry;
        while (worklist.Count > 0)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var node = worklist[^1].Node;
            worklist.RemoveAt(worklist.Count - 1);
            if (++visits[node] > maxVisits)
                return null;

            foreach (var (target, state) in problem.Transfer(node, states[node]!))
            {
                var joined = states[target] is { } known ? problem.Join(known, state) : state;
                if (ReferenceEquals(joined, states[target]))
                    continue;

                states[target] = joined;
                var jumpsBack = target <= node;
                var item = new WorkItem(jumpsBack ? (2 * problem.LoopEnds[target]) + 1 : 2 * target, target);
                var index = worklist.BinarySearch(item);
                if (index < 0)
                    worklist.Insert(~index, item);
            }
        }

        return states;
    }

    /// <summary>Sorts so that the next item is last: the earliest turn, and of loops that end together the innermost.</summary>
    /// <param name="Turn">
    /// The sort key: twice the node's number. The head of a loop, after a jump back, gets the odd number after its loop's end.
    /// </param>
    /// <param name="Node">The node.</param>
    private readonly record struct WorkItem(int Turn, int Node) : IComparable<WorkItem>
    {
        public int CompareTo(WorkItem other) => Turn == other.Turn ? Node.CompareTo(other.Node) : other.Turn.CompareTo(Turn);
    }
}
