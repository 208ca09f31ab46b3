using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Lattice;
using Microsoft.CodeAnalysis.FlowAnalysis;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Runs one instance to its fixed point, and then judges what it saw.</summary>
internal sealed class ProcedureRun(Frame frame) : IFlowProblem<FlowState>
{
    private readonly Evaluator _evaluator = new(frame);
    private readonly Conditions _conditions = new(frame);
    private readonly Evidence?[] _evidence = new Evidence?[frame.Procedure.Graph.Nodes.Length];
    private ImmutableHashSet<IFunction> _escaped = [];

    public ImmutableArray<int> LoopEnds => Procedure.Graph.LoopEnds;

    private Procedure Procedure => frame.Procedure;

    public Summary Summarize()
    {
        frame.Start(FlowState.Empty with { Heap = frame.Instance.Inputs.Heap }, hasHandlers: false);
        frame.Variables.Receive(frame.Instance.Inputs.Values);
        if (Solver.Solve(this, frame.State, Limits.Iterations, frame.Stack.CancellationToken) is not { } states)
            return Summary.Abandoned(Procedure, $"types still change after {Limits.Iterations} turns of a loop");

        var inputs = frame.Instance.Inputs.Objects.Length;
        var exit = Procedure.Graph.Nodes[^1].Block.Kind == BasicBlockKind.Exit ? states[^1] : null;
        var summary = new Summary(frame.Objects)
        {
            Returned = exit is null ? null : CallOutcome.Of(exit, exit.Variables[Procedure.Result] ?? PossibleTypes.Empty, inputs),
            Interrupted = inputs == 0 ? null : CallOutcome.Of(FlowState.Empty with { Heap = frame.AnyHeap }, PossibleTypes.Empty, inputs),
            Yielded = _evaluator.Yielded,
            MayThrow = frame.MayThrow,
            WrittenFields = frame.Refinements.WrittenFields,
        };

        // A closure that outlives the call may be handed to anyone.
        var leaving = summary.Returned?.Heap.Objects.Entries().Select(entry => entry.Value.Function).OfType<IFunction>() ?? [];
        frame.Start(FlowState.Empty, hasHandlers: false);
        var nested = frame.Closures.AnalyzeCreated(_escaped.Union(leaving));
        List<Evidence> evidence = [.. _evidence.OfType<Evidence>(), frame.Evidence];
        var faults = Evidence
            .MergedTrials(evidence)
            .Select(trial => frame.Model.Judge.Of(trial, Procedure.Body))
            .OfType<Fault>()
            .Concat(Evidence.FaultsOfCalls(evidence))
            .Concat(frame.LimitsReached.Values)
            .Concat(nested.SelectMany(function => function.Faults));
        return summary with
        {
            Faults = [.. frame.Instance.IsRoot ? faults : ForCallers(faults)],
            EscapedFunctions = _escaped,
            Values = frame.Values,
        };
    }

    public FlowState Join(FlowState known, FlowState arriving) => known.Join(arriving);

    public IEnumerable<(int Node, FlowState State)> Transfer(int node, FlowState state)
    {
        var (block, conditional, fallThrough, handlers) = Procedure.Graph.Nodes[node];
        frame.Start(state, hasHandlers: !handlers.IsEmpty);
        _evidence[node] = frame.Evidence;
        foreach (var statement in Procedure.Statements[block.Ordinal].TakeWhile(_ => !frame.IsStopped))
            _evaluator.Run(statement);

        var (jumping, falling) = frame.IsStopped ? (null, null) : Branch(block);
        if (!_escaped.IsSupersetOf(frame.Heap.EscapedFunctions))
            _escaped = _escaped.Union(frame.Heap.EscapedFunctions);

        List<(FlowEdge? Edge, FlowState? State)> exits =
        [
            (conditional, jumping),
            (fallThrough, falling),
            .. handlers.Select(handler => ((FlowEdge?)handler, frame.Thrown)),
        ];
        return [.. exits.Where(exit => exit is (not null, not null)).Select(exit => (exit.Edge!.Target, Cross(exit.Edge, exit.State!)))];
    }

    /// <summary>Only what depends on the inputs can be a caller's doing, and one example of each is enough.</summary>
    private static IEnumerable<Fault> ForCallers(IEnumerable<Fault> faults) =>
        faults
            .Where(fault => fault.Kind == FaultKind.Limit || ((fault.IsStrict || fault.IsTotal) && fault.Inputs != Inputs.None))
            .GroupBy(fault => (fault.Kind, fault.Kind == FaultKind.Limit ? null : fault.Operation, fault.Inputs, fault.IsDeferred))
            .Select(same => same.OrderBy(fault => fault.Calls.Length).First());

    private (FlowState? Jumping, FlowState? Falling) Branch(BasicBlock block)
    {
        if (block is { ConditionKind: not ControlFlowConditionKind.None, BranchValue: { } condition })
        {
            var (whenTrue, whenFalse) = _conditions.Split(condition);
            return block.ConditionKind == ControlFlowConditionKind.WhenTrue ? (whenTrue, whenFalse) : (whenFalse, whenTrue);
        }

        if (
            block.FallThroughSuccessor?.Semantics == ControlFlowBranchSemantics.Return
            && Procedure.Method is not { RefKind: not RefKind.None }
        )
            frame.State = frame.State.With(Procedure.Result, frame.ValueOf(block.BranchValue));
        else
            frame.Escape(frame.ValueOf(block.BranchValue));
        if (block.FallThroughSuccessor?.Semantics is ControlFlowBranchSemantics.Throw or ControlFlowBranchSemantics.Rethrow)
            frame.NoteThrow();
        return (null, frame.State);
    }

    private FlowState Cross(FlowEdge edge, FlowState state)
    {
        // Dead variables would only make each later join slower.
        foreach (var region in edge.Leaving)
        {
            var dead = region.Locals.Select(Procedure.IndexOf).Concat(region.CaptureIds.Select(Procedure.IndexOf));
            state = dead.OfType<int>().Aggregate(state, (smaller, variable) => smaller.With(variable, null));
        }

        frame.Start(state, hasHandlers: false);
        foreach (var local in edge.Entering.SelectMany(region => region.Locals))
            frame.Variables.Declare(local);
        return frame.State;
    }
}
