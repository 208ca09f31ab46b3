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
    private readonly ConcurrentDictionary<(IReadOnlyList<FoundMember>, TypeSubstitution), IReadOnlyList<FoundMember>> _bySite = [];
    private readonly ConcurrentDictionary<Group, IReadOnlyList<FoundMember>> _byMembers = [];

    /// <summary>The overloads that the compiler found at a call, with an instance's type arguments put in.</summary>
    public IReadOnlyList<FoundMember> Of(IReadOnlyList<FoundMember>? listed, TypeSubstitution types)
    {
        if (listed is null or [])
            return [];
        if (_bySite.TryGetValue((listed, types), out var known))
            return known;

        var shared = Shared(listed);
        if (types != TypeSubstitution.None)
            shared = _bySite.GetOrAdd((shared, types), key => Substituted(key.Item1, key.Item2));
        return _bySite.GetOrAdd((listed, types), shared);
    }

    private IReadOnlyList<FoundMember> Shared(IReadOnlyList<FoundMember> members) => _byMembers.GetOrAdd(new(members), members);

    private IReadOnlyList<FoundMember> Substituted(IReadOnlyList<FoundMember> members, TypeSubstitution types)
    {
        ISymbol Apply(ISymbol member) => types.ApplyToMember(compilation, member);
        return Shared([.. members.Select(found => new FoundMember(Apply(found.Member), Apply(found.Override)))]);
    }

    private readonly record struct Group(IReadOnlyList<FoundMember> Members)
    {
        public bool Equals(Group other) => Members.Count == other.Members.Count && Members.SequenceEqual(other.Members);

        public override int GetHashCode() => Members[0].GetHashCode();
    }
}
