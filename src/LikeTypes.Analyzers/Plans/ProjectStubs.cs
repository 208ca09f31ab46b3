using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Copies.Project;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Stubs.Hosting;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.Analyzers.Views;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Plans;

/// <summary>Groups a project's sites as the run time will, and plans a stub for each group that has an annotated site.</summary>
internal sealed class ProjectStubs
{
    private readonly Planning _planning;
    private readonly Specialization? _specialization;
    private readonly List<(Entry Entry, SiteContext Context)> _entries = [];
    private readonly List<(string Attribute, SiteContext Context)> _openSites = [];
    private readonly List<TypedCases> _typedCases = [];
    private readonly List<(Site Site, Gap? Gap)> _outcomes = [];

    /// <param name="compilation">The project, with the members of its views.</param>
    /// <param name="views">Those views.</param>
    /// <param name="binder">Whether a miss goes to the runtime binder.</param>
    /// <param name="check">Compiles typed copies; null if the project is not specialized.</param>
    /// <param name="cancellationToken">Stops the planning.</param>
    public ProjectStubs(
        Compilation compilation,
        ProjectViews views,
        BinderAccess binder,
        CopyCheck? check,
        CancellationToken cancellationToken
    )
    {
        Func<TypeFlow, IViewSites>? viewSites = views.All.Count == 0 ? null : flow => new ViewSites(flow, views);
        _planning = new(
            new(new CompilationModel(compilation), viewSites, binder == BinderAccess.Always, cancellationToken),
            binder,
            cancellationToken
        );
        _specialization = check is null ? null : new(_planning, check);
        foreach (
            var sameKey in _planning
                .Sites.All.GroupBy(site => (site.Key, Library: site.Context.Library?.Name))
                .OrderBy(same => same.Key.Key, StringComparer.Ordinal)
        )
            PlanKey(sameKey.Key.Key, [.. sameKey]);
    }

    /// <summary>Each annotated site of the project, with the reason why it may need the runtime binder, if there is one.</summary>
    public IReadOnlyList<(Site Site, Gap? Gap)> Outcomes => _outcomes;

    public CopyPlan Copies => _specialization?.Plan ?? CopyPlan.Empty;

    /// <param name="canReplaceCallSites">Whether the project is annotated, and leaves the compiler's call-site types alone.</param>
    public Plan? ToPlan(bool canReplaceCallSites)
    {
        EquatableArray<Entry> Entries(Func<SiteContext, bool> isWanted) =>
            [.. _entries.Where(entry => isWanted(entry.Context)).Select(entry => entry.Entry)];
        bool IsServed(SiteContext context) => context.Library is null && (canReplaceCallSites || context.IsView);

        var (own, offered, kept) = (Entries(IsServed), Entries(context => context.Library is not null), KeptMembers.Declare(_planning));
        var hasOwnStubs = Entries(context => context is { Library: null, IsView: false }).Count > 0 || Copies.Classes.Count > 0;

        // Hot reload cannot delete a type, so an unoptimized build has the same ones whatever its operations are.
        var replacesCallSites = canReplaceCallSites && (hasOwnStubs || _planning.Binder != BinderAccess.Always || _planning.IsEditable);
        var offersStubs = offered.Count > 0 || (_planning.IsEditable && _planning.Sites.All.Any(site => site.Context.Library is not null));
        if (!replacesCallSites && !offersStubs && own.Count + _typedCases.Count == 0 && kept is null)
            return null;

        var plain = _outcomes
            .SelectMany(outcome =>
                outcome.Site.Operands.Skip(outcome.Site.HasReceiver ? 1 : 0).Where(_ => outcome.Site.Kind != SiteKind.Convert)
            )
            .SelectMany(operand => operand.IsDynamic ? operand.Values!.Types(ArrivalKind.Exact) : [operand.Type])
            .Concat(_planning.Catalog.Named)
            .Distinct<ITypeSymbol>(SymbolEqualityComparer.Default)
            .SelectMany(type => type.OwnClasses())
            .Where(type => !_planning.Catalog.IsOwn(type) && !type.DeclaresOperators());
        var roots = own.Concat(offered)
            .Select(entry => entry.Match)
            .Concat(_typedCases.SelectMany(typed => new[] { typed.First, typed.Others }))
            .Append(kept)
            .Concat(Copies.Members);
        return new(own, offered, _planning.Declarations.NeededBy(roots.OfType<string>()))
        {
            UsesRuntimeBinder = _planning.UsesRuntimeBinder,
            ReplacesCallSites = replacesCallSites,
            OffersStubs = offersStubs,
            IsEditable = _planning.IsEditable,
            NeedsReloadAttribute = _planning.IsEditable && StubHosting.LacksReloadAttribute(_planning.Compilation),
            NeedsEmbeddedAttribute = StubHosting.LacksEmbeddedAttribute(_planning.Compilation),
            Contexts = Copies.Contexts,
            TypedCases = [.. _typedCases],
            Attributes =
            [
                .. Suppressions(),
                .. replacesCallSites && HasUnreportedMisses() ? new[] { StubHosting.NeedsRuntimeBinder } : [],
                .. _openSites.Where(open => IsServed(open.Context)).Select(open => open.Attribute).Distinct(),
            ],
            WithOperators = FullNames(_planning.Catalog.Declared.Where(type => type.DeclaresOperators())),
            WithoutOperators = FullNames(plain),
        };
    }

