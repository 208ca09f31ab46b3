using LikeTypes.Analyzers.Binding;
using LikeTypes.CompilerServices;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>Operators as a site names them: by the members of <c>System.Linq.Expressions.ExpressionType</c>.</summary>
internal static class OperatorNames
{
    public const string IsTrue = "IsTrue";
    public const string IsFalse = "IsFalse";
    public const string Assign = "Assign";

    private static readonly Dictionary<BinaryOperatorKind, string> Binary = new()
    {
        [BinaryOperatorKind.Add] = "Add",
        [BinaryOperatorKind.Subtract] = "Subtract",
        [BinaryOperatorKind.Multiply] = "Multiply",
        [BinaryOperatorKind.Divide] = "Divide",
        [BinaryOperatorKind.Remainder] = "Modulo",
        [BinaryOperatorKind.LeftShift] = "LeftShift",
        [BinaryOperatorKind.RightShift] = "RightShift",
        [BinaryOperatorKind.And] = "And",
        [BinaryOperatorKind.Or] = "Or",
        [BinaryOperatorKind.ExclusiveOr] = "ExclusiveOr",
        [BinaryOperatorKind.ConditionalAnd] = "And",
        [BinaryOperatorKind.ConditionalOr] = "Or",
        [BinaryOperatorKind.Equals] = "Equal",
        [BinaryOperatorKind.NotEquals] = "NotEqual",
        [BinaryOperatorKind.LessThan] = "LessThan",
        [BinaryOperatorKind.LessThanOrEqual] = "LessThanOrEqual",
        [BinaryOperatorKind.GreaterThan] = "GreaterThan",
        [BinaryOperatorKind.GreaterThanOrEqual] = "GreaterThanOrEqual",
    };

    private static readonly Dictionary<UnaryOperatorKind, string> Unary = new()
    {
        [UnaryOperatorKind.Plus] = "UnaryPlus",
        [UnaryOperatorKind.Minus] = "Negate",
        [UnaryOperatorKind.BitwiseNegation] = "OnesComplement",
        [UnaryOperatorKind.Not] = "Not",
        [UnaryOperatorKind.True] = IsTrue,
        [UnaryOperatorKind.False] = IsFalse,
    };

    /// <summary>The operators that a type can declare.</summary>
    public static IEnumerable<(string Name, bool IsUnary)> All =>
        Binary
            .Values.Distinct()
            .Select(name => (name, false))
            .Concat(Unary.Values.Concat(["Increment", "Decrement"]).Select(name => (name, true)));

    public static string? Of(BinaryOperatorKind kind) => Binary.TryGetValue(kind, out var name) ? name : null;

    public static string? Of(UnaryOperatorKind kind) => Unary.TryGetValue(kind, out var name) ? name : null;

    public static bool IsCondition(this Site site) => site is { Kind: SiteKind.UnaryOperation, Name: IsTrue or IsFalse };

    /// <summary>The operator of a unary or binary site.</summary>
    public static Operator Operator(this Site site) =>
        site.Options.HasFlag(SiteOptions.Logical)
            ? Binding.Operator.Of(site.Name == "And" ? BinaryOperatorKind.ConditionalAnd : BinaryOperatorKind.ConditionalOr)!
            : Parse(site.Name!, site.Kind == SiteKind.UnaryOperation);

    public static Operator Parse(string name, bool isUnary) =>
        name switch
        {
            IsTrue => new("true", WellKnownMemberNames.TrueOperatorName, OperatorFamily.Not),
            IsFalse => new("false", WellKnownMemberNames.FalseOperatorName, OperatorFamily.Not),
            "Increment" => Binding.Operator.Increment,
            "Decrement" => Binding.Operator.Decrement,
            _ when isUnary => Binding.Operator.Of(Unary.First(entry => entry.Value == name).Key)!,
            _ => Binding.Operator.Of(Binary.Where(entry => entry.Value == name || entry.Value + Assign == name).Min(entry => entry.Key))!,
        };
}
