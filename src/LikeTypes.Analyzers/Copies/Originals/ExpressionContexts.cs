using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>What the code around an expression means for a copy that changes the expression.</summary>
internal static class ExpressionContexts
{
    /// <summary>Whether the operation is <c>this</c>, written or implied, and not the object of an initializer.</summary>
    public static bool IsThis(this IOperation? operation) =>
        operation is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance };

    /// <summary>Whether the arguments of a call can be written one for each parameter, in their order.</summary>
    public static bool HasPlainArguments(this IOperation call)
    {
        var position = 0;
        foreach (var argument in call.ChildOperations.OfType<IArgumentOperation>())
        {
            if (argument.ArgumentKind is not (ArgumentKind.Explicit or ArgumentKind.DefaultValue))
                return false;
            if (argument.Parameter?.Ordinal != position || argument.Parameter.RefKind is not (RefKind.None or RefKind.Ref or RefKind.Out))
                return false;
            position++;
        }

        return true;
    }

    /// <summary>The <c>checked</c> or <c>unchecked</c> directly around an operand. Roslyn has no operation for it.</summary>
    public static string? OverflowKeywordAround(SyntaxNode operand)
    {
        var outer = operand.Parent;
        while (outer is ParenthesizedExpressionSyntax || outer.IsKind(SyntaxKind.SuppressNullableWarningExpression))
            outer = outer.Parent;
        return (outer as CheckedExpressionSyntax)?.Keyword.ValueText;
    }

    /// <summary>Whether no overload, and no type argument, can depend on the converted value being dynamic.</summary>
    public static bool BindsAlikeIfTyped(IConversionOperation conversion)
    {
        if (conversion.IsCondition() || conversion.IsToIndex())
            return true;
        return conversion.Parent switch
        {
            IVariableInitializerOperation => !conversion.IsDisposed(out _),
            IReturnOperation => conversion.EnclosingFunction() is not { MethodKind: MethodKind.AnonymousFunction },
            ISimpleAssignmentOperation or IArrayInitializerOperation => true,
            IArgumentOperation { Parent: IInvocationOperation call } => call.TargetMethod
                is { MethodKind: MethodKind.LocalFunction, Arity: 0 },
            _ => false,
        };
    }

    /// <summary>Whether the code around a value may keep its box. A type test, a discard and a plain <c>$"{x}"</c> cannot.</summary>
    public static bool CanKeepBoxOf(IOperation value) =>
        value.Parent switch
        {
            IIsTypeOperation => false,
            ISimpleAssignmentOperation { Target: IDiscardOperation, Parent: IExpressionStatementOperation } => false,
            IIsPatternOperation test => test.Pattern.Syntax.DescendantNodesAndSelf().Any(node => node is SingleVariableDesignationSyntax),
            IInterpolationOperation hole => IsFormattedLater(hole.Parent),
            _ => true,
        };

    // A FormattableString keeps its arguments.
    private static bool IsFormattedLater(IOperation? interpolatedString) =>
        interpolatedString?.Parent is IConversionOperation { Type: { SpecialType: SpecialType.None, TypeKind: not TypeKind.Dynamic } };
}
