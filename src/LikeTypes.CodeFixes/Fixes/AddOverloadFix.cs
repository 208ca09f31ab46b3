using System.Composition;
using LikeTypes.Analyzers.Checks;
using LikeTypes.CodeFixes.Editing;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.CodeFixes.Fixes;

/// <summary>Adds an overload for each type of a dynamic argument that has none, modelled on one that exists.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(AddOverloadFix))]
[Shared]
public sealed class AddOverloadFix : EditingFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [DiagnosticIds.SomeTypesFail];

    private protected override IEnumerable<(string Title, SourceEdits Edits)> Propose(
        SyntaxNode reported,
        Diagnostic diagnostic,
        SemanticModel model,
        CancellationToken cancellationToken
    )
    {
        if (
            Lines(diagnostic, FixProperties.Overload) is not [var id]
            || DocumentationCommentId.GetFirstSymbolForDeclarationId(id, model.Compilation)
                is not IMethodSymbol { DeclaringSyntaxReferences: [var reference] } method
            || method.ContainingType.TypeKind == TypeKind.Interface
            || reference.GetSyntax(cancellationToken) is not MethodDeclarationSyntax existing
            || !model.Compilation.ContainsSyntaxTree(existing.SyntaxTree)
        )
        {
            yield break;
        }

        var there = model.Compilation.GetSemanticModel(existing.SyntaxTree);
        var modifiers = string.Concat(
            existing
                .Modifiers.Where(word => SyntaxFacts.IsAccessibilityModifier(word.Kind()) || word.IsKind(SyntaxKind.StaticKeyword))
                .Select(word => word.Text + " ")
        );
        var failure = model.Compilation.GetTypeByMetadataName(typeof(NotImplementedException).FullName)?.NameAt(there, existing);
        var (lines, shown) = (new List<string>(), new List<string>());
        foreach (var types in Lines(diagnostic, FixProperties.MissingOverloads).Select(line => line.Split(';')))
        {
            var parameters = existing
                .ParameterList.Parameters.Select(
                    (parameter, i) =>
                        i >= types.Length || types[i].Length == 0 ? parameter.ToString()
                        : Expressions.TypeAt(types[i], there, existing) is { } type
                            ? $"{type.NameAt(there, existing)} {parameter.Identifier.Text}"
                        : null
                )
                .ToList();
            if (parameters.Contains(null))
                yield break;

            shown.Add($"{method.Name}({string.Join(", ", parameters)})");
            lines.AddRange([
                "",
                $"{modifiers}{existing.ReturnType} {existing.Identifier.Text}({string.Join(", ", parameters)}) => throw new {failure}();",
            ]);
        }

        var edits = new SourceEdits { Dependents = { model.SyntaxTree } };
        var last = ((TypeDeclarationSyntax)existing.Parent!)
            .Members.OfType<MethodDeclarationSyntax>()
            .Last(other => other.Identifier.ValueText == method.Name);
        edits.Insert(last.SyntaxTree, last.EndWithComment(), last.Following(lines.Skip(1)));
        if (shown.Count > 0)
            yield return (shown is [var only] ? $"Add the overload '{only}'" : $"Add {shown.Count} overloads of '{method.Name}'", edits);
    }
}
