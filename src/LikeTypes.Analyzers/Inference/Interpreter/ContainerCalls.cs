using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Models the members of the framework's collections and tasks, by the table in <see cref="ContainerMembers"/>.</summary>
internal sealed class ContainerCalls(Frame frame)
{
    private Containers Containers => frame.Containers;

    /// <summary>Null if the constructor is not that of a standard collection, or is not modelled.</summary>
    public PossibleTypes? TryCreate(Call call)
    {
        var type = call.Method.ContainingType;
        if (!ContainerMembers.IsCollection(type))
            return null;
        if (!Containers.IsFollowed(type))
            return AddsOnlyNulls(call) ? Containers.TryCreateWithNulls(call.At, frame.Null(call.At)) : null;
        if (InitialElements(call) is not { } elements)
            return null;

        var created = Containers.Holding(call.At, type, elements, isExact: true);
        var mayHaveComparer = call.Method.Parameters.Any(parameter => !parameter.Type.IsValueType);
        return mayHaveComparer ? created : frame.DictionaryEntries.Start(created);
    }

    /// <summary>Null if the call is not of a known member on the framework's own collections.</summary>
    public PossibleTypes? TryInvoke(Call call)
    {
        var method = call.Method;
        if (method is { Name: "FromResult", Arity: 1, ContainingType.Name: "Task" or "ValueTask" } && !frame.Tracked.IsInProject(method))
            return Containers.Holding(call.At, method.ReturnType, call.Arguments[0].Value);
        return ContainerMembers.EffectOf(method) is { } effect ? TryInvoke(call, effect) : null;
    }

    private static bool Stores(ElementEffect effect) => effect is ElementEffect.Store or ElementEffect.StoreAll;

    /// <summary>Whether the creation is like <c>new List&lt;string&gt; { null, null }</c>.</summary>
    private bool AddsOnlyNulls(Call call)
    {
        static bool AddsNull(IOperation add) => add is IInvocationOperation { Arguments: [var only] } && only.Value.IsNullConstant();

        var added = (frame.Written.At(call.At.Syntax) as IObjectCreationOperation)?.Initializer?.Initializers ?? [];
        return call.Arguments.IsEmpty && !added.IsEmpty && added.All(AddsNull);
    }

    /// <summary>Null if the constructor takes something that might see or add elements in another way.</summary>
    private PossibleTypes? InitialElements(Call call)
    {
        var type = call.Method.ContainingType;
        var isDictionary = type.Arity == 2;

        // A capacity is harmless, and a dictionary's comparer sees only keys.
        bool IsHarmless(ITypeSymbol passed) =>
            passed.IsValueType || (isDictionary && passed.Name.EndsWith("Comparer", StringComparison.Ordinal));
        var others = call.Method.Parameters.RemoveAll(parameter => IsHarmless(parameter.Type));
        if (others.IsEmpty)
            return PossibleTypes.Empty;

        var isSequence = others[0].Type.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T;
        if (isDictionary || others.Length > 1 || !isSequence)
            return null;
        return Containers.Enumerate(call.At, call.Arguments[others[0].Ordinal].Value, type.TypeArguments[0]);
    }

    private PossibleTypes? TryInvoke(Call call, ElementEffect effect)
    {
        // An extension method has its container as the first argument.
        var receiver = call.Method.IsStatic ? call.Arguments[0].Value : call.Receiver;
        var arguments = call.Method.IsStatic ? call.Arguments.RemoveAt(0) : call.Arguments;
        var containers = receiver.WithoutNull().Cases;
        if (containers.IsEmpty || containers.Any(container => frame.Tracked.IsInProject(container.Symbol())))
            return null;
        return frame.Either(containers, container => Invoke(new(call, effect, container, arguments)));
    }

    private PossibleTypes Invoke(MemberUse use)
    {
        var call = use.Call;
        if (!IsModelled(use))
            return frame.UnseenCalls.Invoke(call.Method.IsStatic ? call : call with { Receiver = use.Self });

        if (use.IsOnDictionary && ContainerMembers.TestsKey(call.Method) && use.Arguments is [var key, ..])
            frame.DictionaryEntries.NoteKeyTest(use.Container, key);
        PassOtherArguments(use);
        if (Stores(use.Effect))
            Store(use);
        ForgetRefinements(use);
        return ResultOf(use);
    }

