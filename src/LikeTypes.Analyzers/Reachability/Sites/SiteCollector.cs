using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Search;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>One pass over a project: it feeds the code that is bound into a flow, and binds more as the flow asks for it.</summary>
internal sealed class SiteCollector
{
    private readonly SourceMembers _source;
    private readonly bool _usesRuntimeBinder;
    private readonly CancellationToken _cancellationToken;
    private readonly IViewSites? _views;
    private readonly Dictionary<ISymbol, SiteContext> _contexts = new(SymbolEqualityComparer.Default);
    private int _visitedCount;

    public SiteCollector(
        CompilationModel model,
        SourceMembers source,
        Func<TypeFlow, IViewSites>? views,
        bool usesRuntimeBinder,
        CancellationToken cancellationToken
    )
    {
        _source = source;
        _usesRuntimeBinder = usesRuntimeBinder;
        _cancellationToken = cancellationToken;
        Flow = new(model.Conversions, symbol => Read([symbol]), usesRuntimeBinder, cancellationToken);
        Sites = new(Flow);
        _views = views?.Invoke(Flow);
    }

    public TypeFlow Flow { get; }

    public SiteFlow Sites { get; }

    /// <summary>Whether a site may get a value from code that the flow cannot follow, and so relies on guessed cases.</summary>
    public bool HasUnseenValues => _views?.HasUnseenObjects == true || Sites.All.Any(HasUnseenValue);

    /// <summary>Finds the sites, and the types that reach them.</summary>
    /// <param name="seenElsewhere">The types of objects in the code that is not followed.</param>
    public void Run(IEnumerable<ITypeSymbol> seenElsewhere)
    {
        foreach (var type in seenElsewhere)
            Flow.Catalog.See(type);

        var declarations = new DeclarationFlow(Flow);
        foreach (var type in Flow.Catalog.Declared)
            declarations.Visit(type);
        if (!_usesRuntimeBinder)
            _source.BindIndirectStores(Flow.Catalog.Declared);

        var sites = VisitNewCode();
        sites.AddRange(OpenSites.ReadAll(Flow));
        BindReceiversOf(sites.Where(site => site.HasReceiver && (site.View is not null || site.Context.Library is not null)));
        sites.AddRange(VisitNewCode());
        Add(sites);
        Sites.Solve();
    }

    /// <summary>Adds the code of some members or types, and the code that uses them.</summary>
    public void Read(IReadOnlyList<ISymbol> symbols)
    {
        _source.BindUses(symbols);
        Add(VisitNewCode());
    }

    private static INamedTypeSymbol ContextType(ISymbol owner) =>
        owner.ContainingType.IsExtensionBlock() ? owner.ContainingType.ContainingType : owner.ContainingType;

    /// <summary>
    /// Another assembly may pass any of the project's objects to these sites, so each type that has the member gets a case.
    /// Only the code that creates them shows the anonymous types, and the type arguments of generic classes.
    /// </summary>
    private void BindReceiversOf(IEnumerable<Site> sites)
    {
        var names = sites.Select(site => site.MemberName).Distinct().ToList();
        if (names.Count == 0)
            return;

        var generics = Flow.Catalog.Declared.Where(type => type.IsGenericType && type.IsConcrete());
        _source.BindUses([.. generics.Where(type => type.BindsItself() || names.Exists(name => type.HasMember(name)))]);
        _source.BindAnonymousObjects(names);
    }

    private void Add(List<Site> written)
    {
        foreach (var site in written)
        {
            if (!site.StaticTypes.Any(type => type.ContainsErrors()))
                Sites.Add(site);
        }
    }

    private List<Site> VisitNewCode()
    {
        var sites = new List<Site>();
        while (_visitedCount < _source.Bound.Count)
            Visit(_source.Bound[_visitedCount++], sites);
        return sites;
    }

    private void Visit(SourceMember member, List<Site> sites)
    {
        _cancellationToken.ThrowIfCancellationRequested();
        var values = new BodyFlow(Flow, member.Owner);
        values.Visit(member.Operations);
        List<Site> onViews = [.. _views?.In(member.Operations, values) ?? []];
        if (member.Body is not null)
            sites.AddRange(DynamicSitesIn(member.Body, values));
        sites.AddRange(onViews);
    }

    private IEnumerable<Site> DynamicSitesIn(BodyModel body, BodyFlow values)
    {
        var builder = new SiteBuilder(body, Flow, values, ContextOf(body.Owner));
        var expressions = new ExpressionSites(builder, ContextType(body.Owner));
        var implied = new ImplicitSites(builder);
        return body.Operations.SelectMany(operation => expressions.Of(operation).Concat(implied.Of(operation)));
    }

    private SiteContext ContextOf(ISymbol owner)
    {
        var type = ContextType(owner);
        if (!_contexts.TryGetValue(type, out var context))
            _contexts[type] = context = new(type.FullMetadataName(), new(Flow.Conversions, type));
        return context;
    }

    private bool HasUnseenValue(Site site)
    {
        var sets = site.Operands.Where(operand => operand.IsDynamic).Select(operand => operand.Values).Append(site.HeldValues);
        return Sites.HasUnseenTypeArguments(site) || sets.Any(set => set is not null && set.Arrivals.Any(StandsForOtherTypes));
    }

    // A variable of another assembly's class may hold any subclass, and one of an array or a delegate type may hold a variant.
    private bool StandsForOtherTypes(Arrival arrival) =>
        arrival.Kind switch
        {
            ArrivalKind.Unseen => true,
            ArrivalKind.Open => !Flow.Catalog.IsInProject(arrival.Type),
            _ => arrival.Type is { TypeKind: TypeKind.Array or TypeKind.Delegate } && !arrival.Type.IsExact(),
        };
}
