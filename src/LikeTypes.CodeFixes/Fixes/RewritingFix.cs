using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace LikeTypes.CodeFixes.Fixes;

/// <summary>
/// A fix that rewrites one node, from the facts in the diagnostic. It is offered only when the result compiles, and
/// Fix All makes one pass over a document, so that nested mistakes are fixed together.
/// </summary>
public abstract class RewritingFix : CodeFixProvider
{
    public sealed override FixAllProvider GetFixAllProvider() =>
        FixAllProvider.Create(
            async (context, document, diagnostics) =>
            {
                var safe = new List<Diagnostic>();
                foreach (var diagnostic in diagnostics)
                {
                    if (await CanFixAsync(document, diagnostic, context.CancellationToken).ConfigureAwait(false))
                        safe.Add(diagnostic);
                }

                return await ApplyAsync(document, safe, context.CancellationToken).ConfigureAwait(false);
            }
        );

    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (var diagnostic in context.Diagnostics)
        {
            if (await CanFixAsync(context.Document, diagnostic, context.CancellationToken).ConfigureAwait(false))
                context.RegisterCodeFix(
                    CodeAction.Create(Title(diagnostic), token => ApplyAsync(context.Document, [diagnostic], token), GetType().Name),
                    diagnostic
                );
        }
    }

    private protected abstract string Title(Diagnostic diagnostic);

    /// <summary>The node to rewrite, or null if the diagnostic does not carry this fix.</summary>
    private protected abstract SyntaxNode? Find(SyntaxNode reported, Diagnostic diagnostic);

    /// <summary>Rewrites the node, in which other fixes may already have been made.</summary>
    private protected abstract SyntaxNode Rewrite(SyntaxNode node, Diagnostic diagnostic);

    private SyntaxNode? FindIn(SyntaxNode root, Diagnostic diagnostic) =>
        Find(root.FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true), diagnostic);

    private async Task<Document> ApplyAsync(Document document, IEnumerable<Diagnostic> diagnostics, CancellationToken cancellationToken)
    {
        var root = (await document.GetSyntaxRootAsync(cancellationToken).ConfigureAwait(false))!;
        var fixes = diagnostics.ToLookup(diagnostic => FindIn(root, diagnostic)!);
        return document.WithSyntaxRoot(
            root.ReplaceNodes(fixes.Select(fix => fix.Key), (original, current) => Rewrite(current, fixes[original].First()))
        );
    }

    private async Task<bool> CanFixAsync(Document document, Diagnostic diagnostic, CancellationToken cancellationToken)
    {
        if (
            await document.GetSyntaxRootAsync(cancellationToken).ConfigureAwait(false) is not { } root
            || FindIn(root, diagnostic) is not { } node
        )
            return false;

        var changed = await ApplyAsync(document, [diagnostic], cancellationToken).ConfigureAwait(false);
        return await CompilerErrors.CountAroundAsync(changed, node.SpanStart, cancellationToken).ConfigureAwait(false)
            <= await CompilerErrors.CountAroundAsync(document, node.SpanStart, cancellationToken).ConfigureAwait(false);
    }
}
