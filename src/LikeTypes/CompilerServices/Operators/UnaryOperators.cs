using System.Linq.Expressions;

namespace LikeTypes.CompilerServices;

/// <summary>The unary operators that the language defines.</summary>
internal static class UnaryOperators
{
    /// <summary>The type in which the language computes with a number.</summary>
    public static TypeCode Promoted(TypeCode code) => code < TypeCode.Int32 ? TypeCode.Int32 : code;

    /// <summary>The result, or null if the language has no such operator.</summary>
    public static object? Apply(ExpressionType operation, BuiltInOperand operand, bool isChecked)
    {
        if (operand.Value is bool truth)
            return operation switch
            {
                ExpressionType.IsTrue => truth,
                ExpressionType.IsFalse or ExpressionType.Not => !truth,
                _ => null,
            };
        if (operand.Value is not { } value || !Numbers.IsNumber(operand.Code))
            return null;

        // The binder fails to step an enum that is smaller than an int.
        var type = Promoted(operand.Code);
        return operation switch
        {
            ExpressionType.Increment or ExpressionType.Decrement when !operand.IsEnum || type == operand.Code => Numbers.Cast(
                Arithmetic.Apply(
                    operation == ExpressionType.Increment ? ExpressionType.Add : ExpressionType.Subtract,
                    type,
                    value,
                    1,
                    isChecked
                ),
                operand.Type!,
                isChecked
            ),
            ExpressionType.OnesComplement when operand.IsEnum => Numbers.Cast(~Numbers.ToInt64(value), operand.Type!, isChecked: false),
            ExpressionType.OnesComplement when Numbers.IsInteger(type) => Numbers.Cast(~Numbers.ToInt64(value), type, isChecked: false),
            ExpressionType.UnaryPlus when operand.IsNumber => Numbers.Cast(value, type, isChecked),
            ExpressionType.Negate when operand.IsNumber => Negate(value, type, isChecked),
            _ => null,
        };
    }

    private static object? Negate(object value, TypeCode type, bool isChecked) =>
        value switch
        {
            float number => -number,
            double number => -number,
            decimal number => -number,
            ulong => null,
            _ => Arithmetic.Apply(ExpressionType.Subtract, type == TypeCode.UInt32 ? TypeCode.Int64 : type, 0, value, isChecked),
        };
}
