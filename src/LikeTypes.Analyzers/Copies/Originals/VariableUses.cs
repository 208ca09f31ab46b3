using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>The reads and writes of each local and parameter of one method, those in its lambdas and local functions included.</summary>
internal sealed class VariableUses(IReadOnlyList<IOperation> operations)
{
    private readonly ILookup<ISymbol, IOperation> _byVariable = operations
        .Where(operation => operation.Variable() is not null)
        .ToLookup(operation => operation.Variable()!, SymbolEqualityComparer.Default);

    public IEnumerable<ISymbol> Variables => _byVariable.Select(uses => uses.Key);

    /// <summary>Whether the method has a <c>goto</c>, which can skip a declaration or pass it again.</summary>
    public bool HasGoto { get; } = operations.Any(operation => operation is IBranchOperation { BranchKind: BranchKind.GoTo });

    public IEnumerable<IOperation> Of(ISymbol variable) => _byVariable[variable];

    public IEnumerable<IOperation> WritesOf(ISymbol variable) => Of(variable).Where(use => use.MayBeWritten());
}
