using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>
/// Follows values as they become objects, and objects as they become containers again. A <c>List&lt;object&gt;</c> has the
/// set of its elements. Stored in a <c>dynamic</c>, it is one type in that variable's set, and its elements wait in
/// <see cref="ContentsOf"/> that type until something casts or uses it.
/// </summary>
internal sealed class ObjectFlow(Conversions conversions, FlowQueue queue, TypeCatalog catalog, TypeArgumentFlow typeArguments)
{
    private readonly Dictionary<ITypeSymbol, TypeSet> _instances = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ITypeSymbol, TypeSet> _contents = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<SelfBinder, EntrySets> _entries = [];

    /// <summary>Lets a value reach a place. A container or a variable passed by reference can be filled from either side.</summary>
    public static void Pass(TypeSet? value, ITypeSymbol? valueType, TypeSet place, ITypeSymbol? placeType, bool isByReference = false)
    {
        place.Include(value);
        if (isByReference || (!valueType.IsObjectOrDynamic() && !placeType.IsObjectOrDynamic()))
            value?.Include(place);
    }

    /// <summary>
    /// The set of a value of type <paramref name="to"/> that was one of type <paramref name="from"/>; null if it needs none.
    /// </summary>
    public TypeSet? Convert(TypeSet? value, ITypeSymbol? from, ITypeSymbol? to)
    {
        if (to is ITypeParameterSymbol && from.IsObjectOrDynamic())
            ContentsOf(to).Include(value);
        if (!to.HoldsObjects())
            return null;
        if (from is null)
            return value ?? queue.SetOf(Arrival.Nothing);
        if (to.IsObjectOrDynamic())
            return Boxed(value, from);
        return from.IsObjectOrDynamic() ? Unboxed(value) : value ?? ContentsOf(from);
    }

    /// <summary>The run-time types of a value.</summary>
    /// <param name="value">The value's set; null if its static type holds no objects.</param>
    /// <param name="type">Its static type.</param>
    /// <param name="isExact">Whether it has just been created, so that no subclass is possible.</param>
    public TypeSet Boxed(TypeSet? value, ITypeSymbol type, bool isExact = false)
    {
        if (type.IsObjectOrDynamic())
            return value ?? queue.SetOf(Arrival.Unseen);
        return value is null && !isExact ? InstancesOf(type) : NewBox(value, type, isExact);
    }

    /// <summary>What is inside all containers of one run-time type. For a type parameter, the objects that it stands for.</summary>
    public TypeSet ContentsOf(ITypeSymbol type)
    {
        var key = type is ITypeParameterSymbol ? type.OriginalDefinition : type;
        if (!_contents.TryGetValue(key, out var contents))
        {
            contents = NewContents(type);
            _contents[key] = contents;
        }

        return contents;
    }

    /// <summary>The members of a self-binding type's objects, if it keeps them as entries.</summary>
    public EntrySets EntriesOf(ITypeSymbol type)
    {
        var kind = conversions.SelfBinders.Of(type)!;
        if (!_entries.TryGetValue(kind, out var entries))
        {
            entries = new(queue);
            _entries[kind] = entries;
        }

        return entries;
    }

    /// <summary>Notes that a serializer may give an object of this type members that its class does not declare.</summary>
    public void AddUnseenEntries(ITypeSymbol type)
    {
        if (conversions.SelfBinders.StoresMembers(type))
            EntriesOf(type).AddUnseen();
    }

    /// <summary>The run-time types of the elements of some collections.</summary>
    public TypeSet ElementsOf(TypeSet collections)
    {
        var elements = queue.NewSet();
        void AddElements(Arrival collection)
        {
            if (collection.Type is null)
                elements.Add(collection);
            else if (collection.Type.ElementType() is { } element)
                elements.Include(Boxed(element.HoldsObjects() ? ContentsOf(collection.Type) : null, element));
            else
                elements.Add(Arrival.Unseen);
        }

        elements.WhenNeeded(() => collections.Watch(AddElements));
        return elements;
    }

    /// <summary>What arrives when an object has exactly this type; null stands for an unseen type.</summary>
    private static Arrival InstanceOf(ITypeSymbol? type)
    {
        if (type is null || type.IsIncomplete())
            return Arrival.Unseen;
        if (!type.IsConcrete())
            return Arrival.Nothing;
        return type.IsTooLarge() ? Arrival.Unseen : Arrival.Exactly(type);
    }

