using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace LikeTypes.CodeFixes.Fixes;

/// <summary>
/// A fix that rewrites one node, from the facts in the diagnostic. It is offered only when the result compiles, and
/// Fix All makes one pass over a document, so that nested mistakes are fixed together.
/// </summary>
public abstract class RewritingFix : CodeFixProvider
{
    public sealed override FixAllProvider GetFixAllProvider() => FixAllProvider.Create(FixAllAsync);

    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (var diagnostic in context.Diagnostics)
        {
            if (!await CanFixAsync(context.Document, diagnostic, context.CancellationToken).ConfigureAwait(false))
                continue;

            var action = CodeAction.Create(Title(diagnostic), token => ApplyAsync(context.Document, [diagnostic], token), GetType().Name);
            context.RegisterCodeFix(action, diagnostic);
        }
    }

    private protected abstract string Title(Diagnostic diagnostic);

    /// <summary>The node to rewrite, or null if the diagnostic does not carry this fix.</summary>
    private protected abstract SyntaxNode? Find(SyntaxNode reported, Diagnostic diagnostic);

    /// <summary>Rewrites the node, in which other fixes may already have been made.</summary>
    private protected abstract SyntaxNode Rewrite(SyntaxNode node, Diagnostic diagnostic);

    private SyntaxNode? FindIn(SyntaxNode root, Diagnostic diagnostic) =>
        Find(root.FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true), diagnostic);

    private async Task<Document?> FixAllAsync(FixAllContext context, Document document, ImmutableArray<Diagnostic> diagnostics)
    {
        var fixable = new List<Diagnostic>();
        foreach (var diagnostic in diagnostics)
        {
            if (await CanFixAsync(document, diagnostic, context.CancellationToken).ConfigureAwait(false))
                fixable.Add(diagnostic);
        }

        return await ApplyAsync(document, fixable, context.CancellationToken).ConfigureAwait(false);
    }

    private async Task<Document> ApplyAsync(Document document, IEnumerable<Diagnostic> diagnostics, CancellationToken cancellationToken)
    {
        var root = (await document.GetSyntaxRootAsync(cancellationToken).ConfigureAwait(false))!;
        var byNode = diagnostics.ToLookup(diagnostic => FindIn(root, diagnostic)!);
        var nodes = byNode.Select(group => group.Key);
        return document.WithSyntaxRoot(root.ReplaceNodes(nodes, (original, current) => Rewrite(current, byNode[original].First())));
    }

    private async Task<bool> CanFixAsync(Document document, Diagnostic diagnostic, CancellationToken cancellationToken)
    {
        var root = await document.GetSyntaxRootAsync(cancellationToken).ConfigureAwait(false);
        if (root is null || FindIn(root, diagnostic) is not { } node)
            return false;

        var changed = await ApplyAsync(document, [diagnostic], cancellationToken).ConfigureAwait(false);
        var errorsBefore = await CompilerErrors.CountAroundAsync(document, node.SpanStart, cancellationToken).ConfigureAwait(false);
        var errorsAfter = await CompilerErrors.CountAroundAsync(changed, node.SpanStart, cancellationToken).ConfigureAwait(false);
        return errorsAfter <= errorsBefore;
    }
}
