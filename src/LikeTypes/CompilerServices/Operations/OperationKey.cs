using System.Text;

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
internal sealed class OperationKey
{
    // Enum.ToString would load reflection on the first call.
    private static readonly string[] KindNames =
    [
        "BinaryOperation",
        "Convert",
        "GetIndex",
        "GetMember",
        "Invoke",
        "InvokeConstructor",
        "InvokeMember",
        "IsEvent",
        "SetIndex",
        "SetMember",
        "UnaryOperation",
    ];

    private static readonly string?[] SiteOptionNames = ["checked", "simple", "special", "logical", "explicit", "index", null, "compound"];
    private static readonly string?[] OperandOptionNames = [null, "const", null, "ref", "out", "static"];

    private readonly StringBuilder _text = new();
    private bool _hasOperand;

    public OperationKey(string? context, SiteKind kind, SiteOptions options, string? name)
    {
        // An implicit conversion cannot overflow.
        if (kind == SiteKind.Convert && (options & SiteOptions.Explicit) == 0)
            options &= ~SiteOptions.Checked;

        _text.Append(context).Append(": ").Append(KindNames[(int)kind]);
        AppendOptions((int)options, SiteOptionNames);
        if (name is not null)
            _text.Append(' ').Append(name);
        _text.Append('(');
    }

    public void AddOperand(OperandOptions options, string? name)
    {
        if (_hasOperand)
            _text.Append(", ");
        _hasOperand = true;
        if (name is not null)
            _text.Append(name).Append(": ");
        _text.Append((options & OperandOptions.Typed) != 0 ? "typed" : "dynamic");
        AppendOptions((int)options, OperandOptionNames);
    }

    public override string ToString() => _text + ")";

    private void AppendOptions(int options, string?[] namesByBit)
    {
        for (var bit = 0; bit < namesByBit.Length; bit++)
        {
            if ((options & (1 << bit)) != 0 && namesByBit[bit] is { } name)
                _text.Append(' ').Append(name);
        }
    }
}
