using LikeTypes.Analyzers.Reachability.Flow;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>Where too many types could be guessed, chooses those whose full name starts most like the site's namespace.</summary>
internal sealed class NearestTypes
{
    private readonly Dictionary<(IReadOnlyList<ITypeSymbol> Types, string Scope, int Count), List<ITypeSymbol>> _chosen = [];

    /// <param name="site">The site that guesses.</param>
    /// <param name="types">The candidates, in name order.</param>
    /// <param name="count">How many to choose at most.</param>
    public IReadOnlyList<ITypeSymbol> Choose(Site site, IReadOnlyList<ITypeSymbol> types, int count)
    {
        if (types.Count <= count)
            return types;

        var scope = site.Context.Name.Substring(0, site.Context.Name.LastIndexOf('.') + 1);
        if (!_chosen.TryGetValue((types, scope, count), out var chosen))
        {
            chosen = [.. NearestFirst(types, scope).Distinct<ITypeSymbol>(SymbolEqualityComparer.Default).Take(count)];
            _chosen[(types, scope, count)] = chosen;
        }

        return chosen;
    }

    /// <summary>In name order, the names with one prefix stand together. This gives them for ever shorter prefixes, with repeats.</summary>
    private static IEnumerable<ITypeSymbol> NearestFirst(IReadOnlyList<ITypeSymbol> types, string scope)
    {
        for (var length = scope.Length; length >= 0; length--)
        {
            var prefix = scope.Substring(0, length);
            var position = FirstNotBefore(types, prefix);
            while (position < types.Count && types[position].SortName().StartsWith(prefix, StringComparison.Ordinal))
                yield return types[position++];
        }
    }

    private static int FirstNotBefore(IReadOnlyList<ITypeSymbol> types, string name)
    {
        var low = 0;
        var high = types.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (string.CompareOrdinal(types[middle].SortName(), name) < 0)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }
}
