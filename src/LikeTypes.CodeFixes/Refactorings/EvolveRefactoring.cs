using System.Composition;
using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Checks;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.Analyzers.Views;
using LikeTypes.CodeFixes.Editing;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeRefactorings;

namespace LikeTypes.CodeFixes.Refactorings;

/// <summary>
/// Offers the next steps for the declaration under the caret: from dynamic to a like type, to a view, to the concrete type.
/// Each is offered only when its result compiles.
/// </summary>
[ExportCodeRefactoringProvider(LanguageNames.CSharp, Name = nameof(EvolveRefactoring))]
[Shared]
public sealed class EvolveRefactoring : CodeRefactoringProvider
{
    private delegate SourceEdits? Step(ValueDeclaration declaration, ValueFlows flows, CancellationToken cancellationToken);

    public override async Task ComputeRefactoringsAsync(CodeRefactoringContext context)
    {
        var cancellationToken = context.CancellationToken;
        var model = await context.Document.GetSemanticModelAsync(cancellationToken).ConfigureAwait(false);
        if (model is null || ValueDeclaration.At(model, context.Span.Start, cancellationToken) is not { } declaration)
            return;
        if (!declaration.ValueType.IsDynamic() && declaration.ValueType.ViewedType() is null)
            return;

        var isShared = declaration.Member.DeclaredAccessibility is not (Accessibility.Private or Accessibility.NotApplicable);
        var draft = await Draft.OfAsync(context.Document.Project, withDependents: isShared, cancellationToken).ConfigureAwait(false);
        var flows = new ValueFlows(draft, declaration, cancellationToken);
        if (LikeTypeOf(declaration) is not { } likeType)
        {
            var toLikeType = new ToLikeType(declaration, flows);
            foreach (var (title, edits) in toLikeType.WithExistingTypes().Append(toLikeType.WithNewInterface()))
                await OfferAsync(context, draft, title, edits).ConfigureAwait(false);
            return;
        }

        var hasOthers = DeclarationsIn(model, cancellationToken).Count(other => IsAlike(other, declaration)) > 1;
        (string Target, Step Step)[] steps = [($"Like<{Display.Of(likeType)}>", ToView), (Display.Of(likeType), ToConcrete)];
        foreach (var (target, step) in steps)
        {
            var edits = step(declaration, flows, cancellationToken);
            var isOffered = await OfferAsync(context, draft, $"Change to '{target}'", edits).ConfigureAwait(false);
            if (!isOffered || !hasOthers)
                continue;

            var title = $"Change all in this file to '{target}'";
            context.RegisterRefactoring(
                CodeAction.Create(title, token => ChangeAllAsync(context.Document, declaration, step, token), title)
            );
        }
    }

    /// <summary>Offers the edits if their result compiles, and returns whether it did.</summary>
    private static async Task<bool> OfferAsync(CodeRefactoringContext context, Draft draft, string title, SourceEdits? edits)
    {
        if (await draft.TryAsync(edits, cured: null, context.CancellationToken).ConfigureAwait(false) is not { } result)
            return false;

        context.RegisterRefactoring(CodeAction.Create(title, _ => Task.FromResult(result.ToSolution()), title));
        return true;
    }

    private static ITypeSymbol? LikeTypeOf(ValueDeclaration declaration) =>
        declaration.ValueType.ViewedType()
        ?? (declaration.ValueType.IsDynamic() ? SymbolAnnotations.Declared(declaration.Symbol)?.LikeType : null);

    /// <summary>Whether a declaration has the example's like type, in the same form. They may be of different compilations.</summary>
    private static bool IsAlike(ValueDeclaration declaration, ValueDeclaration example) =>
        declaration.HasOwnType
        && declaration.ValueType.IsDynamic() == example.ValueType.IsDynamic()
        && LikeTypeOf(declaration)?.ToDisplayString() == LikeTypeOf(example)!.ToDisplayString();

    private static IEnumerable<ValueDeclaration> DeclarationsIn(SemanticModel model, CancellationToken cancellationToken) =>
        model
            .SyntaxTree.GetRoot(cancellationToken)
            .DescendantNodes()
            .Select(node => ValueDeclaration.Of(node, model, cancellationToken))
            .OfType<ValueDeclaration>();

    private static SourceEdits? ToView(ValueDeclaration declaration, ValueFlows flows, CancellationToken cancellationToken)
    {
        if (!declaration.HasOwnType || !flows.IsComplete || !declaration.ValueType.IsDynamic())
            return null;
        if (!ViewSupport.HasExtensionMembers(declaration.Model.Compilation) || LikeTypeOf(declaration) is not INamedTypeSymbol likeType)
            return null;
        return new ToView(declaration, flows, likeType, cancellationToken).Edits();
    }

    private static SourceEdits? ToConcrete(ValueDeclaration declaration, ValueFlows flows, CancellationToken cancellationToken) =>
        declaration.HasOwnType && flows.IsComplete
            ? new ToConcreteType(declaration, flows, LikeTypeOf(declaration)!, cancellationToken).Edits()
            : null;

    // Roslyn 4.14 has no public Fix All for refactorings.
    private static async Task<Solution> ChangeAllAsync(
        Document document,
        ValueDeclaration example,
        Step step,
        CancellationToken cancellationToken
    )
    {
        var draft = await Draft.OfAsync(document.Project, withDependents: true, cancellationToken).ConfigureAwait(false);

        // A changed declaration is no longer like the example. So the next to try follows those whose change did not compile.
        var skipped = 0;
        while (true)
        {
            var model = draft.ModelOf(draft.TreeOf(document.Id)!);
            var remaining = DeclarationsIn(model, cancellationToken).Where(other => IsAlike(other, example));
            if (remaining.ElementAtOrDefault(skipped) is not { } next)
                return draft.ToSolution();

            var edits = step(next, new ValueFlows(draft, next, cancellationToken), cancellationToken);
            if (await draft.TryAsync(edits, cured: null, cancellationToken).ConfigureAwait(false) is { } changed)
                draft = changed;
            else
                skipped++;
        }
    }
}
