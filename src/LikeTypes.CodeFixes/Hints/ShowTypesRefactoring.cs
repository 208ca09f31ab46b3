using System.Composition;
using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Checks;
using LikeTypes.CodeFixes.Editing;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.CodeFixes.Hints;

/// <summary>Shows the types of the value under the caret, in the title of an action: a package cannot add to a tooltip. The action notes them in a comment.</summary>
[ExportCodeRefactoringProvider(LanguageNames.CSharp, Name = nameof(ShowTypesRefactoring))]
[Shared]
public sealed class ShowTypesRefactoring : CodeRefactoringProvider
{
    private const int MaxQuoted = 40;

    public override async Task ComputeRefactoringsAsync(CodeRefactoringContext context)
    {
        var (document, position, cancellationToken) = (context.Document, context.Span.Start, context.CancellationToken);
        if (await document.GetSemanticModelAsync(cancellationToken).ConfigureAwait(false) is not { } model)
            return;

        var root = await model.SyntaxTree.GetRootAsync(cancellationToken).ConfigureAwait(false);
        foreach (
            var token in new[] { root.FindToken(position), root.FindToken(Math.Max(0, position - 1)) }.Where(token =>
                token.Span.IntersectsWith(position)
            )
        )
        {
            if (ValueAt(token) is not var (shown, value) || Describe(value, model, cancellationToken) is not { } types)
                continue;

            var subject = shown.Span.Length <= MaxQuoted && !shown.ToString().Contains('\n') ? $"'{shown}'" : "This value";
            var comment = new TextChange(new(shown.Span.End, 0), $" /* {types} */");
            context.RegisterRefactoring(
                CodeAction.Create(
                    $"{subject} is {types} (add as a comment)",
                    token => Task.FromResult(document.WithText(model.SyntaxTree.GetText(token).WithChanges(comment))),
                    nameof(ShowTypesRefactoring),
                    CodeActionPriority.Low
                )
            );
            return;
        }
    }

    // A variable that is being assigned has the types of its new value.
    private static (SyntaxNodeOrToken Shown, ExpressionSyntax Value)? ValueAt(SyntaxToken token)
    {
        if (token.Parent is VariableDeclaratorSyntax { Initializer.Value: var initial })
            return (token, initial.WithoutParentheses());

        var expression = token.Parent as ExpressionSyntax ?? (token.Parent as BaseArgumentListSyntax)?.Parent as ExpressionSyntax;
        if (expression?.Parent is MemberAccessExpressionSyntax access && access.Name == expression)
            expression = access;
        if (expression?.Parent is InvocationExpressionSyntax call && call.Expression == expression)
            expression = call;
        return expression is null
            ? null
            : (
                expression,
                expression.Parent is AssignmentExpressionSyntax store && store.Left == expression ? store : expression.WithoutParentheses()
            );
    }

    private static string? Describe(ExpressionSyntax value, SemanticModel model, CancellationToken cancellationToken)
    {
        // The conversion that makes a static initializer dynamic has no expression to ask about.
        if (
            value.Parent is EqualsValueClauseSyntax { Parent: { } variable }
            && model.GetTypeInfo(value, cancellationToken)
                is { Type.TypeKind: not TypeKind.Dynamic, ConvertedType.TypeKind: TypeKind.Dynamic } info
        )
        {
            var annotation = model.GetDeclaredSymbol(variable, cancellationToken) is { } symbol ? new SymbolAnnotations().Of(symbol) : null;
            return annotation?.Kind is AnnotationKind.Var or AnnotationKind.VarDyn ? Display.Of(info.Type) : null;
        }

        return ValueHint.Of(value, model, cancellationToken)?.ToString();
    }
}
