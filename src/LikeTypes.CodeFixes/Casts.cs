using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Simplification;

namespace LikeTypes.CodeFixes;

internal static class Casts
{
    /// <summary>Casts an expression, with parentheses only where it needs them, and keeps the comments around it.</summary>
    public static ExpressionSyntax Add(ExpressionSyntax expression, string type)
    {
        var operand = expression.WithoutTrivia();
        var isPrimary = operand is SimpleNameSyntax or MemberAccessExpressionSyntax or ConditionalAccessExpressionSyntax or InvocationExpressionSyntax or ElementAccessExpressionSyntax
            or LiteralExpressionSyntax or ParenthesizedExpressionSyntax or CastExpressionSyntax or AwaitExpressionSyntax or PostfixUnaryExpressionSyntax or ObjectCreationExpressionSyntax;
        return SyntaxFactory.CastExpression(Shortened(SyntaxFactory.ParseTypeName(type)), isPrimary ? operand : SyntaxFactory.ParenthesizedExpression(operand)).WithTriviaFrom(expression);
    }

    /// <summary>Lets the IDE drop the qualifiers that the usings make needless.</summary>
    public static T Shortened<T>(T name)
        where T : SyntaxNode => name.WithAdditionalAnnotations(Simplifier.Annotation);
}
