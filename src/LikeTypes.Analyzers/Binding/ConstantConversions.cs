using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>
/// The types to which a number converts only because it is a constant: <c>byte b = 200</c> compiles, and <c>byte b = 300</c> does not.
/// No conversion depends on a constant in any other way.
/// </summary>
[Flags]
internal enum ConstantTargets
{
    None = 0,
    SByte = 1,
    Byte = 2,
    Int16 = 4,
    UInt16 = 8,
    UInt32 = 16,
    UInt64 = 32,
    Enum = 64,
}

/// <summary>C#'s implicit constant expression conversions, and its implicit enumeration conversion.</summary>
internal static class ConstantConversions
{
    public static ConstantTargets TargetsOf(Operand operand)
    {
        if (operand.Constant is null || !operand.Type.WithoutNullable().IsNumeric())
            return ConstantTargets.None;

        var targets = operand.Constant switch
        {
            int value => TargetsOf(value),
            long and >= 0 => ConstantTargets.UInt64,
            _ => ConstantTargets.None,
        };

        // A zero of any numeric type converts to every enum.
        var isZero = operand.Constant is 0 or 0u or 0L or 0UL or 0f or 0d or 0m or (sbyte)0 or (byte)0 or (short)0 or (ushort)0;
        return isZero ? targets | ConstantTargets.Enum : targets;
    }

    public static bool Include(this ConstantTargets targets, ITypeSymbol type)
    {
        var wanted = type.SpecialType switch
        {
            SpecialType.System_SByte => ConstantTargets.SByte,
            SpecialType.System_Byte => ConstantTargets.Byte,
            SpecialType.System_Int16 => ConstantTargets.Int16,
            SpecialType.System_UInt16 => ConstantTargets.UInt16,
            SpecialType.System_UInt32 => ConstantTargets.UInt32,
            SpecialType.System_UInt64 => ConstantTargets.UInt64,
            _ => type.TypeKind == TypeKind.Enum ? ConstantTargets.Enum : ConstantTargets.None,
        };
        return (targets & wanted) != ConstantTargets.None;
    }

    private static ConstantTargets TargetsOf(int value)
    {
        var targets = ConstantTargets.None;
        if (value is >= sbyte.MinValue and <= sbyte.MaxValue)
            targets |= ConstantTargets.SByte;
        if (value is >= 0 and <= byte.MaxValue)
            targets |= ConstantTargets.Byte;
        if (value is >= short.MinValue and <= short.MaxValue)
            targets |= ConstantTargets.Int16;
        if (value is >= 0 and <= ushort.MaxValue)
            targets |= ConstantTargets.UInt16;
        if (value >= 0)
            targets |= ConstantTargets.UInt32 | ConstantTargets.UInt64;
        return targets;
    }
}
