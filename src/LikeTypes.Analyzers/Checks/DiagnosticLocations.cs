using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Checks;

/// <summary>Picks the smallest piece of an operation's source that shows a mistake.</summary>
internal static class DiagnosticLocations
{
    /// <summary>The name of the member in <c>p.Name</c>, <c>p?.Name(…)</c> or an initializer.</summary>
    public static SimpleNameSyntax? MemberName(SyntaxNode operation) =>
        operation switch
        {
            InvocationExpressionSyntax call => MemberName(call.Expression),
            ParenthesizedExpressionSyntax parenthesized => MemberName(parenthesized.Expression),
            MemberAccessExpressionSyntax access => access.Name,
            MemberBindingExpressionSyntax binding => binding.Name,
            _ => operation as SimpleNameSyntax,
        };

    /// <summary>A method's name, or the first token of any other declaration or body; any other node as it is.</summary>
    public static SyntaxNodeOrToken Head(SyntaxNode node) =>
        node switch
        {
            MethodDeclarationSyntax method => method.Identifier,
            MemberDeclarationSyntax or AccessorDeclarationSyntax or CompilationUnitSyntax => node.GetFirstToken(),
            ArrowExpressionClauseSyntax or EqualsValueClauseSyntax => node.GetFirstToken(),
            _ => node,
        };

    public static BaseArgumentListSyntax? ArgumentList(SyntaxNode operation) =>
        operation.ChildNodes().OfType<BaseArgumentListSyntax>().FirstOrDefault();

    public static ArgumentSyntax? Argument(SyntaxNode operation, int? position) =>
        position is { } index ? ArgumentList(operation)?.Arguments.ElementAtOrDefault(index) : null;

    public static SyntaxNodeOrToken Operator(SyntaxNode operation) =>
        operation switch
        {
            BinaryExpressionSyntax binary => binary.OperatorToken,
            AssignmentExpressionSyntax assignment => assignment.OperatorToken,
            PrefixUnaryExpressionSyntax prefix => prefix.OperatorToken,
            PostfixUnaryExpressionSyntax postfix => postfix.OperatorToken,
            _ => operation,
        };
}
