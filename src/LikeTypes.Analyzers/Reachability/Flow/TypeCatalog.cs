using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>The types whose objects a project is seen to have: those it declares, creates, boxes or names as receivers.</summary>
internal sealed class TypeCatalog
{
    private readonly Compilation _compilation;
    private readonly Action<ISymbol> _read;
    private readonly HashSet<ITypeSymbol> _seen = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ITypeSymbol> _named;
    private TypeIndex? _genericClasses;
    private TypeIndex? _index;

    public TypeCatalog(Compilation compilation, Action<ISymbol> read)
    {
        _compilation = compilation;
        _read = read;
        Declared = [.. compilation.Assembly.GlobalNamespace.AllTypes().Where(type => !type.IsExtensionBlock())];
        IsLibrary = compilation.Options.OutputKind is OutputKind.DynamicallyLinkedLibrary or OutputKind.NetModule;

        var receivers = ReceiversAttribute.TypesIn(compilation.Assembly).Select(type => type.WithoutNullable());
        Named = [.. receivers.Where(CanBeReceiver).InNameOrder()];
        _named = new(Named, SymbolEqualityComparer.Default);

        var numbers = Enumerable.Range((int)SpecialType.System_Char, SpecialType.System_Double - SpecialType.System_Char + 1);
        Numbers = [.. numbers.Select(number => compilation.GetSpecialType((SpecialType)number))];
        var text = compilation.GetSpecialType(SpecialType.System_String);
        var boolean = compilation.GetSpecialType(SpecialType.System_Boolean);
        BuiltIn = [text, boolean, .. Numbers];
    }

    public ImmutableArray<INamedTypeSymbol> Declared { get; }

    /// <summary>The types in the project's [Receivers] attributes.</summary>
    public ImmutableArray<ITypeSymbol> Named { get; }

    public ImmutableArray<ITypeSymbol> Numbers { get; }

    /// <summary>The numbers, <see cref="string"/> and <see cref="bool"/>.</summary>
    public ImmutableArray<ITypeSymbol> BuiltIn { get; }

    /// <summary>Whether other assemblies can call the project and derive from its classes.</summary>
    public bool IsLibrary { get; }

    /// <summary>
    /// All concrete types in name order, some with type parameters in them. A type seen after the first look-up waits for
    /// <see cref="Refresh"/>.
    /// </summary>
    public IReadOnlyList<ITypeSymbol> All => Index.Types;

    private TypeIndex Index => _index ??= NewIndex();

    /// <summary>Notes that some code creates or boxes a value of this type.</summary>
    public void See(ITypeSymbol? type)
    {
        var plain = type.WithoutNullable();
        if (plain is null || !plain.IsConcrete() || !_seen.Add(plain))
            return;

        var isDeclared = IsInProject(plain) && plain is INamedTypeSymbol { IsGenericType: false, IsAnonymousType: false };
        if (!isDeclared && !BuiltIn.Contains(plain, SymbolEqualityComparer.Default))
            _index?.AddLate(plain);
    }

    /// <summary>Sorts the types that were seen after the first look-up into <see cref="All"/>.</summary>
    public void Refresh()
    {
        if (_index is { HasLateTypes: true })
            _index = null;
    }

    /// <inheritdoc cref="TypeIndex.Below"/>
    public ImmutableArray<ITypeSymbol> Below(ITypeSymbol type) => Index.Below(type);

    /// <inheritdoc cref="TypeIndex.WithMember"/>
    public IReadOnlyList<ITypeSymbol> WithMember(string name) => Index.WithMember(name);

    /// <summary>
    /// Binds the code that uses a member or a type. A local, a lambda or a local function needs nothing: its uses are in the body that
    /// declares it.
    /// </summary>
    public void ReadUsesOf(ISymbol symbol)
    {
        var isLocal = symbol is ILocalSymbol or IMethodSymbol { MethodKind: MethodKind.AnonymousFunction or MethodKind.LocalFunction };
        if (!isLocal && IsInProject(symbol))
            _read(symbol);
    }

    /// <summary>Binds the code that instantiates those generic classes of the project that derive from a type.</summary>
    public void ReadGenericsBelow(ITypeSymbol type)
    {
        if (type is IArrayTypeSymbol)
            return;

        _genericClasses ??= new(_compilation, Declared.Where(declared => declared.IsGenericType && declared.IsConcrete()));
        foreach (var generic in _genericClasses.Below(type))
            _read(generic);
    }

    public bool IsNamed(ITypeSymbol type) => _named.Contains(type);

    /// <summary>
    /// Whether the project's source declares a symbol. A view's members are generated, so they count as another assembly's.
    /// </summary>
    public bool IsInProject(ISymbol? symbol) => symbol.IsInAssemblyOf(_compilation) && !symbol.IsViewMember();

    /// <summary>Whether code in another assembly can use a declaration.</summary>
    public bool IsExposed(ISymbol symbol) =>
        IsLibrary
        && symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal
        && (symbol.ContainingType is null || IsExposed(symbol.ContainingType));

    // An abstract class is allowed in [Receivers], where it stands for its subclasses.
    private static bool CanBeReceiver(ITypeSymbol type) =>
        (type.IsConcrete() || type is { TypeKind: TypeKind.Class, IsStatic: false }) && !type.ContainsErrors();

    private TypeIndex NewIndex()
    {
        var declared = Declared.Where(type => !type.IsGenericType && type.IsConcrete());
        var all = declared.Concat(_seen).Concat(Named.Where(type => type.IsConcrete())).Concat(BuiltIn);
        return new(_compilation, all.Where(type => !type.IsIncomplete()).InNameOrder());
    }
}
