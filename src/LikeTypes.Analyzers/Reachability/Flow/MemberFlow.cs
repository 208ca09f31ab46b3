using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>An argument, converted to its parameter's type.</summary>
internal sealed record FlowingArgument(IParameterSymbol Parameter, ITypeSymbol Type, TypeSet? Value)
{
    /// <summary>Whether the value is also given whatever else the parameter gets.</summary>
    public bool IsSameVariable { get; init; } = Parameter.RefKind is RefKind.Ref or RefKind.Out;
}

/// <summary>
/// Follows values into and out of members. The project's own have a set for each variable and result. Whatever goes
/// through a type parameter is kept in one set with the receiver: a list gives back what it was given.
/// </summary>
internal sealed class MemberFlow(FlowQueue queue, TypeCatalog catalog, TypeArgumentFlow typeArguments, ObjectFlow objects)
{
    private readonly Dictionary<ISymbol, TypeSet> _slots = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, TypeSet> _given = new(SymbolEqualityComparer.Default);

    /// <summary>What a variable, a property or a method's result can hold.</summary>
    public TypeSet Slot(ISymbol symbol)
    {
        symbol = Declaration(symbol.OriginalDefinition);
        if (_slots.TryGetValue(symbol, out var slot))
            return slot;

        _slots[symbol] = slot = queue.NewSet();
        slot.WhenNeeded(() => catalog.ReadUsesOf(symbol is IParameterSymbol ? symbol.ContainingSymbol : symbol));
        return slot;
    }

    /// <summary>The slots whose values some site can get.</summary>
    public List<(ISymbol Symbol, TypeSet Slot)> NeededSlots() =>
        [.. _slots.Where(entry => entry.Value.IsNeeded).Select(entry => (entry.Key, entry.Value))];

    /// <summary>Whether a generic method's result is none of its arguments: it is given no value of its type arguments, or only an example.</summary>
    public static bool MakesUpItsResult(IMethodSymbol method) =>
        method is { Arity: > 0 } and not { IsStatic: true, Parameters.IsEmpty: true }
        && (
            method.Name.Contains("Deserialize")
            || !method.OriginalDefinition.Parameters.Any(parameter => parameter.Type.ContainsTypeParameters())
        );

    /// <summary>What the project hands to another assembly.</summary>
    public TypeSet GivenTo(IAssemblySymbol assembly) => _given.TryGetValue(assembly, out var set) ? set : _given[assembly] = queue.NewSet();

    /// <summary>Passes the arguments, and gives the place of the member's value; null if its type holds no objects.</summary>
    /// <param name="member">The member, with its type arguments.</param>
    /// <param name="receiver">Gives the set of what is inside the receiver.</param>
    /// <param name="arguments">The arguments.</param>
    public TypeSet? Use(ISymbol member, Func<TypeSet?> receiver, IEnumerable<FlowingArgument> arguments)
    {
        typeArguments.Record(member is IMethodSymbol { Arity: > 0 } ? member : member.ContainingType);
        TypeSet? generic = null;
        TypeSet Generic() => generic ??= GenericValues(member, receiver());

        foreach (var argument in arguments.Where(argument => argument.Value is not null))
        {
            if (PlaceOf(member, argument.Parameter, Generic) is { } place)
                ObjectFlow.Pass(argument.Value, argument.Type, place, argument.Parameter.Type, argument.IsSameVariable);
        }

        // What a constructor is given stays inside the object.
        return member is IMethodSymbol { MethodKind: MethodKind.Constructor }
            ? member.ContainingType.HoldsObjects()
                ? Generic()
                : null
            : PlaceOf(member, member, Generic);
    }

    private static ISymbol Declaration(ISymbol symbol) =>
        symbol switch
        {
            IMethodSymbol { MethodKind: MethodKind.PropertyGet, AssociatedSymbol: { } property } => Declaration(property),
            IFieldSymbol { AssociatedSymbol: { } property } => Declaration(property),
            IMethodSymbol { PartialDefinitionPart: { } definition } => definition,
            IPropertySymbol { PartialDefinitionPart: { } definition } => definition,
            IParameterSymbol { ContainingSymbol: IMethodSymbol { AssociatedSymbol: { } owner } } parameter => Declaration(
                owner.Parameters().ElementAtOrDefault(parameter.Ordinal) ?? owner
            ),
            IParameterSymbol { ContainingSymbol: IMethodSymbol or IPropertySymbol, Ordinal: >= 0 } parameter => Declaration(
                    parameter.ContainingSymbol
                )
                .Parameters()
                .ElementAtOrDefault(parameter.Ordinal)
                ?? parameter,
            _ => symbol,
        };

    private TypeSet? PlaceOf(ISymbol member, ISymbol part, Func<TypeSet> generic)
    {
        if (!part.ValueType().HoldsObjects())
            return null;
        var declared = part.OriginalDefinition.ValueType();
        if (
            member.ContainingType is { IsAnonymousType: true } or { IsTupleType: true }
            || member is IMethodSymbol { MethodKind: MethodKind.DelegateInvoke }
            || !declared.HoldsObjects()
        )
            return generic();

        var place = catalog.IsOwn(member) ? Slot(part) : Foreign(member);
        if (declared.ContainsTypeParameters())
            place.Share(generic());
        return place;
    }

    private TypeSet Foreign(ISymbol member)
    {
        var place = queue.SetOf(Arrival.Unseen);
        if (member.ContainingAssembly is { } assembly)
            GivenTo(assembly).Include(place);
        return place;
    }

    private TypeSet GenericValues(ISymbol member, TypeSet? receiver)
    {
        var values = queue.NewSet();
        receiver?.Share(values);
        foreach (
            var (parameter, _) in TypeArgumentFlow
                .AllPairs(member)
                .Where(pair => catalog.IsOwn(pair.Parameter) && pair.Argument.HoldsObjects())
        )
            objects.ContentsOf(parameter).Share(values);

        if (member is IMethodSymbol method && !catalog.IsOwn(member) && MakesUpItsResult(method))
            values.Add(Arrival.Unseen);
        return values;
    }
}
