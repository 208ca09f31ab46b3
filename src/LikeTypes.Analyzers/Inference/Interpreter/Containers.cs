using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Follows the elements of arrays, of the standard collections and of tasks.</summary>
/// <remarks>
/// A container is an object with one slot, which holds the union of all that is stored. An enumerator, a view or a dictionary's pair
/// is the same object under another type.
/// </remarks>
internal sealed class Containers(Frame frame)
{
    public bool IsContainer(PossibleType value) => frame.Heap[value]?.Slots.ContainsKey(ObjectState.Elements) == true;

    /// <summary>Whether a dynamic value can be among the elements of this type.</summary>
    public bool IsFollowed(ITypeSymbol type) => frame.Tracked.Holds(ContainerMembers.ValueOf(ElementOf(type)));

    /// <summary>An array creation, a collection expression, or a part of one.</summary>
    public PossibleTypes Literal(IOperation literal) =>
        literal switch
        {
            ISpreadOperation spread => Spread(spread),
            IArrayInitializerOperation => ElementsIn(literal),
            IArrayCreationOperation array => CreateArray(array),
            _ => CreateCollection((ICollectionExpressionOperation)literal),
        };

    /// <summary>A new container with these elements. If its elements are not followed, they escape.</summary>
    public PossibleTypes Holding(IOperation at, ITypeSymbol? type, PossibleTypes elements, bool isExact = false)
    {
        if (type is null)
            return PossibleTypes.Empty;

        // Only a real dictionary keeps its pairs as keys and values.
        var isDictionary = ContainerMembers.IsCollection(type) && type.Parts().Length == 2;
        var created = isExact ? frame.Exactly(type, at) : frame.Model.Types.Instance(type, frame.OriginOf(at));
        if (IsFollowed(type) && (isDictionary || !ContainerMembers.IsPair(ElementOf(type))))
            return Allocate(at, created, elements);

        frame.Escape(elements);
        return type.SpecialType == SpecialType.System_Void ? PossibleTypes.Empty : PossibleTypes.Of(created);
    }

    /// <summary>A deserialized value of the type, in which each dynamic is <paramref name="leaf"/>.</summary>
    public PossibleTypes Filled(IOperation at, ITypeSymbol type, PossibleTypes leaf)
    {
        if (type.IsObjectOrDynamic())
            return leaf;
        if (frame.Tracked.StoresMembers(type))
        {
            var holder = frame.Allocate(at, frame.Exactly(type, at), [(ObjectState.Deserialized, leaf)]);
            return PossibleTypes.Of(holder).Join(PossibleTypes.MaybeNull);
        }

        var holdsLeaves = ContainerMembers.StoredBy(type).IsObjectOrDynamic() && !type.BindsItself() && !frame.Tracked.IsInProject(type);
        return holdsLeaves ? Holding(at, type, leaf).Join(PossibleTypes.MaybeNull) : frame.Declared(type, at);
    }

    /// <summary>
    /// Tracks a new collection of nulls, such as <c>new string[2]</c>, that may become dynamic. Untracked elements are assumed to be
    /// objects of their declared type, which would be wrong here. Returns null for any other creation.
    /// </summary>
    public PossibleTypes? TryCreateWithNulls(IOperation creation, PossibleTypes elements)
    {
        var hasOnlyNulls = !elements.IsEmpty && elements.WithoutNull().IsEmpty;
        if (!hasOnlyNulls || frame.Substituted(creation.Type) is not { } type || !frame.Written.IsBoxed(creation.Type!))
            return null;

        var holdsReferences = InertCalls.IsStandardCollection(type) && ElementOf(type) is { IsReferenceType: true };
        return holdsReferences && !IsFollowed(type) ? Allocate(creation, frame.Exactly(type, creation), elements) : null;
    }

    /// <summary>The values that are stored in the containers.</summary>
    public PossibleTypes Stored(IOperation at, PossibleTypes containers, ITypeSymbol? type)
    {
        if (frame.Tracked.IsPlain(type))
            return frame.Declared(type, at);

        var stored = PossibleTypes.Empty;
        foreach (var container in containers.WithoutNull().Cases)
            stored = stored.Join(IsContainer(container) ? StoredIn(at, container, type) : frame.Fields.Unseen(at, container, type));
        return stored;
    }

    public void Store(IOperation at, PossibleTypes containers, PossibleTypes value)
    {
        // The limit applies to the union that the store makes.
        var union = value;
        foreach (var container in containers.Cases)
            union = union.Join(frame.Heap[container]?[ObjectState.Elements] ?? PossibleTypes.Empty);
        if (frame.Limited(union, at) != union)
            frame.Escape(containers);

        // A dictionary's value is read only under its own key, so it is pooled even if it is the only one.
        var stored = containers.Cases.Any(DictionaryEntries.IsDictionary) ? value.With(Caveats.Pooled) : value;
        frame.Fields.WriteAt(Fields.AddressIn(containers, ObjectState.Elements), stored);
    }

