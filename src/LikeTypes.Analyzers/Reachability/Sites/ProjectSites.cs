using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Search;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>The sites of a project and of its libraries, with the types that can reach each.</summary>
internal sealed class ProjectSites
{
    private readonly List<Site> _sites = [];
    private readonly List<SourceMember> _members = [];
    private readonly SourceMembers _source;
    private readonly CancellationToken _cancellationToken;
    private readonly IViewSites? _views;
    private readonly HashSet<Site> _withUnseenTypeArguments = [];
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
        Flow = new(model.Conversions, symbol => Read([symbol]), cancellationToken);
        Guesses = new(Flow);
        _views = views?.Invoke(Flow);
        Operators = new(model.Conversions) { LiftsNull = true };
        var declarations = new DeclarationFlow(Flow);
        foreach (var type in Flow.Catalog.Declared)
            declarations.Visit(type);

        // No word tells where a view is used, or where an object is made that a library's site gets.
        List<Site> described =
        [
            .. OpenSites.DescribedFor(model.Compilation).Select(site => OpenSites.Read(Flow, site.Library, site.Attribute)).OfType<Site>(),
        ];
        AddAll([
            .. Visit(usesRuntimeBinder && views is null && described.Count == 0 ? _source.WithDynamic() : _source.All()),
            .. described,
        ]);
        Flow.Queue.Run();
        Flow.Reflection.DoubtMembersThatStayNull();
        Flow.Queue.Run();
        DoubtWhatNothingReaches();
        Flow.Catalog.Refresh();
        Guesses = new(Flow);
    }

    /// <summary>The code that has been bound.</summary>
    public IReadOnlyList<SourceMember> Members => _members;

    public TypeFlow Flow { get; }

    public Guesses Guesses { get; }

    public OperatorBinder Operators { get; }

    /// <summary>A site in generic code is here once as written, and once for each instantiation in sight.</summary>
    public IReadOnlyList<Site> All => _sites;

    /// <summary>The sites of one body, as written.</summary>
    public static List<Site> In(BodyModel body, TypeFlow flow, BodyFlow values, SiteContext context)
    {
        var build = new SiteBuilder(body, flow, values, context);
        var (expressions, implied) = (new ExpressionSites(build, ContextType(body.Owner)), new ImplicitSites(build));
        return [.. body.Operations.SelectMany(operation => expressions.Of(operation).Concat(implied.Of(operation)))];
    }

    public bool HasUnseenTypeArguments(Site site) => _withUnseenTypeArguments.Contains(site);

    /// <summary>Adds the code of some members or types, and the code that uses them.</summary>
    public void Read(IReadOnlyList<ISymbol> symbols) => AddAll(Visit(_source.Using(symbols)));

    private static INamedTypeSymbol ContextType(ISymbol owner) =>
        owner.ContainingType.IsExtensionBlock() ? owner.ContainingType.ContainingType : owner.ContainingType;

    private List<Site> Visit(List<SourceMember> members) => [.. members.SelectMany(Visit)];

    private void AddAll(List<Site> written)
    {
        foreach (var site in written.Where(site => !site.StaticTypes.Any(type => type.ContainsErrors())))
            Add(site);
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

    private void Add(Site site)
    {
        _sites.Add(site);
        foreach (var operand in site.Operands.Where(operand => operand.IsDynamic || site.Kind == SiteKind.UnaryOperation))
            operand.Values?.Need();
        if (site.IsOpen)
            Instantiate(site);
        else if (site.HasReceiver)
            new ReceiverFlow(Flow, Guesses, site).Start();
        else if (site.Kind != SiteKind.Convert)
            new OperatorFlow(Flow, Guesses, Operators, site).Start();
    }

    private void Instantiate(Site site) => Flow.TypeArguments.Instantiate(site.StaticTypes, types =>
        {
            if (
                types is null
                || site.StaticTypes.Any(type => type.ContainsTypeParameters() && Flow.TypeArguments.Apply(types, type!) is null)
            )
            {
                _withUnseenTypeArguments.Add(site);
                site.Results.Add(Arrival.Declared);
                return;
            }

            ITypeSymbol Closed(ITypeSymbol type) =>
                !type.ContainsTypeParameters() ? type
                : Flow.TypeArguments.Apply(types, type) is { TypeKind: not TypeKind.Dynamic } closed ? closed
                : Flow.Conversions.Compilation.ObjectType;
            // In (dynamic)a + b, both operands belong to one instantiation.
            SiteOperand Instantiated(SiteOperand operand) =>
                operand switch
                {
                    { Type: ITypeParameterSymbol type } => operand with { Type = Closed(type), Values = Flow.Objects.ContentsOf(type) },
                    { CastFrom: ITypeParameterSymbol from }
                        when Flow.TypeArguments.Apply(types, from) is { } closed && !closed.HoldsObjects() => operand with
                    {
                        Values = Flow.Objects.Boxed(null, closed),
                    },
                    _ => operand with { Type = Closed(operand.Type) },
                };
            var instance = site with
            {
                Operands = [.. site.Operands.Select(Instantiated)],
                Result = Closed(site.Result),
                TypeArguments = [.. site.TypeArguments.Select(Closed)],
                Owner = site.Owner is null ? null : Closed(site.Owner),
            };
            Add(instance.WithClosedView(Closed));
        });

    /// <summary>A value that no code in sight gives comes from a serializer, a framework or reflection.</summary>
    private void DoubtWhatNothingReaches()
    {
        for (var i = 0; i < _sites.Count; i++)
        {
            var site = _sites[i];
            foreach (
                var set in site
                    .Operands.Where(operand => operand.IsDynamic)
                    .Select(operand => operand.Values!)
                    .Where(set => set.Arrivals.Count == 0)
            )
            {
                set.Add(Arrival.Unseen);
                Flow.Queue.Run();
            }

            if (Flow.TypeArguments.DoubtIfUnused(site.StaticTypes))
                Flow.Queue.Run();
        }
    }
}
