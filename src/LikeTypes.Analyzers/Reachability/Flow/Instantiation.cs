namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>The type arguments that one use gives to some type parameters, in their order. Null is an argument that is not in sight.</summary>
internal sealed class Instantiation(ImmutableArray<ITypeSymbol?> arguments) : IEquatable<Instantiation>
{
    public ImmutableArray<ITypeSymbol?> Arguments => arguments;

    public static Instantiation Unseen(int count) => new([.. Enumerable.Repeat<ITypeSymbol?>(null, count)]);

    public bool Equals(Instantiation? other) =>
        other is not null && Enumerable.SequenceEqual<ISymbol?>(arguments, other.Arguments, SymbolEqualityComparer.Default);

    public override bool Equals(object? obj) => Equals(obj as Instantiation);

    public override int GetHashCode() =>
        arguments.Aggregate(0, (hash, type) => unchecked((hash * 31) + SymbolEqualityComparer.Default.GetHashCode(type)));
}
