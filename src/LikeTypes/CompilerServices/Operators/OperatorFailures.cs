using System.Linq.Expressions;
using Microsoft.CSharp.RuntimeBinder;

namespace LikeTypes.CompilerServices;

/// <summary>The exception of an operator that the language does not define for two simple types, in the runtime binder's words.</summary>
internal static class OperatorFailures
{
    // By TypeCode.
    private static readonly string?[] Keywords =
    [
        null,
        null,
        null,
        "bool",
        "char",
        "sbyte",
        "byte",
        "short",
        "ushort",
        "int",
        "uint",
        "long",
        "ulong",
        "float",
        "double",
        "decimal",
        null,
        null,
        "string",
    ];

#if NET
    private static bool IsBinderTranslated => false;
#else
    // On .NET Framework it speaks the user's language.
    private static bool IsBinderTranslated => DynamicSite.IsRuntimeBinderEnabled;
#endif

    /// <summary>Null where the binder may still find a way.</summary>
    public static RuntimeBinderException? For(ExpressionType operation, BuiltInOperand left, BuiltInOperand right)
    {
        if (IsBinderTranslated || NameOf(left) is not { } one || NameOf(right) is not { } other)
            return null;
        var plain = BinaryOperators.WithoutAssignment(operation);
        return new(
            $"Operator '{SymbolOf(plain)}{(plain == operation ? "" : "=")}' cannot be applied to operands of type '{one}' and '{other}'"
        );
    }

    private static string? NameOf(BuiltInOperand operand) =>
        operand.Type == typeof(object) ? "object"
        : operand.IsEnum || Keywords[(int)operand.Code] is not { } keyword ? null
        : operand.IsNullable ? keyword + "?"
        : keyword;

    private static string SymbolOf(ExpressionType operation) =>
        operation switch
        {
            ExpressionType.Add => "+",
            ExpressionType.Subtract => "-",
            ExpressionType.Multiply => "*",
            ExpressionType.Divide => "/",
            ExpressionType.Modulo => "%",
            ExpressionType.And => "&",
            ExpressionType.Or => "|",
            ExpressionType.ExclusiveOr => "^",
            ExpressionType.LeftShift => "<<",
            ExpressionType.RightShift => ">>",
            ExpressionType.Equal => "==",
            ExpressionType.NotEqual => "!=",
            ExpressionType.LessThan => "<",
            ExpressionType.LessThanOrEqual => "<=",
            ExpressionType.GreaterThan => ">",
            _ => ">=",
        };
}
