using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;

namespace LikeTypes.Analyzers.Stubs.Methods;

/// <summary>A site with its cases, which it may share with other sites.</summary>
internal sealed record PlannedSite(Site Site, SiteCases Cases)
{
    /// <summary>Whether it is a view's site, whose accessor has tried the typed cases before it gets to the stub.</summary>
    public bool HasTypedCases { get; init; }

    /// <summary>Whether its stub had no room for some of its cases.</summary>
    public bool HasLostCases { get; set; }

    /// <summary>The first reason why it may need the runtime binder.</summary>
    public Gap? Gap => Cases.Gaps.First?.At(Site) ?? (HasLostCases ? new(GapKind.TooManyCases) : null);

    /// <summary>The site's own exact cases, or those of one of its groups, as they go into the stub.</summary>
    public StubPart PartOf(SiteCases cases) => new(cases, HasTypedCases);
}

/// <summary>Exact cases, less those that a view's accessor has tried already.</summary>
internal sealed record StubPart(SiteCases Cases, bool SkipsTypedCases)
{
    public IEnumerable<StubCase> Exact =>
        SkipsTypedCases ? Cases.Exact.Where(call => !TypedViewCases.IsTyped(Cases.Site, call)) : Cases.Exact;
}
