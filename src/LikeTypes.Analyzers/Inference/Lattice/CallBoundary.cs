namespace LikeTypes.Analyzers.Inference.Lattice;

/// <summary>Translates between a caller and one call.</summary>
/// <remarks>
/// The callee sees only the objects that its inputs lead to, numbered anew from zero. Each value forgets where it came from, and
/// remembers only which input it is. So equal calls from different callers share a summary, and a recursive call is recognized.
/// <see cref="Leave"/> undoes the translation for what the callee gives back and changes.
/// </remarks>
internal sealed class CallBoundary
{
    // More objects from one creator than this are a recursive structure, and the rest of it is folded into one.
    private const int MaxObjectsPerCreator = 8;

    private readonly Heap _callerHeap;
    private readonly IReadOnlyList<PossibleTypes> _values;
    private readonly Inputs _typeArguments;

    // For each input of the callee, the inputs of the caller that it depends on.
    private readonly Inputs[] _callerInputs;

    // For each object of the callee, what it stands for.
    private readonly List<PassedObject> _passed = [];
    private Dictionary<int, int>? _calleeIds;
    private Dictionary<IRuntimeType, Origin?>? _origins;

    /// <param name="heap">The caller's objects.</param>
    /// <param name="values">The receiver, the arguments and the captured variables.</param>
    /// <param name="typeArguments">The caller's inputs that the type arguments depend on.</param>
    /// <param name="isFolded">
    /// Whether all objects from one creator are merged into one. That keeps the inputs of a recursion from growing forever.
    /// </param>
    public CallBoundary(Heap heap, IReadOnlyList<PossibleTypes> values, Inputs typeArguments, bool isFolded)
    {
        _callerHeap = heap;
        _values = values;
        _typeArguments = typeArguments;
        _callerInputs = new Inputs[values.Count];
        if (values.Any(static value => value.HasObjects))
            NumberObjects(maxPerCreator: isFolded ? 1 : MaxObjectsPerCreator);

        var entered = ImmutableArray.CreateBuilder<PossibleTypes>(values.Count);
        for (var position = 0; position < values.Count; position++)
            entered.Add(Enter(values[position], position));
        Inputs = new(entered.MoveToImmutable(), _passed.Count == 0 ? [] : [.. _passed.Select(Enter)]);
    }

    /// <summary>What the callee starts with.</summary>
    public CallInputs Inputs { get; }

    /// <summary>Translates a set of the callee's inputs into the caller's inputs that they depend on.</summary>
    public Inputs InCaller(Inputs inCallee)
    {
        var inputs = (inCallee & Lattice.Inputs.TypeArguments) != 0 ? _typeArguments : Lattice.Inputs.None;
        for (var position = 0; position < _callerInputs.Length; position++)
        {
            if (inCallee.Includes(position))
                inputs |= _callerInputs[position];
        }

        return inputs;
    }

    /// <summary>Applies the callee's outcome to the caller's objects.</summary>
    /// <param name="heap">The caller's objects.</param>
    /// <param name="outcome">How the callee ends.</param>
    /// <param name="adopt">Gives the caller's number for an object that the callee created.</param>
    public (Heap Heap, PossibleTypes Result) Leave(Heap heap, CallOutcome outcome, Func<int, int> adopt)
    {
        if (outcome.Heap.Objects != IntMap<ObjectState>.Empty)
            heap = ReturnObjects(heap, outcome.Heap, adopt);
        return (heap.WithEscaped(outcome.Heap.EscapedFunctions), Return(outcome.Result, adopt));
    }

    private void NumberObjects(int maxPerCreator)
    {
        _calleeIds = [];
        var seen = new HashSet<int>();
        var latest = new Dictionary<(object Creator, IFunction? Function, Sharing Sharing), (int Count, int Id)>();
        for (var position = 0; position < _values.Count; position++)
        {
            if (!_values[position].HasObjects)
                continue;
            foreach (var callerId in _callerHeap.Reachable(_values[position].Cases, seen))
            {
                var state = _callerHeap.Objects[callerId]!;
                var kind = (state.Creator, state.Function, state.Sharing);
                latest.TryGetValue(kind, out var last);
                if (last.Count < maxPerCreator)
                {
                    last = (last.Count + 1, _passed.Count);
                    latest[kind] = last;
                    _passed.Add(new(position, []));
                }

                _calleeIds[callerId] = last.Id;
                _passed[last.Id].CallerIds.Add(callerId);
            }
        }
    }

