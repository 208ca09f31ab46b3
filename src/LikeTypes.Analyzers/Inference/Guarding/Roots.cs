using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>The root of <c>order.Lines[0].Price</c> is <c>order</c>: the name by which tests and uses are matched.</summary>
internal static class Roots
{
    /// <summary>The variable, the own member or the static member that an operation names. For <c>this</c>, it is the class.</summary>
    public static ISymbol? NamedBy(IOperation operation) =>
        operation switch
        {
            ILocalReferenceOperation or IParameterReferenceOperation => operation.Variable(),
            IMemberReferenceOperation member when IsOwnOrStatic(member.Instance) => member.Member.OriginalDefinition,
            IInvocationOperation call when IsOwnOrStatic(call.Instance) => call.TargetMethod.OriginalDefinition,

            // In `this.Name` the root is the member.
            IInstanceReferenceOperation { Parent: IMemberReferenceOperation or IInvocationOperation } => null,
            IInstanceReferenceOperation when IsOwnOrStatic(operation) => operation.Type,
            _ => null,
        };

    /// <summary>The expression whose value this one takes a part of, or passes on.</summary>
    public static IOperation? OwnerOf(IOperation operation) =>
        operation switch
        {
            IConversionOperation conversion => conversion.Operand,
            IAwaitOperation wait => wait.Operation,
            IDeclarationExpressionOperation declaration => declaration.Expression,
            IImplicitIndexerReferenceOperation index => index.Instance,
            IInvocationOperation call => call.Instance,
            _ => AccessPath.OwnerOf(operation),
        };

    /// <summary>The root of an expression; null if it has none, as <c>new Order().Id</c> has not.</summary>
    public static ISymbol? Of(IOperation? operation)
    {
        for (; operation is not null; operation = OwnerOf(operation))
        {
            if (NamedBy(operation) is { } root)
                return root;
        }

        return null;
    }

    private static bool IsOwnOrStatic(IOperation? instance) =>
        instance is null or IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance };
}
