using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>An argument, converted to its parameter's type.</summary>
internal sealed record FlowingArgument(IParameterSymbol Parameter, ITypeSymbol Type, TypeSet? Value)
{
    /// <summary>Whether the argument and the parameter are one variable, as with <c>ref</c>, so that values flow both ways.</summary>
    public bool IsSameVariable { get; init; } = Parameter.RefKind is RefKind.Ref or RefKind.Out;
}

/// <summary>
/// Follows values into and out of members. The project's own have a set, the slot, for each variable and result. Whatever
/// goes through a type parameter is kept in one set with the receiver: a list gives back what it was given.
/// </summary>
internal sealed class MemberFlow(FlowQueue queue, TypeCatalog catalog, TypeArgumentFlow typeArguments, ObjectFlow objects)
{
    private readonly Dictionary<ISymbol, TypeSet> _slots = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, TypeSet> _given = new(SymbolEqualityComparer.Default);

    /// <summary>What a variable, a property or a method's result can hold.</summary>
    public TypeSet Slot(ISymbol symbol)
    {
        var owner = SlotOwner(symbol.OriginalDefinition);
        return _slots.TryGetValue(owner, out var slot) ? slot : AddSlot(owner);
    }

    /// <summary>The slots whose values some site can get.</summary>
    public List<(ISymbol Symbol, TypeSet Slot)> NeededSlots() =>
        [.. _slots.Where(entry => entry.Value.IsNeeded).Select(entry => (entry.Key, entry.Value))];

    /// <summary>What the project hands to another assembly.</summary>
    public TypeSet GivenTo(IAssemblySymbol assembly)
    {
        if (!_given.TryGetValue(assembly, out var given))
        {
            given = queue.NewSet();
            _given[assembly] = given;
        }

        return given;
    }

    /// <summary>Notes that a variable, a property or a method's result may hold anything.</summary>
    public void AddUnseenValue(ISymbol place)
    {
        if (place.ValueType().HoldsObjects())
            Slot(place).Add(Arrival.Unseen);
    }

    /// <summary>Notes that a member of the project may be called with any arguments and type arguments.</summary>
    public void AddUnseenArguments(ISymbol member)
    {
        foreach (var parameter in member.Parameters())
            AddUnseenValue(parameter);
        if (member is IMethodSymbol { Arity: > 0 } generic)
            typeArguments.AddUnseenArguments(generic);
    }

    /// <summary>Notes a use of a member that no object goes into or comes out of.</summary>
    public void UseWithoutObjects(ISymbol member) =>
        typeArguments.Record(member is IMethodSymbol { Arity: > 0 } ? member : member.ContainingType);

    /// <summary>Passes the arguments, and gives the place of the member's value; null if its type holds no objects.</summary>
    /// <param name="member">The member, with its type arguments.</param>
    /// <param name="receiver">Gives the set of what is inside the receiver.</param>
    /// <param name="arguments">The arguments.</param>
    public TypeSet? Use(ISymbol member, Func<TypeSet?> receiver, IEnumerable<FlowingArgument> arguments)
    {
        UseWithoutObjects(member);
        TypeSet? genericValues = null;
        TypeSet Generic() => genericValues ??= GenericValues(member, receiver());

        foreach (var argument in arguments)
        {
            var place = argument.Value is null ? null : PlaceOf(member, argument.Parameter, Generic);
            if (place is not null)
                ObjectFlow.Pass(argument.Value, argument.Type, place, argument.Parameter.Type, argument.IsSameVariable);
        }

        if (member is not IMethodSymbol { MethodKind: MethodKind.Constructor })
            return PlaceOf(member, member, Generic);

        // What a constructor is given stays inside the object.
        return member.ContainingType.HoldsObjects() ? Generic() : null;
    }

