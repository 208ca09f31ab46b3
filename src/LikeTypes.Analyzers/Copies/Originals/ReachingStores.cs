using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>
/// Groups the uses of a variable so that each read is with every store that can reach it. A read joins the last store
/// before it in its basic block. If there is none it joins the block, which stands for the value on entry, and the block
/// is then treated as a read at the end of each of its predecessors.
/// </summary>
internal sealed class ReachingStores
{
    private readonly BasicBlock _entry;
    private readonly ILookup<SyntaxNode, Step> _steps;

    public ReachingStores(ControlFlowGraph graph)
    {
        _entry = graph.Blocks[0];
        _steps = graph.Blocks.SelectMany(StepsIn).ToLookup(step => step.Syntax);
    }

    /// <summary>Whether a use replaces the variable's value without reading it.</summary>
    public static bool IsStore(IOperation use) =>
        use.Parent is ISimpleAssignmentOperation { IsRef: false } assignment && assignment.Target == use;

    /// <summary>The groups, the declaration's first; null if a use is not in the graph, as one in a lambda is not.</summary>
    public List<List<SyntaxNode>>? Group(TypableVariable variable, List<IOperation> uses)
    {
        var declaration = variable.Declaration;
        var steps = new List<Step>();
        foreach (var use in uses)
        {
            var isStore = IsStore(use);
            var found = StepsAt(isStore ? use.Parent!.Syntax : use.Syntax, isStore);
            if (found.Count == 0)
                return null;
            steps.AddRange(found.Select(step => step with { Syntax = use.Syntax }));
        }

        var initializations =
            variable.Symbol is IParameterSymbol ? [new(declaration, _entry, Order: 0, IsStore: true)] : StepsAt(declaration, isStore: true);
        if (variable.HasFirstValue && initializations.Count == 0)
            return null;

        var connected = Connect([.. steps, .. initializations]);
        var groups = uses.Select(use => use.Syntax).Prepend(declaration).GroupBy(connected.Find);
        return [.. groups.Select(group => group.ToList())];
    }

    private static IEnumerable<Step> StepsIn(BasicBlock block)
    {
        var roots = block.BranchValue is { } last ? block.Operations.Add(last) : block.Operations;
        var operations = OperationFacts.InEvaluationOrder(roots);
        for (var order = 0; order < operations.Count; order++)
        {
            var operation = operations[order];
            var isStore = operation is ISimpleAssignmentOperation;
            if (isStore || operation.Variable() is not null)
                yield return new(operation.Syntax, block, order, isStore);
        }
    }

    /// <summary>The items of the result are the syntax of the steps, and basic blocks.</summary>
    private static Partition<object> Connect(List<Step> steps)
    {
        var stores = steps.Where(step => step.IsStore).OrderBy(step => step.Order).ToLookup(step => step.Block);
        var connected = new Partition<object>();
        var entered = new HashSet<BasicBlock>();
        var pending = new Stack<BasicBlock>();

        foreach (var read in steps.Where(step => !step.IsStore))
            JoinLastStore(read.Syntax, read.Block, before: read.Order);
        while (pending.Count > 0)
        {
            var block = pending.Pop();
            foreach (var branch in block.Predecessors)
                JoinLastStore(block, branch.Source, before: int.MaxValue);
        }

        return connected;

        void JoinLastStore(object read, BasicBlock block, int before)
        {
            var store = stores[block].LastOrDefault(step => step.Order < before);
            connected.Unite(read, store?.Syntax ?? (object)block);
            if (store is null && entered.Add(block))
                pending.Push(block);
        }
    }

    private List<Step> StepsAt(SyntaxNode syntax, bool isStore) => [.. _steps[syntax].Where(step => step.IsStore == isStore)];

    /// <summary>A read or a store, and its position in its block.</summary>
    private sealed record Step(SyntaxNode Syntax, BasicBlock Block, int Order, bool IsStore);
}
