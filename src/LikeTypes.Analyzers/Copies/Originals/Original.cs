using LikeTypes.Analyzers.LikeTyping;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>A method that can be copied, with what all its copies share.</summary>
internal sealed class Original
{
    private readonly Dictionary<SyntaxNode, IOperation> _operations = [];
    private HashSet<SyntaxNode>? _unboundedLoops;
    private HashSet<string>? _identifiers;

    public Original(BodyModel body, Lifetimes lifetimes, string className)
    {
        Body = body;
        Lifetimes = lifetimes;
        Class = className;
        foreach (var operation in body.Operations.Where(operation => !operation.IsImplicit))
            _operations[operation.Syntax] = operation;
    }

    public BodyModel Body { get; }

    /// <summary>Its dynamic variables that can be typed.</summary>
    public Lifetimes Lifetimes { get; }

    /// <summary>The name of the class that holds its copies.</summary>
    public string Class { get; }

    public IMethodSymbol Method => (IMethodSymbol)Body.Owner;

    public MethodDeclarationSyntax Declaration => (MethodDeclarationSyntax)Body.Operations[^1].Syntax;

    /// <summary>The outermost operation that is written as this syntax. Those that the compiler adds around it do not count.</summary>
    public IOperation? OperationAt(SyntaxNode syntax) => _operations.TryGetValue(syntax, out var operation) ? operation : null;

    /// <summary>Whether this is a loop that may be waiting for another thread.</summary>
    public bool IsUnboundedLoop(SyntaxNode syntax) => (_unboundedLoops ??= FindUnboundedLoops()).Contains(syntax);

    /// <summary>Whether the method's text has this name, so that a local which a copy adds must not take it.</summary>
    public bool HasIdentifier(string name) =>
        (_identifiers ??= [.. Declaration.DescendantTokens().Select(token => token.ValueText)]).Contains(name);

    private HashSet<SyntaxNode> FindUnboundedLoops()
    {
        var bounded = new BoundedLoops(Lifetimes.Uses, Lifetimes.Shared);
        return [.. Body.Operations.OfType<ILoopOperation>().Where(loop => !bounded.Contains(loop)).Select(loop => loop.Syntax)];
    }
}
