using System.Linq.Expressions;
using Microsoft.CSharp.RuntimeBinder;

namespace LikeTypes.CompilerServices;

/// <summary>The binary operators that the language defines. Each method gives <see cref="None"/> where its rule does not apply.</summary>
internal readonly struct BinaryOperators(DynamicSite site, BuiltInOperand left, BuiltInOperand right)
{
    private readonly ExpressionType _operation = WithoutAssignment(site.Operation.Operator);
    private readonly bool _isChecked = (site.Operation.Flags & CSharpBinderFlags.CheckedContext) != 0;

    public static object None { get; } = new();

    private bool IsEquality => _operation is ExpressionType.Equal or ExpressionType.NotEqual;

    private bool HasNull => left.Value is null || right.Value is null;

    private bool IsShortCircuit => (site.Operation.Flags & CSharpBinderFlags.BinaryOperationLogical) != 0;

    public object? Apply() =>
        Compute() is var result
        && result == None
        && !IsShortCircuit
        && OperatorFailures.For(site.Operation.Operator, left, right) is { } failure
            ? throw failure
            : result;

    private object? Compute()
    {
        if (left.Type is null && right.Type is null)
            return IsShortCircuit || _operation == ExpressionType.Add || Arithmetic.IsBitwise(_operation) ? None : Lifted();
        if (Are(left.IsNumber, right.IsNumber))
            return IsShortCircuit ? None : OnNumbers();
        if (_operation != ExpressionType.Add && Are(left.Code == TypeCode.Boolean, right.Code == TypeCode.Boolean))
            return OnBooleans();
        if (_operation == ExpressionType.Add && (IsText(left, right) || IsText(right, left)))
            return IsPlain(left) && IsPlain(right) ? string.Concat(left.Reboxed, right.Reboxed) : None;
        if (IsEquality && (left.IsEnum || right.IsEnum) && IsMereReference(left) && IsMereReference(right))
            return (left.Value == right.Value) == (_operation == ExpressionType.Equal);
        if (left.IsEnum || right.IsEnum)
            return IsShortCircuit || !site.Tests.CanSee((left.IsEnum ? left : right).Type!) ? None : OnEnums();
        if (Are(left.IsDelegate, right.IsDelegate) && _operation is ExpressionType.Add or ExpressionType.Subtract)
            return OnDelegates();
        return IsEquality ? OnReferences() : None;
    }

    public static ExpressionType WithoutAssignment(ExpressionType operation) =>
        operation switch
        {
            ExpressionType.AddAssign => ExpressionType.Add,
            ExpressionType.SubtractAssign => ExpressionType.Subtract,
            ExpressionType.MultiplyAssign => ExpressionType.Multiply,
            ExpressionType.DivideAssign => ExpressionType.Divide,
            ExpressionType.ModuloAssign => ExpressionType.Modulo,
            ExpressionType.AndAssign => ExpressionType.And,
            ExpressionType.OrAssign => ExpressionType.Or,
            ExpressionType.ExclusiveOrAssign => ExpressionType.ExclusiveOr,
            ExpressionType.LeftShiftAssign => ExpressionType.LeftShift,
            ExpressionType.RightShiftAssign => ExpressionType.RightShift,
            _ => operation,
        };

    /// <summary>Whether both operands are of a kind. An untyped null goes with any.</summary>
    private bool Are(bool leftIs, bool rightIs) => leftIs ? rightIs || right.Type is null : rightIs && left.Type is null;

    // An untyped null is taken for a string where the other operand has no addition of its own.
    private static bool IsText(BuiltInOperand operand, BuiltInOperand other) =>
        operand.Code == TypeCode.String || (operand.Type is null && !other.IsEnum && !other.IsDelegate);

    private bool IsPlain(BuiltInOperand operand) =>
        operand.Type is null
        || operand.Code is TypeCode.Boolean or TypeCode.String
        || Numbers.IsNumber(operand.Code)
        || site.Tests.HasNoOperator(operand.Type);

    // An enum that the site cannot see is a System.Enum to it.
    private bool IsMereReference(BuiltInOperand operand) =>
        operand.Type is null
        || operand.Type == typeof(object)
        || (operand is { IsEnum: true, IsTyped: false } && !site.Tests.CanSee(operand.Type));

    private bool? Lifted() =>
        IsEquality ? (left.Value == right.Value) == (_operation == ExpressionType.Equal)
        : Arithmetic.IsComparison(_operation) ? false
        : null;

    private object? OnNumbers()
    {
        if (_operation is ExpressionType.LeftShift or ExpressionType.RightShift)
        {
            if ((left.Type is not null && !Numbers.IsInteger(left.Code)) || (right.Type is not null && !right.Fits(TypeCode.Int32)))
                return None;
            return HasNull
                ? null
                : Arithmetic.Shift(
                    _operation,
                    UnaryOperators.Promoted(left.Code),
                    Numbers.ToInt64(left.Value!),
                    (int)Numbers.ToInt64(right.Value!)
                );
        }

        if (
            Promoted(left.Type is null ? right : left, right.Type is null ? left : right) is not { } type
            || (Arithmetic.IsBitwise(_operation) && !Numbers.IsInteger(type))
        )
            return None;
        return HasNull ? Lifted() : Arithmetic.Apply(_operation, type, left.ValueFor(type), right.ValueFor(type), _isChecked);
    }

    // A ulong and a signed integer would fit several floating types, and the binder takes none.
    private static TypeCode? Promoted(BuiltInOperand one, BuiltInOperand other)
    {
        var last = Numbers.IsInteger(one.Code) && Numbers.IsInteger(other.Code) ? TypeCode.UInt64 : TypeCode.Decimal;
        for (var type = TypeCode.Int32; type <= last; type++)
        {
            if (one.Fits(type) && other.Fits(type))
                return type;
        }

        return null;
    }

    private object? OnBooleans()
    {
        var (one, other) = ((bool?)left.Value, (bool?)right.Value);
        return _operation switch
        {
            ExpressionType.And => one & other,
            ExpressionType.Or => one | other,
            ExpressionType.ExclusiveOr => one ^ other,
            ExpressionType.Equal => one == other,
            ExpressionType.NotEqual => one != other,
            _ => None,
        };
    }

    private object? OnEnums()
    {
        var (member, other) = left.IsEnum ? (left, right) : (right, left);
        var isPair = other.Type == member.Type || other.Type is null || other.IsConstantZero;
        var isOffset = other.Type is null || (other.IsNumber && other.Fits(member.Code));
        var isDistance = _operation == ExpressionType.Subtract && isPair && !(left.IsEnum && other.IsNumber && other.Code == member.Code);
        var applies = _operation switch
        {
            ExpressionType.Add => isOffset,
            ExpressionType.Subtract => isPair || isOffset,
            _ => isPair && (Arithmetic.IsComparison(_operation) || Arithmetic.IsBitwise(_operation)),
        };
        if (!applies || HasNull)
            return applies ? Lifted() : None;

        object Number(BuiltInOperand operand) => operand.IsConstantZero ? 0 : operand.Value!;
        var result = Arithmetic.Apply(_operation, UnaryOperators.Promoted(member.Code), Number(left), Number(right), _isChecked);
        return result is bool ? result
            : isDistance ? Numbers.Cast(result, member.Code, _isChecked)
            : Numbers.Cast(result, member.Type!, _isChecked);
    }

    private object? OnDelegates()
    {
        var (one, other) = ((Delegate?)left.Value, (Delegate?)right.Value);
        if (!(left.Type is null || right.Type is null || left.Type == right.Type) || !site.Tests.CanSee(left.Type ?? right.Type!))
            return None;
        return _operation == ExpressionType.Add ? Delegate.Combine(one, other) : Delegate.Remove(one, other);
    }

    // Whatever operators the trimmer has taken from it, such a class equals null only when it is null.
    private bool IsFrameworkClassBesideNull() =>
        (
            left.Type is null ? right.Type
            : right.Type is null ? left.Type
            : null
        )
            is { IsValueType: false, IsCOMObject: false } type
        && UserOperators.IsInCoreLibrary(type);

    private object? OnReferences()
    {
        if (!(IsPlain(left) && IsPlain(right)) && !IsFrameworkClassBesideNull())
            return None;
        if (left.Type is { IsValueType: true } || right.Type is { IsValueType: true })
            return (left.IsNullable && right.Type is null) || (right.IsNullable && left.Type is null) ? Lifted() : None;
        if (
            left.Type is { } one
            && right.Type is { } other
            && !(left.IsDelegate && right.IsDelegate ? one == other : one.IsAssignableFrom(other) || other.IsAssignableFrom(one))
        )
            return None;

        static bool ComparesByValue(BuiltInOperand operand) =>
            operand.Code == TypeCode.String || typeof(Delegate).IsAssignableFrom(operand.Type);
        var areEqual = ComparesByValue(left) && ComparesByValue(right) ? Equals(left.Value, right.Value) : left.Value == right.Value;
        return areEqual == (_operation == ExpressionType.Equal);
    }
}
