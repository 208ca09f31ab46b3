namespace LikeTypes.Analyzers.Inference.Lattice;

/// <summary>Where an object is created: by an operation, or inside a method that the operation calls.</summary>
/// <param name="Creator">Identifies the operation.</param>
/// <param name="Inner">The object's site in the callee.</param>
/// <param name="IsOld">Whether it stands for all that earlier turns of a loop created.</param>
internal sealed record AllocationSite(object Creator, AllocationSite? Inner = null, bool IsOld = false);

/// <summary>Numbers the objects of one instance of a method. The lowest numbers are those of its inputs.</summary>
/// <remarks>
/// This is a recency abstraction. Each allocation site has two objects: the most recent one, which is single and so gets strong
/// updates, and an old one, which stands for all before it.
/// </remarks>
internal sealed class ObjectTable(int inputs)
{
    // For objects created in calls nested deeper than this, only the outermost call and the creation itself are kept.
    private const int MaxPath = 8;

    private readonly List<AllocationSite> _sites = [];
    private readonly Dictionary<AllocationSite, int> _ids = [];
    private readonly Dictionary<object, List<int>> _recentByCreator = [];

    public AllocationSite this[int id] => _sites[id - inputs];

    public int IdOf(AllocationSite at)
    {
        if (_ids.TryGetValue(at, out var known))
            return known;

        var id = inputs + _sites.Count;
        _ids[at] = id;
        _sites.Add(at);
        if (at.IsOld)
            return id;

        if (_recentByCreator.TryGetValue(at.Creator, out var recent))
            recent.Add(id);
        else
            _recentByCreator[at.Creator] = [id];
        return id;
    }

    /// <summary>The number here of an object that a call creates.</summary>
    public int IdOf(object call, AllocationSite inCallee)
    {
        var at = inCallee;
        var length = 1;
        while (!at.Creator.Equals(call) && at.Inner is not null)
        {
            at = at.Inner;
            length++;
        }

        // If the path already contains this call, it is a recursion, and the object gets the number that it had in the first round.
        if (at.Creator.Equals(call))
            return IdOf(at);
        return IdOf(new(call, length < MaxPath ? inCallee : at));
    }

    /// <summary>Makes room before a creator runs again: its most recent objects are folded into its old ones.</summary>
    /// <returns>The renaming that values outside the state need; null if nothing has changed.</returns>
    public Func<PossibleTypes, PossibleTypes>? Age(object creator, ref FlowState state) =>
        _recentByCreator.TryGetValue(creator, out var recent) ? Age(recent, ref state) : null;

    private Func<PossibleTypes, PossibleTypes>? Age(List<int> recent, ref FlowState state)
    {
        var heap = state.Heap;
        var oldIds = new Dictionary<int, int>();
        foreach (var id in recent)
        {
            if (state.Heap.Objects[id] is null)
                continue;

            oldIds[id] = IdOf(this[id] with { IsOld = true });
            heap = heap.Add(oldIds[id], heap.Objects[id]! with { IsMany = true }).With(id, null);
        }

        if (oldIds.Count == 0)
            return null;

        static PossibleType Renamed(PossibleType possible, Dictionary<int, int> oldIds) =>
            oldIds.TryGetValue(possible.Object, out var id) ? possible with { Object = id } : possible;
        PossibleTypes Rename(PossibleTypes value) => value.HasObjects ? value.Select(oldIds, Renamed) : value;

        state = (state with { Heap = heap }).Select(Rename);
        return Rename;
    }
}
