namespace LikeTypes.Analyzers.Inference.Lattice;

/// <summary>The abstract heap. An unknown or untracked value is never an alias of one of its objects, unless that has escaped.</summary>
/// <param name="Objects">Each object by its number.</param>
/// <param name="EscapedFunctions">The delegates that unseen code may call.</param>
internal sealed record Heap(IntMap<ObjectState> Objects, ImmutableHashSet<IFunction> EscapedFunctions)
{
    public static Heap Empty { get; } = new(IntMap<ObjectState>.Empty, []);

    public ObjectState? this[PossibleType value] => value.IsTracked ? Objects[value.Object] : null;

    /// <summary>Whether the value may be an object that has not escaped.</summary>
    public bool Tracks(PossibleTypes value)
    {
        foreach (var possible in value.Cases)
        {
            if (this[possible] is { Sharing: not Sharing.Escaped })
                return true;
        }

        return false;
    }

    /// <summary>Sets an object, or with null removes it.</summary>
    public Heap With(int id, ObjectState? state) => With(Objects.With(id, state), EscapedFunctions);

    /// <summary>Adds an object. If its number is taken, the two objects are merged into one that stands for both.</summary>
    public Heap Add(int id, ObjectState state) => With(id, Objects[id]?.Fold(state) ?? state);

    public Heap WithEscaped(ImmutableHashSet<IFunction> functions) => With(Objects, EscapedFunctions.Including(functions));

    /// <summary>Merges the heaps of two paths. Returns this same instance if nothing is new.</summary>
    public Heap Join(Heap other) =>
        With(Objects.Join(other.Objects, static (left, right) => left.Join(right)), EscapedFunctions.Including(other.EscapedFunctions));

    /// <summary>Stores into a slot. Only a member of a single object gets a strong update, which replaces the old value.</summary>
    public Heap Store(PossibleType owner, string slot, PossibleTypes value)
    {
        var heap = this[owner] is { Sharing: Sharing.Private } ? this : Escape(value);
        if (heap[owner] is not { Sharing: not Sharing.Escaped } state)
            return heap;

        var isWeak = state.IsMany || slot == ObjectState.Elements;
        return heap.With(owner.Object, state.With(slot, isWeak ? state[slot].Join(value) : value));
    }

    /// <summary>Forgets all that unseen code can change once it holds the value.</summary>
    public Heap Escape(PossibleTypes value)
    {
        if (!value.HasObjects || HasEscaped(value))
            return this;

        var heap = this;
        var pending = new Stack<PossibleType>(value.Cases);
        var seen = new HashSet<(int Object, bool IsReadOnly)>();
        while (pending.Count > 0)
        {
            var next = pending.Pop();
            var isReadOnly = next.Kind == ValueKind.ReadOnlyAddress;
            var state = heap[next];
            if (state is null || HasEscaped(state) || !seen.Add((next.Object, isReadOnly)))
                continue;

            foreach (var slot in state.Slots.Values)
            {
                foreach (var held in slot.Cases)
                    pending.Push(held);
            }

            if (!isReadOnly)
                heap = heap.With(next.Object, state with { Sharing = Sharing.Escaped, Slots = SlotMap.Empty });
            else if (state.Sharing == Sharing.Private)
                heap = heap.With(next.Object, state with { Sharing = Sharing.Readable });
            if (state.Function is { } function)
                heap = heap with { EscapedFunctions = heap.EscapedFunctions.Add(function) };
        }

        return heap;
    }

    /// <summary>The objects that the values lead to and that are not yet in <paramref name="seen"/>, nearest first.</summary>
    public List<int> Reachable(IEnumerable<PossibleType> values, HashSet<int> seen)
    {
        var found = new List<int>();
        foreach (var value in values)
            Visit(value);
        for (var i = 0; i < found.Count; i++)
        {
            foreach (var slot in Objects[found[i]]!.Slots.Values)
            {
                foreach (var held in slot.Cases)
                    Visit(held);
            }
        }

        return found;

        void Visit(PossibleType value)
        {
            if (this[value] is not null && seen.Add(value.Object))
                found.Add(value.Object);
        }
    }

    private static bool HasEscaped(ObjectState state) => state is { Sharing: Sharing.Escaped, Slots.IsEmpty: true };

    private bool HasEscaped(PossibleTypes value)
    {
        foreach (var possible in value.Cases)
        {
            if (this[possible] is { } state && !HasEscaped(state))
                return false;
        }

        return true;
    }

    private Heap With(IntMap<ObjectState> objects, ImmutableHashSet<IFunction> functions) =>
        objects == Objects && functions == EscapedFunctions ? this : new(objects, functions);
}
