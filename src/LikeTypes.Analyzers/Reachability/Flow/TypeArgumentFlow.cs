using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>
/// Follows the instantiations of the project's generic types and methods. Each is the whole list of arguments that one
/// use gives, with those of the types and methods around it, so arguments that never meet are never combined.
/// </summary>
internal sealed class TypeArgumentFlow(Compilation compilation, FlowQueue queue, TypeCatalog catalog)
{
    // Generic code that calls itself can make ever larger types.
    private const int MaxTypeSize = 12;

    // Each instantiation of a site is a stub of its own.
    public const int MaxInstantiations = 64;

    // Instantiations that differ only where a site does not look are one to that site, so a declaration may have more.
    private const int MaxPerDeclaration = 1024;

    private readonly Dictionary<ISymbol, FlowSet<Instantiation>> _instantiations = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _recorded = new(SymbolEqualityComparer.Default);

    /// <summary>Notes the type arguments in a use of a type or a member.</summary>
    public void Record(ISymbol? used)
    {
        if (used is ITypeSymbol { SpecialType: not SpecialType.None } or null || !_recorded.Add(used))
            return;

        var own = Pairs(used).ToList();
        foreach (var (_, argument) in own)
            Record(argument);
        if (own.Count > 0 && catalog.IsOwn(own[0].Parameter))
            Give(Declaration(own[0].Parameter), ArgumentsInScope(used));
        Record(used is IArrayTypeSymbol array ? array.ElementType : used.ContainingType);
    }

    /// <summary>Gives a generic method the type arguments of the method that it overrides or implements.</summary>
    public void Inherit(IMethodSymbol method, IMethodSymbol ancestor)
    {
        var declaration = Declaration(method.TypeParameters[0]);
        if (!catalog.IsOwn(ancestor))
        {
            AddUnseen(declaration);
            return;
        }

        var instantiations = InstantiationsOf(declaration);
        var calls = InstantiationsOf(Declaration(ancestor.TypeParameters[0]));
        var (outer, inherited) = (ArgumentsInScope(method.ContainingType), ArgumentsInScope(ancestor.ContainingType));
        void AddIfItReaches(Instantiation ofClass, Instantiation call)
        {
            var (wanted, given) = (ofClass.Arguments[outer.Count..], call.Arguments[..inherited.Count]);

            // A call through a variant interface has other arguments than the class gave that interface.
            var mayDiffer = ancestor.ContainingType.TypeKind == TypeKind.Interface || wanted.Concat(given).Any(type => type is null);
            if (mayDiffer || new Instantiation(wanted).Equals(new(given)))
                Add(instantiations, new([.. ofClass.Arguments[..outer.Count], .. call.Arguments[inherited.Count..]]));
        }

        instantiations.WhenNeeded(() =>
            WatchClosed([.. outer, .. inherited], ofClass => calls.Watch(call => AddIfItReaches(ofClass, call)))
        );
    }

    /// <summary>Takes generic code that nothing in sight instantiates to be instantiated by reflection. False if all of these types are.</summary>
    public bool DoubtIfUnused(IEnumerable<ITypeSymbol?> types)
    {
        if (Innermost(DistinctParametersIn(types)) is not { } declaration || InstantiationsOf(declaration).Arrivals.Count > 0)
            return false;
        AddUnseen(declaration);
        return true;
    }

    /// <summary>Notes that reflection may instantiate a generic method.</summary>
    public void Doubt(IMethodSymbol method) => AddUnseen(Declaration(method.TypeParameters[0]));

    /// <summary>Whether another assembly can give arguments to a type parameter in these types.</summary>
    public bool AreExposed(IEnumerable<ITypeSymbol?> types) =>
        DistinctParametersIn(types).Any(parameter => catalog.IsExposed(Declaration(parameter)));

