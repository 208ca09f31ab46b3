using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>Questions about operations that the flow of values asks.</summary>
internal static class FlowOperations
{
    /// <summary>Whether the operation's value comes from the runtime binder. A conversion from dynamic only passes its operand on.</summary>
    public static bool IsDynamicOperation(this IOperation operation) =>
        operation switch
        {
            IDynamicMemberReferenceOperation
            or IDynamicInvocationOperation
            or IDynamicIndexerAccessOperation
            or IDynamicObjectCreationOperation => true,
            IBinaryOperation { OperatorMethod: null } or IIncrementOrDecrementOperation { OperatorMethod: null } =>
                operation.Type.IsDynamic(),
            IUnaryOperation { OperatorMethod: null } unary => unary.Operand.Type.IsDynamic(),
            ICompoundAssignmentOperation { OperatorMethod: null } compound => compound.Target.Type.IsDynamic()
                || compound.Value.Type.IsDynamic(),
            IAwaitOperation awaiting => awaiting.Operation.Type.IsDynamic(),
            _ => false,
        };

    /// <summary>Whether it is an element or a spread of a collection expression, for which the runtime binder chooses the Add method.</summary>
    public static bool IsAddedDynamically(this IOperation element) =>
        element.Parent is ICollectionExpressionOperation collection
        && collection is { ConstructMethod.MethodKind: MethodKind.Constructor } or { Type: ITypeParameterSymbol }
        && (element is ISpreadOperation spread ? spread.ElementType : element.Type).IsDynamic();

    /// <summary>The nearest expression that holds what a pattern matches.</summary>
    public static IOperation? MatchedValue(this IPatternOperation pattern) =>
        pattern
            .Ancestors()
            .Select(outer =>
                outer switch
                {
                    IPropertySubpatternOperation property => property.Member,
                    IIsPatternOperation test => test.Value,
                    ISwitchOperation statement => statement.Value,
                    ISwitchExpressionOperation choice => choice.Value,
                    _ => null,
                }
            )
            .FirstOrDefault(value => value is not null);
}
