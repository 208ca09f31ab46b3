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
        if (ExistingOverload(diagnostic, model.Compilation, cancellationToken) is not { } existing)
            yield break;

        var there = model.Compilation.GetSemanticModel(existing.SyntaxTree);
        var missing = Lines(diagnostic, FixProperties.MissingOverloads);
        var parameterLists = missing.Select(types => ParameterList(existing, types.Split(';'), there)).ToList();
        if (parameterLists.Count == 0 || parameterLists.Contains(null))
            yield break;

        var name = existing.Identifier.ValueText;
        var siblings = ((TypeDeclarationSyntax)existing.Parent!).Members.OfType<MethodDeclarationSyntax>();
        var lastOverload = siblings.Last(other => other.Identifier.ValueText == name);
        var lines = parameterLists.SelectMany(parameters => new[] { "", Declaration(existing, parameters!, there) });

        var edits = new SourceEdits { Dependents = { model.SyntaxTree } };
        edits.InsertLinesAfter(lastOverload, lines.Skip(1));
        var title = parameterLists is [var only]
            ? $"Add the overload '{name}({only})'"
            : $"Add {parameterLists.Count} overloads of '{name}'";
        yield return (title, edits);
    }

    /// <summary>The overload that the diagnostic names, if it stands in a class or struct of this project.</summary>
    private static MethodDeclarationSyntax? ExistingOverload(Diagnostic diagnostic, Compilation compilation, CancellationToken token)
    {
        if (Lines(diagnostic, FixProperties.Overload) is not [var id])
            return null;

        var symbol = DocumentationCommentId.GetFirstSymbolForDeclarationId(id, compilation);
        if (symbol is not IMethodSymbol { DeclaringSyntaxReferences: [var reference], ContainingType.TypeKind: not TypeKind.Interface })
            return null;
        return compilation.ContainsSyntaxTree(reference.SyntaxTree) ? reference.GetSyntax(token) as MethodDeclarationSyntax : null;
    }

    /// <summary>The existing parameters, with each type that is given in place of theirs; null if one cannot be named there.</summary>
    private static string? ParameterList(MethodDeclarationSyntax existing, string[] types, SemanticModel model)
    {
        var parameters = new List<string>();
        foreach (var parameter in existing.ParameterList.Parameters)
        {
            var typeName = types.ElementAtOrDefault(parameters.Count);
            if (string.IsNullOrEmpty(typeName))
                parameters.Add(parameter.ToString());
            else if (Expressions.TypeAt(typeName, model, existing) is { } type)
                parameters.Add($"{type.NameAt(model, existing)} {parameter.Identifier.Text}");
            else
                return null;
        }

        return string.Join(", ", parameters);
    }

    private static string Declaration(MethodDeclarationSyntax existing, string parameters, SemanticModel model)
    {
        var kept = existing.Modifiers.Where(word =>
            SyntaxFacts.IsAccessibilityModifier(word.Kind()) || word.IsKind(SyntaxKind.StaticKeyword)
        );
        var modifiers = string.Concat(kept.Select(word => word.Text + " "));
        var exception = model.Compilation.GetTypeByMetadataName(typeof(NotImplementedException).FullName)?.NameAt(model, existing);
        return $"{modifiers}{existing.ReturnType} {existing.Identifier.Text}({parameters}) => throw new {exception}();";
    }
}
