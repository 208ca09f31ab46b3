using System.Globalization;
using LikeTypes.CodeFixes.Editing;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.CodeFixes.Fixes;

/// <summary>
/// A fix that can reach beyond the reported node. It is offered only when its result compiles and the diagnostic is gone.
/// Fix All applies one at a time and asks the analyzer again, because one fix can cure another diagnostic or make its fix wrong.
/// </summary>
public abstract class EditingFix : CodeFixProvider
{
    public sealed override FixAllProvider GetFixAllProvider() => new OneAtATime(this);

    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var draft = await Draft.OfAsync(context.Document.Project, withDependents: false, context.CancellationToken).ConfigureAwait(false);
        foreach (var diagnostic in context.Diagnostics)
        {
            if (
                draft.TreeOf(context.Document.Id) is { } tree
                && await TryAsync(draft, tree, diagnostic, context.CancellationToken).ConfigureAwait(false) is var (title, result)
            )
                context.RegisterCodeFix(CodeAction.Create(title, _ => Task.FromResult(result.ToSolution()), GetType().Name), diagnostic);
        }
    }

    /// <summary>The ways to fix a diagnostic, the best first.</summary>
    private protected abstract IEnumerable<(string Title, SourceEdits Edits)> Propose(
        SyntaxNode reported,
        Diagnostic diagnostic,
        SemanticModel model,
        CancellationToken cancellationToken
    );

    private protected static string[] Lines(Diagnostic diagnostic, string property) =>
        diagnostic.Properties.TryGetValue(property, out var text) && text is not null ? text.Split('\n') : [];

    private protected static IEnumerable<SyntaxNode> Nodes(Diagnostic diagnostic, string property, SyntaxNode root) =>
        Lines(diagnostic, property)
            .Select(line => Array.ConvertAll(line.Split(' '), number => int.Parse(number, CultureInfo.InvariantCulture)))
            .Select(numbers => new TextSpan(numbers[0], numbers[1]))
            .Where(root.FullSpan.Contains)
            .Select(span => root.FindNode(span, getInnermostNodeForTie: true));

    private async Task<(string Title, Draft Result)?> TryAsync(
        Draft draft,
        SyntaxTree tree,
        Diagnostic diagnostic,
        CancellationToken cancellationToken
    )
    {
        var reported = (await tree.GetRootAsync(cancellationToken).ConfigureAwait(false)).FindNode(
            diagnostic.Location.SourceSpan,
            getInnermostNodeForTie: true
        );
        foreach (var (title, edits) in Propose(reported, diagnostic, draft.ModelOf(tree), cancellationToken))
        {
            if (await draft.TryAsync(edits, diagnostic.Id, cancellationToken).ConfigureAwait(false) is { } result)
                return (title, result);
        }

        return null;
    }

    private sealed class OneAtATime(EditingFix fix) : FixAllProvider
    {
        public override Task<CodeAction?> GetFixAsync(FixAllContext fixAllContext) =>
            Task.FromResult<CodeAction?>(
                CodeAction.Create($"Fix all {string.Join(", ", fixAllContext.DiagnosticIds)}", token => FixAsync(fixAllContext, token))
            );

        private async Task<Solution> FixAsync(FixAllContext context, CancellationToken cancellationToken)
        {
            var solution = context.Solution;
            foreach (var project in context.Scope == FixAllScope.Solution ? solution.Projects : [context.Project])
            {
                var diagnostics = await (
                    context.Scope == FixAllScope.Document
                        ? context.GetDocumentDiagnosticsAsync(context.Document!)
                        : context.GetAllDiagnosticsAsync(project)
                ).ConfigureAwait(false);
                if (diagnostics.IsEmpty)
                    continue;

                var draft = await Draft
                    .OfAsync(solution.GetProject(project.Id)!, withDependents: false, cancellationToken)
                    .ConfigureAwait(false);
                foreach (
                    var diagnostic in diagnostics
                        .OrderBy(found => found.Location.SourceTree?.FilePath, StringComparer.Ordinal)
                        .ThenBy(found => found.Location.SourceSpan.Start)
                )
                {
                    if (project.GetDocumentId(diagnostic.Location.SourceTree) is { } document)
                        draft = await FixAsync(draft, document, diagnostic, cancellationToken).ConfigureAwait(false) ?? draft;
                }

                solution = draft.ToSolution();
            }

            return solution;
        }

        private async Task<Draft?> FixAsync(Draft draft, DocumentId document, Diagnostic original, CancellationToken cancellationToken)
        {
            if (
                draft.TreeOf(document) is not { } tree
                || draft.Track(document, original.Location.SourceSpan.Start) is var start && start >= tree.Length
            )
                return null;

            var current = (await draft.AnalyzeAsync(tree, new(start, 1), cancellationToken).ConfigureAwait(false))
                .Where(found => found.Id == original.Id && found.Location.SourceSpan.Contains(start))
                .OrderBy(found => found.Location.SourceSpan.Length)
                .FirstOrDefault();
            return current is null ? null : (await fix.TryAsync(draft, tree, current, cancellationToken).ConfigureAwait(false))?.Result;
        }
    }
}
