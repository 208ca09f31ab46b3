namespace LikeTypes.Analyzers.Inference.Lattice;

/// <summary>What a test showed about a member or an element.</summary>
/// <param name="Value">What it then holds.</param>
/// <param name="IsVolatile">Whether any call may change it.</param>
internal sealed record Refinement(PossibleTypes Value, bool IsVolatile)
{
    /// <summary>Whether it is a value of one type that was stored in a field, so that only another store there can change it.</summary>
    public bool IsOfField { get; init; }

    public Refinement Join(Refinement other)
    {
        var value = Value.Join(other.Value);
        return new(value, IsVolatile || other.IsVolatile)
        {
            IsOfField = IsOfField && other.IsOfField && value.WithoutNull().Cases.Length <= 1,
        };
    }
}

/// <summary>All that is known at one point of a method.</summary>
internal sealed record FlowState(IntMap<PossibleTypes> Variables, Heap Heap)
{
    private static readonly ImmutableDictionary<string, Refinement> NoRefinements = ImmutableDictionary<string, Refinement>.Empty;

    public static FlowState Empty { get; } = new(IntMap<PossibleTypes>.Empty, Heap.Empty);

    /// <summary>By access path, the tests that hold on every path to here.</summary>
    public ImmutableDictionary<string, Refinement> Refinements { get; init; } = NoRefinements;

    /// <summary>Set when every path to here passes an operation that the inputs make fail.</summary>
    public IFailure? CertainFailure { get; init; }

    public FlowState With(int variable, PossibleTypes? value) =>
        Variables.With(variable, value) is var variables && variables != Variables ? this with { Variables = variables } : this;

    public FlowState Failing(IFailure failure) => this with { CertainFailure = Failures.Both(CertainFailure, failure) };

    public FlowState WithoutRefinements(Func<string, Refinement, bool> isStale) =>
        Refinements.IsEmpty
            ? this
            : this with
            {
                Refinements = Refinements.RemoveRange(
                    Refinements.Where(entry => isStale(entry.Key, entry.Value)).Select(entry => entry.Key)
                ),
            };

    public FlowState Select(Func<PossibleTypes, PossibleTypes> map) =>
        this with
        {
            Variables = Variables.Select(map),
            Heap = Heap with { Objects = Heap.Objects.Select(state => state.Select(map)) },
            Refinements = NoRefinements,
        };

    /// <summary>Null stands for a point that is not reached.</summary>
    public static FlowState? Join(FlowState? left, FlowState? right) => left is null || right is null ? left ?? right : left.Join(right);

    /// <summary>It is this very instance if nothing is new.</summary>
    public FlowState Join(FlowState other)
    {
        if (ReferenceEquals(this, other))
            return this;

        var (variables, heap) = (Variables.Join(other.Variables, static (left, right) => left.Join(right)), Heap.Join(other.Heap));
        var (refinements, certainFailure) = (Refinements, Failures.Either(CertainFailure, other.CertainFailure));
        foreach (var (path, known) in Refinements.Select(entry => (entry.Key, entry.Value)))
        {
            refinements = other.Refinements.TryGetValue(path, out var same)
                ? refinements.SetItem(path, known.Join(same))
                : refinements.Remove(path);
        }

        return variables == Variables && ReferenceEquals(heap, Heap) && refinements == Refinements && certainFailure == CertainFailure
            ? this
            : new(variables, heap) { Refinements = refinements, CertainFailure = certainFailure };
    }
}
