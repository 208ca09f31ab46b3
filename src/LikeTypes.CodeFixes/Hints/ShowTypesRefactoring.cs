using System.Composition;
using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Checks;
using LikeTypes.CodeFixes.Editing;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.CodeFixes.Hints;

/// <summary>
/// Shows the types of the value under the caret. They stand in the title of an action, because a package cannot add to a
/// tooltip. The action notes them in a comment.
/// </summary>
[ExportCodeRefactoringProvider(LanguageNames.CSharp, Name = nameof(ShowTypesRefactoring))]
[Shared]
public sealed class ShowTypesRefactoring : CodeRefactoringProvider
{
    // A longer expression would push the types out of the menu.
    private const int MaxQuotedLength = 40;

    public override async Task ComputeRefactoringsAsync(CodeRefactoringContext context)
    {
        var cancellationToken = context.CancellationToken;
        if (await context.Document.GetSemanticModelAsync(cancellationToken).ConfigureAwait(false) is not { } model)
            return;

        var root = await model.SyntaxTree.GetRootAsync(cancellationToken).ConfigureAwait(false);
        foreach (var token in Caret.TokensAt(root, context.Span.Start))
        {
            if (ValueAt(token) is var (shown, value) && Describe(value, model, cancellationToken) is { } types)
            {
                context.RegisterRefactoring(AddComment(context.Document, shown, types));
                return;
            }
        }
    }

    private static CodeAction AddComment(Document document, SyntaxNodeOrToken shown, string types)
    {
        var isShort = shown.Span.Length <= MaxQuotedLength && !shown.ToString().Contains('\n');
        var subject = isShort ? $"'{shown}'" : "This value";
        var comment = new TextChange(new(shown.Span.End, 0), $" /* {types} */");
        return CodeAction.Create(
            $"{subject} is {types} (add as a comment)",
            token => Task.FromResult(document.WithText(shown.SyntaxTree!.GetText(token).WithChanges(comment))),
            nameof(ShowTypesRefactoring),
            CodeActionPriority.Low
        );
    }

    /// <summary>The code that the title quotes, and the expression whose types it gives.</summary>
    private static (SyntaxNodeOrToken Shown, ExpressionSyntax Value)? ValueAt(SyntaxToken token)
    {
        if (token.Parent is VariableDeclaratorSyntax { Initializer.Value: var initial })
            return (token, initial.WithoutParentheses());

        // A bracket stands for its call or index, and the name in `a.B()` for the whole call.
        var expression = token.Parent as ExpressionSyntax ?? (token.Parent as BaseArgumentListSyntax)?.Parent as ExpressionSyntax;
        if (expression is null)
            return null;
        if (expression.Parent is MemberAccessExpressionSyntax access && access.Name == expression)
            expression = access;
        if (expression.Parent is InvocationExpressionSyntax call && call.Expression == expression)
            expression = call;

        // A variable that is being assigned has the types of its new value.
        if (expression.Parent is AssignmentExpressionSyntax store && store.Left == expression)
            return (expression, store);
        return (expression, expression.WithoutParentheses());
    }

    private static string? Describe(ExpressionSyntax value, SemanticModel model, CancellationToken cancellationToken)
    {
        var info = model.GetTypeInfo(value, cancellationToken);
        var becomesDynamic = info is { Type.TypeKind: not TypeKind.Dynamic, ConvertedType.TypeKind: TypeKind.Dynamic };
        if (!becomesDynamic || value.Parent is not EqualsValueClauseSyntax { Parent: { } variable })
            return ValueHint.Of(value, model, cancellationToken)?.ToString();

        // In `dynamic x = 1` no expression is dynamic, so there is nothing to infer: an inferred variable has the initializer's type.
        var annotation = model.GetDeclaredSymbol(variable, cancellationToken) is { } symbol ? new SymbolAnnotations().Of(symbol) : null;
        return annotation?.Kind is AnnotationKind.Var or AnnotationKind.VarDyn ? Display.Of(info.Type) : null;
    }
}
