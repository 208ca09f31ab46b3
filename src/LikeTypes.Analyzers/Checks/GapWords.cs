using LikeTypes.Analyzers.Stubs.Cases;

namespace LikeTypes.Analyzers.Checks;

/// <summary>The messages of LIKE301: why an operation may need the runtime binder, and what to do about it.</summary>
internal static class GapWords
{
    public const string Unannotated =
        "This dynamic operation has no annotation, so it gets no stub and needs the runtime binder; "
        + "annotate its value with [Like<T>], or its method with [VarDyn], or add [assembly: VarDyn]";

    public const string UnannotatedProject =
        "This project has no annotation of its own, so its dynamic operations get no stubs and need the runtime binder; "
        + "add [assembly: VarDyn]";

    public const string NotSeen =
        "This operation is in another generator's output or depends on it, so it may have no stub and need the runtime binder; "
        + "move it to ordinary source, with operands of types declared there";

    private const string Receivers = "[assembly: Receivers(typeof(...))]";
    private const string OutOfGenericCode = "move the operation to code that is not generic, and pass its operands as dynamic";

    // A longer operand would crowd the remedy out of an editor's tooltip.
    private const int MaxQuotedLength = 40;

    public static string Of(Gap gap)
    {
        var types = string.Join(", ", gap.Types.Select(type => type is null ? "null" : $"'{Display.Of(type)}'"));
        return gap.Kind switch
        {
            GapKind.UnseenValue => $"{Subject(gap.Operand)} may come from code that is not in sight, with a type that has no stub; "
                + $"annotate it with [Like<T>], cast it, or name its types in {Receivers}",
            GapKind.ExposedTypeArguments => "Another assembly may run this operation with type arguments that are not in sight, "
                + $"and find no stub; make the generic code internal, or {OutOfGenericCode}",
            GapKind.UnseenTypeArguments => "This operation may run with type arguments that are not in sight, "
                + $"or with too many lists of them, and find no stub; {OutOfGenericCode}",
            GapKind.UnseenSubclass => $"This operation depends on a subclass of {types} that is not in sight, and may find no stub; "
                + $"cast the value to a static type, or name the public subclasses in {Receivers}",
            GapKind.BindsItself => $"{types} binds its own operations, which only the runtime binder can run; "
                + "cast the value to 'object' and then to its own type, and use that type's members",
            GapKind.NoCase => $"No stub can do this operation on {types}, so it needs the runtime binder; "
                + "cast the operands to static types",
            _ => $"This operation has more combinations of types than the {SiteCases.MaxCases} cases of a stub, "
                + "so some need the runtime binder; cast an operand to a static type",
        };
    }

    public static string OfLibrary(IAssemblySymbol library) =>
        $"'{library.Name}' has dynamic operations that may find no stub, and was built for the runtime binder; "
        + "set IsAotCompatible to true in that project, and mend what it then reports";

    private static string Subject(SyntaxNode? operand)
    {
        var text = operand?.Span.Length <= MaxQuotedLength ? operand.ToString() : null;
        return text is null || text.Contains('\n') ? "An operand" : $"'{text}'";
    }
}
