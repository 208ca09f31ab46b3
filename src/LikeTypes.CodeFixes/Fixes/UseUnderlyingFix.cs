using System.Composition;
using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Checks;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CodeFixes.Editing;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.CodeFixes.Fixes;

/// <summary>Passes a view's object in place of the view.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(UseUnderlyingFix))]
[Shared]
public sealed class UseUnderlyingFix : EditingFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [DiagnosticIds.BoxedView];

    private protected override IEnumerable<(string Title, SourceEdits Edits)> Propose(
        SyntaxNode reported,
        Diagnostic diagnostic,
        SemanticModel model,
        CancellationToken cancellationToken
    )
    {
        if (reported is not ExpressionSyntax view)
            yield break;

        var edits = new SourceEdits();
        var mayBeNull = model.GetTypeInfo(view, cancellationToken).Type.IsNullable();
        edits.Append(view, ViewTypes.Underlying, dot: mayBeNull ? "?." : ".");
        yield return ($"Use the view's '{ViewTypes.Underlying}'", edits);
    }
}