    /// <summary>
    /// The symbol that owns this symbol's slot. A getter and a backing field use their property's slot, and a partial member uses its
    /// definition's.
    /// </summary>
    private static ISymbol SlotOwner(ISymbol symbol) =>
        symbol switch
        {
            IMethodSymbol { MethodKind: MethodKind.PropertyGet, AssociatedSymbol: { } property } => SlotOwner(property),
            IFieldSymbol { AssociatedSymbol: { } property } => SlotOwner(property),
            IMethodSymbol { PartialDefinitionPart: { } definition } => definition,
            IPropertySymbol { PartialDefinitionPart: { } definition } => definition,
            IParameterSymbol parameter => SlotOwnerOfParameter(parameter),
            _ => symbol,
        };

    private static ISymbol SlotOwnerOfParameter(IParameterSymbol parameter)
    {
        // An accessor has its indexer's parameters, and then `value`, which is the property or the event itself.
        if (parameter.ContainingSymbol is IMethodSymbol { AssociatedSymbol: { } accessed })
            return SlotOwner(accessed.Parameters().ElementAtOrDefault(parameter.Ordinal) ?? accessed);
        if (parameter is { ContainingSymbol: IMethodSymbol or IPropertySymbol, Ordinal: >= 0 })
            return SlotOwner(parameter.ContainingSymbol).Parameters().ElementAtOrDefault(parameter.Ordinal) ?? parameter;
        return parameter;
    }

    /// <summary>Whether the compiler makes the member, so that it has no body to follow.</summary>
    private static bool IsMadeByCompiler(ISymbol member) =>
        member.ContainingType is { IsAnonymousType: true } or { IsTupleType: true }
        || member is IMethodSymbol { MethodKind: MethodKind.DelegateInvoke };

    /// <summary>Whether code that uses a member can give this place a value: by a call, by a store, or by overriding it.</summary>
    private static bool IsFilledByUsers(ISymbol place) =>
        place is IParameterSymbol or IFieldSymbol { IsReadOnly: false } or { IsAbstract: true }
        || place is IPropertySymbol { SetMethod.DeclaredAccessibility: not Accessibility.Private };

    private TypeSet AddSlot(ISymbol owner)
    {
        var slot = queue.NewSet();
        _slots[owner] = slot;
        var member = owner is IParameterSymbol ? owner.ContainingSymbol : owner;
        slot.WhenNeeded(() => catalog.ReadUsesOf(member));
        if (IsFilledByUsers(owner) && IsExposedMember(member))
            slot.Add(Arrival.Unseen);
        return slot;
    }

    private bool IsExposedMember(ISymbol member) =>
        member is not ITypeSymbol && catalog.IsExposed(member) && catalog.IsInProject(member) && !member.ContainingType.IsExtensionBlock();

    /// <summary>
    /// The set of <paramref name="part"/>, which is the member itself or one of its parameters; null if it holds no objects.
    /// </summary>
    private TypeSet? PlaceOf(ISymbol member, ISymbol part, Func<TypeSet> generic)
    {
        if (!part.ValueType().HoldsObjects())
            return null;
        var declared = part.OriginalDefinition.ValueType();
        if (IsMadeByCompiler(member) || !declared.HoldsObjects())
            return generic();

        var place = catalog.IsInProject(member) ? Slot(part) : ForeignPlace(member);
        if (declared.ContainsTypeParameters())
            place.Share(generic());
        return place;
    }

    private TypeSet ForeignPlace(ISymbol member)
    {
        var place = queue.SetOf(Arrival.Unseen);
        if (member.ContainingAssembly is { } assembly)
            GivenTo(assembly).Include(place);
        return place;
    }

    /// <summary>The one set for all that a use of a member passes through type parameters.</summary>
    private TypeSet GenericValues(ISymbol member, TypeSet? receiver)
    {
        var values = queue.NewSet();
        receiver?.Share(values);
        for (var scope = member; scope is not null; scope = scope.ContainingType)
        {
            var arguments = GenericScopes.OwnArguments(scope);
            for (var i = 0; i < arguments.Length; i++)
            {
                var parameter = GenericScopes.OwnParameters(scope)[i];
                if (catalog.IsInProject(parameter) && arguments[i].HoldsObjects())
                    objects.ContentsOf(parameter).Share(values);
            }
        }

        if (member is IMethodSymbol method && !catalog.IsInProject(member) && Serializers.MakesItsOwnResult(method))
            values.Add(Arrival.Unseen);
        return values;
    }
}
