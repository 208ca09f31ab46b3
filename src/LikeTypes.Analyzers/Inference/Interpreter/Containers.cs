using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>
/// Follows the elements of arrays, of the standard collections and of tasks. They hold the union of all stores. An
/// enumerator, a view or a dictionary's pair is the same object under another type.
/// </summary>
internal sealed class Containers(Frame frame)
{
    /// <summary>An array creation, a collection expression, or a part of one.</summary>
    public PossibleTypes Literal(IOperation literal)
    {
        PossibleTypes All(IEnumerable<IOperation> elements) =>
            elements.Aggregate(PossibleTypes.Empty, (all, element) => frame.Limited(all.Join(frame.ValueOf(element)), literal));
        PossibleTypes Initial(IArrayCreationOperation array) =>
            array.Initializer is null ? PossibleTypes.Unset : frame.ValueOf(array.Initializer);

        var type = frame.Substituted(literal.Type);
        return literal switch
        {
            ISpreadOperation spread => Spread(spread),
            IArrayInitializerOperation initializer => All(initializer.ElementValues),
            IArrayCreationOperation array => StartsWithNulls(array, Initial(array)) ?? Holding(array, type, Initial(array), isExact: true),
            ICollectionExpressionOperation when StartsWithNulls(literal, All(literal.ChildOperations)) is { } nulls => nulls,
            ICollectionExpressionOperation { Elements.IsEmpty: true } when type is not null && ContainerMembers.IsCollection(type) =>
                frame.DictionaryEntries.Start(Holding(literal, type, PossibleTypes.Empty, isExact: true)),
            _ when (
                    type is IArrayTypeSymbol
                    || (type is not null && ContainerMembers.IsCollection(type))
                    || type?.TypeKind == TypeKind.Interface
                )
                    && !frame.Tracked.IsOwn(type)
                    && (
                        ContainerMembers.ElementOf(type).IsObjectOrDynamic()
                        || !literal.ChildOperations.Any(element => element is ISpreadOperation { ElementConversion.IsIdentity: false })
                    ) => Holding(literal, type, All(literal.ChildOperations), isExact: type.TypeKind != TypeKind.Interface),
            _ => frame.Casts.Lose(literal, All(literal.ChildOperations), type),
        };
    }

    /// <summary>A new container with these elements, if it is one whose elements are followed.</summary>
    public PossibleTypes Holding(IOperation site, ITypeSymbol? type, PossibleTypes elements, bool isExact = false)
    {
        if (type is null)
            return PossibleTypes.Empty;
        var created = isExact ? frame.Exactly(type, site) : frame.Model.Types.Instance(type, frame.OriginOf(site));
        if (
            IsFollowed(type)
            && (
                !ContainerMembers.IsPair(ContainerMembers.ElementOf(type))
                || (ContainerMembers.IsCollection(type) && type.Parts().Length == 2)
            )
        )
            return PossibleTypes.Of(frame.Allocate(site, created, [(ObjectState.Elements, elements)]));

        frame.Escape(elements);
        return type.SpecialType == SpecialType.System_Void ? PossibleTypes.Empty : PossibleTypes.Of(created);
    }

    /// <summary>A value of the type in which each dynamic is <paramref name="leaf"/>.</summary>
    public PossibleTypes Filled(IOperation site, ITypeSymbol type, PossibleTypes leaf)
    {
        if (type.IsObjectOrDynamic())
            return leaf;
        if (TrackedTypes.IsExpando(type))
        {
            var expando = frame.Allocate(site, frame.Exactly(type, site), [(ObjectState.Deserialized, leaf)]);
            return PossibleTypes.Of(expando).Join(PossibleTypes.MaybeNull);
        }

        return ContainerMembers.StoredBy(type).IsObjectOrDynamic() && !type.BindsItself() && !frame.Tracked.IsOwn(type)
            ? Holding(site, type, leaf).Join(PossibleTypes.MaybeNull)
            : frame.Declared(type, site);
    }

    /// <summary>Null if the constructor is not that of a standard collection.</summary>
    public PossibleTypes? TryCreate(Call call)
    {
        var type = call.Method.ContainingType;
        if (!ContainerMembers.IsCollection(type))
            return null;
        if (!IsFollowed(type))
        {
            var added = (frame.Written.At(call.Site.Syntax) as IObjectCreationOperation)?.Initializer?.Initializers ?? [];
            var addsNulls =
                !added.IsEmpty && added.All(add => add is IInvocationOperation { Arguments: [var only] } && only.Value.IsNullConstant());
            return addsNulls && call.Arguments.IsEmpty ? StartsWithNulls(call.Site, frame.Null(call.Site)) : null;
        }

        // A dictionary's comparer sees only keys.
        var isKeyed = type.Arity == 2;
        var others = call
            .Method.Parameters.Where(parameter =>
                !parameter.Type.IsValueType && !(isKeyed && parameter.Type.Name.EndsWith("Comparer", StringComparison.Ordinal))
            )
            .ToList();
        var elements = others switch
        {
            [] => PossibleTypes.Empty,
            [{ Type: var source } only]
                when !isKeyed && source.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T => Enumerate(
                call.Site,
                call.Arguments[only.Ordinal].Value,
                type.TypeArguments[0]
            ),
            _ => null,
        };
        var created = elements is null ? null : Holding(call.Site, type, elements, isExact: true);
        var hasComparer = call.Method.Parameters.Any(parameter => !parameter.Type.IsValueType);
        return created is null || hasComparer ? created : frame.DictionaryEntries.Start(created);
    }

