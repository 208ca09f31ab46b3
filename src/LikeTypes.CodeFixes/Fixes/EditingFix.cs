using System.Globalization;
using LikeTypes.CodeFixes.Editing;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.CodeFixes.Fixes;

/// <summary>A fix that can reach beyond the reported node. It is offered only if its result compiles without the diagnostic.</summary>
public abstract class EditingFix : CodeFixProvider
{
    public sealed override FixAllProvider GetFixAllProvider() => new FixAllOneAtATime(this);

    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var draft = await Draft.OfAsync(context.Document.Project, withDependents: false, context.CancellationToken).ConfigureAwait(false);
        if (draft.TreeOf(context.Document.Id) is not { } tree)
            return;

        foreach (var diagnostic in context.Diagnostics)
        {
            if (await TryAsync(draft, tree, diagnostic, context.CancellationToken).ConfigureAwait(false) is var (title, result))
                context.RegisterCodeFix(CodeAction.Create(title, _ => Task.FromResult(result.ToSolution()), GetType().Name), diagnostic);
        }
    }

    /// <summary>The first proposal that works, with the draft that has it.</summary>
    internal async Task<(string Title, Draft Result)?> TryAsync(
        Draft draft,
        SyntaxTree tree,
        Diagnostic diagnostic,
        CancellationToken cancellationToken
    )
    {
        var root = await tree.GetRootAsync(cancellationToken).ConfigureAwait(false);
        var reported = root.FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true);
        foreach (var (title, edits) in Propose(reported, diagnostic, draft.ModelOf(tree), cancellationToken))
        {
            if (await draft.TryAsync(edits, diagnostic.Id, cancellationToken).ConfigureAwait(false) is { } result)
                return (title, result);
        }

        return null;
    }

    /// <summary>The ways to fix a diagnostic, the best first.</summary>
    private protected abstract IEnumerable<(string Title, SourceEdits Edits)> Propose(
        SyntaxNode reported,
        Diagnostic diagnostic,
        SemanticModel model,
        CancellationToken cancellationToken
    );

    /// <summary>The lines of a property of the diagnostic; none if it lacks the property.</summary>
    private protected static string[] Lines(Diagnostic diagnostic, string property) =>
        diagnostic.Properties.TryGetValue(property, out var text) && text is not null ? text.Split('\n') : [];

    /// <summary>The nodes that a property lists, each as a start and a length.</summary>
    private protected static IEnumerable<SyntaxNode> Nodes(Diagnostic diagnostic, string property, SyntaxNode root) =>
        Lines(diagnostic, property)
            .Select(ParseSpan)
            .Where(root.FullSpan.Contains)
            .Select(span => root.FindNode(span, getInnermostNodeForTie: true));

    private static TextSpan ParseSpan(string line)
    {
        var numbers = Array.ConvertAll(line.Split(' '), number => int.Parse(number, CultureInfo.InvariantCulture));
        return new(start: numbers[0], length: numbers[1]);
    }
}
