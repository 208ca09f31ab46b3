using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Search;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>The sites of a project and of its libraries, with the types that can reach each.</summary>
internal sealed class ProjectSites
{
    private readonly SiteFlow _sites;
    private readonly List<SourceMember> _members = [];
    private readonly SourceMembers _source;
    private readonly CancellationToken _cancellationToken;
    private readonly IViewSites? _views;
    private readonly Dictionary<ISymbol, SiteContext> _contexts = new(SymbolEqualityComparer.Default);

    /// <param name="model">The project.</param>
    /// <param name="views">Makes the finder of its views' sites; null if it has no views.</param>
    /// <param name="usesRuntimeBinder">Whether a value without a case still works. Code that no dynamic value can come from is then not even bound.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public ProjectSites(
        CompilationModel model,
        Func<TypeFlow, IViewSites>? views,
        bool usesRuntimeBinder,
        CancellationToken cancellationToken
    )
    {
        (_source, _cancellationToken) = (new(model, cancellationToken), cancellationToken);
        Flow = new(model.Conversions, symbol => Read([symbol]), usesRuntimeBinder, cancellationToken);
        _sites = new(Flow);
        _views = views?.Invoke(Flow);
        var declarations = new DeclarationFlow(Flow);
        foreach (var type in Flow.Catalog.Declared)
            declarations.Visit(type);

        // No word tells where a view is used, or where an object is made that a library's site gets.
        var described = OpenSites.ReadAll(Flow);
        AddAll([
            .. Visit(usesRuntimeBinder && views is null && described.Count == 0 ? _source.WithDynamic() : _source.All()),
            .. described,
        ]);
        _sites.Solve();
    }

    /// <summary>The code that has been bound.</summary>
    public IReadOnlyList<SourceMember> Members => _members;

    public TypeFlow Flow { get; }

    public Guesses Guesses => _sites.Guesses;

    public OperatorBinder Operators => _sites.Operators;

    /// <summary>A site in generic code is here once as written, and once for each instantiation in sight.</summary>
    public IReadOnlyList<Site> All => _sites.All;

    /// <summary>The sites of one body, as written.</summary>
    public static List<Site> In(BodyModel body, TypeFlow flow, BodyFlow values, SiteContext context)
    {
        var build = new SiteBuilder(body, flow, values, context);
        var (expressions, implied) = (new ExpressionSites(build, ContextType(body.Owner)), new ImplicitSites(build));
        return [.. body.Operations.SelectMany(operation => expressions.Of(operation).Concat(implied.Of(operation)))];
    }

    public bool HasUnseenTypeArguments(Site site) => _sites.HasUnseenTypeArguments(site);

    /// <summary>Adds the code of some members or types, and the code that uses them.</summary>
    public void Read(IReadOnlyList<ISymbol> symbols) => AddAll(Visit(_source.Using(symbols)));

    private static INamedTypeSymbol ContextType(ISymbol owner) =>
        owner.ContainingType.IsExtensionBlock() ? owner.ContainingType.ContainingType : owner.ContainingType;

    private List<Site> Visit(List<SourceMember> members) => [.. members.SelectMany(Visit)];

    private void AddAll(List<Site> written)
    {
        foreach (var site in written.Where(site => !site.StaticTypes.Any(type => type.ContainsErrors())))
            _sites.Add(site);
    }

    private List<Site> Visit(SourceMember member)
    {
        _cancellationToken.ThrowIfCancellationRequested();
        _members.Add(member);
        var values = new BodyFlow(Flow, member.Owner);
        values.Visit(member.Operations);
        List<Site> onViews = [.. _views?.In(member.Operations, values) ?? []];
        if (member.Body is not { } body)
            return onViews;
        var type = ContextType(member.Owner);
        if (!_contexts.TryGetValue(type, out var context))
            _contexts[type] = context = new(type.FullMetadataName(), new(Flow.Conversions, type));
        return [.. In(body, Flow, values, context), .. onViews];
    }
}
