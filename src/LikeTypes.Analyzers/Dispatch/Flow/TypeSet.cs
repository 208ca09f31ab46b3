namespace LikeTypes.Analyzers.Dispatch.Flow;

/// <summary>
/// The run-time types that can reach one place, in any order and by any call. For a container of objects, such as a
/// list, a task or a delegate, they are the types inside it. A set is filled only once something watches it.
/// </summary>
internal sealed class TypeSet(FlowQueue queue)
{
    // A stub has no more cases than this either.
    private const int MaxTypes = 1024;

    private readonly List<Arrival> _arrivals = [];
    private readonly List<Watcher> _watchers = [];
    private HashSet<Arrival>? _known;
    private List<Action>? _whenNeeded;
    private bool _isNeeded;
    private bool _isQueued;

    public IReadOnlyList<Arrival> Arrivals => _arrivals;

    public bool MayBeAnyType => Has(Arrival.Vouched) || Has(Arrival.Unseen);

    public bool Has(Arrival arrival) => _known?.Contains(arrival) == true;

    public IEnumerable<ITypeSymbol> Types(Knowledge kind) => _arrivals.Where(arrival => arrival.Kind == kind).Select(arrival => arrival.Type!);

    public void Add(Arrival arrival)
    {
        if (arrival.Type is not null && _arrivals.Count >= MaxTypes && !Has(arrival))
            arrival = Arrival.Unseen;
        if (!(_known ??= []).Add(arrival))
            return;
        _arrivals.Add(arrival);
        Notify();
    }

    /// <summary>Makes all that reaches <paramref name="source"/> reach this set.</summary>
    public void Include(TypeSet? source)
    {
        if (source is not null && source != this)
            WhenNeeded(() => source.Watch(Add));
    }

    /// <summary>Makes two sets one, as for two names of one container.</summary>
    public void Share(TypeSet other)
    {
        Include(other);
        other.Include(this);
    }

    public void WhenNeeded(Action fill)
    {
        if (_isNeeded)
            queue.Add(fill);
        else
            (_whenNeeded ??= []).Add(fill);
    }

    /// <summary>Asks for the set to be filled.</summary>
    public void Need()
    {
        _isNeeded = true;
        _whenNeeded?.ForEach(queue.Add);
        _whenNeeded = null;
    }

    /// <summary>Calls <paramref name="action"/> once for each arrival, past and future.</summary>
    public void Watch(Action<Arrival> action)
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

    private sealed record Watcher(Action<Arrival> Action)
    {
        public int Delivered { get; set; }
    }
}
