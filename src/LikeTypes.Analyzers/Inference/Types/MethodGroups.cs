using System.Collections.Concurrent;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Types;

/// <summary>
/// Makes equal lists of overloads share one instance, so that the binder's cache finds a verdict without comparing the lists. That matters
/// for a visitor, which has as many call sites as overloads.
/// </summary>
internal sealed class MethodGroups(Compilation compilation)
{
    private readonly ConcurrentDictionary<IReadOnlyList<FoundMember>, Listed> _bySite = [];
    private readonly ConcurrentDictionary<Group, IReadOnlyList<FoundMember>> _byMembers = [];
    private readonly ConcurrentDictionary<OnOwners, IReadOnlyList<FoundMember>> _byOwners = [];

    /// <summary>The overloads that the compiler found at a call, with an instance's type arguments put in.</summary>
    public IReadOnlyList<FoundMember> Of(IReadOnlyList<FoundMember>? listed, TypeSubstitution types)
    {
        if (listed is null or [])
            return [];

        var (shared, owners) = _bySite.TryGetValue(listed, out var known) ? known : _bySite.GetOrAdd(listed, Describe(listed));
        if (types == TypeSubstitution.None || owners.IsEmpty)
            return shared;

        // Only the arguments of the overloads' classes count, so all instances of a generic method share the result.
        var key = new OnOwners(shared, ImmutableArray.CreateRange(owners, owner => types.Apply(compilation, owner)));
        return _byOwners.TryGetValue(key, out var substituted) ? substituted : _byOwners.GetOrAdd(key, Substituted(shared, types));
    }

    private Listed Describe(IReadOnlyList<FoundMember> members)
    {
        var owners = members.Select(found => found.Member.ContainingType).Concat(members.Select(found => found.Override.ContainingType));
        return new(
            Shared(members),
            [.. owners.Distinct<ITypeSymbol>(SymbolEqualityComparer.Default).Where(TypeParts.ContainsTypeParameters)]
        );
    }

    private IReadOnlyList<FoundMember> Shared(IReadOnlyList<FoundMember> members) => _byMembers.GetOrAdd(new(members), members);

    private IReadOnlyList<FoundMember> Substituted(IReadOnlyList<FoundMember> members, TypeSubstitution types)
    {
        ISymbol Apply(ISymbol member) => types.ApplyToMember(compilation, member);
        return Shared([.. members.Select(found => new FoundMember(Apply(found.Member), Apply(found.Override)))]);
    }

    /// <param name="Members">The overloads, in the list that all equal ones share.</param>
    /// <param name="GenericOwners">Those of their classes that have type parameters in them.</param>
    private sealed record Listed(IReadOnlyList<FoundMember> Members, ImmutableArray<ITypeSymbol> GenericOwners);

    private readonly record struct OnOwners(IReadOnlyList<FoundMember> Members, ImmutableArray<ITypeSymbol> Owners)
    {
        public bool Equals(OnOwners other) => Members == other.Members && TypeLists.AreIdentical(Owners, other.Owners);

        public override int GetHashCode() => Members.GetHashCode() ^ TypeLists.HashOf(Owners);
    }

    private readonly record struct Group(IReadOnlyList<FoundMember> Members)
    {
        public bool Equals(Group other) => Members.Count == other.Members.Count && Members.SequenceEqual(other.Members);

        public override int GetHashCode() => Members[0].GetHashCode();
    }
}
