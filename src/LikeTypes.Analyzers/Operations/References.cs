using System.Collections.Concurrent;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Operations;

/// <summary>Finds where a symbol is used in the files that declare it or its class. Only the members that spell its name are bound.</summary>
internal sealed class References(Compilation compilation)
{
    private readonly ConcurrentDictionary<SyntaxTree, ILookup<string, SimpleNameSyntax>> _names = [];
    private readonly ConcurrentDictionary<ISymbol, ImmutableArray<IOperation>> _known = new(SymbolEqualityComparer.Default);

    /// <summary>The spellings that stand for the symbol, and those that may: a member of a dynamic value is bound at run time.</summary>
    public IEnumerable<ExpressionSyntax> PossibleUses(ISymbol symbol) =>
        from file in Spellings(symbol).GroupBy(spelling => spelling.SyntaxTree)
        let model = compilation.GetSemanticModel(file.Key)
        from spelling in file
        let named = model.GetSymbolInfo(spelling).Symbol
        where named is null || SymbolEqualityComparer.Default.Equals(named.OriginalDefinition, symbol.OriginalDefinition)
        select spelling;

    /// <summary>The operations that name the symbol. For a method that is called, that is the call.</summary>
    public ImmutableArray<IOperation> To(ISymbol symbol) =>
        _known.GetOrAdd(symbol.OriginalDefinition, definition =>
            [
                .. from file in Spellings(definition).GroupBy(spelling => spelling.SyntaxTree)
                let model = compilation.GetSemanticModel(file.Key)
                from spelling in file
                let named = model.GetSymbolInfo(spelling)
                where
                    named
                        .CandidateSymbols.Append(named.Symbol)
                        .Any(found => SymbolEqualityComparer.Default.Equals(found?.OriginalDefinition, definition))
                let operation = model.GetOperation(spelling) ?? model.GetOperation(spelling.Parent!)
                where operation is not null
                select operation,
            ]
        );

    private static SyntaxNode MemberAround(SyntaxNode declaration) =>
        declaration.Ancestors().First(outer => outer is (MemberDeclarationSyntax and not GlobalStatementSyntax) or CompilationUnitSyntax);

    private static ILookup<string, SimpleNameSyntax> NamesIn(SyntaxTree tree) =>
        tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>().ToLookup(name => name.Identifier.ValueText);

    /// <summary>Each expression that spells the name, with its receiver. It may stand for another symbol of that name.</summary>
    private IEnumerable<ExpressionSyntax> Spellings(ISymbol symbol)
    {
        var isLocal =
            symbol is ILocalSymbol or IMethodSymbol { MethodKind: MethodKind.LocalFunction }
            || (symbol is IParameterSymbol && !symbol.ContainingSymbol.IsPrimaryConstructor());
        var scopes = isLocal
            ? symbol.DeclaringSyntaxReferences.Select(declaration => MemberAround(declaration.GetSyntax()))
            : symbol.ContainingType.DeclaringSyntaxReferences.Select(declaration => declaration.SyntaxTree.GetRoot()).Distinct();
        return from scope in scopes
               where compilation.ContainsSyntaxTree(scope.SyntaxTree)
               from name in _names.GetOrAdd(scope.SyntaxTree, NamesIn)[symbol.Name]
               where scope.Span.Contains(name.Span)
               select name.Parent is MemberAccessExpressionSyntax access && access.Name == name ? access : (ExpressionSyntax)name;
    }
}
