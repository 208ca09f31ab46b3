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
    /// <param name="uses">The uses of its variables.</param>
    /// <param name="calledDirectly">Its local functions that are only called, and run at once.</param>
    public SharedVariables(IReadOnlyList<IOperation> operations, VariableUses uses, IEnumerable<IMethodSymbol> calledDirectly)
    {
        _onCallersThread = new(calledDirectly, SymbolEqualityComparer.Default);
        RemoveFunctionsCalledAcrossThreads(operations);
        foreach (var variable in uses.Variables)
        {
            // A goto can pass a declaration again, which stores in the same variable.
            var changes = (uses.HasGoto && variable is ILocalSymbol) || uses.WritesOf(variable).Any();
            if (changes && uses.Of(variable).Any(use => MayCrossThreads(use, variable)))
                _shared.Add(variable);
        }
    }

    public bool Contains(ISymbol variable) => _shared.Contains(variable);

    // A function that is removed may call others, so this repeats until none is.
    private void RemoveFunctionsCalledAcrossThreads(IReadOnlyList<IOperation> operations)
    {
        var calls = operations.OfType<IInvocationOperation>().Where(call => _onCallersThread.Contains(call.TargetMethod)).ToList();
        int countBefore;
        do
        {
            countBefore = _onCallersThread.Count;
            foreach (var call in calls.Where(call => MayCrossThreads(call, call.TargetMethod)))
                _onCallersThread.Remove(call.TargetMethod);
        } while (_onCallersThread.Count < countBefore);
    }

    /// <summary>Whether a use may run on another thread than the function that declares what it uses.</summary>
    private bool MayCrossThreads(IOperation use, ISymbol declared)
    {
        foreach (var outer in use.Ancestors())
        {
            var function = (outer as IAnonymousFunctionOperation)?.Symbol ?? (outer as ILocalFunctionOperation)?.Symbol;
            if (function is null)
                continue;
            if (SymbolEqualityComparer.Default.Equals(function, declared.ContainingSymbol))
                return false;
            if (!_onCallersThread.Contains(function))
                return true;
        }

        return false;
    }
}
