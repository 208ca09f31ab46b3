using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Summaries;
using Microsoft.CodeAnalysis.FlowAnalysis;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Runs one instance to its fixed point, and then judges what it saw.</summary>
/// <remarks>
/// The solver may visit a node many times, and only its last visit has the final state. So a visit reports nothing: it records
/// evidence, which replaces that of the visit before. The faults come from the evidence that is left at the end.
/// </remarks>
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
        frame.StartNode(FlowState.Empty with { Heap = frame.Instance.Inputs.ToHeap() }, hasHandlers: false);
        frame.Variables.Receive(frame.Instance.Inputs.Values);
        if (Solver.Solve(this, frame.State, Limits.Iterations, frame.Stack.CancellationToken) is not { } states)
            return Summary.Abandoned(Procedure, $"types still change after {Limits.Iterations} turns of a loop");
        if (frame.IsOutOfBudget)
            return new(frame.Objects);

        var reachesExit = Procedure.Graph.Nodes[^1].Block.Kind == BasicBlockKind.Exit;
        var summary = EffectsAt(reachesExit ? states[^1] : null);

        frame.StartNode(FlowState.Empty, hasHandlers: false);
        var nested = frame.Closures.AnalyzeCreated(_escaped.Including(FunctionsIn(summary.Returned)));
        var faults = Judge(nested);
        return summary with { Faults = frame.Instance.IsRoot ? [.. faults] : ForCallers(faults) };
    }

    public FlowState Join(FlowState known, FlowState arriving) => known.Join(arriving);

    public IEnumerable<(int Node, FlowState State)> Transfer(int node, FlowState state)
    {
        if (frame.IsOutOfBudget)
            return [];

        var (block, conditional, fallThrough, handlers) = Procedure.Graph.Nodes[node];
        frame.StartNode(state, hasHandlers: !handlers.IsEmpty);
        _evidence[node] = frame.Evidence;

        // The joins that follow may visit each object.
        frame.Stack.Spend(1 + state.Heap.Objects.Count());
        foreach (var statement in Procedure.Statements[block.Ordinal])
        {
            if (!frame.IsStopped)
                _evaluator.Run(statement);
        }

        var (jumping, falling) = frame.IsStopped ? default : Branch(block);
        var thrown = frame.StateOnThrow;
        _escaped = _escaped.Including(frame.Heap.EscapedFunctions);

        var successors = new List<(int Node, FlowState State)>(2 + handlers.Length);
        Cross(conditional, jumping, successors);
        Cross(fallThrough, falling, successors);
        foreach (var handler in handlers)
            Cross(handler, thrown, successors);
        return successors;
    }

    /// <summary>
    /// The functions of the closures that outlive the call. They count as escaped, since the caller may pass them to any code.
    /// </summary>
    private static ImmutableHashSet<IFunction> FunctionsIn(CallOutcome? outcome)
    {
        if (outcome is null || outcome.Heap.Objects == IntMap<ObjectState>.Empty)
            return [];
        return [.. outcome.Heap.Objects.Entries().Select(entry => entry.Value.Function).OfType<IFunction>()];
    }

    /// <summary>
    /// Keeps the faults that a caller may be to blame for: those that depend on the inputs. Of equal ones, the least deep is kept.
    /// </summary>
    private static ImmutableArray<Fault> ForCallers(List<Fault> faults)
    {
        static bool ConcernsCallers(Fault fault) =>
            fault.Kind == FaultKind.Limit || ((fault.IsStrict || fault.IsTotal) && fault.Inputs != Inputs.None);

        if (faults.Count == 0)
            return [];

        var alike = faults
            .Where(ConcernsCallers)
            .GroupBy(fault => (fault.Kind, fault.Kind == FaultKind.Limit ? null : fault.Operation, fault.Inputs, fault.IsDeferred));
        return [.. alike.Select(same => same.OrderBy(fault => fault.Calls.Length).First())];
    }

    private Summary EffectsAt(FlowState? exit)
    {
        var inputObjects = frame.Instance.Inputs.Objects.Length;
        var result = exit?.Variables[Procedure.Result] ?? PossibleTypes.Empty;
        return new(frame.Objects)
        {
            Returned = exit is null ? null : CallOutcome.Of(exit, result, inputObjects),
            Interrupted =
                inputObjects == 0
                    ? null
                    : CallOutcome.Of(FlowState.Empty with { Heap = frame.HeapOnThrow }, PossibleTypes.Empty, inputObjects),
            Yielded = _evaluator.Yielded,
            MayThrow = frame.MayThrow,
            WrittenFields = frame.Refinements.WrittenFields,
            EscapedFunctions = _escaped,
            Values = frame.Values,
        };
    }

    private List<Fault> Judge(List<Summary> nestedFunctions)
    {
        List<Evidence> evidence = [.. _evidence.OfType<Evidence>(), frame.Evidence];
        var faults = new List<Fault>();
        foreach (var trial in Evidence.MergedTrials(evidence))
        {
            if (frame.Model.Judge.Of(trial, Procedure.Body) is { } fault)
                faults.Add(fault);
        }

        faults.AddRange(Evidence.FaultsOfCalls(evidence));
        faults.AddRange(frame.LimitsReached.Values);
        foreach (var function in nestedFunctions)
            faults.AddRange(function.Faults);
        return faults;
    }

    /// <summary>Ends a block: gives the states for its conditional edge and for its fall-through.</summary>
    private (FlowState? Jumping, FlowState? Falling) Branch(BasicBlock block)
    {
        if (block is { ConditionKind: not ControlFlowConditionKind.None, BranchValue: { } condition })
        {
            var (whenTrue, whenFalse) = _conditions.Split(condition);
            return block.ConditionKind == ControlFlowConditionKind.WhenTrue ? (whenTrue, whenFalse) : (whenFalse, whenTrue);
        }

        // A thrown value, or a returned reference, is not followed.
        var semantics = block.FallThroughSuccessor?.Semantics;
        var value = frame.ValueOf(block.BranchValue);
        if (semantics == ControlFlowBranchSemantics.Return && Procedure.Method is not { RefKind: not RefKind.None })
            frame.State = frame.State.With(Procedure.Result, value);
        else
            frame.Escape(value);
        if (semantics is ControlFlowBranchSemantics.Throw or ControlFlowBranchSemantics.Rethrow)
            frame.NoteThrow();
        return (null, frame.State);
    }

    private void Cross(FlowEdge? edge, FlowState? state, List<(int Node, FlowState State)> successors)
    {
        if (edge is null || state is null)
            return;

        foreach (var region in edge.Leaving)
            state = WithoutLocalsOf(region, state);
        foreach (var region in edge.Entering)
            state = WithLocalsOf(region, state);
        successors.Add((edge.Target, state));
    }

    /// <summary>Removes the locals of a region that is left: dead variables would only make each later join slower.</summary>
    private FlowState WithoutLocalsOf(ControlFlowRegion region, FlowState state)
    {
        foreach (var local in region.Locals)
            state = Procedure.IndexOf(local) is { } index ? state.With(index, null) : state;
        foreach (var capture in region.CaptureIds)
            state = Procedure.IndexOf(capture) is { } index ? state.With(index, null) : state;
        return state;
    }

    private FlowState WithLocalsOf(ControlFlowRegion region, FlowState state)
    {
        if (region.Locals.IsEmpty)
            return state;

        frame.StartNode(state, hasHandlers: false);
        foreach (var local in region.Locals)
            frame.Variables.Declare(local);
        return frame.State;
    }
}
