using System.Collections.Concurrent;
using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.LikeTyping;

/// <summary>A member that a method uses on a parameter.</summary>
internal sealed record RequiredMember(string Name, Location Location);

/// <summary>Finds the members that a method uses on every path when a parameter is not null.</summary>
internal sealed class RequiredMembers(Compilation compilation)
{
    private readonly ConcurrentDictionary<ISymbol, ImmutableArray<RequiredMember>> _known = new(SymbolEqualityComparer.Default);

    public ImmutableArray<RequiredMember> Of(IParameterSymbol parameter, CancellationToken cancellationToken) =>
        _known.GetOrAdd(parameter.OriginalDefinition, definition => Find((IParameterSymbol)definition, cancellationToken));

    private ImmutableArray<RequiredMember> Find(IParameterSymbol parameter, CancellationToken cancellationToken)
    {
        var method = (IMethodSymbol)parameter.ContainingSymbol;
        method = method.PartialImplementationPart ?? method;
        var variable = method.Parameters[parameter.Ordinal];
        if (MethodBodies.Of(compilation, method, cancellationToken) is not { } body)
            return [];

        // An iterator's body may never run.
        var operations = OperationFacts.InEvaluationOrder([body]);
        if (
            operations.Any(operation =>
                operation.Kind is OperationKind.YieldReturn or OperationKind.Invalid
                || (IsReference(operation, variable) && operation.MayBeWritten())
            )
        )
            return [];
        return MethodBodies.GraphOf(body, cancellationToken) is { } graph ? new Paths(graph, variable).Required() : [];
    }

    private static bool IsReference(IOperation operation, IParameterSymbol variable) =>
        operation is IParameterReferenceOperation reference && SymbolEqualityComparer.Default.Equals(reference.Parameter, variable);

    private sealed class Paths
    {
        private readonly ControlFlowGraph _graph;
        private readonly IParameterSymbol _variable;
        private readonly ILookup<CaptureId, IOperation> _captured;
        private readonly ILookup<string, (BasicBlock Block, Location Location)> _uses;

        public Paths(ControlFlowGraph graph, IParameterSymbol variable)
        {
            (_graph, _variable) = (graph, variable);
            var operations = graph
                .Blocks.SelectMany(block =>
                    OperationFacts.InEvaluationOrder(block.Statements()).Select(operation => (Block: block, Operation: operation))
                )
                .ToList();
            _captured = operations
                .Select(entry => entry.Operation)
                .OfType<IFlowCaptureOperation>()
                .ToLookup(capture => capture.Id, capture => capture.Value);
            _uses = operations
                .Where(entry =>
                    entry.Operation is IDynamicMemberReferenceOperation member
                    && IsVariable(member.Instance)
                    && !Handlers(entry.Block).Any()
                )
                .ToLookup(
                    entry => ((IDynamicMemberReferenceOperation)entry.Operation).MemberName,
                    entry => (entry.Block, entry.Operation.Syntax.GetLocation())
                );
        }

        public ImmutableArray<RequiredMember> Required() =>
            [
                .. _uses
                    .Where(uses => IsUnavoidable([.. uses.Select(use => use.Block)]))
                    .Select(uses => new RequiredMember(uses.Key, uses.First().Location)),
            ];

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

            return seen.Overlaps(uses);
        }

        /// <summary>The blocks that can follow; null stands for a throw.</summary>
        private IEnumerable<BasicBlock?> Successors(BasicBlock block)
        {
            var value = block.ConditionKind == ControlFlowConditionKind.None ? null : ValueOf(block.BranchValue);
            var jumps = value == (block.ConditionKind == ControlFlowConditionKind.WhenTrue);
            if (block.ConditionalSuccessor is { } conditional && (value is null || jumps))
                yield return conditional.Destination;
            if (block.FallThroughSuccessor is { } next && (value is null || !jumps))
                yield return next.Destination;
            foreach (var handler in Handlers(block))
                yield return _graph.Blocks[handler.FirstBlockOrdinal];
        }

        /// <summary>The value of a test of the parameter for null.</summary>
        private bool? ValueOf(IOperation? test) =>
            test switch
            {
                IUnaryOperation { OperatorKind: UnaryOperatorKind.True } wrapper => ValueOf(wrapper.Operand),
                IIsNullOperation isNull when IsVariable(isNull.Operand) => false,
                IIsPatternOperation { Pattern: IConstantPatternOperation constant } match
                    when IsVariable(match.Value) && constant.Value.IsNullConstant() => false,
                IIsPatternOperation { Pattern: INegatedPatternOperation { Pattern: IConstantPatternOperation constant } } match
                    when IsVariable(match.Value) && constant.Value.IsNullConstant() => true,
                IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals } comparison
                    when IsVariable(comparison.LeftOperand) && comparison.RightOperand.IsNullConstant() => comparison.OperatorKind
                    == BinaryOperatorKind.NotEquals,
                _ => null,
            };

        private bool IsVariable(IOperation? operation) =>
            operation?.WithoutImplicitConversions() switch
            {
                null => false,
                IFlowCaptureReferenceOperation reference => _captured[reference.Id].ToList() is [var only] && IsReference(only, _variable),
                var value => IsReference(value, _variable),
            };

        private static IEnumerable<ControlFlowRegion> Handlers(BasicBlock block)
        {
            foreach (var region in block.Regions())
            {
                if (region is { Kind: ControlFlowRegionKind.Try, EnclosingRegion: { Kind: ControlFlowRegionKind.TryAndCatch } whole })
                {
                    foreach (var handler in whole.NestedRegions.Skip(1))
                        yield return handler;
                }
            }
        }
    }
}
