using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Types;

/// <summary>What a member of a collection or a task does with its elements.</summary>
internal enum ElementEffect
{
    /// <summary>It neither stores nor gives any.</summary>
    None,

    /// <summary>It stores its last argument.</summary>
    Store,

    /// <summary>It stores the elements of its last argument.</summary>
    StoreAll,

    /// <summary>It gives what enumerating would: for a dictionary, a pair.</summary>
    Take,

    /// <summary>It gives a stored value, as its result or through <c>out</c>.</summary>
    Look,

    /// <summary>It gives another view of the same elements, such as an enumerator.</summary>
    View,

    /// <summary>It gives a new collection of the same elements.</summary>
    Copy,
}

/// <summary>The framework's collections and tasks, as data. Any member that is not here lets the elements escape.</summary>
internal static class ContainerMembers
{
    private static readonly Dictionary<string, ElementEffect> Effects = ByName(
        (ElementEffect.None, "get_Count get_Length get_LongLength get_IsEmpty get_IsCompleted get_Key get_Keys GetLength Count Any"),
        (ElementEffect.None, "Contains ContainsKey IndexOf Clear RemoveAt RemoveRange MoveNext MoveNextAsync Dispose DisposeAsync Wait"),
        (ElementEffect.Store, "Add TryAdd Insert Push Enqueue set_Item"),
        (ElementEffect.StoreAll, "AddRange InsertRange UnionWith"),
        (ElementEffect.Take, "First FirstOrDefault Last LastOrDefault Single SingleOrDefault ElementAt ElementAtOrDefault"),
        (ElementEffect.Take, "get_Current Peek Pop Dequeue get_Result GetResult"),
        (ElementEffect.Look, "get_Item get_Value GetValueOrDefault TryGetValue TryPeek TryPop TryDequeue TryTake TryRemove Remove"),
        (ElementEffect.View, "GetEnumerator GetAsyncEnumerator get_Values AsEnumerable AsReadOnly Skip Take Reverse"),
        (ElementEffect.View, "ConfigureAwait GetAwaiter AsTask WithCancellation"),
        (ElementEffect.Copy, "ToList ToArray")
    );

    private static readonly HashSet<string> Collections =
    [
        "List",
        "Queue",
        "Stack",
        "HashSet",
        "Dictionary",
        "SortedDictionary",
        "SortedList",
        "ConcurrentQueue",
        "ConcurrentStack",
        "ConcurrentBag",
        "ConcurrentDictionary",
        "ObservableCollection",
    ];

    /// <summary>Null if the method is not one of the known members.</summary>
    public static ElementEffect? EffectOf(IMethodSymbol method)
    {
        if (!Effects.TryGetValue(method.Name, out var effect) || !IsFramework(method.ContainingType))
            return null;
        if (method.IsStatic && !method.IsExtensionMethod)
            return null;

        // An overload with a callback, a comparer or a fallback value would see or add elements.
        var parameters = method.OriginalDefinition.Parameters;
        for (var i = method.IsStatic ? 1 : 0; i < parameters.Length; i++)
        {
            var type = parameters[i].Type;
            var isKeyOrElement = method.IsStatic ? type.Name == "TKey" : type.TypeKind == TypeKind.TypeParameter;
            var isSourceOfElements = !method.IsStatic && effect == ElementEffect.StoreAll;
            if (!type.IsValueType && !isKeyOrElement && !isSourceOfElements)
                return null;
        }

        return effect;
    }

    /// <summary>Whether a member of a dictionary reports if a key is present, and does not throw if it is not.</summary>
    public static bool TestsKey(IMethodSymbol method) =>
        method.Name is "ContainsKey" or "TryGetValue" or "GetValueOrDefault" or "TryRemove" or "Remove";

    /// <summary>Whether the type is a standard collection, which never passes its elements to other code.</summary>
    public static bool IsCollection(ITypeSymbol type) =>
        type is INamedTypeSymbol { Arity: > 0 } && Collections.Contains(type.Name) && IsFramework(type);

    public static bool IsPair(ITypeSymbol? type) => type.Is("System.Collections.Generic", "KeyValuePair`2");

    /// <summary>What enumerating or awaiting a framework type gives.</summary>
    public static ITypeSymbol? ElementOf(ITypeSymbol? type)
    {
        if (type is IArrayTypeSymbol array)
            return array.ElementType;
        if (type is null)
            return null;

        var sequences = type.SelfAndSupertypes().Where(IsSequence).ToList();
        if (sequences.Count > 0)
            return sequences is [var only] ? only.Parts()[0] : null;
        return IsFramework(type) && type.Parts() is [var result] ? result : null;
    }

    /// <summary>The type of what is stored: for a dictionary, of its values.</summary>
    public static ITypeSymbol? StoredBy(ITypeSymbol? type) => ValueOf(ElementOf(type));

    /// <summary>The value's type for a key-value pair, and any other element type itself.</summary>
    public static ITypeSymbol? ValueOf(ITypeSymbol? element) => IsPair(element) ? element!.Parts()[1] : element;

    private static Dictionary<string, ElementEffect> ByName(params (ElementEffect Effect, string Names)[] rows)
    {
        var effects = new Dictionary<string, ElementEffect>();
        foreach (var (effect, names) in rows)
        {
            foreach (var name in names.Split(' '))
                effects.Add(name, effect);
        }

        return effects;
    }

    private static bool IsSequence(ITypeSymbol type) =>
        type.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T
        || type.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerator_T;

    private static bool IsFramework(ITypeSymbol type)
    {
        var isKnown = FrameworkNamespaces.UnderSystem(type) switch
        {
            ("", "") => type.Name is "Array" or "IDisposable" or "IAsyncDisposable",
            ("Collections", "") => type.Name is "IEnumerable" or "IEnumerator",
            ("Collections", "Generic" or "Concurrent" or "ObjectModel") => true,
            ("Linq", "") => type.Name == "Enumerable",
            ("Threading", "Tasks") => type.Name is "Task" or "ValueTask" or "TaskAsyncEnumerableExtensions",
            ("Runtime", "CompilerServices") => IsAwaitSupport(type),
            _ => false,
        };
        return isKnown && type.DeclaringSyntaxReferences.IsEmpty;
    }

    private static bool IsAwaitSupport(ITypeSymbol type) =>
        type.Name.EndsWith("Awaiter", StringComparison.Ordinal)
        || (type.ContainingType ?? type).Name.StartsWith("Configured", StringComparison.Ordinal);
}
