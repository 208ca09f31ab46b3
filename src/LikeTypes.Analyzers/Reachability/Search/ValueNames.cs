using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Reachability.Search;

/// <summary>
/// The names through which code can get some kind of value. For example, code that has a dynamic value must contain one of the names for
/// dynamic.
/// </summary>
/// <param name="Types">
/// Types whose values are of that kind, or give one with no further name: by an index, a loop or a type argument.
/// </param>
/// <param name="Members">Members that have one of those types in their signature, such as Dapper's <c>Query</c>.</param>
internal sealed record ValueNames(ImmutableArray<string> Types, ImmutableArray<WordQuery> Members)
{
    public static ValueNames None { get; } = new([], []);

    public static ValueNames OfTypes(params IEnumerable<string> types) => new([.. types], []);

    public static ValueNames Union(IReadOnlyCollection<ValueNames> all) =>
        new([.. all.SelectMany(names => names.Types)], [.. all.SelectMany(names => names.Members)]);
}
