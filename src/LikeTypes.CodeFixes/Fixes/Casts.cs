using LikeTypes.CodeFixes.Editing;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Simplification;

namespace LikeTypes.CodeFixes.Fixes;

/// <summary>Builds casts as syntax, for a <see cref="RewritingFix"/>.</summary>
internal static class Casts
{
    /// <summary>Casts an expression, with parentheses only where it needs them, and keeps the comments around it.</summary>
    public static ExpressionSyntax Add(ExpressionSyntax expression, string type)
    {
        var operand = expression.WithoutTrivia();
        if (!operand.CanFollowCast())
            operand = SyntaxFactory.ParenthesizedExpression(operand);
        return SyntaxFactory.CastExpression(Shortened(SyntaxFactory.ParseTypeName(type)), operand).WithTriviaFrom(expression);
    }

    /// <summary>Lets the IDE drop the qualifiers that the usings make needless.</summary>
    public static T Shortened<T>(T name)
        where T : SyntaxNode => name.WithAdditionalAnnotations(Simplifier.Annotation);
}
