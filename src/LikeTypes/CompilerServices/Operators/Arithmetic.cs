using System.Linq.Expressions;

namespace LikeTypes.CompilerServices;

/// <summary>
/// The binary operators of the built-in numbers. An <see cref="int"/> is computed as a <see cref="long"/> and a
/// <see cref="float"/> as a <see cref="double"/>: narrowing the wider result gives the same value.
/// </summary>
internal static class Arithmetic
{
    public static bool IsComparison(ExpressionType operation) =>
        operation switch
        {
            ExpressionType.Equal or ExpressionType.NotEqual => true,
            ExpressionType.LessThan or ExpressionType.LessThanOrEqual => true,
            ExpressionType.GreaterThan or ExpressionType.GreaterThanOrEqual => true,
            _ => false,
        };

    public static bool IsBitwise(ExpressionType operation) =>
        operation is ExpressionType.And or ExpressionType.Or or ExpressionType.ExclusiveOr;

    /// <summary>Applies an operator to two values that convert to <paramref name="type"/>.</summary>
    public static object Apply(ExpressionType operation, TypeCode type, object left, object right, bool isChecked)
    {
        if (type == TypeCode.Decimal)
        {
            var one = (decimal)Numbers.Cast(left, type, isChecked);
            var other = (decimal)Numbers.Cast(right, type, isChecked);
            return IsComparison(operation) ? Compare(operation, one.CompareTo(other)) : Apply(operation, one, other);
        }

        if (type >= TypeCode.Single)
            return ApplyToFloatingPoint(operation, type, ToFloatingPoint(left, type), ToFloatingPoint(right, type));
        return ApplyToIntegers(operation, type, Numbers.ToInt64(left), Numbers.ToInt64(right), isChecked);
    }

    public static object Shift(ExpressionType operation, TypeCode type, long value, int count) =>
        (operation == ExpressionType.LeftShift, type) switch
        {
            (true, TypeCode.Int32) => (int)value << count,
            (false, TypeCode.Int32) => (int)value >> count,
            (true, TypeCode.UInt32) => (uint)value << count,
            (false, TypeCode.UInt32) => (uint)value >> count,
            (true, TypeCode.Int64) => value << count,
            (false, TypeCode.Int64) => value >> count,
            (true, _) => (ulong)value << count,
            (false, _) => (object)((ulong)value >> count),
        };

    private static double ToFloatingPoint(object value, TypeCode type) =>
        type == TypeCode.Single ? (float)Numbers.Cast(value, type, isChecked: false) : Numbers.ToDouble(value);

    private static object ApplyToFloatingPoint(ExpressionType operation, TypeCode type, double left, double right)
    {
        if (IsComparison(operation))
        {
            var isUnordered = double.IsNaN(left) || double.IsNaN(right);
            return isUnordered ? operation == ExpressionType.NotEqual : Compare(operation, left.CompareTo(right));
        }

        var result = Apply(operation, left, right);
        return type == TypeCode.Single ? (float)result : (object)result;
    }

    private static object ApplyToIntegers(ExpressionType operation, TypeCode type, long left, long right, bool isChecked)
    {
        if (IsComparison(operation))
            return Compare(operation, type == TypeCode.UInt64 ? ((ulong)left).CompareTo((ulong)right) : left.CompareTo(right));
        if (IsBitwise(operation))
            return Numbers.Cast(ApplyBitwise(operation, left, right), type, isChecked: false);

        // Dividing the least int by -1 overflows in any context.
        if (type == TypeCode.Int32 && operation is ExpressionType.Divide or ExpressionType.Modulo)
            return operation == ExpressionType.Divide ? (int)left / (int)right : (int)left % (int)right;
        return Numbers.IsSigned(type)
            ? Numbers.Cast(Apply(operation, left, right, isChecked), type, isChecked)
            : Numbers.Cast(Apply(operation, (ulong)left, (ulong)right, isChecked), type, isChecked);
    }

    private static long ApplyBitwise(ExpressionType operation, long left, long right) =>
        operation switch
        {
            ExpressionType.And => left & right,
            ExpressionType.Or => left | right,
            _ => left ^ right,
        };

    private static bool Compare(ExpressionType operation, int sign) =>
        operation switch
        {
            ExpressionType.Equal => sign == 0,
            ExpressionType.NotEqual => sign != 0,
            ExpressionType.LessThan => sign < 0,
            ExpressionType.LessThanOrEqual => sign <= 0,
            ExpressionType.GreaterThan => sign > 0,
            _ => sign >= 0,
        };

    private static long Apply(ExpressionType operation, long left, long right, bool isChecked) =>
        operation switch
        {
            ExpressionType.Add => isChecked ? checked(left + right) : left + right,
            ExpressionType.Subtract => isChecked ? checked(left - right) : left - right,
            ExpressionType.Multiply => isChecked ? checked(left * right) : left * right,
            ExpressionType.Divide => left / right,
            _ => left % right,
        };

    private static ulong Apply(ExpressionType operation, ulong left, ulong right, bool isChecked) =>
        operation switch
        {
            ExpressionType.Add => isChecked ? checked(left + right) : left + right,
            ExpressionType.Subtract => isChecked ? checked(left - right) : left - right,
            ExpressionType.Multiply => isChecked ? checked(left * right) : left * right,
            ExpressionType.Divide => left / right,
            _ => left % right,
        };

    private static double Apply(ExpressionType operation, double left, double right) =>
        operation switch
        {
            ExpressionType.Add => left + right,
            ExpressionType.Subtract => left - right,
            ExpressionType.Multiply => left * right,
            ExpressionType.Divide => left / right,
            _ => left % right,
        };

    private static decimal Apply(ExpressionType operation, decimal left, decimal right) =>
        operation switch
        {
            ExpressionType.Add => left + right,
            ExpressionType.Subtract => left - right,
            ExpressionType.Multiply => left * right,
            ExpressionType.Divide => left / right,
            _ => left % right,
        };
}
