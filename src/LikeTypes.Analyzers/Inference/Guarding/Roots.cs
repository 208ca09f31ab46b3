using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>
/// Finds the variable or member that an expression starts from: the <i>root</i> of <c>order.Lines[0].Price</c> is <c>order</c>. Tests and
/// reads are matched by their roots. (This is unrelated to the root instance of a procedure.)
/// </summary>
internal static class Roots
{
    /// <summary>
    /// The variable, the member of <c>this</c> or the static member that an operation names. For <c>this</c> itself, the class.
    /// </summary>
    public static ISymbol? NamedBy(IOperation operation) =>
        operation switch
        {
            ILocalReferenceOperation or IParameterReferenceOperation => operation.Variable(),
            IMemberReferenceOperation member when IsThisOrStatic(member.Instance) => member.Member.OriginalDefinition,
            IInvocationOperation call when IsThisOrStatic(call.Instance) => call.TargetMethod.OriginalDefinition,

            // In `this.Name` the root is the member.
            IInstanceReferenceOperation { Parent: IMemberReferenceOperation or IInvocationOperation } => null,
            IInstanceReferenceOperation when IsThisOrStatic(operation) => operation.Type,
            _ => null,
        };

    /// <summary>
    /// The expression that this one takes a part of or passes on: <c>a</c> for <c>a.B</c>, <c>a[0]</c>, <c>(T)a</c> or <c>await a</c>.
    /// </summary>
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

    private static bool IsThisOrStatic(IOperation? instance) =>
        instance is null or IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance };
}
