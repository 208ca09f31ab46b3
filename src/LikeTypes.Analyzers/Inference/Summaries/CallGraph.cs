using LikeTypes.Analyzers.Inference.Bodies;

namespace LikeTypes.Analyzers.Inference.Summaries;

/// <summary>The callees that one root's analysis currently keeps, in the order of their first calls.</summary>
internal sealed class CallGraph
{
    private readonly List<CallNode> _inOrder = [];
    private readonly Dictionary<Instance, CallNode> _byInstance = [];
    private readonly Dictionary<Procedure, int> _counts = [];
    private int _lastNumber;

    public CallNode? Find(Instance instance) => _byInstance.TryGetValue(instance, out var node) ? node : null;

    public bool HasInstanceOfAny(ImmutableArray<Procedure> procedures)
    {
        foreach (var procedure in procedures)
        {
            if (CountOf(procedure) > 0)
                return true;
        }

        return false;
    }

    public CallNode Add(Instance instance)
    {
        var node = new CallNode(instance, ++_lastNumber);
        _inOrder.Add(node);
        _byInstance.Add(instance, node);
        _counts[instance.Procedure] = CountOf(instance.Procedure) + 1;
        return node;
    }

    /// <summary>Ends the analysis of a node that no older node has influenced, and gives what it leaves in the table.</summary>
    /// <remarks>
    /// Stale nodes are dropped. The head is dropped too if no other node is left. Later calls of it then come from the cache, so they do
    /// not count as influenced by an older node, and their callers can be cached too.
    /// </remarks>
    public ImmutableArray<(Instance Instance, Summary Summary)> Close(CallNode head)
    {
        var start = _inOrder.LastIndexOf(head);
        var end = start;
        for (var i = start; i < _inOrder.Count; i++)
        {
            if (_inOrder[i].Progress == Progress.Final)
                _inOrder[end++] = _inOrder[i];
            else
                Forget(_inOrder[i]);
        }

        if (end == start + 1 && !head.IsTruncated)
        {
            Forget(head);
            end = start;
        }

        _inOrder.RemoveRange(end, _inOrder.Count - end);
        return end == start ? [] : [.. _inOrder.GetRange(start, end - start).Select(node => (node.Instance, node.Found!))];
    }

    private int CountOf(Procedure procedure) => _counts.TryGetValue(procedure, out var count) ? count : 0;

    private void Forget(CallNode node)
    {
        _byInstance.Remove(node.Instance);
        _counts[node.Instance.Procedure]--;
    }
}
