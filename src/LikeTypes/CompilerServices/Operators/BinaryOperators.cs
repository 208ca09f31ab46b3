using System.Linq.Expressions;
using Microsoft.CSharp.RuntimeBinder;

namespace LikeTypes.CompilerServices;

/// <summary>
/// The binary operators that the language defines, applied to two values as the runtime binder would. There is one method
/// for each kind of operand, and each gives <see cref="None"/> where its rule does not apply.
/// </summary>
internal readonly struct BinaryOperators(DynamicSite site, BuiltInOperand left, BuiltInOperand right)
{
    private readonly ExpressionType _operation = WithoutAssignment(site.Operation.Operator);
    private readonly bool _isChecked = (site.Operation.Flags & CSharpBinderFlags.CheckedContext) != 0;

    /// <summary>Stands for "no result", because null is a result of lifted operators.</summary>
    public static object None { get; } = new();

    private bool IsEquality => _operation is ExpressionType.Equal or ExpressionType.NotEqual;

    private bool HasNull => left.Value is null || right.Value is null;

    private bool IsShortCircuit => (site.Operation.Flags & CSharpBinderFlags.BinaryOperationLogical) != 0;

    public object? Apply()
    {
        var result = Compute();
        if (result == None && !IsShortCircuit && OperatorFailures.For(site.Operation.Operator, left, right) is { } failure)
            throw failure;
        return result;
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

    // The order of these tests matters: `"a" + Color.Red` joins strings, though it has an enum.
    private object? Compute()
    {
        if (left.IsUntypedNull && right.IsUntypedNull)
            return IsShortCircuit || _operation == ExpressionType.Add || Arithmetic.IsBitwise(_operation) ? None : LiftedOnNull();
        if (BothAre(left.IsNumber, right.IsNumber))
            return IsShortCircuit ? None : OnNumbers();
        if (_operation != ExpressionType.Add && BothAre(left.Code == TypeCode.Boolean, right.Code == TypeCode.Boolean))
            return OnBooleans();
        if (_operation == ExpressionType.Add && (IsString(left, right) || IsString(right, left)))
            return LacksUserOperator(left) && LacksUserOperator(right) ? string.Concat(left.Reboxed, right.Reboxed) : None;
        if (left.IsEnum || right.IsEnum)
            return OnEnums();
        if (BothAre(left.IsDelegate, right.IsDelegate) && _operation is ExpressionType.Add or ExpressionType.Subtract)
            return OnDelegates();
        return IsEquality ? OnReferences() : None;
    }

    /// <summary>Whether both operands are of a kind. An untyped null goes with any.</summary>
    private bool BothAre(bool leftIs, bool rightIs) => leftIs ? rightIs || right.IsUntypedNull : rightIs && left.IsUntypedNull;

    // An untyped null is taken for a string where the other operand has no addition of its own.
    private static bool IsString(BuiltInOperand operand, BuiltInOperand other) =>
        operand.Code == TypeCode.String || (operand.IsUntypedNull && !other.IsEnum && !other.IsDelegate);

    private bool LacksUserOperator(BuiltInOperand operand) =>
        operand.Type is null
        || operand.Code is TypeCode.Boolean or TypeCode.String
        || Numbers.IsNumber(operand.Code)
        || site.Tests.HasNoOperator(operand.Type);

    /// <summary>The result of <c>==</c> or <c>!=</c>, whichever the operator is.</summary>
    private bool EqualityResult(bool areEqual) => areEqual == (_operation == ExpressionType.Equal);

    /// <summary>The result of a lifted operator where an operand is null: only null equals null, and arithmetic gives null.</summary>
    private bool? LiftedOnNull()
    {
        if (IsEquality)
            return EqualityResult(left.Value == right.Value);
        return Arithmetic.IsComparison(_operation) ? false : null;
    }

    private object? OnNumbers()
    {
        if (_operation is ExpressionType.LeftShift or ExpressionType.RightShift)
            return Shift();

        // An untyped null takes the type of the other operand.
        var promoted = Promoted(left.IsUntypedNull ? right : left, right.IsUntypedNull ? left : right);
        if (promoted is not { } type || (Arithmetic.IsBitwise(_operation) && !Numbers.IsInteger(type)))
            return None;
        return HasNull ? LiftedOnNull() : Arithmetic.Apply(_operation, type, left.ValueFor(type), right.ValueFor(type), _isChecked);
    }

    private object? Shift()
    {
        var shiftsInteger = left.IsUntypedNull || Numbers.IsInteger(left.Code);
        if (!shiftsInteger || !(right.IsUntypedNull || right.Fits(TypeCode.Int32)))
            return None;
        if (HasNull)
            return null;

        var count = (int)Numbers.ToInt64(right.Value!);
        return Arithmetic.Shift(_operation, UnaryOperators.Promoted(left.Code), Numbers.ToInt64(left.Value!), count);
    }

    /// <summary>The smallest type, from int on, to which both numbers convert.</summary>
    private static TypeCode? Promoted(BuiltInOperand one, BuiltInOperand other)
    {
        // A ulong and a signed integer would fit several floating types, and the binder takes none.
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
        if (IsEquality && BindsAsReference(left) && BindsAsReference(right))
            return EqualityResult(left.Value == right.Value);

        var (@enum, other) = left.IsEnum ? (left, right) : (right, left);
        if (IsShortCircuit || !site.Tests.CanSee(@enum.Type!))
            return None;

        // The other operand may serve as a value of the same enum, as an offset of its underlying type, or as both.
        var isSameEnum = other.Type == @enum.Type || other.IsUntypedNull || other.IsConstantZero;
        var isOffset = other.IsUntypedNull || (other.IsNumber && other.Fits(@enum.Code));
        var applies = _operation switch
        {
            ExpressionType.Add => isOffset,
            ExpressionType.Subtract => isSameEnum || isOffset,
            _ => isSameEnum && (Arithmetic.IsComparison(_operation) || Arithmetic.IsBitwise(_operation)),
        };
        if (!applies)
            return None;
        if (HasNull)
            return LiftedOnNull();

        var result = Arithmetic.Apply(_operation, UnaryOperators.Promoted(@enum.Code), AsInteger(left), AsInteger(right), _isChecked);
        if (result is bool)
            return result;

        // `enum - enum` gives a number. In `enum - 0`, a zero of just the underlying type is an offset, which gives an enum.
        var subtractsExactOffset = left.IsEnum && other.IsNumber && other.Code == @enum.Code;
        var givesNumber = _operation == ExpressionType.Subtract && isSameEnum && !subtractsExactOffset;
        return givesNumber ? Numbers.Cast(result, @enum.Code, _isChecked) : Numbers.Cast(result, @enum.Type!, _isChecked);
    }

    // An enum that the site cannot see is a System.Enum to it.
    private bool BindsAsReference(BuiltInOperand operand) =>
        operand.Type is null || operand.Type == typeof(object) || (operand.IsEnum && !operand.IsTyped && !site.Tests.CanSee(operand.Type));

    // Even the constant 0.0 converts to an enum.
    private static object AsInteger(BuiltInOperand operand) => operand.IsConstantZero ? 0 : operand.Value!;

    private object? OnDelegates()
    {
        var haveOneType = left.IsUntypedNull || right.IsUntypedNull || left.Type == right.Type;
        if (!haveOneType || !site.Tests.CanSee(left.Type ?? right.Type!))
            return None;

        var (one, other) = ((Delegate?)left.Value, (Delegate?)right.Value);
        return _operation == ExpressionType.Add ? Delegate.Combine(one, other) : Delegate.Remove(one, other);
    }

    private object? OnReferences()
    {
        var lackUserOperators = LacksUserOperator(left) && LacksUserOperator(right);
        if (!lackUserOperators && !IsCoreClassBesideNull(left, right) && !IsCoreClassBesideNull(right, left))
            return None;
        if (left.Type is { IsValueType: true } || right.Type is { IsValueType: true })
            return (left.IsNullable && right.IsUntypedNull) || (right.IsNullable && left.IsUntypedNull) ? LiftedOnNull() : None;
        if (!HaveRelatedTypes())
            return None;

        var areEqual = ComparesByValue(left) && ComparesByValue(right) ? Equals(left.Value, right.Value) : left.Value == right.Value;
        return EqualityResult(areEqual);
    }

    // Whatever operators the trimmer has taken from it, a class of the core library equals null only when it is null.
    private static bool IsCoreClassBesideNull(BuiltInOperand operand, BuiltInOperand other) =>
        other.IsUntypedNull && operand.Type is { IsValueType: false, IsCOMObject: false } type && type.IsInCoreLibrary();

    private bool HaveRelatedTypes()
    {
        if (left.Type is null || right.Type is null)
            return true;
        if (left.IsDelegate && right.IsDelegate)
            return left.Type == right.Type;
        return left.Type.IsAssignableFrom(right.Type) || right.Type.IsAssignableFrom(left.Type);
    }

    private static bool ComparesByValue(BuiltInOperand operand) =>
        operand.Code == TypeCode.String || typeof(Delegate).IsAssignableFrom(operand.Type);
}
