namespace LikeTypes.Analyzers.Inference.Lattice;

/// <summary>What a method starts with: its inputs, and the objects that they lead to, numbered from zero.</summary>
internal sealed record CallInputs(ImmutableArray<PossibleTypes> Values, ImmutableArray<ObjectState> Objects)
{
    public Heap Heap => Enumerable.Range(0, Objects.Length).Aggregate(Heap.Empty, (heap, id) => heap.With(id, Objects[id]));

    public bool Equals(CallInputs? other) =>
        other is not null && Values.SequenceEqual(other.Values) && Objects.SequenceEqual(other.Objects);

    public override int GetHashCode() =>
        Values.Concat<object>(Objects).Aggregate(0, (hash, part) => unchecked((hash * 31) + part.GetHashCode()));
}

/// <summary>What a method ends with: its result, and the objects that the result and the inputs lead to.</summary>
internal sealed record CallOutcome(PossibleTypes Result, Heap Heap, IFailure? CertainFailure)
{
    public static CallOutcome Of(FlowState state, PossibleTypes result, int inputObjects)
    {
        var inputs = Enumerable.Range(0, inputObjects).Select(id => new PossibleType(ValueKind.Exact, Object: id));
        var kept = state
            .Heap.Reachable(inputs.Concat(result.Cases), [])
            .Aggregate(IntMap<ObjectState>.Empty, (all, id) => all.With(id, state.Heap.Objects[id]));
        return new(result, state.Heap with { Objects = kept }, state.CertainFailure);
    }

    /// <summary>It is <paramref name="left"/> itself if nothing is new.</summary>
    public static CallOutcome? Join(CallOutcome? left, CallOutcome? right)
    {
        if (left is null || right is null)
            return left ?? right;
        var (result, heap, certainFailure) = (
            left.Result.Join(right.Result),
            left.Heap.Join(right.Heap),
            Failures.Either(left.CertainFailure, right.CertainFailure)
        );
        return result == left.Result && ReferenceEquals(heap, left.Heap) && certainFailure == left.CertainFailure
            ? left
            : new(result, heap, certainFailure);
    }
}
