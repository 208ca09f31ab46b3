namespace LikeTypes.Analyzers.Inference.Lattice;

/// <summary>
/// Translates between a caller and one call. The callee sees only what its inputs lead to, in a form that does not
/// depend on the caller, so that equal calls share a summary and a recursion meets itself again.
/// </summary>
internal sealed class CallBoundary
{
    // More objects from one creator than this are a recursive structure, and the rest of it is folded into one.
    private const int MaxOfOneBirth = 8;

    private readonly List<List<int>> _originals = [];
    private readonly Dictionary<IRuntimeType, Origin?> _origins = [];
    private readonly Inputs[] _callerInputs;
    private readonly Inputs _typeArguments;

    /// <param name="heap">The caller's objects.</param>
    /// <param name="values">The receiver, the arguments and the captured variables.</param>
    /// <param name="typeArguments">The caller's inputs that the type arguments depend on.</param>
    /// <param name="isFolded">Whether all objects from one creator become one, which ends the growth of a recursion.</param>
    public CallBoundary(Heap heap, IReadOnlyList<PossibleTypes> values, Inputs typeArguments, bool isFolded)
    {
        (_callerInputs, _typeArguments) = (new Inputs[values.Count], typeArguments);
        var (seen, ids, positions) = (new HashSet<int>(), new Dictionary<int, int>(), new List<int>());
        var byBirth = new Dictionary<(object, IFunction?, Sharing), (int Count, int Id)>();
        for (var position = 0; position < values.Count; position++)
        {
            foreach (var original in values[position].HasObjects ? heap.Reachable(values[position].Cases, seen) : [])
            {
                var birth = (heap.Objects[original]!.Birth, heap.Objects[original]!.Function, heap.Objects[original]!.Sharing);
                if (!byBirth.TryGetValue(birth, out var last) || (!isFolded && last.Count < MaxOfOneBirth))
                {
                    byBirth[birth] = last = (last.Count + 1, _originals.Count);
                    _originals.Add([]);
                    positions.Add(position);
                }

                _originals[ids[original] = last.Id].Add(original);
            }
        }

        PossibleTypes Enter(PossibleTypes value, int position) =>
            value.Select(possible =>
            {
                _callerInputs[position] |= possible.Inputs;
                if (possible.Type is { } type && !_origins.ContainsKey(type))
                    _origins[type] = possible.Origin;
                return possible with
                {
                    Kind = possible.Kind == ValueKind.Unknown ? ValueKind.Supplied : possible.Kind,
                    Object = ids.TryGetValue(possible.Object, out var id) ? id : PossibleType.Untracked,
                    Inputs = InputSets.At(position),
                    Origin = null,
                };
            });

        Inputs = new(
            [.. values.Select(Enter)],
            [
                .. _originals.Select(
                    (same, id) =>
                        same.Select(original => heap.Objects[original]!.Select(value => Enter(value, positions[id])))
                            .Aggregate((left, right) => left.Fold(right))
                ),
            ]
        );
    }

    public CallInputs Inputs { get; }

    /// <summary>The caller's inputs that some of the callee's depend on.</summary>
    public Inputs InCaller(Inputs inCallee)
    {
        var inputs = (inCallee & Lattice.Inputs.TypeArguments) != 0 ? _typeArguments : Lattice.Inputs.None;
        for (var position = 0; position < _callerInputs.Length; position++)
            inputs |= inCallee.Includes(position) ? _callerInputs[position] : Lattice.Inputs.None;
        return inputs;
    }

    /// <summary>Applies the callee's outcome to the caller's objects.</summary>
    /// <param name="heap">The caller's objects.</param>
    /// <param name="outcome">How the callee ends.</param>
    /// <param name="adopt">Gives the caller's number for an object that the callee created.</param>
    public (Heap Heap, PossibleTypes Result) Leave(Heap heap, CallOutcome outcome, Func<int, int> adopt)
    {
        IEnumerable<int> Ids(int id) =>
            id == PossibleType.Untracked ? [id]
            : id < _originals.Count ? _originals[id]
            : [adopt(id)];
        PossibleTypes Return(PossibleTypes value) =>
            PossibleTypes.Of(value.Cases.SelectMany(possible => Ids(possible.Object).Select(id => Returned(possible, id))));

        foreach (var (id, state) in outcome.Heap.Objects.Entries())
        {
            if (id >= _originals.Count)
            {
                heap = heap.Add(adopt(id), state.Select(Return));
            }
            else if (!state.Equals(Inputs.Objects[id]))
            {
                foreach (var original in _originals[id])
                    heap = heap.With(original, Changed(heap.Objects[original]!, Inputs.Objects[id], state, Return));
            }
        }

        var functions = outcome.Heap.EscapedFunctions;
        return (
            heap.EscapedFunctions.IsSupersetOf(functions) ? heap : heap with { EscapedFunctions = heap.EscapedFunctions.Union(functions) },
            Return(outcome.Result)
        );
    }

    private PossibleType Returned(PossibleType possible, int id)
    {
        var inputs = InCaller(possible.Inputs);
        return possible with
        {
            Kind = possible.Kind == ValueKind.Supplied && inputs == Lattice.Inputs.None ? ValueKind.Unknown : possible.Kind,
            Object = id,
            Inputs = inputs,
            Origin = possible.Origin ?? (possible.Type is { } type && _origins.TryGetValue(type, out var origin) ? origin : null),
        };
    }

    /// <summary>The caller's object, with only the slots that the callee changed taken over.</summary>
    private static ObjectState Changed(
        ObjectState original,
        ObjectState before,
        ObjectState after,
        Func<PossibleTypes, PossibleTypes> translate
    )
    {
        var slots = ObjectState.NoSlots;
        foreach (var slot in after.Slots.Keys)
            slots = slots.Add(slot, after[slot].Equals(before[slot]) ? original[slot] : translate(after[slot]));
        return original with { Slots = slots, Sharing = after.Sharing };
    }
}
