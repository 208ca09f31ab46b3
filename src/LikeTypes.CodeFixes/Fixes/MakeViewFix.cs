using System.Composition;
using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Checks;
using LikeTypes.CodeFixes.Editing;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.CodeFixes.Fixes;

/// <summary>Makes a view of a dynamic value by way of <see cref="object"/>.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(MakeViewFix))]
[Shared]
public sealed class MakeViewFix : EditingFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [DiagnosticIds.ViewOfDynamic];

    private protected override IEnumerable<(string Title, SourceEdits Edits)> Propose(
        SyntaxNode reported,
        Diagnostic diagnostic,
        SemanticModel model,
        CancellationToken cancellationToken
    )
    {
        var edits = new SourceEdits();
        var likeType = Expressions.TypeAt(Lines(diagnostic, FixProperties.Type).FirstOrDefault(), model, reported);
        var conditional = reported.Ancestors().OfType<ConditionalAccessExpressionSyntax>().FirstOrDefault();
        if (likeType is not null && reported is ExpressionSyntax value)
            ReplaceConversion(edits, value, likeType, model);
        else if (reported.Parent is MemberAccessExpressionSyntax access)
            CastReceiver(edits, access, model);
        else if (reported.Parent is MemberBindingExpressionSyntax && conditional is not null)
            CastToObject(edits, conditional.Expression, model);

        edits.Import(model, reported);
        yield return ("Cast to 'object' to make the view", edits);
    }

    /// <summary>Turns <c>value</c> or <c>(Like&lt;T&gt;)value</c> into <c>((object)value).Like&lt;T&gt;()</c>.</summary>
    private static void ReplaceConversion(SourceEdits edits, ExpressionSyntax value, ITypeSymbol likeType, SemanticModel model)
    {
        if (value is CastExpressionSyntax cast && model.GetTypeInfo(cast).Type.ViewedType() is not null)
        {
            value = cast.Expression;
            edits.Unwrap(cast, value);
        }

        edits.MakeView(model, value, likeType);
    }

    private static void CastReceiver(SourceEdits edits, MemberAccessExpressionSyntax access, SemanticModel model)
    {
        var chain = access
            .Ancestors()
            .TakeWhile(outer => outer is ExpressionSyntax)
            .OfType<ConditionalAccessExpressionSyntax>()
            .LastOrDefault(outer => outer.WhenNotNull.SpanStart == access.SpanStart);
        if (chain is null)
        {
            CastToObject(edits, access.Expression, model);
            return;
        }

        // After `?.` the receiver is no whole expression. So `a?.B.Like<T>()` becomes `((object)a?.B)?.Like<T>()`.
        edits.Insert(access.SyntaxTree, chain.SpanStart, $"(({Expressions.ObjectType(model, chain)})");
        edits.Insert(access.SyntaxTree, access.Expression.Span.End, ")?");
    }

    private static void CastToObject(SourceEdits edits, ExpressionSyntax receiver, SemanticModel model) =>
        edits.Cast(receiver, Expressions.ObjectType(model, receiver), before: "(", after: ")");
}
