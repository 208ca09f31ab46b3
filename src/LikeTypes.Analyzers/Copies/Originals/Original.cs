using LikeTypes.Analyzers.LikeTyping;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>A method that can be copied, with what all its copies share.</summary>
/// <param name="Body">Its body.</param>
/// <param name="Lifetimes">Its dynamic variables that can be typed.</param>
/// <param name="Class">The name of the class that holds its copies.</param>
internal sealed record Original(BodyModel Body, Lifetimes Lifetimes, string Class)
{
    public IMethodSymbol Method => (IMethodSymbol)Body.Owner;

    public MethodDeclarationSyntax Declaration => (MethodDeclarationSyntax)Body.Operations[^1].Syntax;

    /// <summary>The operation that each piece of syntax is written as.</summary>
    public IReadOnlyDictionary<SyntaxNode, IOperation> Written { get; } =
        Body
            .Operations.Where(operation => !operation.IsImplicit)
            .GroupBy(operation => operation.Syntax)
            .ToDictionary(same => same.Key, same => same.Last());

    /// <summary>The loops that may be waiting for another thread.</summary>
    public ImmutableHashSet<SyntaxNode> UnboundedLoops { get; } =
    [.. Body.Operations.OfType<ILoopOperation>().Where(loop => !loop.IsBounded(Lifetimes.Shared)).Select(loop => loop.Syntax)];

    /// <summary>The names that a copy's own locals must not take.</summary>
    public ImmutableHashSet<string> Names { get; } = [.. Body.Operations[^1].Syntax.DescendantTokens().Select(token => token.ValueText)];
}