    private ObjectState Enter(PassedObject passed)
    {
        ObjectState? folded = null;
        foreach (var id in passed.CallerIds)
        {
            var entered = _callerHeap.Objects[id]!.Select(value => Enter(value, passed.Position));
            folded = folded?.Fold(entered) ?? entered;
        }

        return folded!;
    }

    private PossibleTypes Enter(PossibleTypes value, int position)
    {
        _callerInputs[position] |= value.Inputs;
        return value.Select((Boundary: this, Input: InputSets.At(position)), static (possible, call) =>
            call.Boundary.Enter(possible, call.Input)
        );
    }

    private PossibleType Enter(PossibleType possible, Inputs input)
    {
        var kind = possible.Kind == ValueKind.Unknown ? ValueKind.Supplied : possible.Kind;
        var id = possible.IsTracked && _calleeIds!.TryGetValue(possible.Object, out var calleeId) ? calleeId : PossibleType.Untracked;
        if (kind == possible.Kind && id == possible.Object && input == possible.Inputs && possible.Origin is null)
            return possible;
        return possible with { Kind = kind, Object = id, Inputs = input, Origin = null };
    }

    private Heap ReturnObjects(Heap heap, Heap inCallee, Func<int, int> adopt)
    {
        foreach (var (id, state) in inCallee.Objects.Entries())
        {
            if (id >= _passed.Count)
            {
                heap = heap.Add(adopt(id), state.Select(value => Return(value, adopt)));
            }
            else if (!state.Equals(Inputs.Objects[id]))
            {
                foreach (var callerId in _passed[id].CallerIds)
                    heap = heap.With(callerId, WithChanges(heap.Objects[callerId]!, Inputs.Objects[id], state, adopt));
            }
        }

        return heap;
    }

    /// <summary>The caller's object, with only the slots that the callee changed taken over.</summary>
    private ObjectState WithChanges(ObjectState inCaller, ObjectState before, ObjectState after, Func<int, int> adopt)
    {
        PossibleTypes ValueOf(string slot) => after[slot].Equals(before[slot]) ? inCaller[slot] : Return(after[slot], adopt);

        var slots = new SlotMap(after.Slots.Keys, ImmutableArray.CreateRange(after.Slots.Keys, ValueOf));
        return inCaller with { Slots = slots, Sharing = after.Sharing };
    }

    private PossibleTypes Return(PossibleTypes value, Func<int, int> adopt)
    {
        if (!value.HasObjects)
            return value.Select(this, static (possible, boundary) => boundary.Return(possible, PossibleType.Untracked));

        var cases = new List<PossibleType>(value.Cases.Length);
        foreach (var possible in value.Cases)
        {
            if (!possible.IsTracked)
            {
                cases.Add(Return(possible, PossibleType.Untracked));
            }
            else if (possible.Object >= _passed.Count)
            {
                cases.Add(Return(possible, adopt(possible.Object)));
            }
            else
            {
                foreach (var callerId in _passed[possible.Object].CallerIds)
                    cases.Add(Return(possible, callerId));
            }
        }

        return PossibleTypes.Of(cases);
    }

    private PossibleType Return(PossibleType possible, int id)
    {
        var inputs = InCaller(possible.Inputs);
        var kind = possible.Kind == ValueKind.Supplied && inputs == Lattice.Inputs.None ? ValueKind.Unknown : possible.Kind;
        var origin = possible.Origin ?? OriginInCaller(possible.Type);
        if (kind == possible.Kind && id == possible.Object && inputs == possible.Inputs && origin == possible.Origin)
            return possible;
        return possible with { Kind = kind, Object = id, Inputs = inputs, Origin = origin };
    }

    /// <summary>Where the caller got the first value of this type that it passes.</summary>
    private Origin? OriginInCaller(IRuntimeType? type)
    {
        if (type is null)
            return null;

        _origins ??= FindOrigins();
        return _origins.TryGetValue(type, out var origin) ? origin : null;
    }

    private Dictionary<IRuntimeType, Origin?> FindOrigins()
    {
        var origins = new Dictionary<IRuntimeType, Origin?>();
        var held = _passed.SelectMany(passed => passed.CallerIds).SelectMany(id => _callerHeap.Objects[id]!.Slots.Values);
        foreach (var value in _values.Concat(held))
        {
            foreach (var possible in value.Cases)
            {
                if (possible.Type is { } type && !origins.ContainsKey(type))
                    origins[type] = possible.Origin;
            }
        }

        return origins;
    }

    /// <param name="Position">The first input that leads to it.</param>
    /// <param name="CallerIds">The caller's objects that it stands for.</param>
    private readonly record struct PassedObject(int Position, List<int> CallerIds);
}
