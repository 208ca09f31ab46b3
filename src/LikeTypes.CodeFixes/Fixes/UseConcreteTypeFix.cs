using System.Composition;
using LikeTypes.Analyzers.Checks;
using LikeTypes.CodeFixes.Editing;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.CodeFixes.Fixes;

/// <summary>Declares an inferred local with its one type.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(UseConcreteTypeFix))]
[Shared]
public sealed class UseConcreteTypeFix : EditingFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [DiagnosticIds.OneTypeWouldDo];

    private protected override IEnumerable<(string Title, SourceEdits Edits)> Propose(
        SyntaxNode reported,
        Diagnostic diagnostic,
        SemanticModel model,
        CancellationToken cancellationToken
    )
    {
        if (
            reported.FirstAncestorOrSelf<VariableDeclarationSyntax>() is not { Variables: [var variable] }
            || ValueDeclaration.Of(variable, model, cancellationToken) is not { Type: { } written } local
            || Expressions.TypeAt(Lines(diagnostic, FixProperties.Type).FirstOrDefault(), model, reported) is not { } type
        )
        {
            yield break;
        }

        // Its name in an annotation must stay while another local has it too.
        foreach (var keepsName in new[] { true, false })
        {
            var edits = new SourceEdits();
            edits.Replace(written, type.NameAt(model, reported));
            if (keepsName || local.Annotate(edits, name: null))
                yield return ($"Declare as '{Display.Of(type)}'", edits);
        }
    }
}
