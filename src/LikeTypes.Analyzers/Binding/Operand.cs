using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>One input of a dynamic operation, as the runtime binder sees it.</summary>
internal sealed record Operand
{
    private Operand(ITypeSymbol? type, bool isNull)
    {
        Type = type;
        IsNull = isNull;
    }

    /// <summary>A value that may have any type, and so may fit anywhere.</summary>
    public static Operand Unknown { get; } = new(null, isNull: false);

    /// <summary>The null reference, which has no type.</summary>
    public static Operand Null { get; } = new(null, isNull: true);

    public ITypeSymbol? Type { get; }

    public bool IsNull { get; }

    public bool IsUnknown => Type is null && !IsNull;

    /// <summary>The value of a compile-time constant, on which conversions can depend.</summary>
    public object? Constant { get; init; }

    public RefKind RefKind { get; init; }

    /// <summary>The name of a named argument.</summary>
    public string? Name { get; init; }

    /// <summary>For a receiver that stores its members, whether it has the one that the action names.</summary>
    public Presence Presence { get; init; }

    /// <summary>
    /// A value of this type. It is unknown if the type is dynamic, or contains a type parameter and so is known only at run time.
    /// </summary>
    public static Operand Of(ITypeSymbol? type) =>
        type is null || type.IsDynamic() || type.IsUnresolved() ? Unknown : new(type, isNull: false);

    /// <summary>
    /// Whether it is a zero with a sign or a scale, such as <c>-0.0</c> or <c>0.00m</c>. The binder drops those
    /// from a constant.
    /// </summary>
    public static bool IsOddZero(object? constant) =>
        constant switch
        {
            double number => number == 0 && double.IsNegativeInfinity(1 / number),
            float number => number == 0 && float.IsNegativeInfinity(1 / number),
            decimal number => number == 0 && decimal.GetBits(number)[3] != 0,
            _ => false,
        };

    /// <summary>Whether statically typed code may treat this operand differently from the binder, and so give another result.</summary>
    public bool HasQuirk()
    {
        // The binder rounds a constant that is wider than an int twice, on its way to a float.
        var isWideConstant = Constant is ulong or (long and (> (long)int.MaxValue or < (long)int.MinValue));
        return Type.IsNullable() || IsOddZero(Constant) || isWideConstant;
    }

    /// <summary>
    /// Whether two operands always get the same verdict. A constant counts only by the types that it fits. Nullability counts, because a
    /// verdict may hold an operand's type: otherwise a message would depend on which thread asked first.
    /// </summary>
    public bool BindsLike(Operand other) =>
        SymbolEqualityComparer.IncludeNullability.Equals(Type, other.Type)
        && (IsNull, RefKind, Name, Presence) == (other.IsNull, other.RefKind, other.Name, other.Presence)
        && ConstantConversions.TargetsOf(this) == ConstantConversions.TargetsOf(other);

    /// <summary>This value, passed in the same way as <paramref name="argument"/>.</summary>
    public Operand PassedAs(Operand argument) => this with { RefKind = argument.RefKind, Name = argument.Name };
}
