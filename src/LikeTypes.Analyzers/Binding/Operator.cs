using Microsoft.CodeAnalysis.Operations;
using static Microsoft.CodeAnalysis.WellKnownMemberNames;

namespace LikeTypes.Analyzers.Binding;

/// <summary>The operators that share their predefined signatures.</summary>
internal enum OperatorFamily
{
    Add,
    Subtract,
    Multiplicative,
    Shift,
    Bitwise,

    /// <summary><c>&amp;&amp;</c> and <c>||</c>.</summary>
    Logical,
    Equality,
    Ordering,
    Plus,
    Minus,
    Complement,
    Not,

    /// <summary><c>++</c> and <c>--</c>.</summary>
    Step,
}

/// <summary>An operator that the runtime binder knows.</summary>
internal sealed record Operator(string Symbol, string MethodName, OperatorFamily Family)
{
    private static readonly Dictionary<BinaryOperatorKind, Operator> Binary = new()
    {
        [BinaryOperatorKind.Add] = new("+", AdditionOperatorName, OperatorFamily.Add),
        [BinaryOperatorKind.Subtract] = new("-", SubtractionOperatorName, OperatorFamily.Subtract),
        [BinaryOperatorKind.Multiply] = new("*", MultiplyOperatorName, OperatorFamily.Multiplicative),
        [BinaryOperatorKind.Divide] = new("/", DivisionOperatorName, OperatorFamily.Multiplicative),
        [BinaryOperatorKind.Remainder] = new("%", ModulusOperatorName, OperatorFamily.Multiplicative),
        [BinaryOperatorKind.LeftShift] = new("<<", LeftShiftOperatorName, OperatorFamily.Shift),
        [BinaryOperatorKind.RightShift] = new(">>", RightShiftOperatorName, OperatorFamily.Shift),
        [BinaryOperatorKind.And] = new("&", BitwiseAndOperatorName, OperatorFamily.Bitwise),
        [BinaryOperatorKind.Or] = new("|", BitwiseOrOperatorName, OperatorFamily.Bitwise),
        [BinaryOperatorKind.ExclusiveOr] = new("^", ExclusiveOrOperatorName, OperatorFamily.Bitwise),
        [BinaryOperatorKind.ConditionalAnd] = new("&&", BitwiseAndOperatorName, OperatorFamily.Logical),
        [BinaryOperatorKind.ConditionalOr] = new("||", BitwiseOrOperatorName, OperatorFamily.Logical),
        [BinaryOperatorKind.Equals] = new("==", EqualityOperatorName, OperatorFamily.Equality),
        [BinaryOperatorKind.NotEquals] = new("!=", InequalityOperatorName, OperatorFamily.Equality),
        [BinaryOperatorKind.LessThan] = new("<", LessThanOperatorName, OperatorFamily.Ordering),
        [BinaryOperatorKind.LessThanOrEqual] = new("<=", LessThanOrEqualOperatorName, OperatorFamily.Ordering),
        [BinaryOperatorKind.GreaterThan] = new(">", GreaterThanOperatorName, OperatorFamily.Ordering),
        [BinaryOperatorKind.GreaterThanOrEqual] = new(">=", GreaterThanOrEqualOperatorName, OperatorFamily.Ordering),
    };

    private static readonly Dictionary<UnaryOperatorKind, Operator> Unary = new()
    {
        [UnaryOperatorKind.Plus] = new("+", UnaryPlusOperatorName, OperatorFamily.Plus),
        [UnaryOperatorKind.Minus] = new("-", UnaryNegationOperatorName, OperatorFamily.Minus),
        [UnaryOperatorKind.BitwiseNegation] = new("~", OnesComplementOperatorName, OperatorFamily.Complement),
        [UnaryOperatorKind.Not] = new("!", LogicalNotOperatorName, OperatorFamily.Not),
    };

    public static Operator Increment { get; } = new("++", IncrementOperatorName, OperatorFamily.Step);

    public static Operator Decrement { get; } = new("--", DecrementOperatorName, OperatorFamily.Step);

    public bool IsUnary =>
        Family is OperatorFamily.Plus or OperatorFamily.Minus or OperatorFamily.Complement or OperatorFamily.Not or OperatorFamily.Step;

    public bool IsComparison => Family is OperatorFamily.Equality or OperatorFamily.Ordering;

    /// <summary>Null for an operator that is newer than the binder, such as <c>&gt;&gt;&gt;</c>.</summary>
    public static Operator? Of(BinaryOperatorKind kind) => Binary.TryGetValue(kind, out var known) ? known : null;

    /// <summary>Null for the tests <c>true</c> and <c>false</c>, and for <c>^</c>.</summary>
    public static Operator? Of(UnaryOperatorKind kind) => Unary.TryGetValue(kind, out var known) ? known : null;
}
