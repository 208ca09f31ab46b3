using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Copies.Project;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Stubs.Hosting;
using LikeTypes.Analyzers.Stubs.Methods;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.Analyzers.Views;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Plans;

/// <summary>
/// Plans a project's stubs. At run time a site finds its stub by its key and its signature, so the sites that have the same ones share
/// a stub. Each such group gets one if it has an annotated site.
/// </summary>
internal sealed class ProjectStubs
{
    private readonly Planning _planning;
    private readonly Specialization? _specialization;
    private readonly StubMethods _methods;
    private readonly TypedViewCases _views;
    private readonly OpenSiteAttributes _attributes;
    private readonly List<(KeyedStub Stub, SiteContext Context)> _keyedStubs = [];
    private readonly List<(string Attribute, SiteContext Context)> _openSites = [];
    private readonly List<TypedCases> _typedCases = [];
    private readonly List<(Site Site, Gap? Gap)> _outcomes = [];

    /// <summary>Whether the project has a site that may need the runtime binder, other than a view's.</summary>
    private bool _mayMiss;

    /// <param name="compilation">The project, with the members of its views.</param>
    /// <param name="views">Those views.</param>
    /// <param name="options">The project's MSBuild properties.</param>
    /// <param name="check">Compiles typed copies; null if the project is not specialized.</param>
    /// <param name="cancellationToken">Stops the planning.</param>
    public ProjectStubs(
        Compilation compilation,
        ProjectViews views,
        BuildOptions options,
        CopyCheck? check,
        CancellationToken cancellationToken
    )
    {
        Func<TypeFlow, IViewSites>? viewSites = views.All.Count == 0 ? null : flow => new ViewSites(flow, views);
        var sites = new ProjectSites(new CompilationModel(compilation), viewSites, options.RuntimeBinder, cancellationToken);
        _planning = new(sites, options, cancellationToken);
        _specialization = check is null ? null : new(_planning, check);
        _methods = new(_planning);
        _views = new(_planning);
        _attributes = new(_planning);

        if (sites.All.Any(site => !site.IsAnnotated))
            NoteMiss();
        var byKey = sites.All.GroupBy(site => (site.Key, Library: site.Context.Library?.Name));
        foreach (var sameKey in byKey.OrderBy(same => same.Key.Key, StringComparer.Ordinal))
            PlanKey(sameKey.Key.Key, [.. sameKey]);
    }

    public ProjectSites Sites => _planning.Sites;

    /// <summary>
    /// Each annotated site of the project, with the reason why it may need the runtime binder if there is one. The reasons are
    /// complete only where the project's own setting does not promise that binder.
    /// </summary>
    public IReadOnlyList<(Site Site, Gap? Gap)> Outcomes => _outcomes;

    public CopyPlan Copies => _specialization?.Plan ?? CopyPlan.Empty;

