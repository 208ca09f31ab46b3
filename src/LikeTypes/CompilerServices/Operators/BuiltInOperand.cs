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
        IsTyped = (flags & CSharpArgumentInfoFlags.UseCompileTimeType) != 0 && !IncrementsObject(site);
        if (IsTyped)
        {
            var declared = site.Types[position];
            Type = declared.IsGenericType ? declared.WithoutNullable() : declared;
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

    public bool IsUntypedNull => Type is null;

    /// <summary>For an enum, the code of its underlying type.</summary>
    public TypeCode Code { get; }

    /// <summary>The value as an object. The binder takes a struct out of its box, so its own methods change only a copy.</summary>
    public object? Reboxed => IsTyped ? Value : RuntimeHelpers.GetObjectValue(Value);

    /// <summary>Whether the operand binds by its static type, because it is not dynamic.</summary>
    public bool IsTyped { get; }

    public bool IsNullable { get; }

    public bool IsEnum { get; }

    public bool IsNumber => Numbers.IsNumber(Code) && !IsEnum;

    public bool IsDelegate => Type?.BaseType == typeof(MulticastDelegate);

    public bool IsConstantZero =>
        _isConstant && IsNumber && Code != TypeCode.Char && Numbers.Cast(Value!, TypeCode.Double, isChecked: false) is 0.0;

    /// <summary>The binder folds a constant's conversion: to a float through a double, and to a decimal as if it were signed.</summary>
    public object ValueFor(TypeCode to)
    {
        if (!_isConstant)
            return Value!;
        if (to == TypeCode.Decimal && Value is ulong and > long.MaxValue)
            throw new OverflowException();
        return to == TypeCode.Single ? Numbers.ToDouble(Value!) : Value!;
    }

    /// <summary>Whether the number converts without a cast, by its type or as a constant by its value.</summary>
    public bool Fits(TypeCode to)
    {
        if (Numbers.Widens(Code, to))
            return true;
        if (!_isConstant || !Numbers.IsInteger(to) || to == TypeCode.Char)
            return false;

        // An int constant converts to any integer type that holds its value, and a long constant to ulong.
        var mayNarrow = Code == TypeCode.Int32 || (Code == TypeCode.Int64 && to == TypeCode.UInt64);
        if (!mayNarrow)
            return false;

        var number = Numbers.ToInt64(Value!);
        return to == TypeCode.UInt64 ? number >= 0 : Numbers.ToInt64(Numbers.Cast(number, to, isChecked: false)) == number;
    }

    // For ++ and --, the binder goes by the run-time type even where the compiler says that the operand is typed as object.
    private static bool IncrementsObject(DynamicSite site) =>
        site.Operation.Operator is ExpressionType.Increment or ExpressionType.Decrement && site.Types[0] == typeof(object);
}