    /// <summary>A member's own type parameters and those of the types around it, each with its argument.</summary>
    public static IEnumerable<(ITypeParameterSymbol Parameter, ITypeSymbol Argument)> AllPairs(ISymbol? used) =>
        used is null ? [] : Pairs(used).Concat(AllPairs(used.ContainingType));

    /// <summary>Calls <paramref name="action"/> with each type that <paramref name="type"/> can stand for, and with null for those not in sight.</summary>
    public void Close(ITypeSymbol type, Action<ITypeSymbol?> action)
    {
        if (type.ContainsTypeParameters())
            Instantiate([type], types => action(types is null ? null : Apply(types, type)));
        else
            action(type);
    }

    /// <summary>Calls <paramref name="action"/> with each instantiation of the type parameters in some types, and with null for those not in sight.</summary>
    public void Instantiate(IEnumerable<ITypeSymbol?> types, Action<TypeSubstitution?> action)
    {
        var parameters = DistinctParametersIn(types);
        var count = 0;
        Watch(parameters, given =>
        {
            var isSeen = given.Arguments.All(argument => argument is not null) && ++count <= MaxInstantiations;
            action(isSeen ? TypeSubstitution.None.With(parameters, given.Arguments!) : null);
        });
    }

    /// <summary>The type with its arguments filled in; null if that is too large or cannot be done.</summary>
    public ITypeSymbol? Apply(TypeSubstitution types, ITypeSymbol type)
    {
        var closed = type is INamedTypeSymbol { IsAnonymousType: true, TypeKind: TypeKind.Class }
            ? compilation.CreateAnonymousTypeSymbol(
                [.. type.Parts().Select(part => types.Apply(compilation, part))],
                [.. type.GetMembers().OfType<IPropertySymbol>().Select(property => property.Name)]
            )
            : types.Apply(compilation, type);
        return closed.ContainsTypeParameters() || IsTooLarge(closed) ? null : closed;
    }

    public static bool IsTooLarge(ITypeSymbol type) => SizeOf(type, MaxTypeSize) > MaxTypeSize;

    // An anonymous type or a tuple is as wide as its author likes, and only nesting can grow without end.
    private static int SizeOf(ITypeSymbol type, int limit) =>
        type.IsAnonymousType || type.IsTupleType
            ? 1 + (limit < 0 ? 0 : type.Parts().Select(part => SizeOf(part, limit - 4)).Append(0).Max() + 3)
            : type.Parts().Aggregate(1, (size, part) => size > limit ? size : size + SizeOf(part, limit - size));

    public static IEnumerable<ITypeParameterSymbol> ParametersIn(ITypeSymbol type) =>
        type is ITypeParameterSymbol parameter ? [parameter] : type.Parts().SelectMany(ParametersIn);

    private static IEnumerable<(ITypeParameterSymbol Parameter, ITypeSymbol Argument)> Pairs(ISymbol used) =>
        used switch
        {
            IMethodSymbol { Arity: > 0 } method => method.OriginalDefinition.TypeParameters.Zip(
                method.TypeArguments,
                (parameter, argument) => (parameter, argument)
            ),
            INamedTypeSymbol { Arity: > 0, IsUnboundGenericType: false } type => type.OriginalDefinition.TypeParameters.Zip(
                type.TypeArguments,
                (parameter, argument) => (parameter, argument)
            ),
            _ => [],
        };

    private static List<ITypeParameterSymbol> DistinctParametersIn(IEnumerable<ITypeSymbol?> types) =>
        [.. types.OfType<ITypeSymbol>().SelectMany(ParametersIn).Distinct<ITypeParameterSymbol>(SymbolEqualityComparer.Default)];

    /// <summary>The generic type or method that declares a parameter. Both parts of a partial method are one.</summary>
    private static ISymbol Declaration(ITypeParameterSymbol parameter) =>
        (parameter.DeclaringMethod?.PartialDefinitionPart ?? parameter.OriginalDefinition.ContainingSymbol).OriginalDefinition;

