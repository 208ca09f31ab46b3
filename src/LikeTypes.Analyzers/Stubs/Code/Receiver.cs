namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>The object or struct whose member a case uses.</summary>
/// <param name="Variable">The stub's parameter that holds it.</param>
/// <param name="Declared">That parameter's type; null if it is object.</param>
internal sealed record Receiver(string Variable, ITypeSymbol? Declared = null);

/// <summary>An argument, already converted to its parameter's type.</summary>
internal sealed record Argument(string Code, RefKind RefKind = RefKind.None)
{
    public override string ToString() =>
        RefKind switch
        {
            RefKind.None => "",
            RefKind.Out => "out ",
            _ => "ref ",
        } + Code;
}
