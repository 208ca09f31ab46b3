using LikeTypes.Analyzers.Binding;

namespace LikeTypes.Analyzers.Generation;

/// <summary>One of a stub's values, under the assumption that its tests hold.</summary>
/// <param name="Operand">What it then is to the binder.</param>
/// <param name="Expression">C# whose static type is the operand's.</param>
/// <param name="Tests">What the stub must test first.</param>
internal sealed record Value(Operand Operand, string Expression, params ImmutableArray<string> Tests)
{
    private const string GatePrefix = "Stub.IsNamed(";

    public Converter? Converter { get; init; }

    /// <summary>Whether the operand is what the value is converted to, so that its own type is not known.</summary>
    public bool IsConverted { get; init; }

    /// <summary>A test that must hold before code that names the type is even compiled.</summary>
    public static string Gate(string variable, INamedTypeSymbol type) => $"{GatePrefix}{variable}, {Literals.Of(TypeNames.MetadataName(type))})";

    public static bool IsGate(string test) => test.StartsWith(GatePrefix, StringComparison.Ordinal);

    public static Value Null(string variable) => new(Operand.Null, "null", $"{variable} == null");
}