    private static EquatableArray<string> FullNames(IEnumerable<ITypeSymbol> types) =>
        [
            .. types
                .OfType<INamedTypeSymbol>()
                .Where(type => !type.IsAnonymousType)
                .Select(type => type.FullMetadataName())
                .Distinct()
                .OrderBy(name => name, StringComparer.Ordinal),
        ];

    /// <summary>Whether this is a library that an application without the runtime binder must be warned of.</summary>
    private bool HasUnreportedMisses() =>
        _planning is { Binder: BinderAccess.Always, Catalog.IsLibrary: true }
        && (
            _outcomes.Any(outcome => outcome is { Gap: not null, Site.Context.IsView: false })
            || _planning.Sites.All.Any(site => !site.IsAnnotated)
            || _planning.Guesses.HasLeftOutReceivers
        );

    private void PlanKey(string key, List<Site> sites)
    {
        if (!sites.Any(site => site.IsAnnotated))
            return;

        // A stub for unseen type arguments takes any signature, so it comes last.
        var bySignature = sites
            .GroupBy(site => StubSignature.Of(_planning, site))
            .OrderBy(same => same.First().IsOpen)
            .ThenBy(same => same.Key?.Match.Text, StringComparer.Ordinal);
        foreach (var same in bySignature)
        {
            var annotated = same.Where(site => site.IsAnnotated)
                .OrderBy(site => site.Syntax?.SyntaxTree.FilePath, StringComparer.Ordinal)
                .ThenBy(site => site.Syntax?.SpanStart)
                .ToList();
            if (same.Key is null)
                _outcomes.AddRange(
                    annotated.Select(site =>
                        (
                            site,
                            site.IsOpen && !_planning.Sites.HasUnseenTypeArguments(site)
                                ? null
                                : new Gap(GapKind.NoCase, [.. site.Operands.Select(operand => operand.Type)])
                        )
                    )
                );
            else if (annotated.Count > 0)
                PlanStub(key, same.Key, annotated, SharedLikeType(same.Concat(sites.Where(site => site.IsOpen))));
        }
    }

    private void PlanStub(string key, StubSignature signature, List<Site> sites, ITypeSymbol? sharedLikeType)
    {
        var methods = new StubMethods(_planning, sites, _specialization is null ? null : _specialization.FromStub);
        var (context, isForLibrary) = (sites[0].Context, sites[0].Context.Library is not null);

        // A view goes through its like type itself, with or without a stub.
        var planned = sites.Select(site => methods.Plan(site, site.View is null ? sharedLikeType : site.First.LikeType)).ToList();
        _typedCases.AddRange(planned.Select(TypedViewCases.Take).OfType<TypedCases>());
        List<string> descriptions = isForLibrary ? [] : [.. sites.Select(new OpenSiteAttributes(_planning).Of).OfType<string>()];
        _openSites.AddRange(descriptions.Select(description => (description, context)));
        if (methods.Match(planned, signature, context.IsView ? null : sharedLikeType, isOpen: descriptions.Count > 0) is { } match)
            _entries.Add((new(context.Name, key, match), context));
        if (!isForLibrary)
            _outcomes.AddRange(planned.Select(cases => (cases.Site, cases.Gaps.First)));
    }

    // A library's own stub knows whether it may go through the like type.
    private ITypeSymbol? SharedLikeType(IEnumerable<Site> sites) =>
        sites.First() is { HasReceiver: true, Context.Library: null, First.LikeType: { } like }
        && sites.All(site => _planning.Conversions.Same(site.First.LikeType, like))
            ? like
            : null;

    /// <summary>The trimmer cannot always tell that a generic method's arguments are fixed where a stub names one for it.</summary>
    private IEnumerable<string> Suppressions() =>
        !_planning.Names.CanUse(_planning.Compilation.GetTypeByMetadataName(ReflectedAccess.Suppression))
            ? []
            : new[] { ("Trimming", "IL2060"), ("AOT", "IL3050") }.Select(warning =>
                $"global::{ReflectedAccess.Suppression}(\"{warning.Item1}\", \"{warning.Item2}\")"
            );
}
