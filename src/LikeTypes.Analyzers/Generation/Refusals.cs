using LikeTypes.Analyzers.Copies.Project;

namespace LikeTypes.Analyzers.Generation;

/// <summary>LIKE303. The generator reports it, because only it knows which copies it has made.</summary>
internal static class Refusals
{
    public static readonly DiagnosticDescriptor NotSpecialized = new(
        "LIKE303",
        "The method is not specialized",
        "Calls of '{0}' run on stubs, not on a typed copy, because {1}",
        "LikeTypes",
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        "A method is copied only where the copy is certain to do the same."
    );

    public static IEnumerable<Diagnostic> In(CopyPlan plan, Compilation compilation)
    {
        if (plan.Refusals.Count == 0)
            yield break;

        // A plan holds only a path and a span, but .editorconfig and #pragma apply only to a location in a tree.
        var treesByPath = compilation.SyntaxTrees.ToLookup(tree => tree.FilePath);
        foreach (var refusal in plan.Refusals)
        {
            var tree = treesByPath[refusal.Path].FirstOrDefault(tree => tree.Length >= refusal.Span.End);
            yield return Diagnostic.Create(NotSpecialized, tree?.GetLocation(refusal.Span), refusal.Method, refusal.Reason);
        }
    }
}
