namespace LikeTypes.Analyzers.Inference.Lattice;

/// <summary>The tracked objects. No unknown or untracked value is one of them, unless that object has escaped.</summary>
/// <param name="Objects">Each object by its number.</param>
/// <param name="EscapedFunctions">The delegates that unseen code may call.</param>
internal sealed record Heap(IntMap<ObjectState> Objects, ImmutableHashSet<IFunction> EscapedFunctions)
{
    public static Heap Empty { get; } = new(IntMap<ObjectState>.Empty, []);

    public ObjectState? this[PossibleType value] => value.IsTracked ? Objects[value.Object] : null;

    public Heap With(int id, ObjectState? state) =>
        Objects.With(id, state) is var objects && objects != Objects ? this with { Objects = objects } : this;

    /// <summary>Adds an object. If its number is taken, that then stands for both.</summary>
    public Heap Add(int id, ObjectState state) => With(id, Objects[id]?.Fold(state) ?? state);

    public Heap Join(Heap other)
    {
        var objects = Objects.Join(other.Objects, static (left, right) => left.Join(right));
        var functions =
            EscapedFunctions == other.EscapedFunctions || EscapedFunctions.IsSupersetOf(other.EscapedFunctions)
                ? EscapedFunctions
                : EscapedFunctions.Union(other.EscapedFunctions);
        return objects == Objects && functions == EscapedFunctions ? this : new(objects, functions);
    }

    /// <summary>Stores into a slot: in place of its value only on one known object, and never for elements.</summary>
    public Heap Store(PossibleType owner, string slot, PossibleTypes value)
    {
        var heap = this[owner] is { Sharing: Sharing.Private } ? this : Escape(value);
        if (heap[owner] is not { Sharing: not Sharing.Escaped } state)
            return heap;

        var slots = state.Slots.SetItem(slot, state.IsMany || slot == ObjectState.Elements ? state[slot].Join(value) : value);
        return slots == state.Slots ? heap : heap.With(owner.Object, state with { Slots = slots });
    }

    /// <summary>Forgets all that unseen code can change once it holds the value.</summary>
    public Heap Escape(PossibleTypes value)
    {
        if (!value.HasObjects)
            return this;

        var heap = this;
        var (pending, seen) = (new Stack<PossibleType>(value.Cases), new HashSet<(int, bool)>());
        while (pending.Count > 0)
        {
            var next = pending.Pop();
            var isReadOnly = next.Kind == ValueKind.ReadOnlyAddress;
            if (
                heap[next] is not { } state
                || !seen.Add((next.Object, isReadOnly))
                || state is { Sharing: Sharing.Escaped, Slots.IsEmpty: true }
            )
                continue;

            foreach (var held in state.Slots.Values.SelectMany(slot => slot.Cases))
                pending.Push(held);
            if (!isReadOnly)
                heap = heap.With(next.Object, state with { Sharing = Sharing.Escaped, Slots = ObjectState.NoSlots });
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
        var found = values.Where(IsNew).Select(value => value.Object).ToList();
        for (var i = 0; i < found.Count; i++)
            found.AddRange(Objects[found[i]]!.Slots.Values.SelectMany(slot => slot.Cases).Where(IsNew).Select(value => value.Object));
        return found;

        bool IsNew(PossibleType value) => this[value] is not null && seen.Add(value.Object);
    }
}