    private TypeSet NewBox(TypeSet? contents, ITypeSymbol type, bool isExact)
    {
        var boxed = queue.NewSet();
        boxed.WhenNeeded(() =>
        {
            if (isExact)
                typeArguments.Close(type, closed => boxed.Add(InstanceOf(closed)));
            else
                InstancesOf(type).Watch(boxed.Add);
            if (contents is not null)
                boxed.Watch(container => ShareContents(container, contents));
        });
        return boxed;
    }

    private TypeSet NewContents(ITypeSymbol type)
    {
        if (conversions.SelfBinders.StoresMembers(type))
            return EntriesOf(type).AsDictionary();

        var contents = queue.NewSet();
        if (!type.HoldsObjects())
            contents.WhenNeeded(() => AddTypedContents(contents, type));
        return contents;
    }

    /// <summary>A <c>List&lt;string&gt;</c> may be read as an <c>IEnumerable&lt;object&gt;</c>, and then gives strings.</summary>
    private void AddTypedContents(TypeSet contents, ITypeSymbol type)
    {
        foreach (var part in type.Parts().Append(type.ElementType()))
        {
            if (part is not null && !part.HoldsObjects())
                contents.Include(InstancesOf(part));
        }
    }

    // This watches at once, not when needed: what is stored through the cast must reach the object, even if nothing reads through the
    // cast.
    private TypeSet Unboxed(TypeSet? objects)
    {
        var contents = queue.NewSet();
        objects?.Watch(container =>
        {
            if (container.Type is null)
                contents.Add(container);
            else
                ShareContents(container, contents);
        });
        return contents;
    }

    private void ShareContents(Arrival container, TypeSet contents)
    {
        if (container.Type is { } type)
            ContentsOf(type).Share(contents);
    }

    /// <summary>Every run-time type that a static type allows, as far as the project shows them.</summary>
    private TypeSet InstancesOf(ITypeSymbol type) => _instances.TryGetValue(type, out var instances) ? instances : NewInstances(type);

    private TypeSet NewInstances(ITypeSymbol type)
    {
        var instances = queue.NewSet();
        _instances[type] = instances;
        instances.WhenNeeded(() => typeArguments.Close(type.WithoutNullable(), closed => AddInstantiation(instances, type, closed)));
        return instances;
    }

    private void AddInstantiation(TypeSet instances, ITypeSymbol type, ITypeSymbol? closed)
    {
        // A type parameter that stands for object gives whatever was passed through it.
        if (closed.IsObjectOrDynamic())
        {
            instances.Include(ContentsOf(type));
            return;
        }

        if (closed is null || closed.IsIncomplete())
            instances.Add(Arrival.Unseen);
        else
            AddInstances(instances, closed.WithoutNullable());

        if (closed.HoldsObjects())
        {
            foreach (var parameter in type.TypeParametersIn())
                ContentsOf(closed!).Share(ContentsOf(parameter));
        }
    }

    private void AddInstances(TypeSet instances, ITypeSymbol type)
    {
        instances.Add(InstanceOf(type));
        if (type.IsExact())
            return;

        // No other construction of a class is a subtype, unless it has `dynamic` where this one has `object`.
        var skipsOwnDefinition = type.TypeKind == TypeKind.Class && !type.HoldsObjects();
        catalog.ReadGenericsBelow(type);
        foreach (var candidate in catalog.Below(type))
        {
            if (skipsOwnDefinition && SymbolEqualityComparer.Default.Equals(candidate.OriginalDefinition, type.OriginalDefinition))
                continue;
            typeArguments.Close(candidate, closed =>
            {
                if (closed is not null && conversions.IsSubtype(closed, type))
                    instances.Add(InstanceOf(closed));
            });
        }

        if (type.TypeKind is TypeKind.Class or TypeKind.Interface && (!catalog.IsInProject(type) || catalog.IsExposed(type)))
            AddForeignSubtypes(instances, type);
    }

    // A class in [Receivers] stands for its subclasses, which may be internal, as those of PropertyInfo are.
    private void AddForeignSubtypes(TypeSet instances, ITypeSymbol type)
    {
        instances.Add(Arrival.OrSubtype(type));
        foreach (var named in catalog.Named)
        {
            if (named is { TypeKind: TypeKind.Class, IsSealed: false } && conversions.IsSubtype(named, type))
                instances.Add(Arrival.OrSubtype(named));
        }
    }
}
