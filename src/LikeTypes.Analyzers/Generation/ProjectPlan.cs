using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Checks;
using LikeTypes.Analyzers.Copies.Project;
using LikeTypes.Analyzers.Emit;
using LikeTypes.Analyzers.Plans;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Stubs.Hosting;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.Analyzers.Views;

namespace LikeTypes.Analyzers.Generation;

/// <summary>What one planning of a project gives. It holds no symbol.</summary>
internal sealed class ProjectPlan(BuildOptions options, Plan? stubs, CopyPlan copies, SiteOutcomes? outcomes)
{
    /// <summary>The options that it was made for.</summary>
    public BuildOptions Options => options;

    /// <summary>Null if the project gets no stubs.</summary>
    public Plan? Stubs => stubs;

    public CopyPlan Copies => copies;

    /// <summary>What LIKE301 reports; null where the runtime binder is on, or nothing was planned.</summary>
    public SiteOutcomes? Outcomes => outcomes;

    public static ProjectPlan Of(Compilation compilation, ProjectViews views, BuildOptions options, CancellationToken cancellationToken)
    {
        var nothing = new ProjectPlan(options, stubs: null, CopyPlan.Empty, outcomes: null);
        if (!options.Stubs)
            return nothing;

        var analysesNullable = NullableAnalysis.IsOnIn(compilation);
        compilation = NullableAnalysis.TurnedOffIn(compilation);
        var hasOwnStubs = StubHosting.OwnStubsOf(compilation, cancellationToken) == OwnStubs.Generated;
        var isNeeded =
            hasOwnStubs
            || views.All.Count > 0
            || OpenSites.DescribedFor(compilation).Any()
            || KeptMembers.Asked(compilation, options.RuntimeBinder, cancellationToken).Count > 0;
        if (!isNeeded || !StubHosting.IsPossible(compilation))
            return nothing;

        var withViews = ViewSource.AddTo(compilation, views, cancellationToken);
        var specializes = options.Specialize && hasOwnStubs && CopyCompiler.IsPossible(compilation);
        CopyCheck? check = specializes ? new CopyCompiler(withViews, cancellationToken).Errors : null;
        var planned = new ProjectStubs(withViews, views, options, check, cancellationToken);
        var stubs = planned.ToPlan(hasOwnStubs) is { } plan ? plan with { TurnsOffNullableAnalysis = analysesNullable } : null;
        return new(options, stubs, planned.Copies, options.RuntimeBinder ? null : SiteOutcomes.Of(planned));
    }

    /// <summary>The same plan, with its copies at the places to which unrelated edits have moved them.</summary>
    public ProjectPlan With(CopyPlan moved) => new(options, stubs, moved, outcomes);
}
