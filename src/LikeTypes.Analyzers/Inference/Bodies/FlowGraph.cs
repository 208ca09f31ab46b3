using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.FlowAnalysis;

namespace LikeTypes.Analyzers.Inference.Bodies;

/// <summary>A way out of a node.</summary>
/// <param name="Target">The next node.</param>
/// <param name="Entering">The regions whose locals are new there.</param>
/// <param name="Leaving">The regions whose locals are dead there.</param>
internal sealed record FlowEdge(int Target, ImmutableArray<ControlFlowRegion> Entering, ImmutableArray<ControlFlowRegion> Leaving);

/// <summary>A block, or one copy of a block of a <c>finally</c>.</summary>
internal sealed record FlowNode(BasicBlock Block, FlowEdge? Conditional, FlowEdge? FallThrough, ImmutableArray<FlowEdge> Handlers);

/// <summary>
/// Roslyn's graph with its exception edges made explicit, and with a copy of each <c>finally</c> for each way through
/// it, so that the state of a throw does not reach the code after the <c>try</c>.
/// </summary>
internal sealed class FlowGraph
{
    // A finally inside a finally multiplies the copies.
    private const int MaxCopiesPerBlock = 64;

    private FlowGraph(ImmutableArray<FlowNode> nodes)
    {
        Nodes = nodes;
        var ends = Enumerable.Range(0, nodes.Length).ToArray();
        for (var node = 0; node < nodes.Length; node++)
        {
            foreach (var edge in nodes[node].Handlers.Concat([nodes[node].Conditional, nodes[node].FallThrough]).OfType<FlowEdge>())
                ends[edge.Target] = Math.Max(ends[edge.Target], node);
        }

        LoopEnds = [.. ends];
    }

    public ImmutableArray<FlowNode> Nodes { get; }

    public ImmutableArray<int> LoopEnds { get; }

    /// <summary>Null if it would be too large.</summary>
    public static FlowGraph? Of(ControlFlowGraph graph) => new Builder(graph).Build();

    /// <summary>What follows a copy of a <c>finally</c>: the rest of a jump, or with no destination the unwinding.</summary>
    private sealed record Continuation(ControlFlowRegion Finally, BasicBlock? Destination, Continuation? Outer)
    {
        public ControlFlowBranch? Branch { get; init; }

        // Jumps to one block share a copy.
        public bool Equals(Continuation? other) =>
            other is not null && Finally == other.Finally && Destination == other.Destination && Outer == other.Outer;

        public override int GetHashCode() => (Finally, Destination).GetHashCode();
    }

    private sealed class Builder(ControlFlowGraph graph)
    {
        private readonly List<(BasicBlock Block, Continuation? After)> _copies = [];
        private readonly Dictionary<(BasicBlock, Continuation?), int> _numbers = [];

        public FlowGraph? Build()
        {
            var nodes = new List<FlowNode>();
            NumberOf(graph.Blocks[0], null);
            while (nodes.Count < _copies.Count)
            {
                if (_copies.Count > MaxCopiesPerBlock * graph.Blocks.Length)
                    return null;
                var (block, after) = _copies[nodes.Count];
                nodes.Add(
                    new(
                        block,
                        Follow(block.ConditionalSuccessor, after),
                        Follow(block.FallThroughSuccessor, after),
                        [.. Handlers(block, after)]
                    )
                );
            }

            var order = Enumerable.Range(0, nodes.Count).OrderBy(node => nodes[node].Block.Ordinal).ToList();
            var positions = new int[nodes.Count];
            for (var position = 0; position < order.Count; position++)
                positions[order[position]] = position;

            FlowEdge? Moved(FlowEdge? edge) => edge is null ? null : edge with { Target = positions[edge.Target] };
            return new([
                .. order
                    .Select(node => nodes[node])
                    .Select(node => new FlowNode(
                        node.Block,
                        Moved(node.Conditional),
                        Moved(node.FallThrough),
                        [.. node.Handlers.Select(edge => Moved(edge)!)]
                    )),
            ]);
        }

        private int NumberOf(BasicBlock block, Continuation? after)
        {
            while (after is not null && !Contains(after.Finally, block))
                after = after.Outer;
            if (!_numbers.TryGetValue((block, after), out var number))
            {
                _numbers[(block, after)] = number = _copies.Count;
                _copies.Add((block, after));
            }

            return number;
        }

        private FlowEdge? Follow(ControlFlowBranch? branch, Continuation? after)
        {
            if (branch is { Destination: not null })
                return Jump(branch, passed: 0, after);

            // The end of a filter that fails has the same semantics as the end of a finally.
            var endsFinally =
                branch is { Semantics: ControlFlowBranchSemantics.StructuredExceptionHandling }
                && after?.Finally.LastBlockOrdinal == branch.Source.Ordinal;
            return endsFinally && after!.Branch is { } jump
                ? Jump(jump, jump.FinallyRegions.IndexOf(after.Finally) + 1, after.Outer)
                : null;
        }

        private FlowEdge Jump(ControlFlowBranch branch, int passed, Continuation? after) =>
            passed < branch.FinallyRegions.Length
                ? Enter(branch.FinallyRegions[passed], new(branch.FinallyRegions[passed], branch.Destination, after) { Branch = branch })
                : new(NumberOf(branch.Destination!, after), branch.EnteringRegions, branch.LeavingRegions);

        private FlowEdge Enter(ControlFlowRegion handler, Continuation? after)
        {
            var first = graph.Blocks[handler.FirstBlockOrdinal];
            return new(NumberOf(first, after), [.. first.Regions().TakeWhile(region => region != handler.EnclosingRegion)], []);
        }

        private IEnumerable<FlowEdge> Handlers(BasicBlock block, Continuation? after)
        {
            foreach (var region in block.Regions())
            {
                if (
                    region is
                    {
                        Kind: ControlFlowRegionKind.Try,
                        EnclosingRegion: { Kind: ControlFlowRegionKind.TryAndFinally, NestedRegions: [_, var cleanup] }
                    }
                )
                {
                    while (after is not null && !Contains(after.Finally, graph.Blocks[cleanup.FirstBlockOrdinal]))
                        after = after.Outer;

                    // The copy's own edges carry the exception further out.
                    yield return Enter(cleanup, new(cleanup, null, after));
                    yield break;
                }

                var attempt = region.Kind switch
                {
                    ControlFlowRegionKind.Try => region,
                    ControlFlowRegionKind.Filter => region.EnclosingRegion,
                    _ => null,
                };
                foreach (
                    var handler in attempt?.EnclosingRegion!.NestedRegions.Where(other =>
                        other.FirstBlockOrdinal > attempt.LastBlockOrdinal
                    ) ?? []
                )
                {
                    yield return Enter(handler, after);
                    if (handler.Kind == ControlFlowRegionKind.Catch && IntendedFailure.IsCatchAll(handler.ExceptionType))
                        yield break;
                }
            }
        }

        private static bool Contains(ControlFlowRegion region, BasicBlock block) =>
            region.FirstBlockOrdinal <= block.Ordinal && block.Ordinal <= region.LastBlockOrdinal;
    }
}
