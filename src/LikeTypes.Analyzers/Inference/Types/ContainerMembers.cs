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

    /// <summary>It gives another way to the same elements.</summary>
    View,

    /// <summary>It gives a new collection of the same elements.</summary>
    Copy,
}

/// <summary>The framework's collections and tasks, as data. Any member that is not here lets the elements escape.</summary>
internal static class ContainerMembers
{
    private static readonly Dictionary<string, ElementEffect> Effects = new (ElementEffect Effect, string Names)[]
    {
        (
            ElementEffect.None,
            "get_Count get_Length get_LongLength get_IsEmpty get_IsCompleted get_Key get_Keys GetLength Count Any Contains ContainsKey IndexOf Clear RemoveAt RemoveRange MoveNext MoveNextAsync Dispose DisposeAsync Wait"
        ),
        (ElementEffect.Store, "Add TryAdd Insert Push Enqueue set_Item"),
        (ElementEffect.StoreAll, "AddRange InsertRange UnionWith"),
        (
            ElementEffect.Take,
            "get_Current First FirstOrDefault Last LastOrDefault Single SingleOrDefault ElementAt ElementAtOrDefault Peek Pop Dequeue get_Result GetResult"
        ),
        (ElementEffect.Look, "get_Item get_Value GetValueOrDefault TryGetValue TryPeek TryPop TryDequeue TryTake TryRemove Remove"),
        (
            ElementEffect.View,
            "GetEnumerator GetAsyncEnumerator get_Values AsEnumerable AsReadOnly Skip Take Reverse ConfigureAwait GetAwaiter AsTask WithCancellation"
        ),
        (ElementEffect.Copy, "ToList ToArray"),
    }
        .SelectMany(row => row.Names.Split(' ').Select(name => (name, row.Effect)))
        .ToDictionary(entry => entry.name, entry => entry.Effect);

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

    public static ElementEffect? EffectOf(IMethodSymbol method)
    {
        if (!Effects.TryGetValue(method.Name, out var effect) || !IsFramework(method.ContainingType))
            return null;

        // A callback, a comparer or a fallback value would see or add elements.
        var others = method.OriginalDefinition.Parameters.Skip(method.IsStatic ? 1 : 0).Select(parameter => parameter.Type);
        var isKnown = method.IsStatic
            ? method.IsExtensionMethod && others.All(type => type.IsValueType || type.Name == "TKey")
            : others.All(type => type.TypeKind == TypeKind.TypeParameter || type.IsValueType || effect == ElementEffect.StoreAll);
        return isKnown ? effect : null;
    }

    /// <summary>Whether a member of a dictionary tells if a key is present, and does not throw if it is not.</summary>
    public static bool TestsKey(IMethodSymbol method) =>
        method.Name is "ContainsKey" or "TryGetValue" or "GetValueOrDefault" or "TryRemove" or "Remove";

    /// <summary>Whether creating this type gives a collection that keeps its elements to itself.</summary>
    public static bool IsCollection(ITypeSymbol type) =>
        type is INamedTypeSymbol { Arity: > 0 } && Collections.Contains(type.Name) && IsFramework(type);

    public static bool IsPair(ITypeSymbol? type) => type.Is("System.Collections.Generic", "KeyValuePair`2");

    /// <summary>What enumerating or awaiting a framework type gives.</summary>
    public static ITypeSymbol? ElementOf(ITypeSymbol? type)
    {
        if (type is IArrayTypeSymbol array)
            return array.ElementType;
        var sequences = type
            ?.SelfAndSupertypes()
            .Where(super =>
                super.OriginalDefinition.SpecialType
                    is SpecialType.System_Collections_Generic_IEnumerable_T
                        or SpecialType.System_Collections_Generic_IEnumerator_T
            )
            .ToList();
        return sequences is [var only] ? only.Parts()[0]
            : sequences is [] && IsFramework(type!) && type!.Parts() is [var result] ? result
            : null;
    }

    /// <summary>The type of what is stored: for a dictionary, of its values.</summary>
    public static ITypeSymbol? StoredBy(ITypeSymbol? type) =>
        ElementOf(type) is var element && IsPair(element) ? element!.Parts()[1] : element;

    private static bool IsFramework(ITypeSymbol type) =>
        type.DeclaringSyntaxReferences.IsEmpty
        && type.ContainingNamespace?.ToDisplayString() switch
        {
            "System" => type.Name is "Array" or "IDisposable" or "IAsyncDisposable",
            "System.Collections" => type.Name is "IEnumerable" or "IEnumerator",
            "System.Linq" => type.Name == "Enumerable",
            "System.Threading.Tasks" => type.Name is "Task" or "ValueTask" or "TaskAsyncEnumerableExtensions",
            "System.Runtime.CompilerServices" => type.Name.EndsWith("Awaiter", StringComparison.Ordinal)
                || (type.ContainingType ?? type).Name.StartsWith("Configured", StringComparison.Ordinal),
            "System.Collections.Generic" or "System.Collections.Concurrent" or "System.Collections.ObjectModel" => true,
            _ => false,
        };
}
