using LikeTypes.Analyzers.Binding;
using LikeTypes.CompilerServices;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>Operators as a site names them: by the members of <c>System.Linq.Expressions.ExpressionType</c>.</summary>
internal static class OperatorNames
{
    public const string IsTrue = "IsTrue";
    public const string IsFalse = "IsFalse";
    public const string And = "And";
    public const string Or = "Or";

    /// <summary>What the name of an operator gains in a compound assignment, as in <c>AddAssign</c>.</summary>
    public const string AssignSuffix = "Assign";

    private static readonly Operator ConditionalAnd = Binary(BinaryOperatorKind.ConditionalAnd);
    private static readonly Operator ConditionalOr = Binary(BinaryOperatorKind.ConditionalOr);

    private static readonly (string Name, Operator Operator)[] Table =
    [
        ("Add", Binary(BinaryOperatorKind.Add)),
        ("Subtract", Binary(BinaryOperatorKind.Subtract)),
        ("Multiply", Binary(BinaryOperatorKind.Multiply)),
        ("Divide", Binary(BinaryOperatorKind.Divide)),
        ("Modulo", Binary(BinaryOperatorKind.Remainder)),
        ("LeftShift", Binary(BinaryOperatorKind.LeftShift)),
        ("RightShift", Binary(BinaryOperatorKind.RightShift)),
        (And, Binary(BinaryOperatorKind.And)),
        (Or, Binary(BinaryOperatorKind.Or)),
        ("ExclusiveOr", Binary(BinaryOperatorKind.ExclusiveOr)),
        ("Equal", Binary(BinaryOperatorKind.Equals)),
        ("NotEqual", Binary(BinaryOperatorKind.NotEquals)),
        ("LessThan", Binary(BinaryOperatorKind.LessThan)),
        ("LessThanOrEqual", Binary(BinaryOperatorKind.LessThanOrEqual)),
        ("GreaterThan", Binary(BinaryOperatorKind.GreaterThan)),
        ("GreaterThanOrEqual", Binary(BinaryOperatorKind.GreaterThanOrEqual)),
        ("UnaryPlus", Unary(UnaryOperatorKind.Plus)),
        ("Negate", Unary(UnaryOperatorKind.Minus)),
        ("OnesComplement", Unary(UnaryOperatorKind.BitwiseNegation)),
        ("Not", Unary(UnaryOperatorKind.Not)),
        // To the binder of operators these two are unary, and bind as `!` does.
        (IsTrue, new("true", WellKnownMemberNames.TrueOperatorName, OperatorFamily.Not)),
        (IsFalse, new("false", WellKnownMemberNames.FalseOperatorName, OperatorFamily.Not)),
        ("Increment", Binding.Operator.Increment),
        ("Decrement", Binding.Operator.Decrement),
    ];

    // Keyed by the method's name, so both && and & are And. The site of && has SiteOptions.Logical.
    private static readonly Dictionary<string, string> ByMethodName = Table.ToDictionary(
        entry => entry.Operator.MethodName,
        entry => entry.Name
    );

    private static readonly Dictionary<(string Name, bool IsUnary), Operator> ByName = Table
        .Concat(Table.Select(entry => entry with { Name = entry.Name + AssignSuffix }))
        .ToDictionary(entry => (entry.Name, entry.Operator.IsUnary), entry => entry.Operator);

    /// <summary>The operators that a type can declare.</summary>
    public static IEnumerable<(string Name, bool IsUnary)> Declarable => Table.Select(entry => (entry.Name, entry.Operator.IsUnary));

    public static string Of(Operator @operator) => ByMethodName[@operator.MethodName];

    public static bool IsCondition(this Site site) => site is { Kind: SiteKind.UnaryOperation, Name: IsTrue or IsFalse };

    /// <summary>The operator of a unary or binary site.</summary>
    public static Operator Operator(this Site site)
    {
        if (site.Options.HasFlag(SiteOptions.Logical))
            return site.Name == And ? ConditionalAnd : ConditionalOr;
        return Parse(site.Name!, site.Kind == SiteKind.UnaryOperation);
    }

    public static bool IsKnown(string? name, bool isUnary) => name is not null && ByName.ContainsKey((name, isUnary));

    public static Operator Parse(string name, bool isUnary) => ByName[(name, isUnary)];

    private static Operator Binary(BinaryOperatorKind kind) => Binding.Operator.Of(kind)!;

    private static Operator Unary(UnaryOperatorKind kind) => Binding.Operator.Of(kind)!;
}
