using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Copies.Project;

/// <summary>Says, without binding a call, which methods the project's stubs may choose: by their name and their receivers.</summary>
internal sealed class StubTargets(IEnumerable<Site> sites)
{
    private readonly ILookup<string?, Site> _byName = sites
        .Where(site => site is { Kind: SiteKind.InvokeMember, IsAnnotated: true, Context.Library: null })
        .ToLookup(site => site.Name);

    // For each name, the classes whose methods may be chosen; null if those of any class may.
    private readonly Dictionary<string, HashSet<ISymbol>?> _owners = [];

    public bool MayChoose(IMethodSymbol method)
    {
        if (!_owners.TryGetValue(method.Name, out var owners))
            _owners[method.Name] = owners = OwnersFor(_byName[method.Name]);
        return owners is null || owners.Contains(method.ContainingType);
    }

    private static HashSet<ISymbol>? OwnersFor(IEnumerable<Site> calls)
    {
        var receivers = new HashSet<ITypeSymbol>(SymbolEqualityComparer.Default);
        foreach (var call in calls)
        {
            var first = call.First;
            if (!first.IsDynamic)
                receivers.Add(call.StaticReceiver);
            else if (first.NeedsGuesses || first.Values!.Types(ArrivalKind.Open).Any())
                return null;
            else
                receivers.UnionWith(first.Values.Types(ArrivalKind.Exact));
        }

        return new(receivers.SelectMany(receiver => receiver.SelfAndBaseTypes()), SymbolEqualityComparer.Default);
    }
}
