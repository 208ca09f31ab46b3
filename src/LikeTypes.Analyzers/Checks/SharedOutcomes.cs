using System.Runtime.CompilerServices;
using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Emit;
using LikeTypes.Analyzers.Plans;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.Analyzers.Views;

namespace LikeTypes.Analyzers.Checks;

/// <summary>
/// Hands the generator's outcomes to the LIKE301 analyzer, which would otherwise plan the project a second time. Both are given the
/// same syntax trees, so the outcomes are attached to those. They may be missing or old, since Visual Studio runs generators only
/// on save; the analyzer then plans for itself, and keeps that for the next edit.
/// </summary>
internal static class SharedOutcomes
{
    private static readonly ConditionalWeakTable<SyntaxTree, StrongBox<Recorded<SiteOutcomes>?>> Latest = new();

    /// <param name="project">The project without generated files.</param>
    /// <param name="outcomes">Its outcomes where the runtime binder is off.</param>
    public static void Publish(Compilation project, Recorded<SiteOutcomes> outcomes)
    {
        foreach (var tree in project.SyntaxTrees)
            Volatile.Write(ref Latest.GetOrCreateValue(tree).Value, outcomes);
    }

    /// <summary>The outcomes of a compilation as an analyzer is given it.</summary>
    public static SiteOutcomes For(Compilation compilation, CancellationToken cancellationToken) =>
        Published(compilation, cancellationToken) ?? Plan(compilation, cancellationToken);

    /// <summary>The published outcomes; null if there are none, or if edits have made them stale.</summary>
    public static SiteOutcomes? Published(Compilation compilation, CancellationToken cancellationToken)
    {
        foreach (var recorded in GeneratedTrees.UserTrees(compilation).Select(LatestOf).OfType<Recorded<SiteOutcomes>>().Distinct())
        {
            // Remove the generated files that the generator did not see. It does see post-initialization files, such as other generators'
            // attributes.
            var unseen = GeneratedTrees.AllGenerated(compilation).Except(recorded.Project.Trees);
            if (recorded.UnrelatedEditsTo(compilation.RemoveSyntaxTrees(unseen), cancellationToken) is { } edits)
                return recorded.Value.MovedBy(edits);
        }

        return null;
    }

    private static Recorded<SiteOutcomes>? LatestOf(SyntaxTree tree) =>
        Latest.TryGetValue(tree, out var latest) ? Volatile.Read(ref latest.Value) : null;

    private static SiteOutcomes Plan(Compilation compilation, CancellationToken cancellationToken)
    {
        var project = compilation.RemoveSyntaxTrees(GeneratedTrees.AllGenerated(compilation));
        var recorded = new Recorded<SiteOutcomes>(project, () =>
        {
            var views = ProjectViews.In(project, cancellationToken);
            var withViews = ViewSource.AddTo(NullableAnalysis.TurnedOffIn(project), views, cancellationToken);
            var withoutBinder = new BuildOptions(Stubs: true, BinderAccess.Never, Specialize: false);
            return SiteOutcomes.Of(new(withViews, views, withoutBinder, check: null, cancellationToken));
        });
        Publish(project, recorded);
        return recorded.Value;
    }
}
