using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>
/// The run-time types that reach an operand. All operands that the same types reach share one instance, so that the types are
/// sorted and indexed once, and two operands are compared by reference.
/// </summary>
internal sealed class OperandTypes
{
    // Up to this many types, trying each is quicker than building an index.
    private const int MaxWithoutIndex = 16;

    private readonly HashSet<Arrival> _arrivals;
    private Dictionary<ITypeSymbol, List<ITypeSymbol>>? _byBaseClass;
    private List<ITypeSymbol>? _withConversions;
    private Dictionary<string, List<ITypeSymbol>>? _byMember;
    private HashSet<ITypeSymbol>? _withUnlistedMembers;

    private OperandTypes(IReadOnlyList<Arrival> arrivals)
    {
        _arrivals = [.. arrivals];
        Known = Sorted(ArrivalKind.Exact);
        Open = Sorted(ArrivalKind.Open);
    }

    /// <summary>The exact types that are seen to arrive, by name.</summary>
    public IReadOnlyList<ITypeSymbol> Known { get; }

    /// <summary>The types of which unknown subtypes may arrive, by name.</summary>
    public IReadOnlyList<ITypeSymbol> Open { get; }

    /// <summary>The known types that have a conversion operator, or may have one in a base class that is missing.</summary>
    public IReadOnlyList<ITypeSymbol> WithConversions =>
        _withConversions ??= [.. Known.Where(type => type.HasConversionOperators() || type.IsIncomplete())];

    public bool Has(Arrival arrival) => _arrivals.Contains(arrival);

    /// <summary>
    /// The known types, less many that cannot convert to any of the targets. Where hundreds of classes each take a few of hundreds
    /// of event classes, this spares trying every pair.
    /// </summary>
    public IEnumerable<ITypeSymbol> CandidatesFor(IReadOnlyList<ITypeSymbol> targets)
    {
        if (Known.Count <= MaxWithoutIndex || !targets.All(TakesOnlySubclasses))
            return Known;

        var index = _byBaseClass ??= IndexByBaseClass();
        var subclasses = targets.SelectMany(target => index.TryGetValue(target, out var below) ? below : []);
        return subclasses.Concat(WithConversions).InNameOrder();
    }

    /// <summary>The known types, less many that cannot have a member with this name. Each name gives the same list each time.</summary>
    public IReadOnlyList<ITypeSymbol> CandidatesFor(string member)
    {
        if (Known.Count <= MaxWithoutIndex)
            return Known;

        _withUnlistedMembers ??= new(Known.Where(type => type.BindsItself() || type.IsIncomplete()), SymbolEqualityComparer.Default);
        _byMember ??= [];
        if (!_byMember.TryGetValue(member, out var types))
            _byMember[member] = types = [.. Known.Where(type => type.HasMember(member) || _withUnlistedMembers.Contains(type))];
        return types;
    }

    private static bool TakesOnlySubclasses(ITypeSymbol target) =>
        target is INamedTypeSymbol { TypeKind: TypeKind.Class, IsGenericType: false, SpecialType: SpecialType.None }
        && !target.HasConversionOperators()
        && !target.IsIncomplete();

    private List<ITypeSymbol> Sorted(ArrivalKind kind) =>
        [.. _arrivals.Where(arrival => arrival.Kind == kind).Select(arrival => arrival.Type!).InNameOrder()];

    private Dictionary<ITypeSymbol, List<ITypeSymbol>> IndexByBaseClass()
    {
        var index = new Dictionary<ITypeSymbol, List<ITypeSymbol>>(SymbolEqualityComparer.Default);
        foreach (var type in Known)
        {
            foreach (var baseClass in type.SelfAndBaseTypes())
            {
                if (!index.TryGetValue(baseClass, out var below))
                    index[baseClass] = below = [];
                below.Add(type);
            }
        }

        return index;
    }

    /// <summary>Gives one instance for all sets with the same content.</summary>
    internal sealed class Cache
    {
        private readonly OperandTypes _none = new([]);
        private readonly Dictionary<int, List<OperandTypes>> _byHash = [];

        // A set may still grow while typed copies are planned, so its size is part of the key.
        private readonly Dictionary<(TypeSet Set, int Size), OperandTypes> _bySet = [];

        public OperandTypes Of(TypeSet? set)
        {
            if (set is null)
                return _none;

            var key = (set, set.Arrivals.Count);
            if (!_bySet.TryGetValue(key, out var types))
                _bySet[key] = types = WithContent(set.Arrivals);
            return types;
        }

        private OperandTypes WithContent(IReadOnlyList<Arrival> arrivals)
        {
            var hash = arrivals.Aggregate(0, (sum, arrival) => unchecked(sum + arrival.GetHashCode()));
            if (!_byHash.TryGetValue(hash, out var candidates))
                _byHash[hash] = candidates = [];
            if (candidates.Find(types => types._arrivals.Count == arrivals.Count && arrivals.All(types.Has)) is { } same)
                return same;

            candidates.Add(new(arrivals));
            return candidates[^1];
        }
    }
}