    /// <summary>The type arguments of a symbol and of all around it, outermost first.</summary>
    private static List<ITypeSymbol> ArgumentsInScope(ISymbol? symbol) =>
        symbol is null or INamespaceSymbol
            ? []
            : [.. ArgumentsInScope(symbol.ContainingSymbol), .. Pairs(symbol).Select(pair => pair.Argument)];

    /// <summary>The declaration in whose scope all of these parameters are.</summary>
    private static ISymbol? Innermost(List<ITypeParameterSymbol> parameters) =>
        parameters.Select(Declaration).OrderByDescending(declaration => ArgumentsInScope(declaration).Count).FirstOrDefault();

    /// <summary>Where each parameter stands in an instantiation of the innermost one's declaration; -1 if it is not in that scope.</summary>
    private static List<int> PositionsOf(List<ITypeParameterSymbol> parameters)
    {
        var scope = ArgumentsInScope(Innermost(parameters)).OfType<ITypeParameterSymbol>().ToList();
        return parameters.ConvertAll(parameter =>
            scope.FindIndex(other =>
                other.Ordinal == parameter.Ordinal && SymbolEqualityComparer.Default.Equals(Declaration(other), Declaration(parameter))
            )
        );
    }

    private static void Add(FlowSet<Instantiation> instantiations, Instantiation given)
    {
        var fits = instantiations.Arrivals.Count < MaxPerDeclaration || instantiations.Has(given);
        instantiations.Add(fits ? given : Instantiation.Unseen(given.Arguments.Length));
    }

    private FlowSet<Instantiation> InstantiationsOf(ISymbol declaration)
    {
        if (_instantiations.TryGetValue(declaration, out var known))
            return known;

        var instantiations = _instantiations[declaration] = new(queue);
        instantiations.WhenNeeded(() => catalog.ReadUsesOf(declaration));
        if (catalog.IsExposed(declaration))
            AddUnseen(declaration);
        return instantiations;
    }

    private void AddUnseen(ISymbol declaration) =>
        InstantiationsOf(declaration).Add(Instantiation.Unseen(ArgumentsInScope(declaration).Count));

    private void Give(ISymbol declaration, List<ITypeSymbol> arguments)
    {
        // A method as a subclass inherits it has the subclass's type parameters beside its own. No code can call it so.
        if (PositionsOf(DistinctParametersIn(arguments)).Contains(-1))
            return;

        var instantiations = InstantiationsOf(declaration);
        instantiations.WhenNeeded(() => WatchClosed(arguments, closed => Add(instantiations, closed)));
    }

    /// <summary>Calls <paramref name="action"/> with what some types are in each instantiation of the code that names them.</summary>
    private void WatchClosed(List<ITypeSymbol> types, Action<Instantiation> action)
    {
        var parameters = DistinctParametersIn(types);
        Watch(parameters, given =>
        {
            var seen = parameters
                .Zip(given.Arguments, (parameter, argument) => (Parameter: parameter, Argument: argument))
                .Where(pair => pair.Argument is not null)
                .ToList();
            var substitution = TypeSubstitution.None.With(seen.Select(pair => pair.Parameter), seen.Select(pair => pair.Argument!));
            action(new([.. types.Select(type => Apply(substitution, type) is { } closed && !closed.ContainsErrors() ? closed : null)]));
        });
    }

    /// <summary>Calls <paramref name="action"/> once with each list of arguments that these parameters are given together.</summary>
    private void Watch(List<ITypeParameterSymbol> parameters, Action<Instantiation> action)
    {
        if (Innermost(parameters) is not { } declaration)
        {
            action(new([]));
            return;
        }

        var positions = PositionsOf(parameters);
        var reported = new HashSet<Instantiation>();
        InstantiationsOf(declaration)
            .Watch(whole =>
            {
                var part = new Instantiation([.. positions.Select(position => whole.Arguments.ElementAtOrDefault(position))]);
                if (reported.Add(part))
                    action(part);
            });
    }
}