    /// <summary>What awaiting the tasks gives.</summary>
    public PossibleTypes ResultOf(IOperation at, PossibleTypes tasks, ITypeSymbol? type)
    {
        frame.Escape(tasks.Where(task => !IsContainer(task)));
        return Stored(at, tasks, type);
    }

    /// <summary>What enumerating the sequences gives.</summary>
    public PossibleTypes Enumerate(IOperation at, PossibleTypes sequences, ITypeSymbol? type)
    {
        var elements = PossibleTypes.Empty;
        foreach (var sequence in sequences.WithoutNull().Cases)
            elements = elements.Join(Enumerate(at, sequence, type));
        return elements;
    }

    /// <summary>The same container under another type.</summary>
    public PossibleTypes View(IOperation at, PossibleType container, ITypeSymbol type)
    {
        if (container.Kind == ValueKind.Suppressed)
            return PossibleTypes.Of(container);

        var view = frame.Model.Types.Instance(type, frame.OriginOf(at));
        var id = IsContainer(container) ? container.Object : PossibleType.Untracked;
        return PossibleTypes.Of(view with { Object = id, Inputs = container.Inputs });
    }

    private ITypeSymbol? ElementOf(ITypeSymbol? type) => type is null ? null : frame.Model.Types[type].Element;

    private PossibleTypes Allocate(IOperation at, PossibleType type, PossibleTypes elements) =>
        PossibleTypes.Of(frame.Allocate(at, type, [(ObjectState.Elements, elements)]));

    private PossibleTypes ElementsIn(IOperation literal)
    {
        var elements = PossibleTypes.Empty;
        foreach (var element in literal.ChildOperations)
            elements = frame.Limited(elements.Join(frame.ValueOf(element)), literal);
        return elements;
    }

    private PossibleTypes CreateArray(IArrayCreationOperation array)
    {
        var elements = array.Initializer is null ? PossibleTypes.Unset : frame.ValueOf(array.Initializer);
        return TryCreateWithNulls(array, elements) ?? Holding(array, frame.Substituted(array.Type), elements, isExact: true);
    }

    private PossibleTypes CreateCollection(ICollectionExpressionOperation literal)
    {
        var type = frame.Substituted(literal.Type);
        var elements = ElementsIn(literal);
        if (TryCreateWithNulls(literal, elements) is { } nulls)
            return nulls;
        if (type is null || !KeepsElements(literal, type))
            return frame.Casts.Lose(literal, elements, type);

        var created = Holding(literal, type, elements, isExact: type.TypeKind != TypeKind.Interface);
        return literal.Elements.IsEmpty && ContainerMembers.IsCollection(type) ? frame.DictionaryEntries.Start(created) : created;
    }

    /// <summary>Whether a collection expression stores its elements unchanged: no conversion and no code of the project runs.</summary>
    private bool KeepsElements(ICollectionExpressionOperation literal, ITypeSymbol type)
    {
        var isStandard = type.TypeKind is TypeKind.Array or TypeKind.Interface || ContainerMembers.IsCollection(type);
        if (!isStandard || frame.Tracked.IsInProject(type))
            return false;

        var converts = literal.Elements.Any(element => element is ISpreadOperation { ElementConversion.IsIdentity: false });
        return !converts || ElementOf(type).IsObjectOrDynamic();
    }

    private PossibleTypes Spread(ISpreadOperation spread)
    {
        var elements = Enumerate(spread, frame.ValueOf(spread.Operand), frame.Substituted(spread.ElementType));
        var wanted = spread.ElementType.IsDynamic() ? ElementOf(frame.Substituted(spread.Parent!.Type)) : null;
        if (wanted is null || wanted.IsObjectOrDynamic())
            return elements;

        // The runtime binder converts each dynamic element.
        var operand = frame.Operands.Computed(spread.Operand, elements, frame.Written.AnnotationAt(spread.Operand.Syntax)[0].Dynamism);
        return frame.DynamicConversions.Assign(spread, operand, wanted);
    }

    private PossibleTypes StoredIn(IOperation at, PossibleType container, ITypeSymbol? type)
    {
        var elements = frame.Fields.ReadSlot(at, container, ObjectState.Elements, type);
        return elements.HasSeveralTypes && !TypeFacts.IsTaskOrAwaiter(container.Symbol()) ? elements.With(Caveats.Pooled) : elements;
    }

    private PossibleTypes Enumerate(IOperation at, PossibleType sequence, ITypeSymbol? type)
    {
        var self = PossibleTypes.Of(sequence);
        if (!IsContainer(sequence))
            frame.Escape(self);

        var element = frame.Tracked.IsInProject(sequence.Symbol()) ? null : sequence.ElementType();
        if (ContainerMembers.IsPair(element))
            return View(at, sequence, element!);
        return Stored(at, self, type.IsObjectOrDynamic() ? element ?? type : type);
    }
}
