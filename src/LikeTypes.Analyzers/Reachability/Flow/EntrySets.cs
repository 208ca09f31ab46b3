namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>What is stored by name in all objects of one kind that keeps its members in a dictionary, as ExpandoObject does.</summary>
internal sealed class EntrySets(FlowQueue queue)
{
    private readonly Dictionary<string, TypeSet> _byKey = [];
    private readonly TypeSet _allKnownKeys = queue.NewSet();
    private readonly TypeSet _anyKey = queue.NewSet();

    /// <summary>What the member with this name holds.</summary>
    public TypeSet Of(string key)
    {
        if (_byKey.TryGetValue(key, out var entry))
            return entry;

        entry = queue.NewSet();
        _byKey[key] = entry;
        entry.Include(_anyKey);
        _allKnownKeys.Include(entry);
        return entry;
    }

    /// <summary>
    /// The values of such an object when it is used as a dictionary. The keys are then unknown, so after this call every member may hold
    /// the values of every other.
    /// </summary>
    public TypeSet AsDictionary()
    {
        _anyKey.Include(_allKnownKeys);
        return _anyKey;
    }

    /// <summary>Notes that some such object gets its members from a serializer.</summary>
    public void AddUnseen() => _anyKey.Add(Arrival.Unseen);
}
