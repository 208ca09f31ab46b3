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
    private const string VarDyn = nameof(AnnotationKind.VarDyn);

    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [DiagnosticIds.SomeTypesFail];

    private protected override IEnumerable<(string Title, SourceEdits Edits)> Propose(
        SyntaxNode reported,
        Diagnostic diagnostic,
        SemanticModel model,
        CancellationToken cancellationToken
    )
    {
        if (MarkValues(diagnostic, model, cancellationToken) is { } onValues)
            yield return onValues;
        if (MarkMember(reported, model, cancellationToken) is { } onMember)
            yield return onMember;
    }

    private static (string Title, SourceEdits Edits)? MarkValues(Diagnostic diagnostic, SemanticModel model, CancellationToken token)
    {
        var operands = Nodes(diagnostic, FixProperties.Operands, model.SyntaxTree.GetRoot(token)).OfType<ExpressionSyntax>();
        var edits = new SourceEdits { Dependents = { model.SyntaxTree } };
        var marked = new HashSet<SyntaxNode>();
        var names = new List<string>();
        foreach (var operand in operands)
        {
            if (DeclarationOf(operand, model, token) is not { } declaration)
                return null;
            if (marked.Add(declaration.Node) && !declaration.Annotate(edits, VarDyn))
                return null;
            names.Add(declaration.Symbol.Name);
        }

        return names.Count == 0 ? null : ($"Mark {Display.List(names, "and")} [{VarDyn}]", edits);
    }

    private static (string Title, SourceEdits Edits)? MarkMember(SyntaxNode reported, SemanticModel model, CancellationToken token)
    {
        var member = reported.Ancestors().FirstOrDefault(IsMember);
        if (member is null || model.GetDeclaredSymbol(member, token) is not { } symbol)
            return null;

        var edits = new SourceEdits();
        edits.Import(model, member);
        var annotations = AnnotationAttribute.In(symbol.GetAttributes());
        var strictDefault = annotations.FirstOrDefault(attribute => attribute is { Kind: AnnotationKind.Var, Locals.IsEmpty: true });
        if (strictDefault?.Data.ApplicationSyntaxReference?.GetSyntax(token) is { } written)
            edits.Replace(written, VarDyn);
        else
            edits.AddAttribute(member, VarDyn);

        var name = symbol is IMethodSymbol { MethodKind: MethodKind.Constructor } ? symbol.ContainingType.Name : symbol.Name;
        return ($"Mark '{name}' [{VarDyn}]", edits);
    }

    private static bool IsMember(SyntaxNode node) =>
        node is BaseMethodDeclarationSyntax or LocalFunctionStatementSyntax or BasePropertyDeclarationSyntax;

    /// <summary>The declaration of a dynamic variable or member, if it stands in this project.</summary>
    private static ValueDeclaration? DeclarationOf(ExpressionSyntax operand, SemanticModel model, CancellationToken token)
    {
        var symbol = model.GetSymbolInfo(operand.WithoutParentheses(), token).Symbol;
        if (symbol is not { DeclaringSyntaxReferences: [var reference] } || !symbol.ValueType().IsDynamic())
            return null;
        if (!model.Compilation.ContainsSyntaxTree(reference.SyntaxTree))
            return null;
        return ValueDeclaration.Of(reference.GetSyntax(token), model.Compilation.GetSemanticModel(reference.SyntaxTree), token);
    }
}
