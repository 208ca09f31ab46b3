namespace LikeTypes.Analyzers.Inference.Lattice;

/// <summary>Where an object is created: by an operation, or inside a method that the operation calls.</summary>
/// <param name="Creator">Identifies the operation.</param>
/// <param name="Inner">The object's site in the callee.</param>
/// <param name="IsOld">Whether it stands for all that earlier turns of a loop created.</param>
internal sealed record AllocationSite(object Creator, AllocationSite? Inner = null, bool IsOld = false);

/// <summary>Numbers the objects of one instance of a method. The lowest numbers are those of its inputs.</summary>
internal sealed class ObjectTable(int inputs)
{
    // Objects from deeper calls than this are told apart only by the two ends of the path.
    private const int MaxPath = 8;

    private readonly List<AllocationSite> _sites = [];
    private readonly Dictionary<AllocationSite, int> _ids = [];
    private readonly Dictionary<object, List<int>> _recent = [];

    public AllocationSite this[int id] => _sites[id - inputs];

    public int IdOf(AllocationSite site)
    {
        if (_ids.TryGetValue(site, out var id))
            return id;

        _ids[site] = id = inputs + _sites.Count;
        _sites.Add(site);
        if (!site.IsOld)
            (_recent.TryGetValue(site.Creator, out var ids) ? ids : _recent[site.Creator] = []).Add(id);
        return id;
    }

    /// <summary>The number here of an object that a call creates. A recursion folds onto its first round.</summary>
    public int IdOf(object call, AllocationSite inCallee)
    {
        var (site, length) = (inCallee, 1);
        for (; !site.Creator.Equals(call) && site.Inner is not null; site = site.Inner)
            length++;
        return IdOf(site.Creator.Equals(call) ? site : new(call, length < MaxPath ? inCallee : site));
    }

    /// <summary>
    /// Makes room before a creator runs again: what it made last joins its old objects, so that the new ones are single
    /// and can have their slots replaced. Returns the renaming that any value outside the state needs, if any.
    /// </summary>
    public Func<PossibleTypes, PossibleTypes>? Age(object creator, ref FlowState state)
    {
        var heap = state.Heap;
        if (!_recent.TryGetValue(creator, out var recent) || recent.FindAll(id => heap.Objects[id] is not null) is not { Count: > 0 } live)
            return null;

        var older = live.ToDictionary(id => id, id => IdOf(this[id] with { IsOld = true }));
        foreach (var id in live)
            heap = heap.Add(older[id], heap.Objects[id]! with { IsMany = true }).With(id, null);

        PossibleTypes Rename(PossibleTypes value) =>
            !value.HasObjects
                ? value
                : value.Select(possible => older.TryGetValue(possible.Object, out var id) ? possible with { Object = id } : possible);
        state = (state with { Heap = heap }).Select(Rename);
        return Rename;
    }
}
