using System.Composition;
using LikeTypes.CodeFixes.Editing;
using Microsoft.CodeAnalysis.Completion;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Options;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.CodeFixes.Hints;

/// <summary>Lists the members of a like-typed or inferred dynamic value after a dot.</summary>
[ExportCompletionProvider(nameof(MemberCompletion), LanguageNames.CSharp)]
[Shared]
public sealed class MemberCompletion : CompletionProvider
{
    // What may be missing after a member that is still being typed: at the end of a line, and before more code.
    private static readonly string[] LineEndings = ["", ";", ");", "));", ") { }", "];"];
    private static readonly string[] InnerEndings = ["", ";"];

    public override bool ShouldTriggerCompletion(SourceText text, int caretPosition, CompletionTrigger trigger, OptionSet options)
    {
        if (trigger.Kind != CompletionTriggerKind.Insertion)
            return false;

        var name = NameAround(text, caretPosition);
        return FollowsDot(text, name) && name.Length <= 1;
    }

    public override Task<CompletionDescription?> GetDescriptionAsync(
        Document document,
        CompletionItem item,
        CancellationToken cancellationToken
    )
    {
        var isOurs = item.Properties.TryGetValue(CompletionItems.Description, out var text);
        return Task.FromResult(isOurs ? CompletionDescription.FromText(text!) : null);
    }

    public override async Task ProvideCompletionsAsync(CompletionContext context)
    {
        var cancellationToken = context.CancellationToken;
        var text = await context.Document.GetTextAsync(cancellationToken).ConfigureAwait(false);
        var name = NameAround(text, context.Position);
        if (!FollowsDot(text, name))
            return;

        var dotPosition = name.Start - 1;
        var model = await context.Document.GetSemanticModelAsync(cancellationToken).ConfigureAwait(false);
        if (model is null || !MayHaveDynamicReceiver(model, dotPosition, cancellationToken))
            return;

        var tree = Repaired(model.SyntaxTree, text, name);
        if (ReceiverOf(tree.GetRoot(cancellationToken).FindToken(dotPosition).Parent) is not { } receiver)
            return;

        var repairedModel = model.Compilation.ReplaceSyntaxTree(model.SyntaxTree, tree).GetSemanticModel(tree);
        if (ValueHint.Of(receiver.WithoutParentheses(), repairedModel, cancellationToken) is { } hint)
            context.AddItems(CompletionItems.For(hint));
    }

    private static bool FollowsDot(SourceText text, TextSpan name) => name.Start > 0 && text[name.Start - 1] == '.';

    /// <summary>A quick test on the code as it is typed, which spares most dots a new compilation.</summary>
    private static bool MayHaveDynamicReceiver(SemanticModel model, int dotPosition, CancellationToken cancellationToken)
    {
        var dot = model.SyntaxTree.GetRoot(cancellationToken).FindToken(dotPosition);
        if (!dot.IsKind(SyntaxKind.DotToken) || dot.Span.End != dotPosition + 1)
            return false;
        if (ReceiverOf(dot.Parent) is not { } receiver)
            return true;
        return model.GetTypeInfo(receiver, cancellationToken).Type?.TypeKind is null or TypeKind.Dynamic or TypeKind.Error;
    }

    private static TextSpan NameAround(SourceText text, int position)
    {
        var (start, end) = (position, position);
        while (start > 0 && (SyntaxFacts.IsIdentifierPartCharacter(text[start - 1]) || text[start - 1] == '@'))
            start--;
        while (end < text.Length && SyntaxFacts.IsIdentifierPartCharacter(text[end]))
            end++;
        return TextSpan.FromBounds(start, end);
    }

    /// <summary>The <c>a</c> of <c>a.B</c> or <c>a?.B</c>.</summary>
    private static ExpressionSyntax? ReceiverOf(SyntaxNode? access)
    {
        if (access is not MemberBindingExpressionSyntax)
            return (access as MemberAccessExpressionSyntax)?.Expression;

        var conditionals = access.Ancestors().OfType<ConditionalAccessExpressionSyntax>();
        return conditionals.FirstOrDefault(outer => outer.WhenNotNull.SpanStart == access.SpanStart)?.Expression;
    }

    /// <summary>
    /// Finishes the code that is being typed, with the ending that leaves the fewest syntax errors. Left as it is, the dot
    /// would take the next line's first word for its member.
    /// </summary>
    private static SyntaxTree Repaired(SyntaxTree tree, SourceText text, TextSpan name)
    {
        var restOfLine = text.ToString(TextSpan.FromBounds(name.End, text.Lines.GetLineFromPosition(name.End).End));
        var endings = string.IsNullOrWhiteSpace(restOfLine) ? LineEndings : InnerEndings;
        return endings
            .Select(ending => tree.WithChangedText(text.Replace(name, "ToString()" + ending)))
            .OrderBy(repaired => repaired.GetDiagnostics().Count())
            .First();
    }
}
