using System.Composition;
using LikeTypes.Analyzers.Checks;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.CodeFixes.Fixes;

/// <summary>Replaces a mistyped member, parameter or local by the name that the message suggests.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(UseSuggestedNameFix))]
[Shared]
public sealed class UseSuggestedNameFix : RewritingFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
    [
        DiagnosticIds.InvalidUse,
        DiagnosticIds.TypeMismatch,
        DiagnosticIds.NoTypeSupports,
        DiagnosticIds.NeverStored,
        DiagnosticIds.NoSubclassSupports,
        DiagnosticIds.InvalidAnnotation,
    ];

    private protected override string Title(Diagnostic diagnostic) => $"Change to '{diagnostic.Properties[FixProperties.SuggestedName]}'";

    private protected override SyntaxNode? Find(SyntaxNode reported, Diagnostic diagnostic) =>
        diagnostic.Properties.ContainsKey(FixProperties.SuggestedName) && reported is SimpleNameSyntax or LiteralExpressionSyntax
            ? reported
            : null;

    private protected override SyntaxNode Rewrite(SyntaxNode node, Diagnostic diagnostic)
    {
        var name = diagnostic.Properties[FixProperties.SuggestedName]!;
        var identifier = SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;
        var token = node is LiteralExpressionSyntax ? SyntaxFactory.Literal(name) : SyntaxFactory.ParseToken(identifier);
        var typed = node.GetFirstToken();
        return node.ReplaceToken(typed, token.WithTriviaFrom(typed));
    }
}
