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
            return OnBoolean(operation, truth);
        if (operand.Value is not { } value || !Numbers.IsNumber(operand.Code))
            return null;

        var type = Promoted(operand.Code);
        return operation switch
        {
            ExpressionType.Increment => IncrementOrDecrement(ExpressionType.Add, operand, isChecked),
            ExpressionType.Decrement => IncrementOrDecrement(ExpressionType.Subtract, operand, isChecked),
            ExpressionType.OnesComplement when operand.IsEnum => Numbers.Cast(~Numbers.ToInt64(value), operand.Type!, isChecked: false),
            ExpressionType.OnesComplement when Numbers.IsInteger(type) => Numbers.Cast(~Numbers.ToInt64(value), type, isChecked: false),
            ExpressionType.UnaryPlus when operand.IsNumber => Numbers.Cast(value, type, isChecked),
            ExpressionType.Negate when operand.IsNumber => Negate(value, type, isChecked),
            _ => null,
        };
    }

    private static object? OnBoolean(ExpressionType operation, bool truth) =>
        operation switch
        {
            ExpressionType.IsTrue => truth,
            ExpressionType.IsFalse or ExpressionType.Not => !truth,
            _ => null,
        };

    private static object? IncrementOrDecrement(ExpressionType operation, BuiltInOperand operand, bool isChecked)
    {
        // The binder fails on an enum that is smaller than an int.
        var type = Promoted(operand.Code);
        if (operand.IsEnum && type != operand.Code)
            return null;

        var result = Arithmetic.Apply(operation, type, operand.Value!, 1, isChecked);
        return Numbers.Cast(result, operand.Type!, isChecked);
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
