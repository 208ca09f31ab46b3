using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>Finds the local functions that can be typed together with their method.</summary>
internal static class LocalFunctions
{
    /// <summary>Those that are only called by name, and run at once: not as a delegate, as an iterator, or asynchronously.</summary>
    public static List<IMethodSymbol> CalledDirectly(IReadOnlyList<IOperation> operations)
    {
        var functions = new List<IMethodSymbol>();
        var runLater = new HashSet<ISymbol?>(SymbolEqualityComparer.Default);
        foreach (var operation in operations)
        {
            if (operation is ILocalFunctionOperation { Symbol: { Arity: 0, IsAsync: false, IsExtern: false } function })
                functions.Add(function);
            else if (operation is IMethodReferenceOperation reference)
                runLater.Add(reference.Method.OriginalDefinition);
            else if (operation.Kind is OperationKind.YieldReturn or OperationKind.YieldBreak)
                runLater.Add(operation.EnclosingFunction());
        }

        functions.RemoveAll(runLater.Contains);
        return functions;
    }
}
