using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>Groups the uses of a variable so that each read is with every store that can reach it.</summary>
internal sealed class ReachingStores(ControlFlowGraph graph)
{
    private readonly ILookup<SyntaxNode, (BasicBlock Block, int Order, bool IsStore)> _steps = graph
        .Blocks.SelectMany(block =>
            OperationFacts
                .InEvaluationOrder(block.Operations.Concat(block.BranchValue is { } value ? [value] : []))
                .Select((operation, order) => (block, order, operation))
        )
        .Where(step => step.operation is ISimpleAssignmentOperation || step.operation.Variable() is not null)
        .ToLookup(step => step.operation.Syntax, step => (step.block, step.order, step.operation is ISimpleAssignmentOperation));

    /// <summary>Whether a use replaces the variable's value without reading it.</summary>
    public static bool IsStore(IOperation use) =>
        use.Parent is ISimpleAssignmentOperation { IsRef: false } assignment && assignment.Target == use;

    /// <summary>The groups, the declaration's first; null if a use is not in the graph, as one in a lambda is not.</summary>
    public List<List<SyntaxNode>>? Group(ISymbol variable, SyntaxNode declaration, List<IOperation> uses)
    {
        IEnumerable<Step> Steps(SyntaxNode use, SyntaxNode at, bool isStore) =>
            _steps[at].Where(step => step.IsStore == isStore).Select(step => new Step(use, step.Block, step.Order, isStore));
        var found = uses.Select(use =>
                (
                    IsStore(use) ? Steps(use.Syntax, use.Parent!.Syntax, isStore: true) : Steps(use.Syntax, use.Syntax, isStore: false)
                ).ToList()
            )
            .ToList();
        List<Step> first =
            variable is IParameterSymbol
                ? [new(declaration, graph.Blocks[0], Order: 0, IsStore: true)]
                : [.. Steps(declaration, declaration, isStore: true)];
        if (found.Any(steps => steps.Count == 0) || (first.Count == 0 && declaration is VariableDeclaratorSyntax { Initializer: not null }))
            return null;

        // A block stands for the value on entry to it.
        var byBlock = found.SelectMany(steps => steps).Concat(first).OrderBy(step => step.Order).ToLookup(step => step.Block);
        var (same, entered, pending) = (new Partition<object>(), new HashSet<BasicBlock>(), new Stack<BasicBlock>());
        void Reach(object read, BasicBlock block, int before)
        {
            var store = byBlock[block].LastOrDefault(step => step.IsStore && step.Order < before);
            same.Unite(read, store?.Use ?? (object)block);
            if (store is null && entered.Add(block))
                pending.Push(block);
        }

        foreach (var read in byBlock.SelectMany(steps => steps).Where(step => !step.IsStore))
            Reach(read.Use, read.Block, read.Order);
        while (pending.Count > 0)
        {
            var block = pending.Pop();
            foreach (var branch in block.Predecessors)
                Reach(block, branch.Source, int.MaxValue);
        }

        return [.. uses.Select(use => use.Syntax).Prepend(declaration).GroupBy(same.Find).Select(group => group.ToList())];
    }

    private sealed record Step(SyntaxNode Use, BasicBlock Block, int Order, bool IsStore);
}
