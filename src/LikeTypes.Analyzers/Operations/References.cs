using System.Collections.Concurrent;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Operations;

/// <summary>
/// Finds where a symbol is used in the files that declare it or its class. Only the members that spell its name are bound.
/// </summary>
internal sealed class References(Compilation compilation)
{
    private readonly ConcurrentDictionary<SyntaxTree, ILookup<string, SimpleNameSyntax>> _names = [];
    private readonly ConcurrentDictionary<ExpressionSyntax, SymbolInfo> _meanings = [];
    private readonly ConcurrentDictionary<ISymbol, ImmutableArray<IOperation>> _known = new(SymbolEqualityComparer.Default);

    /// <summary>The expressions that stand for the symbol, and those that may: a member of a dynamic value is bound at run time.</summary>
    public IEnumerable<ExpressionSyntax> PossibleUses(ISymbol symbol)
    {
        foreach (var (expression, model) in ExpressionsWithNameOf(symbol))
        {
            var bound = MeaningOf(expression, model).Symbol;
            if (bound is null || IsSame(bound, symbol))
                yield return expression;
        }
    }

    /// <summary>The operations that name the symbol. For a method that is called, that is the call.</summary>
    public ImmutableArray<IOperation> To(ISymbol symbol) => _known.GetOrAdd(symbol.OriginalDefinition, definition => [.. Find(definition)]);

    private IEnumerable<IOperation> Find(ISymbol symbol)
    {
        foreach (var (expression, model) in ExpressionsWithNameOf(symbol))
        {
            // A call with a dynamic argument has only candidates.
            var info = MeaningOf(expression, model);
            if (!IsSame(info.Symbol, symbol) && !info.CandidateSymbols.Any(candidate => IsSame(candidate, symbol)))
                continue;
            if ((model.GetOperation(expression) ?? model.GetOperation(expression.Parent!)) is { } operation)
                yield return operation;
        }
    }

    // Cached, because each overload of a name asks about the same expressions.
    private SymbolInfo MeaningOf(ExpressionSyntax expression, SemanticModel model) =>
        _meanings.GetOrAdd(expression, _ => model.GetSymbolInfo(expression));

    private static bool IsSame(ISymbol? found, ISymbol symbol) =>
        SymbolEqualityComparer.Default.Equals(found?.OriginalDefinition, symbol.OriginalDefinition);

    /// <summary>Each expression that spells the name, with its receiver. It may stand for another symbol of that name.</summary>
    private IEnumerable<(ExpressionSyntax Expression, SemanticModel Model)> ExpressionsWithNameOf(ISymbol symbol)
    {
        foreach (var scope in ScopesOf(symbol).Where(scope => compilation.ContainsSyntaxTree(scope.SyntaxTree)))
        {
            var model = compilation.GetSemanticModel(scope.SyntaxTree);
            foreach (var name in _names.GetOrAdd(scope.SyntaxTree, NamesIn)[symbol.Name].Where(name => scope.Span.Contains(name.Span)))
                yield return (name.Parent is MemberAccessExpressionSyntax access && access.Name == name ? access : name, model);
        }
    }

    /// <summary>The member around a local symbol, or the files of a member's class.</summary>
    private static IEnumerable<SyntaxNode> ScopesOf(ISymbol symbol)
    {
        var isLocal = symbol switch
        {
            ILocalSymbol or IMethodSymbol { MethodKind: MethodKind.LocalFunction } => true,
            IParameterSymbol => !symbol.ContainingSymbol.IsPrimaryConstructor(),
            _ => false,
        };
        return isLocal
            ? symbol.DeclaringSyntaxReferences.Select(declaration => MemberAround(declaration.GetSyntax()))
            : symbol.ContainingType.DeclaringSyntaxReferences.Select(declaration => declaration.SyntaxTree.GetRoot()).Distinct();
    }

    private static SyntaxNode MemberAround(SyntaxNode declaration) =>
        declaration.Ancestors().First(outer => outer is (MemberDeclarationSyntax and not GlobalStatementSyntax) or CompilationUnitSyntax);

    private static ILookup<string, SimpleNameSyntax> NamesIn(SyntaxTree tree) =>
        tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>().ToLookup(name => name.Identifier.ValueText);
}
