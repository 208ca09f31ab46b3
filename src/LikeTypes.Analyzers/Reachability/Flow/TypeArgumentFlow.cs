using LikeTypes.Analyzers.Symbols;
using static LikeTypes.Analyzers.Reachability.Flow.GenericScopes;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>
/// Follows the instantiations of the project's generic types and methods. Each is the whole list of arguments that one
/// use gives, with those of the types and methods around it, so arguments that never meet are never combined.
/// </summary>
internal sealed class TypeArgumentFlow(Compilation compilation, FlowQueue queue, TypeCatalog catalog, ComposedTypes composed)
{
    private readonly Dictionary<ISymbol, InstantiationSet> _instantiations = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _recorded = new(SymbolEqualityComparer.Default);

    /// <summary>Notes the type arguments in a use of a type or a generic method.</summary>
    public void Record(ISymbol? used)
    {
        var hasArguments = used is IArrayTypeSymbol or INamedTypeSymbol { IsGenericType: true } or IMethodSymbol;
        if (!hasArguments || !_recorded.Add(used!))
            return;

        var arguments = OwnArguments(used!);
        foreach (var argument in arguments)
            Record(argument);
        if (!arguments.IsEmpty && catalog.IsInProject(OwnParameters(used!)[0]))
            AddUse(DeclarationOf(OwnParameters(used!)[0]), ArgumentsInScope(used));
        Record(used is IArrayTypeSymbol array ? array.ElementType : used!.ContainingType);
    }

    /// <summary>Gives a generic method the type arguments of the method that it overrides or implements.</summary>
    public void Inherit(IMethodSymbol method, IMethodSymbol ancestor)
    {
        if (!catalog.IsInProject(ancestor))
        {
            AddUnseenArguments(method);
            return;
        }

        var instantiations = InstantiationsOf(DeclarationOf(method.TypeParameters[0]));
        var calls = InstantiationsOf(DeclarationOf(ancestor.TypeParameters[0]));
        var ownScope = ArgumentsInScope(method.ContainingType);
        var inheritedScope = ArgumentsInScope(ancestor.ContainingType);

        // A class's arguments are its own, then those that it gives its ancestor. A call's are the ancestor's, then the method's.
        void AddIfItReaches(Instantiation ofClass, Instantiation call)
        {
            var wanted = new Instantiation(ofClass.Arguments[ownScope.Count..]);
            var given = new Instantiation(call.Arguments[..inheritedScope.Count]);

            // A call through a variant interface has other arguments than the class gave that interface.
            var mayDiffer = ancestor.ContainingType.TypeKind == TypeKind.Interface || !wanted.IsComplete || !given.IsComplete;
            if (mayDiffer || wanted.Equals(given))
                instantiations.Add(new([.. ofClass.Arguments[..ownScope.Count], .. call.Arguments[inheritedScope.Count..]]));
        }

        void WatchCalls(Instantiation ofClass) => calls.Watch(call => AddIfItReaches(ofClass, call));
        instantiations.WhenNeeded(() => WatchClosed([.. ownScope, .. inheritedScope], WatchCalls));
    }

    /// <summary>
    /// If no source instantiates the generic code whose type parameters these types use, assumes that reflection does so with unseen
    /// arguments, and returns true.
    /// </summary>
    public bool AddUnseenIfUnused(IEnumerable<ITypeSymbol?> types)
    {
        var declaration = Innermost(DistinctParametersIn(types));
        if (declaration is null || InstantiationsOf(declaration).Arrivals.Count > 0)
            return false;
        AddUnseen(declaration);
        return true;
    }

    /// <summary>Notes that a generic method may run with any type arguments.</summary>
    public void AddUnseenArguments(IMethodSymbol method) => AddUnseen(DeclarationOf(method.TypeParameters[0]));

    /// <summary>Whether another assembly can give arguments to a type parameter in these types.</summary>
    public bool AreExposed(IEnumerable<ITypeSymbol?> types) =>
        DistinctParametersIn(types).Any(parameter => catalog.IsExposed(DeclarationOf(parameter)));

