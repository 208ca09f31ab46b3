namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>
/// The run-time types that can reach one place, in any order and by any call. For a container of objects, such as a
/// list, a task or a delegate, they are the types inside it.
/// </summary>
internal sealed class TypeSet(FlowQueue queue, ComposedTypes composed) : FlowSet<Arrival>(queue)
{
    private HashSet<TypeSet>? _sources;
    private Dictionary<ArrivalKind, (int Arrivals, List<ITypeSymbol> Types)>? _sorted;
    private int _composedCount;

    public bool MayBeAnyType => Has(Arrival.Expected) || Has(Arrival.Unseen);

    public IEnumerable<ITypeSymbol> Types(ArrivalKind kind) =>
        Arrivals.Where(arrival => arrival.Kind == kind).Select(arrival => arrival.Type!);

    /// <summary><see cref="Types"/>, sorted by name. Many sites may share one set, so the list is kept until the set grows.</summary>
    public IReadOnlyList<ITypeSymbol> InNameOrder(ArrivalKind kind)
    {
        _sorted ??= [];
        if (!_sorted.TryGetValue(kind, out var sorted) || sorted.Arrivals != Arrivals.Count)
        {
            sorted = (Arrivals.Count, [.. Types(kind).InNameOrder()]);
            _sorted[kind] = sorted;
        }

        return sorted.Types;
    }

    /// <summary>Makes all that reaches <paramref name="source"/> reach this set.</summary>
    public void Include(TypeSet? source)
    {
        if (source is null || source == this)
            return;

        _sources ??= [];
        if (_sources.Add(source))
            WatchWhenNeeded(source);
    }

    /// <summary>Makes two sets one, as for two names of one container.</summary>
    public void Share(TypeSet other)
    {
        Include(other);
        other.Include(this);
    }

    protected override bool TryAdmit(Arrival arrival, out Arrival substitute)
    {
        substitute = Arrival.Unseen;
        if (arrival.Type is null)
            return true;
        if (Arrivals.Count >= FlowLimits.TypesPerSet)
            return false;
        return !composed.Contains(arrival.Type) || ++_composedCount <= composed.Limit;
    }

    private void WatchWhenNeeded(TypeSet source) => WhenNeeded(() => source.Watch(Add));
}
