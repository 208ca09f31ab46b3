using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>Finds the dynamic variables of a method whose every store a copy can see, and splits each where no value passes.</summary>
internal sealed class Lifetimes
{
    private readonly Dictionary<SyntaxNode, Lifetime> _byUse = [];
    private readonly Dictionary<ISymbol, List<Lifetime>> _byVariable = new(SymbolEqualityComparer.Default);
    private readonly List<Lifetime> _all = [];

    public Lifetimes(IMethodSymbol method, IReadOnlyList<IOperation> operations, OperationSites sites, CancellationToken cancellationToken)
    {
        var functions = CalledDirectly(operations).ToList();
        var shared = Shared = new(operations, functions);
        var references = operations
            .Where(operation => operation.Variable() is not null)
            .ToLookup(operation => operation.Variable(), SymbolEqualityComparer.Default);

        // A copy gives each local a first value, which would replace one that was stored before its declaration is passed.
        var jumps = operations.Any(operation => operation is IBranchOperation { BranchKind: BranchKind.GoTo });
        bool MayBeSetEarlier(IVariableDeclaratorOperation declarator) =>
            declarator is { Initializer: null, Parent: not IForEachLoopOperation }
            && (
                jumps
                || references[declarator.Symbol]
                    .Any(use =>
                        use.MayBeWritten()
                        && use.Ancestors().Any(outer => outer is ILocalFunctionOperation && !outer.Syntax.Contains(declarator.Syntax))
                    )
            );
        var declared = operations
            .OfType<IVariableDeclaratorOperation>()
            .Where(declarator => IsPlain(declarator) && !MayBeSetEarlier(declarator))
            .Select(declarator => ((ISymbol)declarator.Symbol, declarator.Syntax, declarator.Initializer is not null))
            .Concat(
                functions
                    .Prepend(method)
                    .SelectMany(function => function.Parameters)
                    .Where(IsPlain)
                    .Select(parameter => ((ISymbol)parameter, SyntaxOf(parameter), true))
            );

        // Another thread could see half of a union or a decimal, but never half of a reference to a box.
        bool CanBeTyped(ISymbol variable) =>
            !shared.Contains(variable) && references[variable].All(reference => CanFollow(reference, sites));

        // Roslyn's graph does not show where an exception goes.
        var hasHandlers = operations.Any(operation => operation is ITryOperation);
        var reaching = new Lazy<ReachingStores?>(() =>
            !hasHandlers && MethodBodies.GraphOf(operations[^1], cancellationToken) is { } graph ? new(graph) : null
        );
        foreach (var (variable, declaration, hasFirstValue) in declared.Where(entry => CanBeTyped(entry.Item1)))
        {
            List<IOperation> uses = [.. references[variable]];
            var groups =
                uses.Any(ReachingStores.IsStore) && !uses.Any(use => ReachingStores.IsStore(use) && use.MayBeOmitted())
                    ? reaching.Value?.Group(variable, declaration, uses)
                    : null;
            foreach (
                var group in groups
                    ??
                    [
                        [declaration, .. uses.Select(use => use.Syntax)],
                    ]
            )
            {
                if (hasFirstValue || group.Any(use => use != declaration) || group.Count == uses.Count + 1)
                    Add(new(variable, ScopeOf(declaration)), group);
            }
        }

        foreach (var function in functions.Where(function => function.ReturnType.IsDynamic() && function.RefKind == RefKind.None))
            Add(new(function, SyntaxOf(function)), []);
    }

    public IReadOnlyList<Lifetime> All => _all;

    /// <summary>The variables that have no lifetime, and may change at any time, because threads may share them.</summary>
    public SharedVariables Shared { get; }

    /// <summary>The lifetime of a use of a variable, or the one that its declaration starts.</summary>
    public Lifetime? At(SyntaxNode use) => _byUse.TryGetValue(use, out var lifetime) ? lifetime : null;

    public IReadOnlyList<Lifetime> Of(ISymbol? variable) =>
        variable is not null && _byVariable.TryGetValue(variable, out var found) ? found : [];

    /// <summary>The lifetime that a call starts.</summary>
    public Lifetime? FirstOf(IParameterSymbol? parameter) => Of(parameter).Count == 0 ? null : At(SyntaxOf(parameter!));

    private static SyntaxNode SyntaxOf(ISymbol symbol) => symbol.DeclaringSyntaxReferences[0].GetSyntax();

    // A foreach has a variable for each round.
    private static SyntaxNode ScopeOf(SyntaxNode declaration) =>
        declaration.AncestorsAndSelf().Take(2).OfType<ForEachStatementSyntax>().FirstOrDefault()?.Statement ?? declaration;

    private static bool IsPlain(IParameterSymbol parameter) =>
        parameter is { Type.TypeKind: TypeKind.Dynamic, RefKind: RefKind.None, IsParams: false }
        && (parameter.ContainingSymbol is not IMethodSymbol { MethodKind: MethodKind.LocalFunction } || !parameter.IsOptional);

    private static bool IsPlain(IVariableDeclaratorOperation declarator) =>
        declarator.Symbol is { Type.TypeKind: TypeKind.Dynamic, IsUsing: false, IsConst: false, IsRef: false }
        && (
            declarator.Parent is IForEachLoopOperation { IsAsynchronous: false }
            || declarator.Syntax.Parent?.Parent is LocalDeclarationStatementSyntax or ForStatementSyntax
        );

    private static bool CanFollow(IOperation reference, OperationSites sites) =>
        !reference.MayBeWritten()
        || ReachingStores.IsStore(reference)
        || (
            reference.Parent is ICompoundAssignmentOperation or IIncrementOrDecrementOperation
            && sites.OperatorOf(reference.Parent) is not null
        );

    /// <summary>The local functions whose calls are all in sight, and that run at once.</summary>
    private static IEnumerable<IMethodSymbol> CalledDirectly(IReadOnlyList<IOperation> operations)
    {
        var others = operations
            .Select(operation =>
                operation switch
                {
                    IMethodReferenceOperation reference => reference.Method.OriginalDefinition,
                    IReturnOperation { Kind: not OperationKind.Return } => operation.EnclosingFunction(),
                    _ => null,
                }
            )
            .OfType<IMethodSymbol>()
            .ToList();
        return operations
            .OfType<ILocalFunctionOperation>()
            .Select(function => function.Symbol)
            .Where(function =>
                function is { Arity: 0, IsAsync: false, IsExtern: false } && !others.Contains(function, SymbolEqualityComparer.Default)
            );
    }

    private void Add(Lifetime lifetime, IEnumerable<SyntaxNode> uses)
    {
        _all.Add(lifetime);
        if (!_byVariable.TryGetValue(lifetime.Variable, out var others))
            _byVariable[lifetime.Variable] = others = [];
        others.Add(lifetime);
        foreach (var use in uses)
            _byUse[use] = lifetime;
    }
}
