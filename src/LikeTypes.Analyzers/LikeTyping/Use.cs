using LikeTypes.Analyzers.Binding;

namespace LikeTypes.Analyzers.LikeTyping;

/// <summary>One dynamic operation on annotated values, bound as if each value had its declared type or its like type.</summary>
internal sealed record Use(ActionKind Kind, Verdict Verdict, AnnotatedType Result)
{
    /// <summary>The type whose member is used.</summary>
    public ITypeSymbol? Receiver { get; init; }

    /// <summary>The name of the member, or the symbol of the operator.</summary>
    public string? Name { get; init; }

    /// <summary>The arguments of a call, or the operands of an operator or conversion.</summary>
    public ImmutableArray<UsedValue> Values { get; init; } = [];
}

/// <summary>An argument or operand of a <see cref="Use"/>.</summary>
internal sealed record UsedValue(IOperation Operation, Operand Operand)
{
    /// <summary>Where the value goes, for each overload that may be called.</summary>
    public ImmutableArray<(ITypeSymbol Type, AnnotatedType Annotated)> Destinations { get; init; } = [];
}