    private bool IsModelled(MemberUse use)
    {
        var fitsDictionary = use.Effect switch
        {
            ElementEffect.Store => use.Arguments.Length == 2,
            ElementEffect.StoreAll or ElementEffect.Copy => false,
            _ => true,
        };
        if (use.IsOnDictionary && !fitsDictionary)
            return false;
        return use.Container.IsTracked ? Containers.IsContainer(use.Container) : !Stores(use.Effect);
    }

    /// <summary>An <c>out</c> argument gets an element, and a key or an index escapes.</summary>
    private void PassOtherArguments(MemberUse use)
    {
        var method = use.Call.Method;
        var firstAfterContainer = method.IsStatic ? 1 : 0;
        var count = Stores(use.Effect) ? use.Arguments.Length - 1 : use.Arguments.Length;
        for (var i = 0; i < count; i++)
        {
            var parameter = method.Parameters[firstAfterContainer + i];
            if (parameter.RefKind == RefKind.Out)
                frame.Fields.WriteAt(use.Arguments[i].Value, OrDefault(use.Call.At, LookUp(use, parameter.Type), parameter.Type));
            else
                frame.Escape(use.Arguments[i].Value);
        }
    }

    private void Store(MemberUse use)
    {
        var at = use.Call.At;
        var last = use.Arguments[^1].Value;
        var stored = use.Effect == ElementEffect.Store ? last : Containers.Enumerate(at, last, use.Container.ElementType());
        Containers.Store(at, use.Self, stored);
        if (use.IsOnDictionary)
            frame.DictionaryEntries.Write(use.Container, use.Arguments[0], last, replaces: use.Call.Method.Name != "TryAdd");
    }

    private void ForgetRefinements(MemberUse use)
    {
        if (use.Call.Method.MethodKind != MethodKind.PropertyGet)
            frame.Refinements.ForgetElements();
        else if (use.Effect == ElementEffect.Take)
            frame.Refinements.NoteUntracked();

        // Any other sequence may be an iterator or a query, and a task may still be running.
        if (use.Effect == ElementEffect.StoreAll || !InertCalls.IsStandardCollection(use.Container.Symbol()))
            frame.Refinements.ForgetFields(names: null);
    }

    private PossibleTypes ResultOf(MemberUse use)
    {
        var at = use.Call.At;
        var method = use.Call.Method;
        var type = method.ReturnType;
        if (Stores(use.Effect) || use.Effect == ElementEffect.None || method.ReturnsVoid)
            return frame.Declared(type, at);
        if (use.Effect == ElementEffect.View)
            return Containers.View(at, use.Container, ViewType(type, use.Container.ElementType()));
        if (use.Effect == ElementEffect.Copy)
            return Containers.Holding(at, type, Containers.Enumerate(at, use.Self, frame.Model.Types[type].Element), isExact: true);

        var element = use.Effect == ElementEffect.Take ? Containers.Enumerate(at, use.Self, type) : LookUp(use, type);
        return method.Name.EndsWith("OrDefault", StringComparison.Ordinal) ? OrDefault(at, element, type) : element;
    }

    /// <summary>An untyped enumerator, such as an array's, must not lose the type of its elements.</summary>
    private ITypeSymbol ViewType(ITypeSymbol declared, ITypeSymbol? element)
    {
        if (declared.SpecialType != SpecialType.System_Collections_IEnumerator || element is null)
            return declared;
        return frame.Conversions.Compilation.GetSpecialType(SpecialType.System_Collections_Generic_IEnumerator_T).Construct(element);
    }

    private PossibleTypes LookUp(MemberUse use, ITypeSymbol type)
    {
        var entry = use.Arguments is [var key, ..] ? frame.DictionaryEntries.Read(use.Container, key) : null;
        return entry ?? Containers.Stored(use.Call.At, use.Self, type);
    }

    private PossibleTypes OrDefault(IOperation at, PossibleTypes elements, ITypeSymbol type)
    {
        if (type.IsValueType)
            return elements.Join(frame.Declared(type, at));

        // If no element was ever stored, the use is probably guarded. A definite null would report it, so we give one that is never blamed.
        return elements.IsEmpty ? PossibleTypes.MaybeNull : elements.Join(frame.Null(at));
    }

    /// <summary>A call on one container. The arguments are those after the container.</summary>
    private sealed record MemberUse(Call Call, ElementEffect Effect, PossibleType Container, ImmutableArray<CallArgument> Arguments)
    {
        public PossibleTypes Self { get; } = PossibleTypes.Of(Container);

        public bool IsOnDictionary { get; } = DictionaryEntries.IsDictionary(Container);
    }
}
