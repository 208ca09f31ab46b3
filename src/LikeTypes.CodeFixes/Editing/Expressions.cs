using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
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

    /// <summary>Casts a value, and puts <paramref name="before"/> and <paramref name="after"/> around the cast.</summary>
    public static void Cast(this SourceEdits edits, ExpressionSyntax value, string type, string before = "", string after = "")
    {
        if (value.CanFollowCast())
            edits.Wrap(value, $"{before}({type})", after);
        else
            edits.Wrap(value, $"{before}({type})(", $"){after}");
    }

    /// <summary>Appends a member access. The <paramref name="dot"/> may also be <c>?.</c>.</summary>
    public static void Append(this SourceEdits edits, ExpressionSyntax value, string member, string dot = ".")
    {
        if (value.CanPrecedeDot())
            edits.Wrap(value, "", dot + member);
        else
            edits.Wrap(value, "(", $"){dot}{member}");
    }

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
    public static string ObjectType(SemanticModel model, ExpressionSyntax value)
    {
        var mayBeNull = model.GetTypeInfo(value).Nullability.FlowState == NullableFlowState.MaybeNull;
        return mayBeNull && model.GetNullableContext(value.SpanStart).AnnotationsEnabled() ? "object?" : "object";
    }

    /// <summary>The shortest name that a type has at a place.</summary>
    public static string NameAt(this ITypeSymbol type, SemanticModel model, SyntaxNode place) =>
        type.WithNullableAnnotation(NullableAnnotation.None).ToMinimalDisplayString(model, place.SpanStart);

    /// <summary>The type that a diagnostic spells in full; null if that name means nothing at this place.</summary>
    public static ITypeSymbol? TypeAt(string? fullName, SemanticModel model, SyntaxNode place)
    {
        if (fullName is null)
            return null;

        var syntax = SyntaxFactory.ParseTypeName(fullName);
        var type = model.GetSpeculativeTypeInfo(place.SpanStart, syntax, SpeculativeBindingOption.BindAsTypeOrNamespace).Type;
        return type is null || type.ContainsErrors() ? null : type;
    }
}
