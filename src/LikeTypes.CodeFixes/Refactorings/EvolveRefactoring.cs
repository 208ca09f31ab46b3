using System.Composition;
using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Checks;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.Analyzers.Views;
using LikeTypes.CodeFixes.Editing;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeRefactorings;

namespace LikeTypes.CodeFixes.Refactorings;

/// <summary>Offers the next steps for the declaration under the caret: dynamic, like, view, concrete. Each is offered only when its result compiles.</summary>
[ExportCodeRefactoringProvider(LanguageNames.CSharp, Name = nameof(EvolveRefactoring))]
[Shared]
public sealed class EvolveRefactoring : CodeRefactoringProvider
{
    private delegate SourceEdits? Step(ValueDeclaration declaration, ValueFlows flows, CancellationToken cancellationToken);

    public override async Task ComputeRefactoringsAsync(CodeRefactoringContext context)
    {
        var (document, cancellationToken) = (context.Document, context.CancellationToken);
        if (
            await document.GetSemanticModelAsync(cancellationToken).ConfigureAwait(false) is not { } model
            || ValueDeclaration.At(model, context.Span.Start, cancellationToken) is not { } declaration
            || !(declaration.ValueType.IsDynamic() || declaration.ValueType.ViewedType() is not null)
        )
        {
            return;
        }

        var isShared =
            (declaration.Symbol is IParameterSymbol ? declaration.Symbol.ContainingSymbol : declaration.Symbol).DeclaredAccessibility
            is not (Accessibility.Private or Accessibility.NotApplicable);
        var draft = await Draft.OfAsync(document.Project, withDependents: isShared, cancellationToken).ConfigureAwait(false);
        var flows = new ValueFlows(draft, declaration, cancellationToken);
        async Task<bool> OfferAsync(string title, SourceEdits? edits)
        {
            if (await draft.TryAsync(edits, cured: null, cancellationToken).ConfigureAwait(false) is not { } result)
                return false;

            context.RegisterRefactoring(CodeAction.Create(title, _ => Task.FromResult(result.ToSolution()), title));
            return true;
        }

        if (LikeTypeOf(declaration) is not { } likeType)
        {
            var step = new ToLikeType(declaration, flows);
            foreach (var (title, edits) in step.WithExistingTypes().Append(step.WithNewInterface()))
                await OfferAsync(title, edits).ConfigureAwait(false);
            return;
        }

        var isView = !declaration.ValueType.IsDynamic();
        var others = DeclarationsIn(model, cancellationToken).Count(other => IsAlike(other, isView, likeType.ToDisplayString()));
        foreach (
            var (target, step) in new (string, Step)[] { ($"Like<{Display.Of(likeType)}>", ToView), (Display.Of(likeType), ToConcrete) }
        )
        {
            if (await OfferAsync($"Change to '{target}'", step(declaration, flows, cancellationToken)).ConfigureAwait(false) && others > 1)
            {
                var title = $"Change all in this file to '{target}'";
                context.RegisterRefactoring(
                    CodeAction.Create(
                        title,
                        token => ChangeAllAsync(document, other => IsAlike(other, isView, likeType.ToDisplayString()), step, token),
                        title
                    )
                );
            }
        }
    }

    private static ITypeSymbol? LikeTypeOf(ValueDeclaration declaration) =>
        declaration.ValueType.ViewedType()
        ?? (declaration.ValueType.IsDynamic() ? SymbolAnnotations.Declared(declaration.Symbol)?.LikeType : null);

    private static bool IsAlike(ValueDeclaration declaration, bool isView, string likeType) =>
        declaration.HasOwnType && declaration.ValueType.IsDynamic() != isView && LikeTypeOf(declaration)?.ToDisplayString() == likeType;

    private static IEnumerable<ValueDeclaration> DeclarationsIn(SemanticModel model, CancellationToken cancellationToken) =>
        model
            .SyntaxTree.GetRoot(cancellationToken)
            .DescendantNodes()
            .Select(node => ValueDeclaration.Of(node, model, cancellationToken))
            .OfType<ValueDeclaration>();

    private static SourceEdits? ToView(ValueDeclaration declaration, ValueFlows flows, CancellationToken cancellationToken) =>
        declaration.HasOwnType
        && flows.IsComplete
        && declaration.ValueType.IsDynamic()
        && ViewSupport.HasExtensionMembers(declaration.Model.Compilation)
        && LikeTypeOf(declaration) is INamedTypeSymbol likeType
            ? new ToView(declaration, flows, likeType, cancellationToken).Edits()
            : null;

    private static SourceEdits? ToConcrete(ValueDeclaration declaration, ValueFlows flows, CancellationToken cancellationToken) =>
        declaration.HasOwnType && flows.IsComplete
            ? new ToConcreteType(declaration, flows, LikeTypeOf(declaration)!, cancellationToken).Edits()
            : null;

    // Roslyn 4.14 has no public Fix All for refactorings. One that does not compile is passed over.
    private static async Task<Solution> ChangeAllAsync(
        Document document,
        Func<ValueDeclaration, bool> isWanted,
        Step step,
        CancellationToken cancellationToken
    )
    {
        var draft = await Draft.OfAsync(document.Project, withDependents: true, cancellationToken).ConfigureAwait(false);
        for (
            var passed = 0;
            DeclarationsIn(draft.ModelOf(draft.TreeOf(document.Id)!), cancellationToken).Where(isWanted).ElementAtOrDefault(passed)
                is { } next;

        )
        {
            var changed = await draft
                .TryAsync(step(next, new(draft, next, cancellationToken), cancellationToken), cured: null, cancellationToken)
                .ConfigureAwait(false);
            (draft, passed) = (changed ?? draft, changed is null ? passed + 1 : passed);
        }

        return draft.ToSolution();
    }
}
