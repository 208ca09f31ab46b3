namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>
/// The run-time types that can reach one place, in any order and by any call. For a container of objects, such as a
/// list, a task or a delegate, they are the types inside it.
/// </summary>
internal sealed class TypeSet(FlowQueue queue) : FlowSet<Arrival>(queue)
{
    // A stub has no more cases than this either.
    private const int MaxTypes = 1024;

    public bool MayBeAnyType => Has(Arrival.Declared) || Has(Arrival.Unseen);

    public IEnumerable<ITypeSymbol> Types(ArrivalKind kind) =>
        Arrivals.Where(arrival => arrival.Kind == kind).Select(arrival => arrival.Type!);

    public override void Add(Arrival arrival) =>
        base.Add(arrival.Type is not null && Arrivals.Count >= MaxTypes && !Has(arrival) ? Arrival.Unseen : arrival);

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
}
