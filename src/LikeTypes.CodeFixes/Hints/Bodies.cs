using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;

namespace LikeTypes.CodeFixes.Hints;

internal static class Bodies
{
    /// <summary>The annotations of the member that holds an operation; null if nothing in it is dynamic.</summary>
    public static BodyModel? Around(IOperation operation, CompilationModel compilation, CancellationToken cancellationToken) =>
        RootOf(operation, cancellationToken) is var (owner, operations)
            ? BodyModel.Create(compilation, owner, operations, cancellationToken)
            : null;

    public static (ISymbol Owner, List<IOperation> Operations)? RootOf(IOperation operation, CancellationToken cancellationToken)
    {
        var owner = operation.SemanticModel?.GetEnclosingSymbol(operation.Syntax.SpanStart, cancellationToken);
        while (owner is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction or MethodKind.LocalFunction })
            owner = owner.ContainingSymbol;
        return owner is IMethodSymbol or IFieldSymbol or IPropertySymbol
            ? (owner, OperationFacts.InEvaluationOrder([operation.Ancestors().LastOrDefault() ?? operation]))
            : null;
    }
}
