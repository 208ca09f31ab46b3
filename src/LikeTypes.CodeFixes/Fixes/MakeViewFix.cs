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
        if (
            Expressions.TypeAt(Lines(diagnostic, FixProperties.Type).FirstOrDefault(), model, reported) is { } likeType
            && reported is ExpressionSyntax value
        )
        {
            if (value is CastExpressionSyntax cast && model.GetTypeInfo(cast, cancellationToken).Type.ViewedType() is not null)
                edits.Unwrap(cast, value = cast.Expression);
            edits.MakeView(model, value, likeType);
        }
        else if (reported.Parent is MemberAccessExpressionSyntax access)
        {
            // After `?.` the receiver is no whole expression, so the chain so far is cast.
            var tested = access
                .Ancestors()
                .TakeWhile(outer => outer is ExpressionSyntax)
                .OfType<ConditionalAccessExpressionSyntax>()
                .LastOrDefault(outer => outer.WhenNotNull.SpanStart == access.SpanStart);
            if (tested is null)
            {
                edits.Cast(access.Expression, Expressions.ObjectType(model, access.Expression), "(", ")");
            }
            else
            {
                edits.Insert(access.SyntaxTree, tested.SpanStart, $"(({Expressions.ObjectType(model, tested)})");
                edits.Insert(access.SyntaxTree, access.Expression.Span.End, ")?");
            }
        }
        else if (
            reported.Parent is MemberBindingExpressionSyntax
            && reported.Ancestors().OfType<ConditionalAccessExpressionSyntax>().FirstOrDefault() is { } conditional
        )
        {
            edits.Cast(conditional.Expression, Expressions.ObjectType(model, conditional.Expression), "(", ")");
        }

        edits.Import(model, reported);
        yield return ("Cast to 'object' to make the view", edits);
    }
}
