using Microsoft.CodeAnalysis.FlowAnalysis;

namespace LikeTypes.Analyzers.Operations;

/// <summary>Questions about a block of a control flow graph.</summary>
internal static class BlockFacts
{
    /// <summary>Its statements, and then its branch value.</summary>
    public static ImmutableArray<IOperation> Statements(this BasicBlock block) =>
        block.BranchValue is { } last ? block.Operations.Add(last) : block.Operations;

    /// <summary>The regions around it, innermost first, up to the root: a lambda's root lies inside another graph.</summary>
    public static IEnumerable<ControlFlowRegion> Regions(this BasicBlock block)
    {
        for (var region = block.EnclosingRegion; region is { Kind: not ControlFlowRegionKind.Root }; region = region.EnclosingRegion)
            yield return region;
    }
}
