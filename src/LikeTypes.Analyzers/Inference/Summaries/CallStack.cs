using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;

namespace LikeTypes.Analyzers.Inference.Summaries;

/// <summary>Analyses one instance once, asking <paramref name="stack"/> for the summaries of its calls.</summary>
internal delegate Summary InstanceAnalysis(CallStack stack, Instance instance, ObjectTable objects);

/// <summary>Summarizes one root and the calls that it leads to, depth first.</summary>
/// <remarks>
/// <para>
/// Recursion. Instances that call each other are a strongly connected component, found as in Tarjan's algorithm. A call of a running
/// instance gets an assumed summary. The component's head is analysed in passes, until no assumption grows.
/// </para>
/// <para>
/// Sharing. If no earlier call has influenced an analysis, it depends on its instance alone, so it goes into the cache, with any components
/// that it solved. Another root uses it only where a fresh analysis would give the same, and is charged the same steps. So the cache saves
/// time, but no answer depends on what is in it.
/// </para>
/// <para>
/// Budget. A call that the root makes is followed if its whole analysis fits into what is left of the root's share. Otherwise its partial
/// result is dropped, no later call is followed, and the cache remembers that the call costs at least this much.
/// </para>
/// </remarks>
internal sealed class CallStack(SummaryCache cache, InstanceAnalysis analyze, int budget, CancellationToken cancellationToken)
{
    // A call that exceeds the budget runs a quarter longer. The next root, whose share may be slightly larger, then need not try it again.
    private readonly int _abortAfter = budget + (budget / 4);

    private readonly CallGraph _graph = new();
    private readonly List<CallNode> _running = [];
    private readonly List<CallNode> _provisional = [];

    // The procedures that have been called. Each running node owns the part that was added since it started.
    private readonly List<Procedure> _called = [];
    private int _steps;
    private int _visits;

    public CancellationToken CancellationToken => cancellationToken;

    /// <summary>Whether the budget is spent. Running callees should then end at once, because their results are dropped.</summary>
    public bool IsExhausted { get; private set; }

    /// <summary>Which limit made <see cref="Summarize"/> give null, in words.</summary>
    public string Limit { get; private set; } = "";

    /// <summary>The steps that were really taken, and not merely charged for a cached analysis.</summary>
    public int StepsTaken { get; private set; }

    /// <summary>Counts work of the running instance. The root's own work is free: the other limits bound it.</summary>
    public void Spend(int steps)
    {
        if (_running[^1].Instance.IsRoot)
            return;

        StepsTaken += steps;
        Charge(steps);
    }

    /// <summary>
    /// Whether a call is recursive and passes at least as many objects as the running one, so that the recursion may never end.
    /// </summary>
    public bool IsGrowing(Instance instance)
    {
        NoteCall(instance.Procedure);
        if (_graph.Find(instance) is { } known)
        {
            _running[^1].NoteInfluence(known.Number);
            return false;
        }

        var innermost = _running.FindLast(node => IsCallOf(instance.Procedure, node));
        return innermost is not null && instance.Inputs.Objects.Length >= innermost.Instance.Inputs.Objects.Length;
    }

    /// <summary>Null if a limit keeps the instance from being analysed.</summary>
    public Summary? Summarize(Instance instance)
    {
        if (instance.IsRoot)
            return SummarizeRoot(instance);

        var summary = IsExhausted ? null : SummarizeCallee(instance, caller: _running[^1]);
        IsExhausted |= _running[^1].Instance.IsRoot && _steps > budget;
        if (!IsExhausted)
            return summary;

        Limit = Budget.Spent;
        return null;
    }

    private static bool IsCallOf(Procedure procedure, CallNode node) => node.Instance.Procedure == procedure && !node.Instance.IsRoot;

    /// <summary>Nothing calls a root, so it needs one pass and no place in the table.</summary>
    private Summary? SummarizeRoot(Instance instance)
    {
        if (IsTooDeep())
            return null;

        var node = new CallNode(instance, number: 0);
        _running.Add(node);
        var summary = analyze(this, instance, node.Assumed.Objects);
        _running.RemoveAt(_running.Count - 1);
        return summary;
    }

    private Summary? SummarizeCallee(Instance instance, CallNode caller)
    {
        NoteCall(instance.Procedure);
        var node = _graph.Find(instance);
        if (node is not null)
            caller.NoteInfluence(node.Number);
        if (node is { Progress: not Progress.Stale })
            return Reuse(node, caller);
        if (node is null && FindCached(instance) is { } cached)
            return Replay(cached, caller);
        if (IsTooDeep())
        {
            caller.IsTruncated = true;
            return null;
        }

        return GrowsTooOften(instance) ? null : Analyze(node ?? _graph.Add(instance), caller);
    }

    /// <summary>
    /// Records a call. A running instance of the same procedure influences it, because <see cref="IsGrowing"/> compares the two.
    /// </summary>
    private void NoteCall(Procedure procedure)
    {
        _called.Add(procedure);
        if (OutermostCallOf(procedure) is { } outermost)
            _running[^1].NoteInfluence(outermost.Number);
    }

    private CallNode? OutermostCallOf(Procedure procedure)
    {
        foreach (var node in _running)
        {
            if (IsCallOf(procedure, node))
                return node;
        }

        return null;
    }

