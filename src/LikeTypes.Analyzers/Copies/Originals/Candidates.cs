using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Stubs.Cases;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>The annotated methods of a project, each with its original or with the reason why it has none.</summary>
internal sealed class Candidates
{
    private readonly Planning _planning;
    private readonly Dictionary<ISymbol, BodyModel> _bodies = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, Original> _originals = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, string?> _obstacles = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<SyntaxNode, string> _classes = [];
    private readonly HashSet<string> _names = [];

    public Candidates(Planning planning)
    {
        (_planning, Sites) = (planning, new(planning));
        All =
        [
            .. planning
                .Sites.Members.Select(member => member.Body)
                .OfType<BodyModel>()
                .Where(body =>
                    body.Operations[^1].Syntax is MethodDeclarationSyntax
                    && (body.DefaultAt(body.Operations[^1]) is not null || HasAnnotatedOperation(body))
                ),
        ];
        foreach (var body in All)
            _bodies[body.Owner] = body;
    }

    public OperationSites Sites { get; }

    public IReadOnlyList<BodyModel> All { get; }

    public static bool HasAnnotatedOperation(BodyModel body) =>
        body.Operations.Any(operation => operation.IsDynamicOperation() && body.IsAnnotated(operation));

    public Original? OriginalOf(IMethodSymbol method)
    {
        if (!_bodies.TryGetValue(method, out var body) || ObstacleOf(method) is not null)
            return null;
        if (_originals.TryGetValue(method, out var known))
            return known;

        var declaration = (MethodDeclarationSyntax)body.Operations[^1].Syntax;
        if (!_classes.TryGetValue(declaration.Parent!, out var holder))
            _classes[declaration.Parent!] = holder = NewName("", "LikeTypes_CopiesOf_" + method.ContainingType.Name);
        return _originals[method] = new(body, new(method, body.Operations, Sites, _planning.CancellationToken), holder);
    }

    public string? ObstacleOf(IMethodSymbol method) =>
        _obstacles.TryGetValue(method, out var known)
            ? known
            : _obstacles[method] = Obstacles.Of(
                method,
                (MethodDeclarationSyntax)_bodies[method].Operations[^1].Syntax,
                _bodies[method].Operations,
                _planning.Names
            );

    public void Refuse(IMethodSymbol method, string obstacle) => _obstacles[method] = ObstacleOf(method) ?? obstacle;

    /// <summary>A name that is not yet taken in its scope, whatever its case: a class gives its name to a file.</summary>
    public string NewName(string scope, string wish)
    {
        var (name, number) = (wish, 1);
        while (!_names.Add((scope + name).ToUpperInvariant()))
            name = $"{wish}_{++number}";
        return name;
    }

    /// <summary>Frees the names of copies that are given up.</summary>
    public void ForgetCopies() => _names.RemoveWhere(name => name.Contains('.'));
}
