using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>
/// Lets the sites that guess the same receivers for the same operation bind them once. With 600 classes that have an
/// <c>Id</c>, and 600 sites that read one, that is 600 bindings and not 360,000. One stand-in site takes the arguments of
/// them all, and each gets its results.
/// </summary>
internal sealed class SharedGuesses(SiteFlow sites)
{
    // With up to this many guesses, binding them takes a site less time than finding a stand-in.
    private const int MaxUnshared = 4;

    // The position of the first argument among a site's operands.
    private const int AfterReceiver = 1;

    private readonly Dictionary<(SiteSignature, IReadOnlyList<ITypeSymbol>, IAssemblySymbol?), StandIn> _standIns = [];

    private TypeFlow Flow => sites.Flow;

    /// <summary>Connects a site to the guessed receivers that it can share, and gives those that it must follow itself.</summary>
    public IReadOnlyList<ITypeSymbol> Follow(Site site, IReadOnlyList<ITypeSymbol> receivers)
    {
        if (receivers.Count <= MaxUnshared || !site.Operands.Skip(AfterReceiver).All(FlowsOnlyIn))
            return receivers;

        var key = (SiteSignature.WithoutValues(site), receivers, site.Context.Library);
        if (!_standIns.TryGetValue(key, out var standIn))
        {
            standIn = NewStandIn(site, receivers);
            _standIns[key] = standIn;
        }

        site.Results.Include(standIn.Site.Results);
        for (var i = AfterReceiver; i < site.Operands.Length; i++)
            standIn.Site.Operands[i].Values?.Include(site.Operands[i].Values);
        return standIn.LeftToEachSite;
    }

    /// <summary>A container or a variable passed by reference would carry one site's values back out to the others.</summary>
    private static bool FlowsOnlyIn(SiteOperand operand) =>
        operand.Values is null || (operand.RefKind == RefKind.None && operand.Type.IsObjectOrDynamic());

    private StandIn NewStandIn(Site first, IReadOnlyList<ITypeSymbol> receivers)
    {
        SiteOperand WithNewSet(SiteOperand operand) => operand with { Values = operand.Values is null ? null : Flow.Queue.NewSet() };

        var site = first with { Operands = [.. first.Operands.Select(WithNewSet)], Results = Flow.Queue.NewSet(), HeldValues = null };
        var flow = new ReceiverFlow(sites, site, Flow.Budget.AddSite());
        var leftToEachSite = new List<ITypeSymbol>();
        foreach (var type in receivers)
        {
            if (CanShare(first, type))
                flow.Receive(type);
            else
                leftToEachSite.Add(type);
        }

        return new(site, leftToEachSite);
    }

    /// <summary>
    /// Whether the operation on this type binds alike at every site, and its result does not depend on that site's arguments.
    /// </summary>
    private bool CanShare(Site site, ITypeSymbol type)
    {
        if (type.BindsItself())
            return false;

        // A call of a generic method, or of a delegate in a field, is followed for each site's own arguments.
        var members = type.MembersNamed(site.MemberName).ToList();
        if (site.Kind == SiteKind.InvokeMember && !members.All(member => member is IMethodSymbol { Arity: 0 }))
            return false;

        // All of a library's sites see the project's types alike. The project's own may see private ones.
        if (site.Context.Library is not null)
            return true;

        // Inside its own class, an event is also a field.
        var arePublic = members.All(member => member.IsWhollyPublic() && member is not IEventSymbol);
        return arePublic && Flow.Compilation.IsSymbolAccessibleWithin(type, Flow.Compilation.Assembly);
    }

    private sealed record StandIn(Site Site, IReadOnlyList<ITypeSymbol> LeftToEachSite);
}
