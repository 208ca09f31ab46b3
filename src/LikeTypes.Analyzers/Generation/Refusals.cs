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

    // Only a location in a tree is subject to .editorconfig and #pragma.
    public static IEnumerable<Diagnostic> In(CopyPlan plan, Compilation compilation)
    {
        var trees = plan.Refusals.Count == 0 ? null : compilation.SyntaxTrees.ToLookup(tree => tree.FilePath);
        return plan.Refusals.Select(refusal =>
            Diagnostic.Create(
                NotSpecialized,
                trees![refusal.Path].FirstOrDefault(tree => tree.Length >= refusal.Span.End)?.GetLocation(refusal.Span),
                refusal.Method,
                refusal.Reason
            )
        );
    }
}
