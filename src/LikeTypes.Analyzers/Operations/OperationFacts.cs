using LikeTypes.Analyzers.Binding;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Operations;

/// <summary>Walks the tree of operations, and reads simple values from it.</summary>
internal static class OperationFacts
{
    /// <summary>Every operation that can run, operands first. It uses no recursion, because expressions can be very deep.</summary>
    public static List<IOperation> InEvaluationOrder(IEnumerable<IOperation> roots)
    {
        var reversed = new List<IOperation>();
        var pending = new Stack<IOperation>(roots);
        while (pending.Count > 0)
        {
            var operation = pending.Pop();
            reversed.Add(operation);
            if (operation is INameOfOperation)
                continue;
            foreach (var child in operation.ChildOperations)
                pending.Push(child);
        }

        reversed.Reverse();
        return reversed;
    }

    public static IEnumerable<IOperation> Ancestors(this IOperation operation)
    {
        for (var ancestor = operation.Parent; ancestor is not null; ancestor = ancestor.Parent)
            yield return ancestor;
    }

    /// <summary>The expression as written, without the conversions that the compiler put around it.</summary>
    public static IOperation WithoutImplicitConversions(this IOperation operation)
    {
        while (operation is IConversionOperation { IsImplicit: true, OperatorMethod: null } conversion)
            operation = conversion.Operand;
        return operation;
    }

    /// <summary>The expression with the conversions that the compiler put around it.</summary>
    public static IOperation WithImplicitConversions(this IOperation operation)
    {
        while (operation.Parent is IConversionOperation { IsImplicit: true } conversion)
            operation = conversion;
        return operation;
    }

    /// <summary>The local or parameter that the operation names.</summary>
    public static ISymbol? Variable(this IOperation operation) =>
        (operation as ILocalReferenceOperation)?.Local ?? (ISymbol?)(operation as IParameterReferenceOperation)?.Parameter;

    public static bool IsNullConstant(this IOperation operation) => operation.ConstantValue is { HasValue: true, Value: null };

    /// <summary>The operand that a statically typed expression is to the runtime binder.</summary>
    public static Operand StaticOperand(this IOperation operation)
    {
        if (operation.Type is null && operation.IsNullConstant())
            return Operand.Null;

        var operand = Operand.Of(operation.Type);
        return operation.ConstantValue.Value is { } constant ? operand with { Constant = constant } : operand;
    }

    /// <summary>The lambda or local function that holds the operation, if any.</summary>
    public static IMethodSymbol? EnclosingFunction(this IOperation operation)
    {
        for (var outer = operation.Parent; outer is not null; outer = outer.Parent)
        {
            if (outer.Kind is OperationKind.AnonymousFunction or OperationKind.LocalFunction)
                return (outer as IAnonymousFunctionOperation)?.Symbol ?? ((ILocalFunctionOperation)outer).Symbol;
        }

        return null;
    }

    /// <summary>The value before the <c>?.</c> that an instance stands for.</summary>
    public static IOperation? TestedValue(this IConditionalAccessInstanceOperation instance)
    {
        for (IOperation inner = instance; inner.Parent is { } outer; inner = outer)
        {
            if (outer is IConditionalAccessOperation access && access.WhenNotNull == inner)
                return access.Operation;
        }

        return null;
    }
}
