using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>The types whose objects a project is seen to have: those it declares, creates, boxes or names as receivers.</summary>
internal sealed class TypeCatalog
{
    private readonly Compilation _compilation;
    private readonly HashSet<ITypeSymbol> _seen = new(SymbolEqualityComparer.Default);
    private readonly List<ITypeSymbol> _seenLate = [];
    private readonly Action<ISymbol> _read;
    private List<INamedTypeSymbol>? _generic;
    private List<ITypeSymbol>? _all;
    private ILookup<ISymbol, ITypeSymbol>? _bySupertype;

    public TypeCatalog(Compilation compilation, Action<ISymbol> read)
    {
        (_compilation, _read) = (compilation, read);
        Declared = [.. compilation.Assembly.GlobalNamespace.AllTypes().Where(type => !type.IsExtensionBlock())];
        Named =
        [
            .. ReceiversAttribute
                .TypesIn(compilation.Assembly)
                .Select(type => type.WithoutNullable())
                .Where(type => (type.IsConcrete() || type is { TypeKind: TypeKind.Class, IsStatic: false }) && !type.ContainsErrors())
                .InNameOrder(),
        ];
        Numbers =
        [
            .. Enumerable
                .Range((int)SpecialType.System_Char, SpecialType.System_Double - SpecialType.System_Char + 1)
                .Select(type => compilation.GetSpecialType((SpecialType)type)),
        ];
        BuiltIn = [.. new[] { SpecialType.System_String, SpecialType.System_Boolean }.Select(compilation.GetSpecialType), .. Numbers];
        IsLibrary = compilation.Options.OutputKind is OutputKind.DynamicallyLinkedLibrary or OutputKind.NetModule;
    }

    public ImmutableArray<INamedTypeSymbol> Declared { get; }

    /// <summary>The types in the project's [Receivers] attributes.</summary>
    public ImmutableArray<ITypeSymbol> Named { get; }

    public ImmutableArray<ITypeSymbol> Numbers { get; }

    /// <summary>The numbers, <see cref="string"/> and <see cref="bool"/>.</summary>
    public ImmutableArray<ITypeSymbol> BuiltIn { get; }

    /// <summary>Whether other assemblies can call the project and derive from its classes.</summary>
    public bool IsLibrary { get; }

    /// <summary>All concrete types, some with type parameters in them. It has those that were seen when it was first asked for, or last refreshed.</summary>
    public IReadOnlyList<ITypeSymbol> All =>
        _all ??= [
            .. Declared
                .Where(type => !type.IsGenericType && type.IsConcrete())
                .Concat(_seen)
                .Concat(Named.Where(type => type.IsConcrete()))
                .Concat(BuiltIn)
                .Where(type => !type.IsIncomplete())
                .InNameOrder(),
        ];

    public void See(ITypeSymbol? type)
    {
        if (
            type.WithoutNullable() is { } plain
            && plain.IsConcrete()
            && _seen.Add(plain)
            && _all is not null
            && !(IsOwn(plain) && plain is INamedTypeSymbol { IsGenericType: false, IsAnonymousType: false })
        )
            _seenLate.Add(plain);
    }

    public void Refresh()
    {
        (_all, _bySupertype) = (null, null);
        _seenLate.Clear();
    }

    /// <summary>Brings the uses of a member or a type into sight. A lambda's or a local function's are in the body that declares it.</summary>
    public void ReadUsesOf(ISymbol symbol)
    {
        if (
            IsOwn(symbol)
            && symbol is not (ILocalSymbol or IMethodSymbol { MethodKind: MethodKind.AnonymousFunction or MethodKind.LocalFunction })
        )
            _read(symbol);
    }

    /// <summary>Brings into sight the instantiations of the project's generic classes below a type.</summary>
    public void ReadGenericsBelow(ITypeSymbol type)
    {
        _generic ??= [.. Declared.Where(declared => declared.IsGenericType && declared.IsConcrete())];
        foreach (
            var generic in _generic.Where(generic =>
                generic
                    .SelfAndSupertypes()
                    .Any(super => SymbolEqualityComparer.Default.Equals(super.OriginalDefinition, type.OriginalDefinition))
            )
        )
            _read(generic);
    }

    public bool IsNamed(ITypeSymbol type) => Named.Contains(type, SymbolEqualityComparer.Default);

    public bool IsOwn(ISymbol? symbol) =>
        SymbolEqualityComparer.Default.Equals(symbol?.ContainingAssembly, _compilation.Assembly) && !symbol.IsViewMember();

    /// <summary>Whether code in another assembly can use a declaration.</summary>
    public bool IsExposed(ISymbol symbol) =>
        IsLibrary
        && symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal
        && (symbol.ContainingType is not { } outer || IsExposed(outer));

    /// <summary>The types that have some construction of <paramref name="type"/> as themselves or above them.</summary>
    public IEnumerable<ITypeSymbol> Below(ITypeSymbol type)
    {
        ISymbol Family(ITypeSymbol member) =>
            member is IArrayTypeSymbol ? _compilation.GetSpecialType(SpecialType.System_Array) : member.OriginalDefinition;

        _bySupertype ??= All.SelectMany(sub =>
                sub.SelfAndSupertypes().Select(Family).Distinct(SymbolEqualityComparer.Default).Select(super => (Super: super, Sub: sub))
            )
            .ToLookup(pair => pair.Super, pair => pair.Sub, SymbolEqualityComparer.Default);
        return _bySupertype[Family(type)]
            .Concat(
                _seenLate
                    .Where(sub => sub.SelfAndSupertypes().Select(Family).Contains(Family(type), SymbolEqualityComparer.Default))
                    .ToList()
            );
    }
}
