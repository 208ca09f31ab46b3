namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>
/// A set that only grows, and passes each item to each watcher once. It is filled on demand: the work that fills it waits in
/// <see cref="WhenNeeded"/> until something watches the set. Most sets of a project are never needed, and cost almost nothing.
/// </summary>
internal class FlowSet<T>(FlowQueue queue)
{
    // A search through this many items is as fast as a hash table, and most sets have fewer.
    private const int MaxWithoutIndex = 8;

    private List<T>? _arrivals;
    private HashSet<T>? _index;
    private List<Watcher>? _watchers;
    private List<Action>? _whenNeeded;
    private bool _isQueued;

    /// <summary>The items, in the order in which they came.</summary>
    public IReadOnlyList<T> Arrivals => _arrivals ?? (IReadOnlyList<T>)[];

    /// <summary>Whether something has asked for the set to be filled.</summary>
    public bool IsNeeded { get; private set; }

    public bool Has(T arrival) => _index?.Contains(arrival) ?? _arrivals?.Contains(arrival) ?? false;

    public void Add(T arrival)
    {
        if (Has(arrival))
            return;
        if (!TryAdmit(arrival, out var substitute))
        {
            if (Has(substitute))
                return;
            arrival = substitute;
        }

        _arrivals ??= [];
        _arrivals.Add(arrival);
        if (_index is not null)
            _index.Add(arrival);
        else if (_arrivals.Count > MaxWithoutIndex)
            _index = [.. _arrivals];
        Notify();
    }

    /// <summary>Runs <paramref name="fill"/> once the set is needed.</summary>
    public void WhenNeeded(Action fill)
    {
        if (IsNeeded)
        {
            queue.Add(fill);
            return;
        }

        _whenNeeded ??= [];
        _whenNeeded.Add(fill);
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
        _watchers ??= [];
        _watchers.Add(new(action));
        Notify();
    }

    /// <summary>
    /// Whether the set has room for a new item. If not, it takes <paramref name="substitute"/>, which stands for any item.
    /// </summary>
    protected virtual bool TryAdmit(T arrival, out T substitute)
    {
        substitute = arrival;
        return true;
    }

    private void Notify()
    {
        if (_isQueued || _watchers is null || _arrivals is null)
            return;
        _isQueued = true;
        queue.Add(Deliver);
    }

    // A watcher may add items and watchers, so both lists are read by position.
    private void Deliver()
    {
        _isQueued = false;
        for (var i = 0; i < _watchers!.Count; i++)
        {
            var watcher = _watchers[i];
            while (watcher.Delivered < _arrivals!.Count)
                watcher.Action(_arrivals[watcher.Delivered++]);
        }
    }

    private sealed record Watcher(Action<T> Action)
    {
        public int Delivered { get; set; }
    }
}
