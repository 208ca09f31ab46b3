using System.Composition;
using LikeTypes.Analyzers.Checks;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.CodeFixes.Fixes;

/// <summary>Turns <c>row.Bins.Max()</c> into <c>Enumerable.Max((IEnumerable&lt;int&gt;)row.Bins)</c>.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(CallExtensionStaticallyFix))]
[Shared]
public sealed class CallExtensionStaticallyFix : RewritingFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [DiagnosticIds.InvalidUse, DiagnosticIds.NoTypeSupports];

    private protected override string Title(Diagnostic diagnostic) => "Call the extension method in its static form";

    // After `?.` the receiver is not an expression that could become an argument.
    private protected override SyntaxNode? Find(SyntaxNode reported, Diagnostic diagnostic) =>
        diagnostic.Properties.ContainsKey(FixProperties.ExtensionClass)
        && diagnostic.Properties.ContainsKey(FixProperties.ExtensionReceiverType)
        && reported.Parent is MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax call }
        && call.GetFirstToken().Parent is not (MemberBindingExpressionSyntax or BracketedArgumentListSyntax)
            ? call
            : null;

    private protected override SyntaxNode Rewrite(SyntaxNode node, Diagnostic diagnostic)
    {
        var call = (InvocationExpressionSyntax)node;
        var access = (MemberAccessExpressionSyntax)call.Expression;

        // The line break before a dot goes, unless it holds a comment.
        var gap = access
            .Expression.GetTrailingTrivia()
            .AddRange(access.OperatorToken.LeadingTrivia)
            .AddRange(access.OperatorToken.TrailingTrivia);
        var comments = gap.All(trivia => trivia.Kind() is SyntaxKind.WhitespaceTrivia or SyntaxKind.EndOfLineTrivia) ? default : gap;
        var receiver = SyntaxFactory.Argument(
            Casts
                .Add(access.Expression.WithoutTrivia(), diagnostic.Properties[FixProperties.ExtensionReceiverType]!)
                .WithTrailingTrivia(comments)
        );
        var others = call.ArgumentList.Arguments.GetWithSeparators();
        var opening = call.ArgumentList.OpenParenToken.TrailingTrivia;
        var isSpaced = opening.Count > 0 && opening[0].Kind() is SyntaxKind.WhitespaceTrivia or SyntaxKind.EndOfLineTrivia;
        var comma = SyntaxFactory.Token(default, SyntaxKind.CommaToken, isSpaced ? opening : opening.Insert(0, SyntaxFactory.Space));
        var arguments = SyntaxFactory.SeparatedList<ArgumentSyntax>(others.Count == 0 ? [receiver] : [receiver, comma, .. others]);

        var owner = Casts.Shortened(SyntaxFactory.ParseExpression(diagnostic.Properties[FixProperties.ExtensionClass]!));
        return call.WithExpression(access.WithExpression(owner).WithOperatorToken(access.OperatorToken.WithoutTrivia()))
            .WithArgumentList(
                call.ArgumentList.WithOpenParenToken(
                        others.Count == 0 ? call.ArgumentList.OpenParenToken : call.ArgumentList.OpenParenToken.WithTrailingTrivia()
                    )
                    .WithArguments(arguments)
            )
            .WithLeadingTrivia(call.GetLeadingTrivia());
    }
}
