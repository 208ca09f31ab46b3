using LikeTypes.Analyzers.Binding;

namespace LikeTypes.Analyzers.Generation;

/// <summary>One of a stub's values, under the assumption that its tests hold.</summary>
/// <param name="Operand">What it then is to the binder.</param>
/// <param name="Expression">C# whose static type is the operand's.</param>
/// <param name="Tests">What the stub must test first.</param>
internal sealed record Value(Operand Operand, string Expression, params ImmutableArray<string> Tests)
{
    public Converter? Converter { get; init; }

    /// <summary>A dynamic value whose run-time type is exactly <paramref name="type"/>.</summary>
    public static Value Exactly(string variable, ITypeSymbol type, string typeName) =>
        new(Operand.Of(type), $"({typeName}){variable}", type is { IsSealed: true, TypeKind: not TypeKind.Delegate } ? $"{variable} is {typeName}" : $"{variable}?.GetType() == typeof({typeName})");

    public static Value Null(string variable) => new(Operand.Null, "null", $"{variable} == null");
}
