using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.FlowAnalysis;

namespace LikeTypes.Analyzers.Inference.Bodies;

/// <summary>Makes a <see cref="FlowGraph"/> from Roslyn's graph.</summary>
/// <remarks>
/// A node is a block together with its continuation: where control goes when the <c>finally</c> blocks around it end. Outside any
/// <c>finally</c> there is none, so most blocks have one node. The builder starts at the entry, numbers each pair when an edge first
/// leads to it, and at the end sorts the nodes into source order.
/// </remarks>
internal sealed class FlowGraphBuilder(ControlFlowGraph graph)
{
    // A finally inside a finally multiplies the copies.
    private const int MaxCopiesPerBlock = 64;

    private readonly List<(BasicBlock Block, Continuation? After)> _copies = [];
    private readonly Dictionary<(BasicBlock Block, Continuation? After), int> _numbers = [];

    /// <summary>Null if the graph would be too large.</summary>
    public FlowGraph? Build()
    {
        var nodes = new List<FlowNode>(graph.Blocks.Length);
        NumberOf(graph.Blocks[0], after: null);
        while (nodes.Count < _copies.Count)
        {
            if (_copies.Count > MaxCopiesPerBlock * graph.Blocks.Length)
                return null;

            var (block, after) = _copies[nodes.Count];
            var conditional = Follow(block.ConditionalSuccessor, after);
            var fallThrough = Follow(block.FallThroughSuccessor, after);
            nodes.Add(new(block, conditional, fallThrough, HandlersOf(block, after)));
        }

        return new(InSourceOrder(nodes));
    }

    private static ImmutableArray<FlowNode> InSourceOrder(List<FlowNode> nodes)
    {
        var order = Enumerable.Range(0, nodes.Count).OrderBy(node => nodes[node].Block.Ordinal).ToList();
        var positions = new int[nodes.Count];
        for (var position = 0; position < order.Count; position++)
            positions[order[position]] = position;

        FlowEdge? Renumbered(FlowEdge? edge) =>
            edge is null || positions[edge.Target] == edge.Target ? edge : edge with { Target = positions[edge.Target] };

        var sorted = ImmutableArray.CreateBuilder<FlowNode>(nodes.Count);
        foreach (var number in order)
        {
            var (block, conditional, fallThrough, handlers) = nodes[number];
            if (!handlers.IsEmpty)
                handlers = ImmutableArray.CreateRange(handlers, edge => Renumbered(edge)!);
            sorted.Add(new(block, Renumbered(conditional), Renumbered(fallThrough), handlers));
        }

        return sorted.MoveToImmutable();
    }

    /// <summary>Drops the continuations of the <c>finally</c> blocks that <paramref name="block"/> is outside of.</summary>
    private static Continuation? Around(BasicBlock block, Continuation? after)
    {
        while (after is not null && (block.Ordinal < after.Finally.FirstBlockOrdinal || block.Ordinal > after.Finally.LastBlockOrdinal))
            after = after.Outer;
        return after;
    }

    private int NumberOf(BasicBlock block, Continuation? after)
    {
        var copy = (block, Around(block, after));
        if (_numbers.TryGetValue(copy, out var known))
            return known;

        _numbers[copy] = _copies.Count;
        _copies.Add(copy);
        return _copies.Count - 1;
    }

    private FlowEdge? Follow(ControlFlowBranch? branch, Continuation? after)
    {
        if (branch is { Destination: not null })
            return Jump(branch, finallyBlocksPassed: 0, after);
        if (branch is not { Semantics: ControlFlowBranchSemantics.StructuredExceptionHandling } || after?.Branch is not { } interrupted)
            return null;

        // The end of a filter that fails has the same semantics as the end of a finally.
        var endsFinally = after.Finally.LastBlockOrdinal == branch.Source.Ordinal;
        return endsFinally ? Jump(interrupted, interrupted.FinallyRegions.IndexOf(after.Finally) + 1, after.Outer) : null;
    }

    private FlowEdge Jump(ControlFlowBranch branch, int finallyBlocksPassed, Continuation? after)
    {
        if (finallyBlocksPassed == branch.FinallyRegions.Length)
            return new(NumberOf(branch.Destination!, after), branch.EnteringRegions, branch.LeavingRegions);

        var next = branch.FinallyRegions[finallyBlocksPassed];
        return Enter(next, new(next, branch.Destination, after) { Branch = branch });
    }

    private FlowEdge Enter(ControlFlowRegion handler, Continuation? after)
    {
        var first = graph.Blocks[handler.FirstBlockOrdinal];
        var entering = first.Regions().TakeWhile(region => region != handler.EnclosingRegion);
        return new(NumberOf(first, after), [.. entering], Leaving: []);
    }

    /// <summary>Each <c>catch</c> around the block, innermost first, up to a catch-all or a <c>finally</c>.</summary>
    private ImmutableArray<FlowEdge> HandlersOf(BasicBlock block, Continuation? after)
    {
        ImmutableArray<FlowEdge> edges = [];
        for (var region = block.EnclosingRegion; region != graph.Root; region = region.EnclosingRegion!)
        {
            var outer = region.EnclosingRegion!;

            // The edges of the finally's own copy carry the exception further out.
            if (region.Kind == ControlFlowRegionKind.Try && outer.Kind == ControlFlowRegionKind.TryAndFinally)
            {
                var cleanup = outer.NestedRegions[1];
                var unwinding = new Continuation(cleanup, Destination: null, Around(graph.Blocks[cleanup.FirstBlockOrdinal], after));
                return edges.Add(Enter(cleanup, unwinding));
            }

            if (region.Kind is not (ControlFlowRegionKind.Try or ControlFlowRegionKind.Filter))
                continue;

            // An exception in a filter goes on to the later handlers of the same try.
            var failed = region.Kind == ControlFlowRegionKind.Try ? region : outer;
            foreach (var handler in failed.EnclosingRegion!.NestedRegions)
            {
                if (handler.FirstBlockOrdinal <= failed.LastBlockOrdinal)
                    continue;

                edges = edges.Add(Enter(handler, after));
                if (handler.Kind == ControlFlowRegionKind.Catch && IntendedFailure.IsCatchAll(handler.ExceptionType))
                    return edges;
            }
        }

        return edges;
    }

    /// <summary>
    /// What follows a copy of a <c>finally</c>: the rest of a jump or, if there is no destination, the search for a handler.
    /// </summary>
    private sealed record Continuation(ControlFlowRegion Finally, BasicBlock? Destination, Continuation? Outer)
    {
        public ControlFlowBranch? Branch { get; init; }

        // The branch is left out, so that jumps to one block share a copy.
        public bool Equals(Continuation? other) =>
            other is not null && Finally == other.Finally && Destination == other.Destination && Outer == other.Outer;

        public override int GetHashCode() => (Finally, Destination).GetHashCode();
    }
}
