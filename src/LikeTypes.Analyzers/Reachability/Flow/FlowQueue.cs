namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>
/// The work that is left until no set grows. It is a queue, because a long chain of assignments would overflow the stack.
/// </summary>
internal sealed class FlowQueue(ComposedTypes composed, CancellationToken cancellationToken)
{
    private readonly Queue<Action> _work = [];
    private readonly Queue<Action> _whenIdle = [];

    public TypeSet NewSet() => new(this, composed);

    public TypeSet SetOf(Arrival only)
    {
        var set = NewSet();
        set.Add(only);
        return set;
    }

    public void Add(Action work) => _work.Enqueue(work);

    /// <summary>Adds work that waits until no set grows, so that it can judge by their sizes.</summary>
    public void AddWhenIdle(Action work) => _whenIdle.Enqueue(work);

    public void Run()
    {
        while (_work.Count + _whenIdle.Count > 0)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var next = _work.Count > 0 ? _work.Dequeue() : _whenIdle.Dequeue();
            next();
        }
    }
}
