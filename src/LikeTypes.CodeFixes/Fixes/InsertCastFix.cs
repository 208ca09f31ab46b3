using System.Composition;
using System.Text.RegularExpressions;
using LikeTypes.Analyzers.Checks;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.CodeFixes.Fixes;

/// <summary>Inserts the cast that a flow or a conversion lacks.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(InsertCastFix))]
[Shared]
public sealed class InsertCastFix : RewritingFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
    [
        DiagnosticIds.TypeMismatch,
        DiagnosticIds.DynToConcrete,
        DiagnosticIds.LikeToConcrete,
        DiagnosticIds.LikeToUnrelatedLike,
        DiagnosticIds.NoTypeSupports,
        DiagnosticIds.UnionToConcrete,
    ];

    private protected override string Title(Diagnostic diagnostic)
    {
        var withoutNamespaces = Regex.Replace(diagnostic.Properties[FixProperties.CastType], @"global::([@\w]+\.)*", "");
        return $"Cast to '{withoutNamespaces}'";
    }

    private protected override SyntaxNode? Find(SyntaxNode reported, Diagnostic diagnostic) =>
        diagnostic.Properties.ContainsKey(FixProperties.CastType) ? reported as ExpressionSyntax : null;

    private protected override SyntaxNode Rewrite(SyntaxNode node, Diagnostic diagnostic) =>
        Casts.Add((ExpressionSyntax)node, diagnostic.Properties[FixProperties.CastType]!);
}
