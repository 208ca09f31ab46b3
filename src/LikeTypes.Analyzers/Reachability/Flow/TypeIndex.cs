using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>Finds the types below a given one, or those with a given member, without a search through them all.</summary>
internal sealed class TypeIndex(Compilation compilation, IEnumerable<ITypeSymbol> types)
{
    private readonly List<ITypeSymbol> _types = [.. types];
    private readonly List<ITypeSymbol> _late = [];
    private Dictionary<ISymbol, List<ITypeSymbol>>? _bySupertype;
    private Dictionary<string, List<ITypeSymbol>>? _byMember;

    /// <summary>The types that the constructor was given, in their order.</summary>
    public IReadOnlyList<ITypeSymbol> Types => _types;

    public bool HasLateTypes => _late.Count > 0;

    /// <summary>Adds a type that only <see cref="Below"/> gives, after the others.</summary>
    public void AddLate(ITypeSymbol type)
    {
        _late.Add(type);
        if (_bySupertype is not null)
            IndexSupertypes(type);
    }

    /// <summary>The types that are, derive from or implement <paramref name="type"/>, whatever its type arguments are.</summary>
    public ImmutableArray<ITypeSymbol> Below(ITypeSymbol type)
    {
        if (_bySupertype is null)
        {
            _bySupertype = new(SymbolEqualityComparer.Default);
            _types.ForEach(IndexSupertypes);
            _late.ForEach(IndexSupertypes);
        }

        return _bySupertype.TryGetValue(DefinitionOf(type), out var below) ? [.. below] : [];
    }

    /// <summary>The types without type parameters that have a member with this name. One name always gives the same list.</summary>
    public IReadOnlyList<ITypeSymbol> WithMember(string name)
    {
        if (_byMember is null)
        {
            _byMember = [];
            foreach (var type in _types.Where(type => !type.ContainsTypeParameters()))
                IndexMembers(type);
        }

        return _byMember.TryGetValue(name, out var types) ? types : [];
    }

    /// <summary>Adds a type to a list once. All of one type's entries are made together, so a repeat can only be the last.</summary>
    private static void Enter<TKey>(Dictionary<TKey, List<ITypeSymbol>> index, TKey key, ITypeSymbol type)
        where TKey : notnull
    {
        if (!index.TryGetValue(key, out var types))
            index[key] = [type];
        else if (!ReferenceEquals(types[^1], type))
            types.Add(type);
    }

    private ITypeSymbol DefinitionOf(ITypeSymbol type) =>
        type is IArrayTypeSymbol ? compilation.GetSpecialType(SpecialType.System_Array) : type.OriginalDefinition;

    private void IndexSupertypes(ITypeSymbol type)
    {
        foreach (var super in type.SelfAndSupertypes())
            Enter(_bySupertype!, DefinitionOf(super), type);
    }

    private void IndexMembers(ITypeSymbol type)
    {
        if (type is IArrayTypeSymbol)
            Enter(_byMember!, WellKnownMemberNames.Indexer, type);
        foreach (var super in type.SelfAndSupertypes())
        {
            // A generic definition has the same member names as its constructions, and is cheaper to read. Only a tuple adds names.
            var declaring = super.IsTupleType ? super : super.OriginalDefinition;
            foreach (var member in declaring.GetMembers())
                Enter(_byMember!, member.Name, type);
        }
    }
}