    /// <summary>Null if the call is not of a known member on the framework's own collections.</summary>
    public PossibleTypes? TryInvoke(Call call)
    {
        var method = call.Method;
        if (method is { Name: "FromResult", Arity: 1, ContainingType.Name: "Task" or "ValueTask" } && !frame.Tracked.IsOwn(method))
            return Holding(call.Site, method.ReturnType, call.Arguments[0].Value);
        if (ContainerMembers.EffectOf(method) is not { } effect)
            return null;

        var (receiver, arguments) = method.IsStatic
            ? (call.Arguments[0].Value, call.Arguments.RemoveAt(0))
            : (call.Receiver, call.Arguments);
        if (receiver.WithoutNull().IsEmpty || receiver.Cases.Any(possible => frame.Tracked.IsOwn(possible.Symbol())))
            return null;
        return frame.Either(receiver.WithoutNull().Cases, container => Invoke(call, effect, container, arguments));
    }

    /// <summary>The values that are stored in the containers.</summary>
    public PossibleTypes Stored(IOperation site, PossibleTypes containers, ITypeSymbol? type) =>
        frame.Tracked.IsPlain(type)
            ? frame.Declared(type, site)
            : PossibleTypes.Union(
                containers
                    .WithoutNull()
                    .Cases.Select(container =>
                        IsContainer(container) ? ElementsOf(site, container, type) : frame.Fields.Unseen(site, container, type)
                    )
            );

    public void Store(IOperation site, PossibleTypes containers, PossibleTypes value)
    {
        // The limit applies to the union that the store makes.
        var all = containers.Cases.Aggregate(value, (union, container) =>
            frame.Heap[container] is { } state ? union.Join(state[ObjectState.Elements]) : union
        );
        if (frame.Limited(all, site) != all)
            frame.Escape(containers);

        // Even the only value of a dictionary is read only by its own key.
        var stored = containers.Cases.Any(DictionaryEntries.IsDictionary) ? value.With(Caveats.Pooled) : value;
        frame.Fields.WriteAt(Fields.AddressIn(containers, ObjectState.Elements), stored);
    }

    /// <summary>What awaiting the tasks gives.</summary>
    public PossibleTypes ResultOf(IOperation site, PossibleTypes tasks, ITypeSymbol? type)
    {
        frame.Escape(tasks.Where(task => !IsContainer(task)));
        return Stored(site, tasks, type);
    }

    private PossibleTypes ElementsOf(IOperation site, PossibleType container, ITypeSymbol? type)
    {
        var elements = frame.Fields.ReadSlot(site, container, ObjectState.Elements, type);
        return elements.WithoutNull().Cases.Length > 1 && !TypeFacts.IsTaskOrAwaiter(container.Symbol())
            ? elements.With(Caveats.Pooled)
            : elements;
    }

    /// <summary>
    /// Elements that are not followed are taken for objects of their declared type. That is plainly wrong in a new
    /// collection of nulls, so one that becomes dynamic is followed. Null for any other.
    /// </summary>
    private PossibleTypes? StartsWithNulls(IOperation creation, PossibleTypes elements) =>
        !elements.IsEmpty
        && elements.WithoutNull().IsEmpty
        && frame.Substituted(creation.Type) is { } type
        && InertCalls.IsStandardCollection(type)
        && !IsFollowed(type)
        && ContainerMembers.ElementOf(type) is { IsReferenceType: true }
        && frame.Written.IsBoxed(creation.Type!)
            ? PossibleTypes.Of(frame.Allocate(creation, frame.Exactly(type, creation), [(ObjectState.Elements, elements)]))
            : null;

    private PossibleTypes Spread(ISpreadOperation spread)
    {
        var elements = Enumerate(spread, frame.ValueOf(spread.Operand), frame.Substituted(spread.ElementType));
        if (
            !spread.ElementType.IsDynamic()
            || ContainerMembers.ElementOf(frame.Substituted(spread.Parent!.Type)) is not { } wanted
            || wanted.IsObjectOrDynamic()
        )
            return elements;

        var operand = frame.Operands.Computed(spread.Operand, elements, frame.Written.AnnotationAt(spread.Operand.Syntax)[0].Dynamism);
        return frame.DynamicOperators.Convert(
            new(spread, UseKind.Conversion, [operand]) { HasOneDestination = true },
            wanted,
            isExplicit: false
        );
    }

