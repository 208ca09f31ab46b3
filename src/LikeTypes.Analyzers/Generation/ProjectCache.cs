using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Checks;
using LikeTypes.Analyzers.Plans;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.Analyzers.Views;

namespace LikeTypes.Analyzers.Generation;

/// <summary>
/// The last views and the last plan of one project, which serve again after edits that they do not depend on. What is reused is
/// exactly what a fresh run would give: hot reload compares an editor's output with the build's.
/// </summary>
/// <remarks>
/// An IDE may run several versions of the project at once. That needs no lock, because a result is stored only when it is
/// complete, never changes, and is checked against the whole compilation before each use.
/// </remarks>
internal sealed class ProjectCache
{
    private volatile Recorded<ProjectViews>? _views;
    private volatile Recorded<ProjectPlan>? _plan;

    public Recorded<ProjectViews> ViewsOf(Compilation compilation, CancellationToken cancellationToken)
    {
        var last = _views;
        if (last?.UnrelatedEditsTo(compilation, cancellationToken) is not null)
            return last;

        return _views = new(compilation, () =>
        {
            var views = ProjectViews.In(compilation, cancellationToken);

            // The members of a view repeat the documentation of its like type.
            if (views.All.Count > 0)
                SourceReads.Current!.AddDocumentation();
            return views;
        });
    }

    public ProjectPlan PlanOf(
        Compilation compilation,
        Recorded<ProjectViews> views,
        BuildOptions options,
        CancellationToken cancellationToken
    )
    {
        var recorded = _plan;
        var plan = recorded?.Value.Options == options ? Reuse(recorded, compilation, cancellationToken) : null;
        if (plan is null)
        {
            _plan = recorded = new(compilation, () =>
            {
                SourceReads.Current!.AddSearchesOf(views.Reads);
                return ProjectPlan.Of(compilation, views.Value, options, cancellationToken);
            });
            plan = recorded.Value;
        }

        if (plan.Outcomes is not null)
            SharedOutcomes.Publish(compilation, recorded!.For(plan.Outcomes));
        return plan;
    }

    private static ProjectPlan? Reuse(Recorded<ProjectPlan> last, Compilation compilation, CancellationToken cancellationToken)
    {
        if (last.UnrelatedEditsTo(compilation, cancellationToken) is not { } edits)
            return null;
        return last.Value.Copies.MovedBy(edits) is { } moved ? last.Value.With(moved) : null;
    }
}