    /// <summary>Null if there is nothing to generate.</summary>
    /// <param name="canReplaceCallSites">Whether the project is annotated, and leaves the compiler's call-site types alone.</param>
    public Plan? ToPlan(bool canReplaceCallSites)
    {
        // A view has sites of its own, which need no replaced types.
        bool IsServed(SiteContext context) => context.Library is null && (canReplaceCallSites || context.IsView);

        var own = StubsWhere(IsServed);
        var offered = StubsWhere(context => context.Library is not null);
        var kept = KeptMembers.Declare(_planning);
        var hasOwnStubs = _keyedStubs.Any(keyed => keyed.Context is { Library: null, IsView: false }) || Copies.Classes.Count > 0;

        // Hot reload cannot delete a type, so an unoptimized build has the same ones whatever its operations are.
        var replacesCallSites = canReplaceCallSites && (hasOwnStubs || _planning.Binder != BinderAccess.Always || _planning.IsEditable);
        var offersStubs = offered.Count > 0 || (_planning.IsEditable && Sites.All.Any(site => site.Context.Library is not null));
        if (!replacesCallSites && !offersStubs && own.Count + _typedCases.Count == 0 && kept is null)
            return null;

        var compilation = _planning.Compilation;
        var openSites = _openSites.Where(open => IsServed(open.Context)).Select(open => open.Attribute).Distinct();
        return new(own, offered, Needed([.. own, .. offered], kept))
        {
            UsesRuntimeBinder = _planning.UsesRuntimeBinder,
            ReplacesCallSites = replacesCallSites,
            OffersStubs = offersStubs,
            IsEditable = _planning.IsEditable,
            ChecksOverflow = compilation.Options.CheckOverflow,
            NeedsReloadAttribute = _planning.IsEditable && StubHosting.LacksReloadAttribute(compilation),
            NeedsEmbeddedAttribute = StubHosting.LacksEmbeddedAttribute(compilation),
            Contexts = Copies.Contexts,
            TypedCases = [.. _typedCases],
            Attributes = [.. ClassAttributes(replacesCallSites), .. openSites],
            WithOperators = FullNames(_planning.Catalog.Declared.Where(type => type.DeclaresOperators())),
            WithoutOperators = FullNames(ForeignOperandsWithoutOperators()),
        };
    }

    private static EquatableArray<string> FullNames(IEnumerable<ITypeSymbol> types)
    {
        var names = types.OfType<INamedTypeSymbol>().Where(type => !type.IsAnonymousType).Select(type => type.FullMetadataName());
        return [.. names.Distinct().OrderBy(name => name, StringComparer.Ordinal)];
    }

    private void PlanKey(string key, List<Site> sites)
    {
        if (!sites.Any(site => site.IsAnnotated))
            return;

        // A stub for unseen type arguments takes any signature, so it comes last, and its sites may take any other stub.
        var open = sites.FindAll(site => site.IsOpen);
        var bySignature = sites.GroupBy(site => StubSignature.Of(_planning, site));
        foreach (var same in bySignature.OrderBy(same => same.First().IsOpen).ThenBy(same => same.Key?.Match.Text, StringComparer.Ordinal))
        {
            var annotated = same.Where(site => site.IsAnnotated)
                .OrderBy(site => site.Syntax?.SyntaxTree.FilePath, StringComparer.Ordinal)
                .ThenBy(site => site.Syntax?.SpanStart)
                .ToList();
            if (same.Key is null)
                annotated.ForEach(NoteWithoutStub);
            else if (annotated.Count > 0)
                PlanStub(key, same.Key, annotated, SharedLikeType([.. same, .. open]));
        }
    }

    private void PlanStub(string key, StubSignature signature, List<Site> sites, ITypeSymbol? sharedLikeType)
    {
        var context = sites[0].Context;
        var planner = new StubPlanner(_planning, sites, _specialization is null ? null : _specialization.FromStub);
        var planned = sites.ConvertAll(site => PlanSite(planner, site, sharedLikeType));

        var descriptions = sites.Select(_attributes.Of).OfType<string>().ToList();
        _openSites.AddRange(descriptions.Select(description => (description, context)));

        // A view goes through its like type itself, with or without a stub.
        var likeType = context.IsView ? null : sharedLikeType;
        if (_methods.Declare(planner, planned, signature, likeType, isOpen: descriptions.Count > 0) is { } stub)
            _keyedStubs.Add((new(context.Name, key, stub), context));
        if (context.Library is null)
            planned.ForEach(site => NoteOutcome(site.Site, site.Gap));
    }

    private PlannedSite PlanSite(StubPlanner planner, Site site, ITypeSymbol? sharedLikeType)
    {
        var cases = planner.Plan(site, site.View is null ? sharedLikeType : site.First.LikeType);
        var typed = _views.Declare(site, cases);
        if (typed is not null)
            _typedCases.Add(typed);
        return new(site, cases) { HasTypedCases = typed is not null };
    }

