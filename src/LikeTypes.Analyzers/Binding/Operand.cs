using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>One input of a dynamic operation, as the runtime binder sees it.</summary>
internal sealed record Operand
{
    private Operand(ITypeSymbol? type, bool isNull) => (Type, IsNull) = (type, isNull);

    /// <summary>A value that may have any type, and so may fit anywhere.</summary>
    public static Operand Unknown { get; } = new(null, isNull: false);

    public static Operand Null { get; } = new(null, isNull: true);

    public ITypeSymbol? Type { get; }

    public bool IsNull { get; }

    public bool IsUnknown => Type is null && !IsNull;

    /// <summary>The value of a compile-time constant, on which conversions can depend.</summary>
    public object? Constant { get; init; }

    public RefKind RefKind { get; init; }

    public string? Name { get; init; }

    /// <summary>For a receiver that stores its members, whether it has the one that the action names.</summary>
    public Presence Presence { get; init; }

    /// <summary>A type parameter binds as its argument, which only the run knows.</summary>
    public static Operand Of(ITypeSymbol? type) =>
        type is null || type.IsDynamic() || type.ContainsErrors() || type.ContainsTypeParameters() ? Unknown : new(type, isNull: false);

    /// <summary>Whether it is a zero with a sign or a scale, which the binder drops from a constant.</summary>
    public static bool IsOddZero(object? constant) =>
        constant switch
        {
            double number => number == 0 && double.IsNegativeInfinity(1 / number),
            float number => number == 0 && float.IsNegativeInfinity(1 / number),
            _ => constant is decimal number && number == 0 && decimal.GetBits(number)[3] != 0,
        };

    /// <summary>Whether the compiler may take it otherwise than the binder, which also rounds a wide constant twice.</summary>
    public bool HasQuirk() =>
        Type.IsNullable() || IsOddZero(Constant) || Constant is ulong or (long and (> (long)int.MaxValue or < (long)int.MinValue));

    /// <summary>This value, passed in the same way as <paramref name="argument"/>.</summary>
    public Operand PassedAs(Operand argument) => this with { RefKind = argument.RefKind, Name = argument.Name };
}