    /// <summary>
    /// Calls <paramref name="action"/> with each type that <paramref name="type"/> can stand for, and with null for the unseen.
    /// </summary>
    public void Close(ITypeSymbol type, Action<ITypeSymbol?> action)
    {
        if (type.ContainsTypeParameters())
            Instantiate([type], types => action(types is null ? null : Apply(types, type)));
        else
            action(type);
    }

    /// <summary>
    /// Calls <paramref name="action"/> with each instantiation of the type parameters in some types, and with null for the unseen.
    /// </summary>
    public void Instantiate(IEnumerable<ITypeSymbol?> types, Action<TypeSubstitution?> action)
    {
        var parameters = DistinctParametersIn(types);
        var count = 0;
        Watch(parameters, given =>
        {
            var isFollowed = given.IsComplete && ++count <= FlowLimits.InstantiationsPerSite;
            action(isFollowed ? TypeSubstitution.None.With(parameters, given.Arguments!) : null);
        });
    }

    /// <summary>The type with its arguments filled in; null if that is too large or cannot be done.</summary>
    public ITypeSymbol? Apply(TypeSubstitution types, ITypeSymbol type)
    {
        var isAnonymous = type is INamedTypeSymbol { IsAnonymousType: true, TypeKind: TypeKind.Class };
        var closed = isAnonymous ? ApplyToAnonymous(types, type) : types.Apply(compilation, type);
        if (closed.ContainsTypeParameters() || closed.IsTooLarge())
            return null;
        composed.NoteComposed(type, closed);
        return closed;
    }

    private INamedTypeSymbol ApplyToAnonymous(TypeSubstitution types, ITypeSymbol type)
    {
        var partTypes = type.Parts().Select(part => types.Apply(compilation, part));
        var partNames = type.GetMembers().OfType<IPropertySymbol>().Select(property => property.Name);
        return compilation.CreateAnonymousTypeSymbol([.. partTypes], [.. partNames]);
    }

    private InstantiationSet InstantiationsOf(ISymbol declaration)
    {
        if (_instantiations.TryGetValue(declaration, out var instantiations))
            return instantiations;

        instantiations = new(queue, composed);
        _instantiations[declaration] = instantiations;
        instantiations.WhenNeeded(() => catalog.ReadUsesOf(declaration));
        if (catalog.IsExposed(declaration))
            AddUnseen(declaration);
        return instantiations;
    }

    private void AddUnseen(ISymbol declaration) =>
        InstantiationsOf(declaration).Add(Instantiation.Unseen(ArgumentsInScope(declaration).Count));

    private void AddUse(ISymbol declaration, List<ITypeSymbol> arguments)
    {
        // An inherited method can mix the subclass's type parameters with its own. No scope has both, so no code makes this call.
        if (PositionsOf(DistinctParametersIn(arguments)).Contains(-1))
            return;

        var instantiations = InstantiationsOf(declaration);
        instantiations.WhenNeeded(() => WatchClosed(arguments, instantiations.Add));
    }

    /// <summary>
    /// Calls <paramref name="action"/> once for each instantiation of the code that names some types, with their type parameters filled
    /// in.
    /// </summary>
    private void WatchClosed(List<ITypeSymbol> types, Action<Instantiation> action)
    {
        var parameters = DistinctParametersIn(types);
        Watch(parameters, given =>
        {
            // A parameter whose argument is unseen stays in place, and makes the types that name it unseen too.
            var arguments = parameters.Select((parameter, i) => given.Arguments[i] ?? parameter);
            var substitution = TypeSubstitution.None.With(parameters, arguments);
            var closed = types.Select(type => Apply(substitution, type));
            action(new([.. closed.Select(type => type.ContainsErrors() ? null : type)]));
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
        var instantiations = InstantiationsOf(declaration);
        instantiations.Watch(whole =>
        {
            var part = new Instantiation([.. positions.Select(position => whole.Arguments.ElementAtOrDefault(position))]);
            if (reported.Add(part))
                action(part);
        });
    }
}
