using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.CodeFixes.Editing;

/// <summary>Puts text around an expression, with parentheses only where it needs them.</summary>
internal static class Expressions
{
    public static bool CanFollowCast(this ExpressionSyntax expression) =>
        expression.CanPrecedeDot() || expression is ConditionalAccessExpressionSyntax or CastExpressionSyntax or AwaitExpressionSyntax;

    public static bool CanPrecedeDot(this ExpressionSyntax expression) =>
        expression
            is SimpleNameSyntax
                or MemberAccessExpressionSyntax
                or InvocationExpressionSyntax
                or ElementAccessExpressionSyntax
                or LiteralExpressionSyntax
                or ParenthesizedExpressionSyntax
                or PostfixUnaryExpressionSyntax
                or ObjectCreationExpressionSyntax
                or AnonymousObjectCreationExpressionSyntax
                or ThisExpressionSyntax
                or InterpolatedStringExpressionSyntax;

    public static ExpressionSyntax WithoutParentheses(this ExpressionSyntax expression) =>
        expression is ParenthesizedExpressionSyntax outer ? outer.Expression.WithoutParentheses() : expression;

    public static void Cast(this SourceEdits edits, ExpressionSyntax value, string type, string before = "", string after = "") =>
        edits.Wrap(value, $"{before}({type}){(value.CanFollowCast() ? "" : "(")}", (value.CanFollowCast() ? "" : ")") + after);

    /// <summary>Appends a member access.</summary>
    public static void Append(this SourceEdits edits, ExpressionSyntax value, string member) =>
        edits.Wrap(value, value.CanPrecedeDot() ? "" : "(", (value.CanPrecedeDot() ? "." : ").") + member);

    /// <summary>Makes a view of a value.</summary>
    public static void MakeView(this SourceEdits edits, SemanticModel model, ExpressionSyntax value, ITypeSymbol likeType)
    {
        var call = $"{ViewTypes.Name}<{likeType.NameAt(model, value)}>()";
        if (model.GetTypeInfo(value).Type.IsDynamic())
            edits.Cast(value, ObjectType(model, value), "(", ")." + call);
        else
            edits.Append(value, call);
        edits.Import(model, value);
    }

    /// <summary>The type to cast a dynamic value to, so that a value that may be null gets no warning.</summary>
    public static string ObjectType(SemanticModel model, ExpressionSyntax value) =>
        model.GetNullableContext(value.SpanStart).AnnotationsEnabled()
        && model.GetTypeInfo(value).Nullability.FlowState == NullableFlowState.MaybeNull
            ? "object?"
            : "object";

    /// <summary>The shortest name that a type has at a place.</summary>
    public static string NameAt(this ITypeSymbol type, SemanticModel model, SyntaxNode place) =>
        type.WithNullableAnnotation(NullableAnnotation.None).ToMinimalDisplayString(model, place.SpanStart);

    /// <summary>The type that a diagnostic spells in full.</summary>
    public static ITypeSymbol? TypeAt(string? spelled, SemanticModel model, SyntaxNode place) =>
        spelled is null ? null
        : model
            .GetSpeculativeTypeInfo(
                place.SpanStart,
                Microsoft.CodeAnalysis.CSharp.SyntaxFactory.ParseTypeName(spelled),
                SpeculativeBindingOption.BindAsTypeOrNamespace
            )
            .Type
            is { } type
        && !type.ContainsErrors()
            ? type
        : null;
}
