namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>The work that is left until no set grows. A queue, because chains of assignments can be very long.</summary>
internal sealed class FlowQueue(CancellationToken cancellationToken)
{
    private readonly Queue<Action> _work = [];

    public TypeSet NewSet() => new(this);

    public TypeSet SetOf(Arrival only)
    {
        var set = NewSet();
        set.Add(only);
        return set;
    }

    public void Add(Action work) => _work.Enqueue(work);

    public void Run()
    {
        while (_work.Count > 0)
        {
            cancellationToken.ThrowIfCancellationRequested();
            _work.Dequeue()();
        }
    }
}
