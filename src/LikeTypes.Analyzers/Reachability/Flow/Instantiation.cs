namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>The type arguments that one use gives to some type parameters, in their order. Null stands for an unseen argument.</summary>
internal sealed class Instantiation(ImmutableArray<ITypeSymbol?> arguments) : IEquatable<Instantiation>
{
    public ImmutableArray<ITypeSymbol?> Arguments => arguments;

    /// <summary>Whether no argument is unseen.</summary>
    public bool IsComplete => !arguments.Contains(null);

    public static Instantiation Unseen(int count) => new([.. new ITypeSymbol?[count]]);

    public bool Equals(Instantiation? other) =>
        other is not null && arguments.SequenceEqual(other.Arguments, SymbolEqualityComparer.Default.Equals);

    public override bool Equals(object? obj) => Equals(obj as Instantiation);

    public override int GetHashCode() =>
        arguments.Aggregate(0, (hash, type) => unchecked((hash * 31) + SymbolEqualityComparer.Default.GetHashCode(type)));
}

/// <summary>The instantiations of one generic type or method.</summary>
internal sealed class InstantiationSet(FlowQueue queue, ComposedTypes composed) : FlowSet<Instantiation>(queue)
{
    private int _composedCount;

    protected override bool TryAdmit(Instantiation arrival, out Instantiation substitute)
    {
        var fits = Arrivals.Count < FlowLimits.InstantiationsPerDeclaration;
        if (fits && arrival.Arguments.Any(composed.Contains))
            fits = ++_composedCount <= composed.Limit;
        substitute = fits ? arrival : Instantiation.Unseen(arrival.Arguments.Length);
        return fits;
    }
}
