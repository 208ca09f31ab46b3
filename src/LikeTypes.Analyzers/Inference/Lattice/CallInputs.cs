namespace LikeTypes.Analyzers.Inference.Lattice;

/// <summary>What a method starts with: its inputs, and the objects that they lead to, numbered from zero.</summary>
internal sealed record CallInputs(ImmutableArray<PossibleTypes> Values, ImmutableArray<ObjectState> Objects)
{
    // Each call looks its inputs up several times.
    private readonly int _hash = unchecked((HashOf(Values) * 31) + HashOf(Objects));

    public Heap ToHeap()
    {
        var heap = Heap.Empty;
        for (var id = 0; id < Objects.Length; id++)
            heap = heap.With(id, Objects[id]);
        return heap;
    }

    public bool Equals(CallInputs? other) =>
        other is not null && _hash == other._hash && Values.SequenceEqual(other.Values) && Objects.SequenceEqual(other.Objects);

    public override int GetHashCode() => _hash;

    private static int HashOf<T>(ImmutableArray<T> parts)
        where T : class
    {
        var hash = 0;
        foreach (var part in parts)
            hash = unchecked((hash * 31) + part.GetHashCode());
        return hash;
    }
}

/// <summary>What a method ends with: its result, and the objects that the result and the inputs lead to.</summary>
internal sealed record CallOutcome(PossibleTypes Result, Heap Heap, IFailure? CertainFailure)
{
    /// <summary>The part of a method's last state that its caller can see.</summary>
    public static CallOutcome Of(FlowState state, PossibleTypes result, int inputObjects)
    {
        var kept = IntMap<ObjectState>.Empty;
        if (inputObjects > 0 || result.HasObjects)
        {
            var inputs = Enumerable.Range(0, inputObjects).Select(id => new PossibleType(ValueKind.Exact, Object: id));
            foreach (var id in state.Heap.Reachable(inputs.Concat(result.Cases), seen: []))
                kept = kept.With(id, state.Heap.Objects[id]);
        }

        return new(result, state.Heap with { Objects = kept }, state.CertainFailure);
    }

    /// <summary>
    /// Merges two outcomes; null stands for a method that never returns. Returns <paramref name="left"/> if nothing is new.
    /// </summary>
    public static CallOutcome? Join(CallOutcome? left, CallOutcome? right)
    {
        if (left is null || right is null)
            return left ?? right;

        var result = left.Result.Join(right.Result);
        var heap = left.Heap.Join(right.Heap);
        var certainFailure = Failures.Either(left.CertainFailure, right.CertainFailure);
        var isSame = result == left.Result && ReferenceEquals(heap, left.Heap) && certainFailure == left.CertainFailure;
        return isSame ? left : new(result, heap, certainFailure);
    }
}