    private bool IsTooDeep()
    {
        if (_running.Count < Limits.CallDepth)
            return false;

        Limit = $"calls nest more than {Limits.CallDepth} deep";
        return true;
    }

    private bool GrowsTooOften(Instance instance)
    {
        if (!IsGrowing(instance) || ++OutermostCallOf(instance.Procedure)!.GrowingInstances <= Limits.RecursiveInstances)
            return false;

        Limit = $"a recursion gets new types or objects more than {Limits.RecursiveInstances} times";
        return true;
    }

    private void Charge(int steps)
    {
        // The cache takes this count as a lower bound of the true cost, so the steps that callees take while they abort must not be added.
        if (IsExhausted)
            return;

        _steps += steps;
        IsExhausted = _steps > _abortAfter;
    }

    private static Summary? Reuse(CallNode node, CallNode caller)
    {
        if (node.Progress != Progress.Final)
            caller.LowLink = Math.Min(caller.LowLink, node.Visit);
        if (node.Progress != Progress.Running)
            return node.Found;

        node.IsAssumptionUsed = true;
        return node.Assumed;
    }

    private CachedAnalysis? FindCached(Instance instance)
    {
        var cached = cache.Find(instance, _running.Count);

        // A fresh analysis might meet the instances that are in the table.
        if (cached is null || _graph.HasInstanceOfAny(cached.Procedures))
            return null;

        var isKnownNotToFit = _steps + cached.Steps > budget;
        return cached.Summary is not null || isKnownNotToFit ? cached : null;
    }

    /// <summary>Uses a cached analysis, and updates the budget and the call graph exactly as a fresh analysis would.</summary>
    private Summary? Replay(CachedAnalysis cached, CallNode caller)
    {
        Charge(cached.Steps);
        IsExhausted |= cached.Summary is null;
        caller.NoteCallee(cached.Height, cached.IsTruncated);
        _called.AddRange(cached.Procedures);
        foreach (var (instance, summary) in cached.Solved)
        {
            var node = _graph.Add(instance);
            node.Found = summary;
            node.Progress = Progress.Final;
        }

        return cached.Summary;
    }

    private Summary Analyze(CallNode node, CallNode caller)
    {
        var isFirstAnalysis = node.Found is null;
        var firstProvisional = _provisional.Count;
        var firstCalled = _called.Count;
        var stepsBefore = _steps;
        _called.Add(node.Instance.Procedure);
        if (OutermostCallOf(node.Instance.Procedure) is { } outermost)
            node.NoteInfluence(outermost.Number);

        _running.Add(node);
        RunPasses(node, firstProvisional);
        _running.RemoveAt(_running.Count - 1);

        _provisional.Add(node);
        node.Progress = Progress.Provisional;
        if (node.IsComponentHead)
        {
            EndPass(firstProvisional, Progress.Final);
        }
        else
        {
            caller.LowLink = Math.Min(caller.LowLink, node.LowLink);
            caller.NeedsAnotherPass |= node.NeedsAnotherPass;
        }

        caller.NoteInfluence(node.OldestInfluence);
        caller.NoteCallee(node.Height, node.IsTruncated);
        if (isFirstAnalysis && node.OldestInfluence == node.Number)
            AddToCache(node, _steps - stepsBefore, firstCalled);
        return node.Found!;
    }

    /// <summary>Only the head of a component repeats. Each of its passes analyses the other members again when it calls them.</summary>
    private void RunPasses(CallNode node, int firstProvisional)
    {
        RunPass(node);
        for (var passes = 1; node.NeedsAnotherPass && node.IsComponentHead && !IsExhausted; passes++)
        {
            EndPass(firstProvisional, Progress.Stale);
            if (passes == Limits.Iterations)
            {
                node.Found = Summary.Abandoned(node.Instance.Procedure, $"types still change after {passes} rounds of a recursion");
                return;
            }

            RunPass(node);
        }
    }

    private void RunPass(CallNode node)
    {
        node.Progress = Progress.Running;
        node.Visit = ++_visits;
        node.LowLink = int.MaxValue;
        node.IsAssumptionUsed = false;
        node.NeedsAnotherPass = false;

        var assumed = node.Assumed;
        node.Found = analyze(this, node.Instance, assumed.Objects);
        node.Assumed = assumed.JoinEffects(node.Found);
        node.NeedsAnotherPass |= node.IsAssumptionUsed && !ReferenceEquals(node.Assumed, assumed);
    }

    private void EndPass(int firstProvisional, Progress progress)
    {
        for (var i = firstProvisional; i < _provisional.Count; i++)
            _provisional[i].Progress = progress;
        _provisional.RemoveRange(firstProvisional, _provisional.Count - firstProvisional);
    }

    private void AddToCache(CallNode node, int steps, int firstCalled)
    {
        ImmutableArray<Procedure> procedures = [.. _called.GetRange(firstCalled, _called.Count - firstCalled).Distinct()];
        _called.RemoveRange(firstCalled, _called.Count - firstCalled);
        _called.AddRange(procedures);

        var analysis = new CachedAnalysis(Summary: null, steps, node.Height, procedures) { IsTruncated = node.IsTruncated };
        if (!IsExhausted)
            analysis = analysis with { Summary = node.Found, Solved = _graph.Close(node) };
        cache.Add(node.Instance, _running.Count, analysis);
    }
}
