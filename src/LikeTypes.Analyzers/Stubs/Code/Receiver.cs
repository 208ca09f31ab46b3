namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>The object or struct whose member a case uses.</summary>
/// <param name="Variable">The stub's parameter that holds it.</param>
/// <param name="Declared">That parameter's type; null if it is object.</param>
internal sealed record Receiver(Fragment Variable, ITypeSymbol? Declared = null);

/// <summary>An argument, already converted to its parameter's type.</summary>
internal sealed record Argument(Fragment Code, RefKind RefKind = RefKind.None)
{
    /// <summary>Whether it is the <c>Type.Missing</c> of an omitted parameter.</summary>
    public bool IsMissing { get; init; }

    /// <summary>The argument as a call writes it, with its <c>ref</c> or <c>out</c>.</summary>
    public Fragment Passed => RefKind == RefKind.None ? Code : $"{Modifier(RefKind)}{Code}";

    public static string Modifier(RefKind kind) =>
        kind switch
        {
            RefKind.None => "",
            RefKind.Out => "out ",
            _ => "ref ",
        };

    public static Fragment List(IEnumerable<Argument> arguments) => Fragment.List(arguments.Select(argument => argument.Passed));
}

/// <summary>A call of a method of the class of stubs.</summary>
internal sealed record MemberCall(Fragment Method, Fragment Arguments)
{
    public Fragment FromInside => $"{Method}({Arguments})";

    public Fragment FromOutside => $"{Declarations.FromOutside(Method)}({Arguments})";
}
