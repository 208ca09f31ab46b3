using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>
/// Finds where a lambda or a local function is used. In <c>if (Has(value, "Port")) Show();</c> the test also guards the reads of
/// <c>value</c> inside the local function <c>Show</c>.
/// </summary>
internal sealed class FunctionUses(IReadOnlyList<IOperation> operations)
{
    // For a lambda kept in a table or another object, only this many uses of that holder are looked at.
    private const int MaxUsesOfAHolder = 16;

    private ILookup<ISymbol?, IOperation>? _references;

    /// <summary>What the guards around a function's uses can reveal about a root that the function captures.</summary>
    /// <param name="root">The root.</param>
    /// <param name="function">The lambda or the local function; for a member's whole body the answer is nothing.</param>
    /// <param name="insightAt">Gives what the guards around one use can reveal.</param>
    public Insight InsightInto(ISymbol root, IOperation function, Func<IOperation, Insight> insightAt)
    {
        var holder = HolderOf(function);
        if (holder is null || root.Locations.Any(place => IsInside(place, function)))
            return Insight.Nothing;

        _references ??= operations.ToLookup(Roots.NamedBy, SymbolEqualityComparer.Default);
        var references = _references[holder];
        IEnumerable<Insight> AtUses(IEnumerable<IOperation> candidates) =>
            candidates.Where(reference => IsUse(reference, function)).Select(insightAt).DefaultIfEmpty(Insight.Nothing);

        // Each use of a local function or a delegate variable may run it, so all must be behind a test.
        if (holder is IMethodSymbol || holder.ValueType()?.TypeKind == TypeKind.Delegate)
            return AtUses(references).Min();

        // A use of a table or a Lazy need not run the lambda in it, so one use behind a test is enough.
        return AtUses(references.Skip(references.Count() - MaxUsesOfAHolder)).Max();
    }

    private static bool IsUse(IOperation reference, IOperation function) =>
        !reference.MayBeWritten() && !IsInside(reference.Syntax.GetLocation(), function);

    private static bool IsInside(Location place, IOperation function) =>
        place.SourceTree == function.Syntax.SyntaxTree && function.Syntax.Span.Contains(place.SourceSpan);

    /// <summary>The name of a local function, or the root that keeps a lambda or the object around it.</summary>
    private static ISymbol? HolderOf(IOperation function)
    {
        if (function is ILocalFunctionOperation local)
            return local.Symbol;

        for (var outer = function.Parent; outer is not (null or IBlockOperation); outer = outer.Parent)
        {
            if (StoredInto(outer) is { } holder)
                return holder;
        }

        return null;
    }

    private static ISymbol? StoredInto(IOperation at) =>
        at switch
        {
            IVariableDeclaratorOperation declarator => declarator.Symbol,
            IAssignmentOperation assignment => Roots.Of(assignment.Target),
            IInvocationOperation { TargetMethod.Name: "Add" or "TryAdd" } call => Roots.Of(call.Instance),
            _ => null,
        };
}
