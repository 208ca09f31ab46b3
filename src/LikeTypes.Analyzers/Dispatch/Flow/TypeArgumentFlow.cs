using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;

namespace LikeTypes.Analyzers.Dispatch.Flow;

/// <summary>Follows the type arguments that each of the project's type parameters is given.</summary>
internal sealed class TypeArgumentFlow(Compilation compilation, FlowQueue queue, TypeCatalog catalog)
{
    // Generic code that calls itself can make ever larger types.
    private const int MaxTypeSize = 12;

    // Each instantiation of a site is a stub of its own.
    private const int MaxInstantiations = 64;

    private readonly Dictionary<ITypeParameterSymbol, TypeSet> _arguments = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _recorded = new(SymbolEqualityComparer.Default);

    public TypeSet ArgumentsOf(ITypeParameterSymbol parameter)
    {
        parameter = (parameter.DeclaringMethod?.PartialDefinitionPart?.TypeParameters[parameter.Ordinal] ?? parameter).OriginalDefinition;
        if (_arguments.TryGetValue(parameter, out var known))
            return known;

        var arguments = _arguments[parameter] = catalog.IsExposed(parameter.ContainingSymbol) ? queue.SetOf(Arrival.Unseen) : queue.NewSet();
        arguments.WhenNeeded(() => catalog.ReadUsesOf(parameter.ContainingSymbol));
        return arguments;
    }

    /// <summary>Notes the type arguments in a use of a type or a member.</summary>
    public void Record(ISymbol? used)
    {
        if (used is ITypeSymbol { SpecialType: not SpecialType.None } or null || !_recorded.Add(used))
            return;
        foreach (var (parameter, argument) in Pairs(used))
        {
            Record(argument);
            if (catalog.IsOwn(parameter) && !SymbolEqualityComparer.Default.Equals(parameter, argument))
                Give(ArgumentsOf(parameter), argument);
        }

        Record(used is IArrayTypeSymbol array ? array.ElementType : used.ContainingType);
    }

    /// <summary>A member's own type parameters and those of the types around it, each with its argument.</summary>
    public static IEnumerable<(ITypeParameterSymbol Parameter, ITypeSymbol Argument)> AllPairs(ISymbol? used) => used is null ? [] : Pairs(used).Concat(AllPairs(used.ContainingType));

    /// <summary>Calls <paramref name="action"/> with each type that <paramref name="type"/> can stand for, and with null for those not in sight.</summary>
    public void Close(ITypeSymbol type, Action<ITypeSymbol?> action)
    {
        if (type.ContainsTypeParameters())
            Instantiate([type], types => action(types is null ? null : Apply(types, type)));
        else
            action(type);
    }

    /// <summary>Calls <paramref name="action"/> with each combination of arguments for the type parameters in some types.</summary>
    public void Instantiate(IEnumerable<ITypeSymbol?> types, Action<TypeSubstitution?> action)
    {
        List<ITypeParameterSymbol> parameters = [.. types.OfType<ITypeSymbol>().SelectMany(ParametersIn).Distinct<ITypeParameterSymbol>(SymbolEqualityComparer.Default)];
        var seen = parameters.Select(_ => new List<ITypeSymbol>()).ToList();
        var count = 0;
        foreach (var position in Enumerable.Range(0, parameters.Count))
        {
            ArgumentsOf(parameters[position]).Watch(arrival =>
            {
                if (arrival.Type is null || count > MaxInstantiations)
                {
                    action(null);
                    return;
                }

                seen[position].Add(arrival.Type);
                var combinations = seen.Select((known, i) => i == position ? [arrival.Type] : known).Combinations();
                foreach (var arguments in combinations.Take(MaxInstantiations + 1 - count).ToList())
                    action(++count > MaxInstantiations ? null : TypeSubstitution.None.With(parameters, arguments));
            });
        }
    }

    /// <summary>The type with its arguments filled in; null if that is too large or cannot be done.</summary>
    public ITypeSymbol? Apply(TypeSubstitution types, ITypeSymbol type)
    {
        var closed = type is INamedTypeSymbol { IsAnonymousType: true, TypeKind: TypeKind.Class }
            ? compilation.CreateAnonymousTypeSymbol(
                [.. type.Parts().Select(part => types.Apply(compilation, part))], [.. type.GetMembers().OfType<IPropertySymbol>().Select(property => property.Name)])
            : types.Apply(compilation, type);
        return closed.ContainsTypeParameters() || IsTooLarge(closed) ? null : closed;
    }

    public static bool IsTooLarge(ITypeSymbol type) => SizeOf(type, MaxTypeSize) > MaxTypeSize;

    // An anonymous type or a tuple is as wide as its author likes, and only nesting can grow without end.
    private static int SizeOf(ITypeSymbol type, int limit) => type.IsAnonymousType || type.IsTupleType
        ? 1 + (limit < 0 ? 0 : type.Parts().Select(part => SizeOf(part, limit - 4)).Append(0).Max() + 3)
        : type.Parts().Aggregate(1, (size, part) => size > limit ? size : size + SizeOf(part, limit - size));

    public static IEnumerable<ITypeParameterSymbol> ParametersIn(ITypeSymbol type) => type is ITypeParameterSymbol parameter ? [parameter] : type.Parts().SelectMany(ParametersIn);

    private static IEnumerable<(ITypeParameterSymbol Parameter, ITypeSymbol Argument)> Pairs(ISymbol used) => used switch
    {
        IMethodSymbol { Arity: > 0 } method => method.OriginalDefinition.TypeParameters.Zip(method.TypeArguments, (parameter, argument) => (parameter, argument)),
        INamedTypeSymbol { Arity: > 0, IsUnboundGenericType: false } type => type.OriginalDefinition.TypeParameters.Zip(type.TypeArguments, (parameter, argument) => (parameter, argument)),
        _ => [],
    };

    private void Give(TypeSet arguments, ITypeSymbol argument) => arguments.WhenNeeded(() => Close(argument, closed =>
        arguments.Add(closed is null || closed.ContainsErrors() || IsTooLarge(closed) || arguments.Arrivals.Count > MaxInstantiations ? Arrival.Unseen : Arrival.Exactly(closed))));
}
