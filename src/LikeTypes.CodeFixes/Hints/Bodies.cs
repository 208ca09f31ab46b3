using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;

namespace LikeTypes.CodeFixes.Hints;

/// <summary>Finds the member around an operation, as the analyzer would be given it.</summary>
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
        if (owner is not (IMethodSymbol or IFieldSymbol or IPropertySymbol))
            return null;

        var root = operation.Ancestors().LastOrDefault() ?? operation;
        return (owner, OperationFacts.InEvaluationOrder([root]));
    }
}