    /// <summary>What enumerating the sequences gives.</summary>
    private PossibleTypes Enumerate(IOperation site, PossibleTypes sequences, ITypeSymbol? type) =>
        PossibleTypes.Union(
            sequences
                .WithoutNull()
                .Cases.Select(sequence =>
                {
                    var element = frame.Tracked.IsOwn(sequence.Symbol()) ? null : ContainerMembers.ElementOf(sequence.Symbol());
                    if (!IsContainer(sequence))
                        frame.Escape(PossibleTypes.Of(sequence));
                    return ContainerMembers.IsPair(element)
                        ? View(site, sequence, element!)
                        : Stored(site, PossibleTypes.Of(sequence), type.IsObjectOrDynamic() ? element ?? type : type);
                })
        );

    private PossibleTypes Invoke(Call call, ElementEffect effect, PossibleType container, ImmutableArray<Argument> arguments)
    {
        var (site, method, self) = (call.Site, call.Method, PossibleTypes.Of(container));
        var element = ContainerMembers.ElementOf(container.Symbol());
        var isKeyed = ContainerMembers.IsPair(element);
        var isModelled = effect switch
        {
            ElementEffect.Store => !isKeyed || arguments.Length == 2,
            ElementEffect.StoreAll or ElementEffect.Copy => !isKeyed,
            _ => true,
        };
        if (
            !isModelled
            || (container.IsTracked && !IsContainer(container))
            || (!container.IsTracked && effect is ElementEffect.Store or ElementEffect.StoreAll)
        )
            return frame.Calls.Unseen(method.IsStatic ? call : call with { Receiver = self });

        if (isKeyed && ContainerMembers.TestsKey(method) && arguments is [var asked, ..])
            frame.DictionaryEntries.NoteKeyTest(container, asked);

        PossibleTypes Looked(ITypeSymbol type) =>
            (arguments is [var key, ..] ? frame.DictionaryEntries.Read(container, key) : null) ?? Stored(site, self, type);

        var stores = effect is ElementEffect.Store or ElementEffect.StoreAll;
        for (var i = 0; i < arguments.Length - (stores ? 1 : 0); i++)
        {
            if (method.Parameters[i + (method.IsStatic ? 1 : 0)] is { RefKind: RefKind.Out } found)
                frame.Fields.WriteAt(arguments[i].Value, OrDefault(site, Looked(found.Type), found.Type));
            else
                frame.Escape(arguments[i].Value);
        }

        if (stores)
            Store(site, self, effect == ElementEffect.Store ? arguments[^1].Value : Enumerate(site, arguments[^1].Value, element));
        if (stores && isKeyed)
            frame.DictionaryEntries.Write(container, arguments[0], arguments[1].Value, replaces: method.Name != "TryAdd");

        if (method.MethodKind != MethodKind.PropertyGet)
            frame.Refinements.ForgetElements();
        else if (effect == ElementEffect.Take)
            frame.Refinements.NoteUntracked();

        // Any other sequence may be an iterator or a query, and a task may still be running.
        if (effect == ElementEffect.StoreAll || !InertCalls.IsStandardCollection(container.Symbol()))
            frame.Refinements.ForgetFields(names: null);

        PossibleTypes Given(PossibleTypes value) =>
            method.Name.EndsWith("OrDefault", StringComparison.Ordinal) ? OrDefault(site, value, method.ReturnType) : value;
        return effect switch
        {
            _ when stores || effect == ElementEffect.None || method.ReturnsVoid => frame.Declared(method.ReturnType, site),
            ElementEffect.Take => Given(Enumerate(site, self, method.ReturnType)),
            ElementEffect.Look => Given(Looked(method.ReturnType)),
            ElementEffect.Copy => Holding(
                site,
                method.ReturnType,
                Enumerate(site, self, ContainerMembers.ElementOf(method.ReturnType)),
                isExact: true
            ),
            _ => View(
                site,
                container,
                method.ReturnType.SpecialType == SpecialType.System_Collections_IEnumerator && element is not null
                    ? Enumerator(element)
                    : method.ReturnType
            ),
        };
    }

    private INamedTypeSymbol Enumerator(ITypeSymbol element) =>
        frame.Conversions.Compilation.GetSpecialType(SpecialType.System_Collections_Generic_IEnumerator_T).Construct(element);

    private PossibleTypes View(IOperation site, PossibleType container, ITypeSymbol type) =>
        PossibleTypes.Of(
            container.Kind == ValueKind.Suppressed
                ? container
                : frame.Model.Types.Instance(type, frame.OriginOf(site)) with
                {
                    Object = IsContainer(container) ? container.Object : PossibleType.Untracked,
                    Inputs = container.Inputs,
                }
        );

    // With no element at all, the code that uses one is likely to be guarded, and null alone would blame it.
    private PossibleTypes OrDefault(IOperation site, PossibleTypes elements, ITypeSymbol type) =>
        elements.Join(
            type.IsValueType ? frame.Declared(type, site)
            : elements.IsEmpty ? PossibleTypes.MaybeNull
            : frame.Null(site)
        );

    private bool IsContainer(PossibleType value) => frame.Heap[value]?.Slots.ContainsKey(ObjectState.Elements) == true;

    private bool IsFollowed(ITypeSymbol type) => frame.Tracked.Holds(ContainerMembers.StoredBy(type));
}
