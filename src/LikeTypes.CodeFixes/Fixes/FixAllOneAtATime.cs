using LikeTypes.CodeFixes.Editing;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace LikeTypes.CodeFixes.Fixes;

/// <summary>
/// Fix All for an <see cref="EditingFix"/>. It applies one fix at a time and asks the analyzer again, because one fix can
/// cure another diagnostic or make its fix wrong.
/// </summary>
internal sealed class FixAllOneAtATime(EditingFix fix) : FixAllProvider
{
    public override Task<CodeAction?> GetFixAsync(FixAllContext fixAllContext)
    {
        var title = $"Fix all {string.Join(", ", fixAllContext.DiagnosticIds)}";
        return Task.FromResult<CodeAction?>(CodeAction.Create(title, token => FixAllAsync(fixAllContext, token)));
    }

    private static Task<ImmutableArray<Diagnostic>> DiagnosticsAsync(FixAllContext context, Project project) =>
        context.Scope == FixAllScope.Document
            ? context.GetDocumentDiagnosticsAsync(context.Document!)
            : context.GetAllDiagnosticsAsync(project);

    private async Task<Solution> FixAllAsync(FixAllContext context, CancellationToken cancellationToken)
    {
        var solution = context.Solution;
        var projects = context.Scope == FixAllScope.Solution ? solution.Projects : [context.Project];
        foreach (var project in projects)
        {
            var diagnostics = await DiagnosticsAsync(context, project).ConfigureAwait(false);
            if (diagnostics.IsEmpty)
                continue;

            var inSourceOrder = diagnostics
                .OrderBy(found => found.Location.SourceTree?.FilePath, StringComparer.Ordinal)
                .ThenBy(found => found.Location.SourceSpan.Start);
            var withEarlierFixes = solution.GetProject(project.Id)!;
            var draft = await Draft.OfAsync(withEarlierFixes, withDependents: false, cancellationToken).ConfigureAwait(false);
            foreach (var diagnostic in inSourceOrder)
            {
                if (project.GetDocumentId(diagnostic.Location.SourceTree) is { } document)
                    draft = await FixOneAsync(draft, document, diagnostic, cancellationToken).ConfigureAwait(false);
            }

            solution = draft.ToSolution();
        }

        return solution;
    }

    /// <summary>The draft with one more fix, or as it was if the diagnostic is gone or cannot be fixed.</summary>
    private async Task<Draft> FixOneAsync(Draft draft, DocumentId document, Diagnostic original, CancellationToken cancellationToken)
    {
        var start = draft.Track(document, original.Location.SourceSpan.Start);
        if (draft.TreeOf(document) is not { } tree || start >= tree.Length)
            return draft;

        var there = await draft.AnalyzeAsync(tree, new(start, 1), cancellationToken).ConfigureAwait(false);
        var current = there
            .Where(found => found.Id == original.Id && found.Location.SourceSpan.Contains(start))
            .OrderBy(found => found.Location.SourceSpan.Length)
            .FirstOrDefault();
        if (current is null)
            return draft;

        var applied = await fix.TryAsync(draft, tree, current, cancellationToken).ConfigureAwait(false);
        return applied?.Result ?? draft;
    }
}
