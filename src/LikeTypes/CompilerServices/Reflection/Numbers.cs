namespace LikeTypes.CompilerServices;

/// <summary>Converts boxed numbers, characters and enums as a cast does.</summary>
internal static class Numbers
{
    public static bool IsNumber(TypeCode code) => code is >= TypeCode.Char and <= TypeCode.Decimal;

    public static bool IsInteger(TypeCode code) => code is >= TypeCode.Char and <= TypeCode.UInt64;

    public static bool IsSigned(TypeCode code) => code is TypeCode.SByte or TypeCode.Int16 or TypeCode.Int32 or TypeCode.Int64;

    /// <summary>Whether C# converts one number to another without a cast. The type codes are in order of size, signed first.</summary>
    public static bool Widens(TypeCode from, TypeCode to) =>
        from switch
        {
            _ when from == to => true,
            TypeCode.Single => to == TypeCode.Double,
            TypeCode.Double or TypeCode.Decimal => false,
            TypeCode.Char => to >= TypeCode.UInt16,
            _ when to >= TypeCode.Single => true,
            _ => to > from && (IsSigned(to) || !IsSigned(from)),
        };

    public static object Cast(object value, Type type, bool isChecked)
    {
        var number = Cast(value, Type.GetTypeCode(type), isChecked);
        return type.IsEnum ? Enum.ToObject(type, number) : number;
    }

    public static object Cast(object value, TypeCode to, bool isChecked) =>
        Type.GetTypeCode(value.GetType()) switch
        {
            TypeCode.UInt64 => Cast((ulong)value, to, isChecked),
            TypeCode.Single => to == TypeCode.Decimal ? (decimal)(float)value : Cast((float)value, to, isChecked),
            TypeCode.Double => Cast((double)value, to, isChecked),
            TypeCode.Decimal => Cast((decimal)value, to),
            _ => Cast(ToInt64(value), to, isChecked),
        };

    /// <summary>The bits of an integer. A boxed enum unboxes as its underlying type.</summary>
    public static long ToInt64(object value)
    {
        if (value is int commonest)
            return commonest;

        return Type.GetTypeCode(value.GetType()) switch
        {
            TypeCode.Char => (char)value,
            TypeCode.SByte => (sbyte)value,
            TypeCode.Byte => (byte)value,
            TypeCode.Int16 => (short)value,
            TypeCode.UInt16 => (ushort)value,
            TypeCode.Int32 => (int)value,
            TypeCode.UInt32 => (uint)value,
            TypeCode.Int64 => (long)value,
            _ => unchecked((long)(ulong)value),
        };
    }

    public static double ToDouble(object value) =>
        value switch
        {
            double number => number,
            float number => number,
            ulong number => number,
            _ => ToInt64(value),
        };

    // In each of these switches, the one arm that is cast to object makes every arm box its own type and not a common one.
    public static object Cast(long value, TypeCode to, bool isChecked) =>
        to switch
        {
            TypeCode.Int32 => isChecked ? checked((int)value) : (int)value,
            TypeCode.UInt32 => isChecked ? checked((uint)value) : (uint)value,
            TypeCode.Int64 => value,
            TypeCode.UInt64 => isChecked ? checked((ulong)value) : (ulong)value,
            TypeCode.Char => isChecked ? checked((char)value) : (char)value,
            TypeCode.SByte => isChecked ? checked((sbyte)value) : (sbyte)value,
            TypeCode.Byte => isChecked ? checked((byte)value) : (byte)value,
            TypeCode.Int16 => isChecked ? checked((short)value) : (short)value,
            TypeCode.UInt16 => isChecked ? checked((ushort)value) : (ushort)value,
            TypeCode.Single => (float)value,
            TypeCode.Double => (double)value,
            _ => (object)(decimal)value,
        };

    public static object Cast(ulong value, TypeCode to, bool isChecked) =>
        to switch
        {
            TypeCode.Int32 => isChecked ? checked((int)value) : (int)value,
            TypeCode.UInt32 => isChecked ? checked((uint)value) : (uint)value,
            TypeCode.Int64 => isChecked ? checked((long)value) : (long)value,
            TypeCode.UInt64 => value,
            TypeCode.Char => isChecked ? checked((char)value) : (char)value,
            TypeCode.SByte => isChecked ? checked((sbyte)value) : (sbyte)value,
            TypeCode.Byte => isChecked ? checked((byte)value) : (byte)value,
            TypeCode.Int16 => isChecked ? checked((short)value) : (short)value,
            TypeCode.UInt16 => isChecked ? checked((ushort)value) : (ushort)value,
            TypeCode.Single => (float)value,
            TypeCode.Double => (double)value,
            _ => (object)(decimal)value,
        };

    private static object Cast(double value, TypeCode to, bool isChecked) =>
        to switch
        {
            TypeCode.Int32 => isChecked ? checked((int)value) : (int)value,
            TypeCode.UInt32 => isChecked ? checked((uint)value) : (uint)value,
            TypeCode.Int64 => isChecked ? checked((long)value) : (long)value,
            TypeCode.UInt64 => isChecked ? checked((ulong)value) : (ulong)value,
            TypeCode.Char => isChecked ? checked((char)value) : (char)value,
            TypeCode.SByte => isChecked ? checked((sbyte)value) : (sbyte)value,
            TypeCode.Byte => isChecked ? checked((byte)value) : (byte)value,
            TypeCode.Int16 => isChecked ? checked((short)value) : (short)value,
            TypeCode.UInt16 => isChecked ? checked((ushort)value) : (ushort)value,
            TypeCode.Single => (float)value,
            TypeCode.Double => value,
            _ => (object)(decimal)value,
        };

    private static object Cast(decimal value, TypeCode to) =>
        to switch
        {
            TypeCode.Int32 => (int)value,
            TypeCode.UInt32 => (uint)value,
            TypeCode.Int64 => (long)value,
            TypeCode.UInt64 => (ulong)value,
            TypeCode.Char => (char)value,
            TypeCode.SByte => (sbyte)value,
            TypeCode.Byte => (byte)value,
            TypeCode.Int16 => (short)value,
            TypeCode.UInt16 => (ushort)value,
            TypeCode.Single => (float)value,
            TypeCode.Double => (double)value,
            _ => (object)value,
        };
}
