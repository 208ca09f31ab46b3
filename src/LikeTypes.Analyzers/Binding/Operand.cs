using LikeTypes.Analyzers.Annotations;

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

    /// <summary>A type parameter binds as its argument, which only the run knows.</summary>
    public static Operand Of(ITypeSymbol? type) =>
        type is null || type.IsDynamic() || type.ContainsErrors() || type.ContainsTypeParameters() ? Unknown : new(type, isNull: false);

    /// <summary>This value, passed in the same way as <paramref name="argument"/>.</summary>
    public Operand PassedAs(Operand argument) => this with { RefKind = argument.RefKind, Name = argument.Name };
}
