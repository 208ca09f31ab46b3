using Microsoft.CodeAnalysis.FlowAnalysis;

namespace LikeTypes.Analyzers.Inference.Bodies;

/// <summary>A way out of a node.</summary>
/// <param name="Target">The next node.</param>
/// <param name="Entering">The regions whose locals are new there.</param>
/// <param name="Leaving">The regions whose locals are dead there.</param>
internal sealed record FlowEdge(int Target, ImmutableArray<ControlFlowRegion> Entering, ImmutableArray<ControlFlowRegion> Leaving);

/// <summary>A basic block, or one copy of a block inside a <c>finally</c>.</summary>
/// <param name="Block">The block.</param>
/// <param name="Conditional">Where its conditional branch jumps.</param>
/// <param name="FallThrough">Where it goes otherwise.</param>
/// <param name="Handlers">Where an exception in it may go.</param>
internal sealed record FlowNode(BasicBlock Block, FlowEdge? Conditional, FlowEdge? FallThrough, ImmutableArray<FlowEdge> Handlers);

/// <summary>
/// Roslyn's control flow graph with its exception edges made explicit, and with a copy of each <c>finally</c> for each way through
/// it, so that the state of a throw does not reach the code after the <c>try</c>.
/// </summary>
internal sealed class FlowGraph
{
    public FlowGraph(ImmutableArray<FlowNode> nodes)
    {
        var loopEnds = new int[nodes.Length];
        for (var node = 0; node < nodes.Length; node++)
        {
            loopEnds[node] = node;
            NoteJump(nodes[node].Conditional, node);
            NoteJump(nodes[node].FallThrough, node);
            foreach (var handler in nodes[node].Handlers)
                NoteJump(handler, node);
        }

        Nodes = nodes;
        LoopEnds = [.. loopEnds];

        void NoteJump(FlowEdge? edge, int source)
        {
            if (edge is not null && edge.Target < source)
                loopEnds[edge.Target] = source;
        }
    }

    /// <summary>In source order.</summary>
    public ImmutableArray<FlowNode> Nodes { get; }

    /// <summary>For each node, the last one that jumps back to it; itself if none does.</summary>
    public ImmutableArray<int> LoopEnds { get; }
}
