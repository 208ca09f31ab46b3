using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Operations;

/// <summary>Opens the body of a method other than the one being analysed.</summary>
internal static class MethodBodies
{
    /// <summary>The body of a method, constructor or local function of this compilation.</summary>
    public static IOperation? Of(Compilation compilation, IMethodSymbol method, CancellationToken cancellationToken)
    {
        if (method.DeclaringSyntaxReferences is not [var reference] || !compilation.ContainsSyntaxTree(reference.SyntaxTree))
            return null;
        return compilation.GetSemanticModel(reference.SyntaxTree).GetOperation(reference.GetSyntax(cancellationToken), cancellationToken);
    }

    public static ControlFlowGraph? GraphOf(IOperation body, CancellationToken cancellationToken) =>
        body switch
        {
            IMethodBodyOperation method => ControlFlowGraph.Create(method, cancellationToken),
            IConstructorBodyOperation constructor => ControlFlowGraph.Create(constructor, cancellationToken),
            IBlockOperation { Parent: null } block => ControlFlowGraph.Create(block, cancellationToken),
            IFieldInitializerOperation field => ControlFlowGraph.Create(field, cancellationToken),
            IPropertyInitializerOperation property => ControlFlowGraph.Create(property, cancellationToken),
            ILocalFunctionOperation function => GraphOfLocalFunction(function, cancellationToken),
            _ => null,
        };

    // Roslyn gives a local function's graph only through that of the function around it. If that is a lambda, we return null.
    private static ControlFlowGraph? GraphOfLocalFunction(ILocalFunctionOperation function, CancellationToken cancellationToken)
    {
        var enclosing = function
            .Ancestors()
            .First(outer => outer is ILocalFunctionOperation or IAnonymousFunctionOperation or { Parent: null });
        var graph = GraphOf(enclosing, cancellationToken);
        if (graph is null || !graph.LocalFunctions.Contains(function.Symbol, SymbolEqualityComparer.Default))
            return null;
        return graph.GetLocalFunctionControlFlowGraph(function.Symbol, cancellationToken);
    }
}
