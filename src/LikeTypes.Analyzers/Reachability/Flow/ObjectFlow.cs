using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>Follows values as they become objects, and objects as they become containers again.</summary>
internal sealed class ObjectFlow(Conversions conversions, FlowQueue queue, TypeCatalog catalog, TypeArgumentFlow typeArguments)
{
    private readonly Dictionary<ITypeSymbol, TypeSet> _instances = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ITypeSymbol, TypeSet> _contents = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<string, TypeSet> _expandoMembers = [];
    private readonly TypeSet _allExpandoMembers = queue.NewSet();
    private readonly TypeSet _expandoEntries = queue.NewSet();

    /// <summary>The set of a value of type <paramref name="to"/> that was one of type <paramref name="from"/>; null if it needs none.</summary>
    public TypeSet? Convert(TypeSet? value, ITypeSymbol? from, ITypeSymbol? to)
    {
        if (to is ITypeParameterSymbol && from.IsObjectOrDynamic())
            ContentsOf(to).Include(value);
        if (!to.HoldsObjects())
            return null;
        if (from is null)
            return value ?? queue.SetOf(Arrival.Nothing);
        return to.IsObjectOrDynamic() ? Boxed(value, from)
            : from.IsObjectOrDynamic() ? Unboxed(value)
            : value ?? ContentsOf(from);
    }

    /// <summary>The run-time types of a value.</summary>
    /// <param name="value">Its own set, if its type holds objects.</param>
    /// <param name="type">Its static type.</param>
    /// <param name="isExact">Whether it has just been created, so that no subclass is possible.</param>
    public TypeSet Boxed(TypeSet? value, ITypeSymbol type, bool isExact = false)
    {
        if (type.IsObjectOrDynamic())
            return value ?? queue.SetOf(Arrival.Unseen);
        if (value is null && !isExact)
            return InstancesOf(type);

        var boxed = queue.NewSet();
        boxed.WhenNeeded(() =>
        {
            if (isExact)
                typeArguments.Close(type, closed => AddExact(boxed, closed));
            else
                InstancesOf(type).Watch(boxed.Add);
            if (value is not null)
                boxed.Watch(arrival => ShareContents(arrival, value));
        });
        return boxed;
    }

    /// <summary>What is inside all containers of one run-time type. For a type parameter, the objects that it stands for.</summary>
    public TypeSet ContentsOf(ITypeSymbol type)
    {
        var key = TrackedTypes.IsExpando(type) || type is ITypeParameterSymbol ? type.OriginalDefinition : type;
        if (_contents.TryGetValue(key, out var contents))
            return contents;

        // Only once something uses an ExpandoObject as a dictionary can its members be taken for each other.
        _contents[key] = contents = TrackedTypes.IsExpando(type) ? _expandoEntries : queue.NewSet();
        if (contents == _expandoEntries)
            contents.Include(_allExpandoMembers);
        else if (!type.HoldsObjects())
            contents.WhenNeeded(() =>
                type.Parts()
                    .Concat([type.ElementType()])
                    .Where(part => part is not null && !part.HoldsObjects())
                    .ToList()
                    .ForEach(part => contents.Include(InstancesOf(part!)))
            );
        return contents;
    }

    /// <summary>What the member with this name holds, in all ExpandoObjects.</summary>
    public TypeSet ExpandoMember(string name)
    {
        if (_expandoMembers.TryGetValue(name, out var member))
            return member;
        _expandoMembers[name] = member = queue.NewSet();
        member.Include(_expandoEntries);
        _allExpandoMembers.Include(member);
        return member;
    }

    /// <summary>Notes that some ExpandoObject gets its members from code that is not in sight.</summary>
    public void DoubtExpandoMembers() => _expandoEntries.Add(Arrival.Unseen);

    /// <summary>The run-time types of the elements of some collections.</summary>
    public TypeSet ElementsOf(TypeSet collections)
    {
        var elements = queue.NewSet();
        elements.WhenNeeded(() =>
            collections.Watch(arrival =>
            {
                if (arrival.Type?.ElementType() is { } element)
                    elements.Include(Boxed(element.HoldsObjects() ? ContentsOf(arrival.Type) : null, element));
                else
                    elements.Add(arrival.Type is null ? arrival : Arrival.Unseen);
            })
        );
        return elements;
    }

    /// <summary>Lets a value reach a place. A container or a variable passed by reference can be filled from either side.</summary>
    public static void Pass(TypeSet? value, ITypeSymbol? valueType, TypeSet place, ITypeSymbol? placeType, bool isByReference = false)
    {
        place.Include(value);
        if (isByReference || (!valueType.IsObjectOrDynamic() && !placeType.IsObjectOrDynamic()))
            value?.Include(place);
    }

    private TypeSet Unboxed(TypeSet? objects)
    {
        var contents = queue.NewSet();
        objects?.Watch(arrival =>
        {
            if (arrival.Type is null)
                contents.Add(arrival);
            else
                ContentsOf(arrival.Type).Share(contents);
        });
        return contents;
    }

    private void ShareContents(Arrival container, TypeSet contents)
    {
        if (container.Type is { } type)
            ContentsOf(type).Share(contents);
    }

    /// <summary>Every run-time type that a static type allows, as far as they are in sight.</summary>
    private TypeSet InstancesOf(ITypeSymbol type)
    {
        if (_instances.TryGetValue(type, out var instances))
            return instances;
        _instances[type] = instances = queue.NewSet();
        instances.WhenNeeded(() => typeArguments.Close(type.WithoutNullable(), closed =>
            {
                if (closed.IsObjectOrDynamic())
                    instances.Include(ContentsOf(type));
                else if (closed is null || closed.IsIncomplete())
                    instances.Add(Arrival.Unseen);
                else
                    AddInstances(instances, closed.WithoutNullable());
                if (type.ContainsTypeParameters() && closed.HoldsObjects() && !closed.IsObjectOrDynamic())
                    TypeArgumentFlow.ParametersIn(type).ToList().ForEach(parameter => ContentsOf(closed!).Share(ContentsOf(parameter)));
            }));
        return instances;
    }

    private void AddInstances(TypeSet instances, ITypeSymbol type)
    {
        instances.Add(
            type.IsConcrete() && !TypeArgumentFlow.IsTooLarge(type) ? Arrival.Exactly(type)
            : type.IsConcrete() ? Arrival.Unseen
            : Arrival.Nothing
        );
        if (type.IsExact())
            return;
        catalog.ReadGenericsBelow(type);
        foreach (var candidate in catalog.Below(type))
        {
            typeArguments.Close(candidate, closed =>
            {
                if (closed is not null && conversions.IsSubtype(closed, type))
                    AddExact(instances, closed);
            });
        }

        if (type.TypeKind is TypeKind.Class or TypeKind.Interface && (!catalog.IsOwn(type) || catalog.IsExposed(type)))
            AddOpen(instances, type);
    }

    // A named class stands for its subclasses, which may be hidden, as those of PropertyInfo are.
    private void AddOpen(TypeSet instances, ITypeSymbol type)
    {
        var named = catalog.Named.Where(other =>
            other is { TypeKind: TypeKind.Class, IsSealed: false } && conversions.IsSubtype(other, type)
        );
        foreach (var open in named.Prepend(type))
            instances.Add(new(ArrivalKind.Open, open));
    }

    private static void AddExact(TypeSet instances, ITypeSymbol? type) =>
        instances.Add(
            type is null || type.IsIncomplete() || TypeArgumentFlow.IsTooLarge(type) ? Arrival.Unseen
            : type.IsConcrete() ? Arrival.Exactly(type)
            : Arrival.Nothing
        );
}
