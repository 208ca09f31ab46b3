using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>Splits each typable variable of a method into its <see cref="Lifetime"/>s, and finds them by variable or by use.</summary>
internal sealed class Lifetimes
{
    private readonly Dictionary<SyntaxNode, Lifetime> _byUse = [];
    private readonly Dictionary<ISymbol, List<Lifetime>> _byVariable = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, Lifetime> _ofArguments = new(SymbolEqualityComparer.Default);
    private readonly List<Lifetime> _all = [];
    private readonly Lazy<ReachingStores?> _reachingStores;

    public Lifetimes(IMethodSymbol method, IReadOnlyList<IOperation> operations, OperationSites sites, CancellationToken cancellationToken)
    {
        var functions = LocalFunctions.CalledDirectly(operations);
        Uses = new(operations);
        Shared = new(operations, Uses, functions);
        _reachingStores = new(() => FindReachingStores(operations, cancellationToken));

        foreach (var variable in new TypableVariables(Uses, Shared, sites).In(operations, functions.Prepend(method)))
            AddLifetimesOf(variable);
        foreach (var function in functions.Where(function => function.ReturnType.IsDynamic() && function.RefKind == RefKind.None))
            Add(new(function, function.DeclaringSyntaxReferences[0].GetSyntax(cancellationToken)), uses: []);
    }

    public IReadOnlyList<Lifetime> All => _all;

    public VariableUses Uses { get; }

    /// <summary>The variables that have no lifetime, and may change at any time, because threads may share them.</summary>
    public SharedVariables Shared { get; }

    /// <summary>The lifetime of a use of a variable, or the one that its declaration starts.</summary>
    public Lifetime? At(SyntaxNode use) => _byUse.TryGetValue(use, out var lifetime) ? lifetime : null;

    public IReadOnlyList<Lifetime> Of(ISymbol? variable) =>
        variable is not null && _byVariable.TryGetValue(variable, out var found) ? found : [];

    /// <summary>The lifetime that holds a parameter's argument; null if the parameter keeps its declared type.</summary>
    public Lifetime? FirstOf(IParameterSymbol? parameter) =>
        parameter is not null && _ofArguments.TryGetValue(parameter, out var lifetime) ? lifetime : null;

    private static ReachingStores? FindReachingStores(IReadOnlyList<IOperation> operations, CancellationToken cancellationToken)
    {
        // Roslyn's graph does not show where an exception goes.
        if (operations.Any(operation => operation is ITryOperation))
            return null;
        return MethodBodies.GraphOf(operations[^1], cancellationToken) is { } graph ? new(graph) : null;
    }

    // A foreach has a new variable in each iteration.
    private static SyntaxNode ScopeOf(SyntaxNode declaration) =>
        (declaration as ForEachStatementSyntax ?? declaration.Parent as ForEachStatementSyntax)?.Statement ?? declaration;

    private void AddLifetimesOf(TypableVariable variable)
    {
        var groups = GroupUses(variable);
        foreach (var group in groups)
        {
            // In `dynamic x; x = 1;` the declaration is a group of its own, which needs no local.
            var holdsNoValue = !variable.HasFirstValue && groups.Count > 1 && group.All(use => use == variable.Declaration);
            if (!holdsNoValue)
                Add(new(variable.Symbol, ScopeOf(variable.Declaration)), group);
        }

        if (variable.Symbol is IParameterSymbol)
            _ofArguments[variable.Symbol] = _byUse[variable.Declaration];
    }

    private List<List<SyntaxNode>> GroupUses(TypableVariable variable)
    {
        var uses = Uses.Of(variable.Symbol).ToList();
        var stores = uses.FindAll(ReachingStores.IsStore);

        // The graph also shows a store in the arguments of a conditional method, whose call the compiler may drop.
        var canSplit = stores.Count > 0 && !stores.Any(store => store.MayBeOmitted());
        if (canSplit && _reachingStores.Value?.Group(variable, uses) is { } groups)
            return groups;

        List<SyntaxNode> all = [variable.Declaration, .. uses.Select(use => use.Syntax)];
        return [all];
    }

    private void Add(Lifetime lifetime, IEnumerable<SyntaxNode> uses)
    {
        _all.Add(lifetime);
        if (!_byVariable.TryGetValue(lifetime.Variable, out var siblings))
            _byVariable[lifetime.Variable] = siblings = [];
        siblings.Add(lifetime);
        foreach (var use in uses)
            _byUse[use] = lifetime;
    }
}
