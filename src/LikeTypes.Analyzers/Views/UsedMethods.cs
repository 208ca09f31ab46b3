using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Views;

/// <summary>Finds the members of views that an operation uses: by name, or by a pattern of the language such as <c>foreach</c>.</summary>
internal static class UsedMethods
{
    /// <summary>The methods, operators, getters and setters of views that an operation calls.</summary>
    public static ImmutableArray<IMethodSymbol> OfViews(IOperation operation)
    {
        if (operation is not IPropertyReferenceOperation { Property: var property })
            return CalledBy(operation) is { } method && method.IsViewMember() ? [method] : [];
        if (!property.IsViewMember())
            return [];

        var access = operation.AccessKind();
        var getter = access.HasFlag(Access.Read) ? property.GetMethod : null;
        var setter = access.HasFlag(Access.Write) ? property.SetMethod : null;
        return [.. new[] { getter, setter }.OfType<IMethodSymbol>()];
    }

    /// <summary>The type of the receiver of those calls; null for an operator.</summary>
    public static ITypeSymbol? ReceiverType(IOperation operation)
    {
        if (operation is IRecursivePatternOperation pattern)
            return pattern.MatchedType;

        var receiver = operation switch
        {
            IInvocationOperation call => call.Instance,
            IMemberReferenceOperation reference => reference.Instance,
            IForEachLoopOperation loop => loop.Collection,
            IAwaitOperation wait => wait.Operation,
            IDeconstructionAssignmentOperation deconstruction => deconstruction.Value,
            _ => null,
        };
        return receiver?.WithoutImplicitConversions().Type;
    }

    private static IMethodSymbol? CalledBy(IOperation operation)
    {
        var model = operation.SemanticModel;
        return operation switch
        {
            IInvocationOperation call => call.TargetMethod,
            IMethodReferenceOperation reference => reference.Method,
            IBinaryOperation binary => binary.OperatorMethod,
            IUnaryOperation unary => unary.OperatorMethod,
            IIncrementOrDecrementOperation step => step.OperatorMethod,
            ICompoundAssignmentOperation compound => compound.OperatorMethod,
            IForEachLoopOperation { Syntax: CommonForEachStatementSyntax loop } => model.GetForEachStatementInfo(loop).GetEnumeratorMethod,
            IAwaitOperation { Syntax: AwaitExpressionSyntax wait } => model.GetAwaitExpressionInfo(wait).GetAwaiterMethod,
            IDeconstructionAssignmentOperation { Syntax: AssignmentExpressionSyntax parts } => model.GetDeconstructionInfo(parts).Method,
            IRecursivePatternOperation pattern => pattern.DeconstructSymbol as IMethodSymbol,
            _ => null,
        };
    }
}
