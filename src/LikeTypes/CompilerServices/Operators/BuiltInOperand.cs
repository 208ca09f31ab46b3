using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Microsoft.CSharp.RuntimeBinder;

namespace LikeTypes.CompilerServices;

/// <summary>One operand of an operator, with the type that the runtime binder gives it.</summary>
internal readonly struct BuiltInOperand
{
    private readonly bool _isConstant;

    public BuiltInOperand(DynamicSite site, int position, object? value)
    {
        var flags = site.Operation.Operands[position].Flags;
        _isConstant = (flags & CSharpArgumentInfoFlags.Constant) != 0;
        IsTyped = (flags & CSharpArgumentInfoFlags.UseCompileTimeType) != 0 && !IsSteppedObject(site);
        if (IsTyped)
        {
            var declared = site.Types[position];
            Type = declared.IsGenericType ? Nullable.GetUnderlyingType(declared) ?? declared : declared;
            IsNullable = Type != declared;
        }
        else
        {
            Type = value?.GetType();
        }

        Code = Type.GetTypeCode(Type);
        IsEnum = Numbers.IsInteger(Code) && !Type!.IsPrimitive;

        // The binder replaces any constant zero by the plain one: -0.0 loses its sign, and 0.00m its scale.
        Value = _isConstant && value is 0.0 or 0f or 0m ? Numbers.Cast(0L, Code, isChecked: false) : value;
    }

    public object? Value { get; }

    /// <summary>Null for a null that has no static type. A nullable type is given as its underlying one.</summary>
    public Type? Type { get; }

    public TypeCode Code { get; }

    /// <summary>The value as an object. The binder takes a struct out of its box, so its own methods change only a copy.</summary>
    public object? Reboxed => IsTyped ? Value : RuntimeHelpers.GetObjectValue(Value);

    public bool IsTyped { get; }

    public bool IsNullable { get; }

    public bool IsEnum { get; }

    public bool IsNumber => Numbers.IsNumber(Code) && !IsEnum;

    public bool IsDelegate => Type?.BaseType == typeof(MulticastDelegate);

    public bool IsConstantZero =>
        _isConstant && IsNumber && Code != TypeCode.Char && Numbers.Cast(Value!, TypeCode.Double, isChecked: false) is 0.0;

    /// <summary>The binder folds a constant's conversion: to a float through a double, and to a decimal as if it were signed.</summary>
    public object ValueFor(TypeCode to) =>
        !_isConstant ? Value!
        : to == TypeCode.Single ? Numbers.ToDouble(Value!)
        : to == TypeCode.Decimal && Value is ulong and > long.MaxValue ? throw new OverflowException()
        : Value!;

    /// <summary>Whether the number converts without a cast, by its type or as a constant by its value.</summary>
    public bool Fits(TypeCode to)
    {
        if (Numbers.Widens(Code, to))
            return true;
        if (
            !_isConstant
            || !Numbers.IsInteger(to)
            || to == TypeCode.Char
            || !(Code == TypeCode.Int32 || (Code == TypeCode.Int64 && to == TypeCode.UInt64))
        )
            return false;

        var number = Numbers.ToInt64(Value!);
        return to == TypeCode.UInt64 ? number >= 0 : Numbers.ToInt64(Numbers.Cast(number, to, isChecked: false)) == number;
    }

    // The binder steps a value by its run-time type even where the compiler calls it an object.
    private static bool IsSteppedObject(DynamicSite site) =>
        site.Operation.Operator is ExpressionType.Increment or ExpressionType.Decrement && site.Types[0] == typeof(object);
}
