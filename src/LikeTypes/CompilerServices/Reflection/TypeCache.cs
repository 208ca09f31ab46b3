using System.Runtime.CompilerServices;

namespace LikeTypes.CompilerServices;

/// <summary>Remembers an answer for each type, without keeping a collectible assembly alive.</summary>
internal sealed class TypeCache<T>(Func<Type, T> compute)
{
    private ConditionalWeakTable<Type, Entry>? _entries;

    // The last answer, which spares the look-up in the table. It is a strong reference, so only a permanent type goes here.
    private Entry? _last;

    public T this[Type type] => _last is { } last && last.Type == type ? last.Value : Find(type);

    private T Find(Type type)
    {
        var entries = _entries ??= new();
        if (!entries.TryGetValue(type, out var entry))
            entry = entries.GetValue(type, key => new(key, compute(key), IsPermanent(key)));
        if (entry.IsPermanent)
            _last = entry;
        return entry.Value;
    }

#if NET
    private static bool IsPermanent(Type type) => !type.IsCollectible;
#else
    // .NET Standard cannot ask whether an assembly is collectible.
    private static bool IsPermanent(Type type) => !type.IsGenericType && type.Assembly == typeof(object).Assembly;
#endif

    private sealed record Entry(Type Type, T Value, bool IsPermanent);
}
