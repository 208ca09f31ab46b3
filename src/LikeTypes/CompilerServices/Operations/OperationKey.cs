namespace LikeTypes.CompilerServices;

/// <summary>The eleven operations that the compiler lowers <see langword="dynamic"/> code to.</summary>
internal enum SiteKind
{
    BinaryOperation,
    Convert,
    GetIndex,
    GetMember,
    Invoke,
    InvokeConstructor,
    InvokeMember,
    IsEvent,
    SetIndex,
    SetMember,
    UnaryOperation,
}

/// <summary>The values of CSharpBinderFlags that can change what a stub does.</summary>
[Flags]
internal enum SiteOptions
{
    None = 0,
    Checked = 1,
    SimpleName = 2,
    SpecialName = 4,
    Logical = 8,
    Explicit = 16,
    ArrayIndex = 32,
    Compound = 128,
}

/// <summary>The values of CSharpArgumentInfoFlags, which the analyzer cannot reference.</summary>
[Flags]
internal enum OperandOptions
{
    None = 0,
    Typed = 1,
    Constant = 2,
    Named = 4,
    Ref = 8,
    Out = 16,
    StaticType = 32,
}

/// <summary>
/// Spells what the compiler says about an operation, such as <c>Canvas: InvokeMember Move(dynamic, by: typed const)</c>.
/// Compiled programs hold these strings, so the format cannot change.
/// </summary>
/// <remarks>
/// A process compiles each method on its first dynamic operation, and that is most of what the operation then costs. So this class has
/// few methods, no loop and no static field. It does not call <c>Enum.ToString</c> either, which would load reflection.
/// </remarks>
internal static class OperationKey
{
    /// <param name="context">The full name of the type whose code holds the operation.</param>
    /// <param name="kind">The operation.</param>
    /// <param name="options">What the compiler says about it.</param>
    /// <param name="name">Its member or its operator, if it has one.</param>
    /// <param name="operands">What <see cref="OfOperand"/> gives for each operand.</param>
    public static string Of(string? context, SiteKind kind, SiteOptions options, string? name, string[] operands)
    {
        var key = context + ": ";
        key += kind switch
        {
            SiteKind.BinaryOperation => "BinaryOperation",
            SiteKind.Convert => "Convert",
            SiteKind.GetIndex => "GetIndex",
            SiteKind.GetMember => "GetMember",
            SiteKind.Invoke => "Invoke",
            SiteKind.InvokeConstructor => "InvokeConstructor",
            SiteKind.InvokeMember => "InvokeMember",
            SiteKind.IsEvent => "IsEvent",
            SiteKind.SetIndex => "SetIndex",
            SiteKind.SetMember => "SetMember",
            _ => "UnaryOperation",
        };

        // An implicit conversion cannot overflow.
        var mayOverflow = kind != SiteKind.Convert || (options & SiteOptions.Explicit) != 0;
        key += mayOverflow && (options & SiteOptions.Checked) != 0 ? " checked" : "";
        key += (options & SiteOptions.SimpleName) != 0 ? " simple" : "";
        key += (options & SiteOptions.SpecialName) != 0 ? " special" : "";
        key += (options & SiteOptions.Logical) != 0 ? " logical" : "";
        key += (options & SiteOptions.Explicit) != 0 ? " explicit" : "";
        key += (options & SiteOptions.ArrayIndex) != 0 ? " index" : "";
        key += (options & SiteOptions.Compound) != 0 ? " compound" : "";
        key += name is null ? "" : " " + name;
        return key + "(" + string.Join(", ", operands) + ")";
    }

    public static string OfOperand(OperandOptions options, string? name)
    {
        var text = name is null ? "" : name + ": ";
        text += (options & OperandOptions.Typed) != 0 ? "typed" : "dynamic";
        text += (options & OperandOptions.Constant) != 0 ? " const" : "";
        text += (options & OperandOptions.Ref) != 0 ? " ref" : "";
        text += (options & OperandOptions.Out) != 0 ? " out" : "";
        text += (options & OperandOptions.StaticType) != 0 ? " static" : "";
        return text;
    }
}
