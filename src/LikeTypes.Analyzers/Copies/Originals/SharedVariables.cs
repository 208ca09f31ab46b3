using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>
/// The locals and parameters that one thread may write while another reads them: those that change, and that a function
/// captures which may run on another thread. Any lambda may, a query's included. So may a local function that is made a
/// delegate, is async or an iterator, or is called from such a function.
/// </summary>
internal sealed class SharedVariables
{
    private readonly HashSet<ISymbol> _onCallersThread;
    private readonly HashSet<ISymbol> _shared = new(SymbolEqualityComparer.Default);

    /// <param name="operations">All the operations of a method.</param>
    /// <param name="calledDirectly">Its local functions that are only called, and run at once.</param>
    public SharedVariables(IReadOnlyList<IOperation> operations, IEnumerable<IMethodSymbol> calledDirectly)
    {
        _onCallersThread = new(calledDirectly, SymbolEqualityComparer.Default);
        var calls = operations.OfType<IInvocationOperation>().Where(call => _onCallersThread.Contains(call.TargetMethod)).ToList();
        while (calls.Find(call => _onCallersThread.Contains(call.TargetMethod) && MayCrossThreads(call, call.TargetMethod)) is { } escaping)
            _onCallersThread.Remove(escaping.TargetMethod);

        // A goto can pass a declaration again, which stores in the same variable.
        var jumps = operations.Any(operation => operation is IBranchOperation { BranchKind: BranchKind.GoTo });
        foreach (
            var uses in operations.Where(use => use.Variable() is not null).GroupBy(use => use.Variable()!, SymbolEqualityComparer.Default)
        )
        {
            var changes = (jumps && uses.Key is ILocalSymbol) || uses.Any(use => use.MayBeWritten());
            if (changes && uses.Any(use => MayCrossThreads(use, uses.Key)))
                _shared.Add(uses.Key);
        }
    }

    public bool Contains(ISymbol variable) => _shared.Contains(variable);

    /// <summary>Whether a use may run on another thread than the function that declares what it uses.</summary>
    private bool MayCrossThreads(IOperation use, ISymbol declared) =>
        use.Ancestors()
            .Select(outer => (outer as IAnonymousFunctionOperation)?.Symbol ?? (outer as ILocalFunctionOperation)?.Symbol)
            .OfType<IMethodSymbol>()
            .TakeWhile(function => !SymbolEqualityComparer.Default.Equals(function, declared.ContainingSymbol))
            .Any(function => !_onCallersThread.Contains(function));
}
