using System.Collections.Concurrent;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>
/// The members that a type has under each name, accessible or not. That is the part of member lookup which does not depend on who
/// asks, so one table serves a whole compilation, on any thread.
/// </summary>
internal sealed class MemberTable(Compilation compilation)
{
    private readonly ConcurrentDictionary<Key, ImmutableArray<FoundMember>> _named = [];

    /// <summary>One entry for each virtual slot or other member with the name, the most derived first.</summary>
    public ImmutableArray<FoundMember> Named(ITypeSymbol receiver, string name)
    {
        var key = new Key(receiver, name);
        return _named.TryGetValue(key, out var known) ? known : _named.GetOrAdd(key, Find(receiver, name));
    }

    /// <summary>Each declaration with the name, overrides included, the most derived first.</summary>
    public IEnumerable<ISymbol> Declared(ITypeSymbol receiver, string name) =>
        Hierarchy(receiver).SelectMany(type => type.GetMembers(name)).Where(IsVisibleToBinder);

    /// <summary>Each declaration of any name.</summary>
    public IEnumerable<ISymbol> Declared(ITypeSymbol receiver) =>
        Hierarchy(receiver).SelectMany(type => type.GetMembers()).Where(IsVisibleToBinder);

    private ImmutableArray<FoundMember> Find(ITypeSymbol receiver, string name)
    {
        var declared = Declared(receiver, name).ToList();
        if (declared.Count == 0)
            return [];

        var mostDerived = MostDerivedOverrides(declared);
        var slots = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        var found = new List<FoundMember>();
        foreach (var member in declared)
        {
            var first = member.FirstInSlot();
            if (slots.Add(first))
                found.Add(new(first, member.CanBeOverridden() ? mostDerived[member] : member));
        }

        if (found.Count == 1)
            return [found[0]];

        // An override is sorted by the class of its first declaration.
        var hierarchy = Hierarchy(receiver).ToImmutableArray();
        return [.. found.OrderBy(entry => hierarchy.IndexOf(entry.Member.ContainingType, 0, SymbolEqualityComparer.Default))];
    }

    /// <summary>
    /// Maps each member to the code that runs for it. A covariant override has a slot of its own, but runs for
    /// the old one too.
    /// </summary>
    private static Dictionary<ISymbol, ISymbol> MostDerivedOverrides(List<ISymbol> mostDerivedFirst)
    {
        var overrides = new Dictionary<ISymbol, ISymbol>(SymbolEqualityComparer.Default);
        foreach (var member in mostDerivedFirst)
        {
            foreach (var overridden in member.SelfAndOverridden())
            {
                if (!overrides.ContainsKey(overridden))
                    overrides.Add(overridden, member);
            }
        }

        return overrides;
    }

    /// <summary>
    /// The types that lookup searches. To the binder an <c>nint</c> is an <see cref="IntPtr"/>, with that
    /// struct's members.
    /// </summary>
    private IEnumerable<ITypeSymbol> Hierarchy(ITypeSymbol receiver)
    {
        if (receiver.TypeKind == TypeKind.Interface)
            return receiver.SelfAndSupertypes().Append(compilation.ObjectType);
        return ((receiver as INamedTypeSymbol)?.NativeIntegerUnderlyingType ?? receiver).SelfAndBaseTypes();
    }

    private static bool IsVisibleToBinder(ISymbol member) =>
        member switch
        {
            // The compiler drops a partial method that has no body.
            IMethodSymbol { IsPartialDefinition: true, PartialImplementationPart: null } => false,
            IMethodSymbol method => method.MethodKind is MethodKind.Ordinary or MethodKind.DelegateInvoke,
            IFieldSymbol field => field.CorrespondingTupleField is null || IsStoredInTuple(field),
            IPropertySymbol or IEventSymbol => true,
            _ => false,
        };

    // A tuple's element names exist only in source, and elements after the seventh live in Rest.
    private static bool IsStoredInTuple(IFieldSymbol element) =>
        !element.IsExplicitlyNamedTupleElement
        && element.Name == element.CorrespondingTupleField!.Name
        && element.Name is "Item1" or "Item2" or "Item3" or "Item4" or "Item5" or "Item6" or "Item7";

    private readonly record struct Key(ITypeSymbol Receiver, string Name)
    {
        public bool Equals(Key other) => Name == other.Name && SymbolEqualityComparer.IncludeNullability.Equals(Receiver, other.Receiver);

        public override int GetHashCode() => SymbolEqualityComparer.IncludeNullability.GetHashCode(Receiver) ^ Name.GetHashCode();
    }
}
