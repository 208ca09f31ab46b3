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

    private protected override SyntaxNode? Find(SyntaxNode reported, Diagnostic diagnostic)
    {
        var properties = diagnostic.Properties;
        if (!properties.ContainsKey(FixProperties.ExtensionClass) || !properties.ContainsKey(FixProperties.ExtensionReceiverType))
            return null;
        if (reported.Parent is not MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax call })
            return null;

        // After `?.` the receiver is not an expression that could become an argument.
        var isConditional = call.GetFirstToken().Parent is MemberBindingExpressionSyntax or BracketedArgumentListSyntax;
        return isConditional ? null : call;
    }

    private protected override SyntaxNode Rewrite(SyntaxNode node, Diagnostic diagnostic)
    {
        var call = (InvocationExpressionSyntax)node;
        var access = (MemberAccessExpressionSyntax)call.Expression;

        var cast = Casts.Add(access.Expression.WithoutTrivia(), diagnostic.Properties[FixProperties.ExtensionReceiverType]!);
        var receiver = SyntaxFactory.Argument(cast.WithTrailingTrivia(CommentsAroundDot(access)));
        var owner = Casts.Shortened(SyntaxFactory.ParseExpression(diagnostic.Properties[FixProperties.ExtensionClass]!));
        var method = access.WithExpression(owner).WithOperatorToken(access.OperatorToken.WithoutTrivia());
        return call.Update(method, Prepend(receiver, call.ArgumentList)).WithLeadingTrivia(call.GetLeadingTrivia());
    }

    // The line break before a dot goes, unless it holds a comment.
    private static SyntaxTriviaList CommentsAroundDot(MemberAccessExpressionSyntax access)
    {
        var dot = access.OperatorToken;
        var trivia = access.Expression.GetTrailingTrivia().AddRange(dot.LeadingTrivia).AddRange(dot.TrailingTrivia);
        return trivia.All(IsBlank) ? default : trivia;
    }

    private static ArgumentListSyntax Prepend(ArgumentSyntax first, ArgumentListSyntax list)
    {
        if (list.Arguments.Count == 0)
            return list.WithArguments(SyntaxFactory.SingletonSeparatedList(first));

        // What followed the opening parenthesis now follows the new comma.
        var gap = list.OpenParenToken.TrailingTrivia;
        if (gap.Count == 0 || !IsBlank(gap[0]))
            gap = gap.Insert(0, SyntaxFactory.Space);

        var comma = SyntaxFactory.Token(default, SyntaxKind.CommaToken, gap);
        var arguments = SyntaxFactory.SeparatedList<ArgumentSyntax>([first, comma, .. list.Arguments.GetWithSeparators()]);
        return list.WithOpenParenToken(list.OpenParenToken.WithTrailingTrivia()).WithArguments(arguments);
    }

    private static bool IsBlank(SyntaxTrivia trivia) => trivia.Kind() is SyntaxKind.WhitespaceTrivia or SyntaxKind.EndOfLineTrivia;
}
