using System.Composition;
using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Checks;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CodeFixes.Editing;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.CodeFixes.Fixes;

/// <summary>Marks the value [VarDyn], or the member around it if the value has no declaration here.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(RelaxToVarDynFix))]
[Shared]
public sealed class RelaxToVarDynFix : EditingFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [DiagnosticIds.SomeTypesFail];

    private protected override IEnumerable<(string Title, SourceEdits Edits)> Propose(
        SyntaxNode reported,
        Diagnostic diagnostic,
        SemanticModel model,
        CancellationToken cancellationToken
    )
    {
        const string Attribute = nameof(AnnotationKind.VarDyn);
        var operands = Nodes(diagnostic, FixProperties.Operands, model.SyntaxTree.GetRoot(cancellationToken)).OfType<ExpressionSyntax>();
        var declarations = operands
            .Select(operand => DeclarationOf(operand, model, cancellationToken))
            .GroupBy(found => found?.Node)
            .Select(same => same.First())
            .ToList();

        var edits = new SourceEdits { Dependents = { model.SyntaxTree } };
        if (declarations.Count > 0 && declarations.All(found => found?.Annotate(edits, Attribute) == true))
            yield return ($"Mark {Display.List(declarations.Select(found => found!.Symbol.Name), "and")} [{Attribute}]", edits);

        if (
            reported
                .Ancestors()
                .FirstOrDefault(outer =>
                    outer is BaseMethodDeclarationSyntax or LocalFunctionStatementSyntax or BasePropertyDeclarationSyntax
                )
                is not { } member
            || model.GetDeclaredSymbol(member, cancellationToken) is not { } symbol
        )
        {
            yield break;
        }

        edits = new();
        edits.Import(model, member);
        var strict = AnnotationAttribute
            .In(symbol.GetAttributes())
            .FirstOrDefault(attribute => attribute is { Kind: AnnotationKind.Var, Locals.IsEmpty: true });
        if (strict?.Data.ApplicationSyntaxReference?.GetSyntax(cancellationToken) is { } written)
            edits.Replace(written, Attribute);
        else
            ValueDeclaration.AddAttribute(edits, member, Attribute);
        yield return (
            $"Mark '{(symbol is IMethodSymbol { MethodKind: MethodKind.Constructor } ? symbol.ContainingType : symbol).Name}' [{Attribute}]",
            edits
        );
    }

    private static ValueDeclaration? DeclarationOf(ExpressionSyntax operand, SemanticModel model, CancellationToken cancellationToken) =>
        model.GetSymbolInfo(operand.WithoutParentheses(), cancellationToken).Symbol is { DeclaringSyntaxReferences: [var reference] } symbol
        && symbol.ValueType().IsDynamic()
        && model.Compilation.ContainsSyntaxTree(reference.SyntaxTree)
            ? ValueDeclaration.Of(
                reference.GetSyntax(cancellationToken),
                model.Compilation.GetSemanticModel(reference.SyntaxTree),
                cancellationToken
            )
            : null;
}
