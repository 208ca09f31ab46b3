using System.Linq.Expressions;
using Microsoft.CSharp.RuntimeBinder;

namespace LikeTypes.CompilerServices;

/// <summary>The exception of an operator that the language does not define for two simple types, in the runtime binder's words.</summary>
internal static class OperatorFailures
{
#if NET
    private static bool IsBinderTranslated => false;
#else
    // On .NET Framework the binder's messages are in the user's language, so the failure is left to it.
    private static bool IsBinderTranslated => DynamicSite.IsRuntimeBinderEnabled;
#endif

    /// <summary>Null if a type is not simple, because the binder may then still find an operator.</summary>
    public static RuntimeBinderException? For(ExpressionType operation, BuiltInOperand left, BuiltInOperand right)
    {
        if (IsBinderTranslated || NameOf(left) is not { } one || NameOf(right) is not { } other)
            return null;

        var plain = BinaryOperators.WithoutAssignment(operation);
        var symbol = plain == operation ? SymbolOf(plain) : SymbolOf(plain) + "=";
        return new($"Operator '{symbol}' cannot be applied to operands of type '{one}' and '{other}'");
    }

    private static string? NameOf(BuiltInOperand operand)
    {
        if (operand.Type == typeof(object))
            return "object";
        if (operand.IsEnum || KeywordOf(operand.Code) is not { } keyword)
            return null;
        return operand.IsNullable ? keyword + "?" : keyword;
    }

    private static string? KeywordOf(TypeCode code) =>
        code switch
        {
            TypeCode.Boolean => "bool",
            TypeCode.Char => "char",
            TypeCode.SByte => "sbyte",
            TypeCode.Byte => "byte",
            TypeCode.Int16 => "short",
            TypeCode.UInt16 => "ushort",
            TypeCode.Int32 => "int",
            TypeCode.UInt32 => "uint",
            TypeCode.Int64 => "long",
            TypeCode.UInt64 => "ulong",
            TypeCode.Single => "float",
            TypeCode.Double => "double",
            TypeCode.Decimal => "decimal",
            TypeCode.String => "string",
            _ => null,
        };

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
