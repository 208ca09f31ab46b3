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
        if (reported.FirstAncestorOrSelf<VariableDeclarationSyntax>() is not { Variables: [var variable] })
            yield break;
        if (ValueDeclaration.Of(variable, model, cancellationToken) is not { Type: { } written } local)
            yield break;
        if (Expressions.TypeAt(Lines(diagnostic, FixProperties.Type).FirstOrDefault(), model, reported) is not { } type)
            yield break;

        var title = $"Declare as '{Display.Of(type)}'";
        SourceEdits ChangeType()
        {
            var edits = new SourceEdits();
            edits.Replace(written, type.NameAt(model, reported));
            return edits;
        }

        // An annotation that names the local must keep the name while another dynamic local has it too. Where none has,
        // the first proposal brings LIKE201 and is passed over.
        yield return (title, ChangeType());

        var withoutAnnotation = ChangeType();
        local.Annotate(withoutAnnotation, name: null);
        yield return (title, withoutAnnotation);
    }
}
