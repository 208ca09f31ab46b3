namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>A set that only grows, and tells its watchers of each item once. It is filled only once something watches it.</summary>
internal class FlowSet<T>(FlowQueue queue)
{
    private readonly List<T> _arrivals = [];
    private readonly List<Watcher> _watchers = [];
    private HashSet<T>? _known;
    private List<Action>? _whenNeeded;
    private bool _isQueued;

    public IReadOnlyList<T> Arrivals => _arrivals;

    /// <summary>Whether something has asked for it to be filled.</summary>
    public bool IsNeeded { get; private set; }

    public bool Has(T arrival) => _known?.Contains(arrival) == true;

    public virtual void Add(T arrival)
    {
        if (!(_known ??= []).Add(arrival))
            return;
        _arrivals.Add(arrival);
        Notify();
    }

    public void WhenNeeded(Action fill)
    {
        if (IsNeeded)
            queue.Add(fill);
        else
            (_whenNeeded ??= []).Add(fill);
    }

    /// <summary>Asks for the set to be filled.</summary>
    public void Need()
    {
        IsNeeded = true;
        _whenNeeded?.ForEach(queue.Add);
        _whenNeeded = null;
    }

    /// <summary>Calls <paramref name="action"/> once for each arrival, past and future.</summary>
    public void Watch(Action<T> action)
    {
        Need();
        _watchers.Add(new(action));
        Notify();
    }

    private void Notify()
    {
        if (_isQueued || _watchers.Count == 0 || _arrivals.Count == 0)
            return;
        _isQueued = true;
        queue.Add(Deliver);
    }

    private void Deliver()
    {
        _isQueued = false;
        for (var i = 0; i < _watchers.Count; i++)
        {
            var watcher = _watchers[i];
            while (watcher.Delivered < _arrivals.Count)
                watcher.Action(_arrivals[watcher.Delivered++]);
        }
    }

    private sealed record Watcher(Action<T> Action)
    {
        public int Delivered { get; set; }
    }
}