    private void NoteWithoutStub(Site site)
    {
        // Generic code as it is written never runs, if each of its instantiations is a site of its own.
        var neverRuns = site.IsOpen && !Sites.HasUnseenTypeArguments(site);
        NoteOutcome(site, neverRuns ? null : new(GapKind.NoCase, [.. site.Operands.Select(operand => operand.Type)]));
    }

    private void NoteOutcome(Site site, Gap? gap)
    {
        _outcomes.Add((site, gap));
        if (gap is not null && !site.Context.IsView)
            NoteMiss();
    }

    // With the binder on, no gap is reported, and a library records only whether it has one. So after the first, gaps need no tracking.
    private void NoteMiss()
    {
        _mayMiss = true;
        if (_planning.Binder == BinderAccess.Always)
            _planning.TracksGaps = false;
    }

    // A library's own stub knows whether it may go through the like type.
    private ITypeSymbol? SharedLikeType(List<Site> sites)
    {
        if (sites[0] is not { HasReceiver: true, Context.Library: null, First.LikeType: { } like })
            return null;
        return sites.All(site => _planning.Conversions.Same(site.First.LikeType, like)) ? like : null;
    }

    private EquatableArray<KeyedStub> StubsWhere(Func<SiteContext, bool> isWanted) =>
        [.. _keyedStubs.Where(keyed => isWanted(keyed.Context)).Select(keyed => keyed.Stub)];

    /// <summary>The members of the class of stubs that the stubs, the views and the copies need.</summary>
    private EquatableArray<Declaration> Needed(List<KeyedStub> stubs, string? keptMembers)
    {
        var ofStubs = stubs.SelectMany(keyed => keyed.Stub.Members);
        var ofViews = _typedCases.SelectMany(typed => new[] { typed.First, typed.Others }).Append(keptMembers).OfType<string>();
        return _planning.Declarations.NeededBy(ofStubs.Concat(ofViews).Concat(Copies.Members));
    }

    /// <summary>The other assemblies' classes that the run-time support may be asked to compare, add or convert.</summary>
    private IEnumerable<ITypeSymbol> ForeignOperandsWithoutOperators()
    {
        var sites = _outcomes.Select(outcome => outcome.Site).Where(site => site.Kind != SiteKind.Convert);
        var operands = sites.SelectMany(site => site.Operands.Skip(site.HasReceiver ? 1 : 0)).ToList();
        var runTimeTypes = operands.Select(_planning.TypesOf).Distinct().SelectMany(types => types.Known);
        var staticTypes = operands.Where(operand => !operand.IsDynamic).Select(operand => operand.Type);
        return runTimeTypes
            .Concat(staticTypes)
            .Concat(_planning.Catalog.Named)
            .Distinct<ITypeSymbol>(SymbolEqualityComparer.Default)
            .SelectMany(type => type.OperatorOwners())
            .Where(type => !_planning.Catalog.IsInProject(type) && !type.DeclaresOperators());
    }

    private IEnumerable<string> ClassAttributes(bool replacesCallSites)
    {
        // Where a stub names a generic method for the trimmer, the trimmer cannot always see that its type arguments are fixed, and would
        // warn.
        if (_planning.Names.CanUse(_planning.Compilation.GetTypeByMetadataName(ReflectedAccess.Suppression)))
        {
            yield return $"global::{ReflectedAccess.Suppression}(\"Trimming\", \"IL2060\")";
            yield return $"global::{ReflectedAccess.Suppression}(\"AOT\", \"IL3050\")";
        }

        // This library was built with the runtime binder on, so its gaps were not reported. The attribute warns an application that has
        // the binder off.
        var mayMiss = _mayMiss || _planning.Guesses.HasLeftOutReceivers;
        if (replacesCallSites && mayMiss && _planning is { Binder: BinderAccess.Always, Catalog.IsLibrary: true })
            yield return StubHosting.NeedsRuntimeBinder;
    }
}
