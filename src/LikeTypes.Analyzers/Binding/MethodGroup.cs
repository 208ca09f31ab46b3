using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>
/// A cache key for everything that overload resolution depends on, except the arguments. Equal lists of overloads make equal keys.
/// </summary>
internal sealed class MethodGroup(IReadOnlyList<FoundMember> members, ImmutableArray<ITypeSymbol> typeArguments)
{
    private readonly IReadOnlyList<FoundMember> _members = members;
    private readonly ImmutableArray<ITypeSymbol> _typeArguments = typeArguments;

    // Each call site has its own list, and asks about many argument types in a row. Remembering the last equal list saves comparing it
    // again.
    private IReadOnlyList<FoundMember> _lastEqualList = members;

    public override bool Equals(object? obj)
    {
        if (obj is not MethodGroup other || !TypeLists.AreIdentical(_typeArguments, other._typeArguments))
            return false;
        if (ReferenceEquals(_lastEqualList, other._members))
            return true;
        if (!_members.SequenceEqual(other._members))
            return false;

        _lastEqualList = other._members;
        return true;
    }

    // A group can be long, and its first member nearly always identifies it.
    public override int GetHashCode() => _members[0].GetHashCode() ^ TypeLists.HashOf(_typeArguments);
}
