namespace LikeTypes.Analyzers.Inference.Lattice;

/// <summary>What a test or a store showed about a member or an element, as <c>node.Next is Leaf</c> does.</summary>
/// <param name="Value">What it then holds.</param>
/// <param name="IsVolatile">Whether any call may change it.</param>
internal sealed record Refinement(PossibleTypes Value, bool IsVolatile)
{
    /// <summary>Whether it is a value of one type that was stored in a field, so that only another store there can change it.</summary>
    public bool IsOfField { get; init; }

    public Refinement Join(Refinement other)
    {
        var value = Value.Join(other.Value);
        return new(value, IsVolatile || other.IsVolatile) { IsOfField = IsOfField && other.IsOfField && !value.HasSeveralTypes };
    }
}

/// <summary>The abstract state: all that is known at one point of a method.</summary>
internal sealed record FlowState(IntMap<PossibleTypes> Variables, Heap Heap)
{
    private static readonly ImmutableDictionary<string, Refinement> NoRefinements = ImmutableDictionary<string, Refinement>.Empty;

    public static FlowState Empty { get; } = new(IntMap<PossibleTypes>.Empty, Heap.Empty);

    /// <summary>By access path, the tests that hold on every path to here.</summary>
    public ImmutableDictionary<string, Refinement> Refinements { get; init; } = NoRefinements;

    /// <summary>Set when every path to here passes an operation that the inputs make fail.</summary>
    public IFailure? CertainFailure { get; init; }

    /// <summary>Null stands for a point that is not reached.</summary>
    public static FlowState? Join(FlowState? left, FlowState? right) => left is null || right is null ? left ?? right : left.Join(right);

    /// <summary>Sets a variable, or with null removes it.</summary>
    public FlowState With(int variable, PossibleTypes? value)
    {
        var variables = Variables.With(variable, value);
        return variables == Variables ? this : this with { Variables = variables };
    }

    public FlowState With(string path, Refinement refinement) => this with { Refinements = Refinements.SetItem(path, refinement) };

    public FlowState Failing(IFailure failure) => this with { CertainFailure = Failures.Both(CertainFailure, failure) };

    public FlowState WithoutRefinements() => Refinements.IsEmpty ? this : this with { Refinements = NoRefinements };

    public FlowState WithoutRefinements<TArgument>(TArgument argument, Func<string, Refinement, TArgument, bool> isStale)
    {
        if (Refinements.IsEmpty)
            return this;

        var kept = Refinements;
        foreach (var entry in Refinements)
        {
            if (isStale(entry.Key, entry.Value, argument))
                kept = kept.Remove(entry.Key);
        }

        return kept == Refinements ? this : this with { Refinements = kept };
    }

    /// <summary>Maps the value of each variable and slot, and drops the refinements.</summary>
    public FlowState Select(Func<PossibleTypes, PossibleTypes> map) =>
        this with
        {
            Variables = Variables.Select(map),
            Heap = Heap with { Objects = Heap.Objects.Select(state => state.Select(map)) },
            Refinements = NoRefinements,
        };

    /// <summary>Merges the states of two paths. Returns this same instance if nothing is new.</summary>
    public FlowState Join(FlowState other)
    {
        if (ReferenceEquals(this, other))
            return this;

        var variables = Variables.Join(other.Variables, static (left, right) => left.Join(right));
        var heap = Heap.Join(other.Heap);
        var refinements = CommonRefinements(other.Refinements);
        var certainFailure = Failures.Either(CertainFailure, other.CertainFailure);
        if (variables == Variables && ReferenceEquals(heap, Heap) && refinements == Refinements && certainFailure == CertainFailure)
            return this;
        return new(variables, heap) { Refinements = refinements, CertainFailure = certainFailure };
    }

    private ImmutableDictionary<string, Refinement> CommonRefinements(ImmutableDictionary<string, Refinement> others)
    {
        var common = Refinements;
        if (common.IsEmpty)
            return common;
        foreach (var entry in Refinements)
        {
            if (others.TryGetValue(entry.Key, out var other))
                common = common.SetItem(entry.Key, entry.Value.Join(other));
            else
                common = common.Remove(entry.Key);
        }

        return common;
    }
}
