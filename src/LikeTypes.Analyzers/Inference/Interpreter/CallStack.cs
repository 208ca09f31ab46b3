using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>A summary that any analysis may reuse, with what computing it takes of the limits.</summary>
internal sealed record SharedSummary(Summary Summary, int Height, int Steps, ImmutableHashSet<Procedure> Procedures);

/// <summary>
/// Summarizes the calls of one root. Instances that call each other are analysed together, in passes, until none
/// changes. A summary is shared only where a fresh analysis would give the same, so no answer depends on the order in
/// which methods are analysed.
/// </summary>
internal sealed class CallStack(InferenceModel model, Procedure root, CancellationToken cancellationToken)
{
    private readonly int _budget = Limits.Steps + (Limits.StepsPerOperation * root.Body.Operations.Count);
    private readonly Dictionary<Instance, Node> _nodes = [];
    private readonly List<Node> _running = [];
    private readonly List<Node> _provisional = [];
    private int _steps;
    private int _visits;

    private enum Progress
    {
        Stale,
        Running,
        Provisional,
        Final,
    }

    public CancellationToken CancellationToken => cancellationToken;

    /// <summary>Which limit made <see cref="Summarize"/> give null, in words.</summary>
    public string Limit { get; private set; } = "";

    /// <summary>Whether a call would be a recursion whose objects do not get fewer, so that it need not end.</summary>
    public bool IsGrowing(Instance instance) =>
        !_nodes.ContainsKey(instance)
        && _running.FindLast(node => node.Instance.Procedure == instance.Procedure && !node.Instance.IsRoot) is { } outer
        && instance.Inputs.Objects.Length >= outer.Instance.Inputs.Objects.Length;

    public Summary? Summarize(Instance instance)
    {
        var caller = _running.LastOrDefault();
        if (_nodes.TryGetValue(instance, out var node) && node.Progress != Progress.Stale)
        {
            node.IsAwaited |= node.Progress == Progress.Running;
            caller!.IsShareable = false;
            caller.Low = node.Progress == Progress.Final ? caller.Low : Math.Min(caller.Low, node.Visit);
            return node.Progress == Progress.Running ? node.Assumed : node.Found;
        }

        if (
            !model.Summaries.TryGetValue(instance, out var shared)
            || _running.Count + shared.Height > Limits.CallDepth
            || _steps + shared.Steps > _budget
            || _running.Any(outer => !outer.Instance.IsRoot && shared.Procedures.Contains(outer.Instance.Procedure))
        )
        {
            if (Exceeded(instance) is not { } limit)
                return Analyze(node ?? (_nodes[instance] = new(instance)), caller);
            (Limit, caller!.IsShareable) = (limit, false);
            return null;
        }

        _steps += shared.Steps;
        caller?.Include(shared.Height, shared.Procedures);
        return shared.Summary;
    }

    private string? Exceeded(Instance instance) =>
        _running.Count == Limits.CallDepth ? $"calls nest more than {Limits.CallDepth} deep"
        : _steps > _budget && !instance.IsRoot ? $"the methods that it calls take more than {Limits.Steps} steps to analyse"
        : IsGrowing(instance)
        && ++_running.First(outer => outer.Instance.Procedure == instance.Procedure && !outer.Instance.IsRoot).Recursions
            > Limits.RecursiveInstances
            ? $"a recursion gets new types or objects more than {Limits.RecursiveInstances} times"
        : null;

    private Summary Analyze(Node node, Node? caller)
    {
        var (first, before) = (_provisional.Count, _steps);
        _running.Add(node);
        for (var pass = 1; Pass(node) && node.Low >= node.Visit; pass++)
        {
            Settle(first, Progress.Stale);
            if (pass < Limits.Iterations)
                continue;
            node.Found = Summary.Abandoned(node.Instance.Procedure, $"types still change after {Limits.Iterations} rounds of a recursion");
            break;
        }

        _running.RemoveAt(_running.Count - 1);
        _provisional.Add(node);
        node.Progress = Progress.Provisional;
        if (node.Low >= node.Visit)
            Settle(first, Progress.Final);
        else
            (caller!.Low, caller.IsUnsettled) = (Math.Min(caller.Low, node.Low), caller.IsUnsettled || node.IsUnsettled);

        // A shareable one is always taken from the shared cache, so that each use costs the same.
        if (node.IsShareable && _nodes.Remove(node.Instance) && !node.Instance.IsRoot)
            model.Summaries.TryAdd(node.Instance, new(node.Found!, node.Height, _steps - before, node.Procedures));
        caller?.IsShareable &= node.IsShareable;
        caller?.Include(node.Height, node.Procedures);
        return node.Found!;
    }

    /// <summary>A recursive call is first assumed never to return, and then to do what earlier passes found.</summary>
    private bool Pass(Node node)
    {
        (node.Progress, node.Visit, node.Low, node.IsAwaited, node.IsUnsettled) = (Progress.Running, ++_visits, int.MaxValue, false, false);
        node.IsShareable &= !_running.Any(outer =>
            outer != node && outer.Instance.Procedure == node.Instance.Procedure && !outer.Instance.IsRoot
        );

        var (assumed, frame) = (node.Assumed, new Frame(model, this, node.Instance, node.Assumed.Objects));
        var found = node.Found = new ProcedureRun(frame).Summarize();
        _steps += node.Instance.IsRoot ? 0 : frame.Steps;
        node.Assumed =
            found.IsAbandoned || assumed.IsAbandoned
                ? (assumed.IsAbandoned ? assumed : found)
                : assumed with
                {
                    Returned = CallOutcome.Join(assumed.Returned, found.Returned),
                    Interrupted = CallOutcome.Join(assumed.Interrupted, found.Interrupted),
                    Yielded = assumed.Yielded.Join(found.Yielded),
                    MayThrow = assumed.MayThrow || found.MayThrow,
                };
        return node.IsUnsettled |= node.IsAwaited && node.Assumed != assumed;
    }

    private void Settle(int first, Progress progress)
    {
        foreach (var member in _provisional.Skip(first))
            member.Progress = progress;
        _provisional.RemoveRange(first, _provisional.Count - first);
    }

    private sealed class Node(Instance instance)
    {
        public Instance Instance => instance;

        public Progress Progress { get; set; }

        public Summary Assumed { get; set; } = new(new ObjectTable(instance.Inputs.Objects.Length));

        public Summary? Found { get; set; }

        /// <summary>When its last pass started.</summary>
        public int Visit { get; set; }

        /// <summary>The earliest visit that it depends on and that is not final, as in Tarjan's algorithm.</summary>
        public int Low { get; set; }

        /// <summary>Whether its assumption was used in this pass.</summary>
        public bool IsAwaited { get; set; }

        /// <summary>Whether an assumption that this pass used has grown since.</summary>
        public bool IsUnsettled { get; set; }

        public int Recursions { get; set; }

        public bool IsShareable { get; set; } = true;

        public int Height { get; private set; } = 1;

        public ImmutableHashSet<Procedure> Procedures { get; private set; } = [instance.Procedure];

        public void Include(int height, ImmutableHashSet<Procedure> procedures) =>
            (Height, Procedures) = (Math.Max(Height, height + 1), IsShareable ? Procedures.Union(procedures) : Procedures);
    }
}
