using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.LikeTyping;

/// <summary>
/// The paths through a method on which one parameter is not null. A member is required if no such path gets from the entry to an exit
/// without passing a use of it. A use inside a <c>try</c> with a <c>catch</c> does not count, since its failure may be handled.
/// </summary>
internal sealed class ParameterPaths
{
    private readonly ControlFlowGraph _graph;
    private readonly IParameterSymbol _parameter;
    private readonly ILookup<CaptureId, IOperation> _captured;

    public ParameterPaths(ControlFlowGraph graph, IParameterSymbol parameter)
    {
        _graph = graph;
        _parameter = parameter;
        _captured = graph
            .Blocks.SelectMany(OperationsOf)
            .OfType<IFlowCaptureOperation>()
            .ToLookup(capture => capture.Id, capture => capture.Value);
    }

    public ImmutableArray<RequiredMember> RequiredMembers()
    {
        var usesByName =
            from block in _graph.Blocks
            where !Handlers(block).Any()
            from member in OperationsOf(block).OfType<IDynamicMemberReferenceOperation>()
            where IsParameter(member.Instance)
            group (Block: block, member.Syntax) by member.MemberName;

        var required = usesByName.Where(uses => IsUnavoidable([.. uses.Select(use => use.Block)]));
        return [.. required.Select(uses => new RequiredMember(uses.Key, uses.First().Syntax.GetLocation()))];
    }

    private static List<IOperation> OperationsOf(BasicBlock block) => OperationFacts.InEvaluationOrder(block.Statements());

    private bool IsUnavoidable(HashSet<BasicBlock> uses)
    {
        var seen = new HashSet<BasicBlock> { _graph.Blocks[0] };
        var pending = new Stack<BasicBlock>(seen);
        while (pending.Count > 0)
        {
            var block = pending.Pop();
            if (uses.Contains(block))
                continue;

            foreach (var next in Successors(block))
            {
                if (next is null or { Kind: BasicBlockKind.Exit })
                    return false;
                if (seen.Add(next))
                    pending.Push(next);
            }
        }

        // A method that loops forever has no exit, and need not reach a use either.
        return seen.Overlaps(uses);
    }

    /// <summary>The blocks that can follow; null stands for a throw.</summary>
    private IEnumerable<BasicBlock?> Successors(BasicBlock block)
    {
        var condition = block.ConditionKind == ControlFlowConditionKind.None ? null : ValueOfNullTest(block.BranchValue);
        var jumps = condition == (block.ConditionKind == ControlFlowConditionKind.WhenTrue);
        if (block.ConditionalSuccessor is { } conditional && (condition is null || jumps))
            yield return conditional.Destination;
        if (block.FallThroughSuccessor is { } next && (condition is null || !jumps))
            yield return next.Destination;
        foreach (var handler in Handlers(block))
            yield return _graph.Blocks[handler.FirstBlockOrdinal];
    }

    /// <summary>What a test of the parameter for null gives on these paths; null for any other condition.</summary>
    private bool? ValueOfNullTest(IOperation? test) =>
        test switch
        {
            IUnaryOperation { OperatorKind: UnaryOperatorKind.True } wrapper => ValueOfNullTest(wrapper.Operand),
            IIsNullOperation isNull when IsParameter(isNull.Operand) => false,
            IIsPatternOperation match when IsParameter(match.Value) => ValueOfNullPattern(match.Pattern),
            IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals } comparison when ComparesWithNull(comparison) => false,
            IBinaryOperation { OperatorKind: BinaryOperatorKind.NotEquals } comparison when ComparesWithNull(comparison) => true,
            _ => null,
        };

    private static bool? ValueOfNullPattern(IPatternOperation pattern) =>
        pattern switch
        {
            IConstantPatternOperation constant when constant.Value.IsNullConstant() => false,
            INegatedPatternOperation { Pattern: IConstantPatternOperation constant } when constant.Value.IsNullConstant() => true,
            _ => null,
        };

    private bool ComparesWithNull(IBinaryOperation comparison) =>
        IsParameter(comparison.LeftOperand) && comparison.RightOperand.IsNullConstant();

    // The graph keeps the receiver of `p?.Name` in a capture.
    private bool IsParameter(IOperation? operation)
    {
        var value = operation?.WithoutImplicitConversions();
        if (value is IFlowCaptureReferenceOperation reference && _captured[reference.Id].ToList() is [var only])
            value = only;
        return SymbolEqualityComparer.Default.Equals(value?.Variable(), _parameter);
    }

    private static IEnumerable<ControlFlowRegion> Handlers(BasicBlock block) =>
        block
            .Regions()
            .Where(region => region is { Kind: ControlFlowRegionKind.Try, EnclosingRegion.Kind: ControlFlowRegionKind.TryAndCatch })
            .SelectMany(region => region.EnclosingRegion!.NestedRegions.Skip(1));
}
