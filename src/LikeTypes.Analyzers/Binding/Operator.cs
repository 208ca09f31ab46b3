using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Binding;

/// <summary>The operators that share their predefined signatures.</summary>
internal enum OperatorFamily
{
    Add,
    Subtract,
    Multiplicative,
    Shift,
    Bitwise,
    Logical,
    Equality,
    Ordering,
    Plus,
    Minus,
    Complement,
    Not,
    Step,
}

/// <summary>An operator that the runtime binder knows.</summary>
internal sealed record Operator(string Symbol, string MethodName, OperatorFamily Family)
{
    public static Operator Increment { get; } = new("++", WellKnownMemberNames.IncrementOperatorName, OperatorFamily.Step);

    public static Operator Decrement { get; } = new("--", WellKnownMemberNames.DecrementOperatorName, OperatorFamily.Step);

    public bool IsUnary =>
        Family is OperatorFamily.Plus or OperatorFamily.Minus or OperatorFamily.Complement or OperatorFamily.Not or OperatorFamily.Step;

    public bool IsComparison => Family is OperatorFamily.Equality or OperatorFamily.Ordering;

    public static Operator? Of(BinaryOperatorKind kind) =>
        kind switch
        {
            BinaryOperatorKind.Add => new("+", WellKnownMemberNames.AdditionOperatorName, OperatorFamily.Add),
            BinaryOperatorKind.Subtract => new("-", WellKnownMemberNames.SubtractionOperatorName, OperatorFamily.Subtract),
            BinaryOperatorKind.Multiply => new("*", WellKnownMemberNames.MultiplyOperatorName, OperatorFamily.Multiplicative),
            BinaryOperatorKind.Divide => new("/", WellKnownMemberNames.DivisionOperatorName, OperatorFamily.Multiplicative),
            BinaryOperatorKind.Remainder => new("%", WellKnownMemberNames.ModulusOperatorName, OperatorFamily.Multiplicative),
            BinaryOperatorKind.LeftShift => new("<<", WellKnownMemberNames.LeftShiftOperatorName, OperatorFamily.Shift),
            BinaryOperatorKind.RightShift => new(">>", WellKnownMemberNames.RightShiftOperatorName, OperatorFamily.Shift),
            BinaryOperatorKind.And => new("&", WellKnownMemberNames.BitwiseAndOperatorName, OperatorFamily.Bitwise),
            BinaryOperatorKind.Or => new("|", WellKnownMemberNames.BitwiseOrOperatorName, OperatorFamily.Bitwise),
            BinaryOperatorKind.ExclusiveOr => new("^", WellKnownMemberNames.ExclusiveOrOperatorName, OperatorFamily.Bitwise),
            BinaryOperatorKind.ConditionalAnd => new("&&", WellKnownMemberNames.BitwiseAndOperatorName, OperatorFamily.Logical),
            BinaryOperatorKind.ConditionalOr => new("||", WellKnownMemberNames.BitwiseOrOperatorName, OperatorFamily.Logical),
            BinaryOperatorKind.Equals => new("==", WellKnownMemberNames.EqualityOperatorName, OperatorFamily.Equality),
            BinaryOperatorKind.NotEquals => new("!=", WellKnownMemberNames.InequalityOperatorName, OperatorFamily.Equality),
            BinaryOperatorKind.LessThan => new("<", WellKnownMemberNames.LessThanOperatorName, OperatorFamily.Ordering),
            BinaryOperatorKind.LessThanOrEqual => new("<=", WellKnownMemberNames.LessThanOrEqualOperatorName, OperatorFamily.Ordering),
            BinaryOperatorKind.GreaterThan => new(">", WellKnownMemberNames.GreaterThanOperatorName, OperatorFamily.Ordering),
            BinaryOperatorKind.GreaterThanOrEqual => new(
                ">=",
                WellKnownMemberNames.GreaterThanOrEqualOperatorName,
                OperatorFamily.Ordering
            ),
            _ => null,
        };

    public static Operator? Of(UnaryOperatorKind kind) =>
        kind switch
        {
            UnaryOperatorKind.Plus => new("+", WellKnownMemberNames.UnaryPlusOperatorName, OperatorFamily.Plus),
            UnaryOperatorKind.Minus => new("-", WellKnownMemberNames.UnaryNegationOperatorName, OperatorFamily.Minus),
            UnaryOperatorKind.BitwiseNegation => new("~", WellKnownMemberNames.OnesComplementOperatorName, OperatorFamily.Complement),
            UnaryOperatorKind.Not => new("!", WellKnownMemberNames.LogicalNotOperatorName, OperatorFamily.Not),
            _ => null,
        };
}
