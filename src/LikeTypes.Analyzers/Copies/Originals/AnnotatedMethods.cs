using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Stubs.Cases;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>The annotated methods of a project. Each is examined and prepared when a copy of it is first wanted.</summary>
internal sealed class AnnotatedMethods
{
    private readonly Planning _planning;
    private readonly List<IMethodSymbol> _all = [];
    private readonly Dictionary<ISymbol, BodyModel> _bodies = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, Original> _originals = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, string?> _obstacles = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<SyntaxNode, string> _classOfDeclaration = [];
    private readonly UniqueNames _classNames = new();
    private OperationSites? _sites;

    public AnnotatedMethods(Planning planning)
    {
        _planning = planning;
        foreach (var member in planning.Sites.Members)
        {
            if (member is { Body: { } body, Owner: IMethodSymbol method } && IsAnnotatedMethod(body))
            {
                _all.Add(method);
                _bodies[method] = body;
            }
        }
    }

    public IReadOnlyList<IMethodSymbol> All => _all;

    public OperationSites Sites => _sites ??= new(_planning);

    /// <summary>Whether the user expects a copy of the method, and so is told if it has none.</summary>
    public bool HasAnnotatedOperation(IMethodSymbol method) => HasAnnotatedOperation(_bodies[method]);

    /// <summary>Whether the method has a site that a copy might do without. A conversion or a <c>foreach</c> counts too.</summary>
    public bool HasAnnotatedSite(IMethodSymbol method) =>
        HasAnnotatedOperation(method) || _bodies[method].Operations.Any(Sites.HasAnnotatedSite);

    /// <summary>Null if the method is not a candidate, or has an obstacle.</summary>
    public Original? OriginalOf(IMethodSymbol method)
    {
        if (!_bodies.TryGetValue(method, out var body) || ObstacleOf(method) is not null)
            return null;
        if (!_originals.TryGetValue(method, out var original))
        {
            var lifetimes = new Lifetimes((IMethodSymbol)body.Owner, body.Operations, Sites, _planning.CancellationToken);
            _originals[method] = original = new(body, lifetimes, ClassOf(body));
        }

        return original;
    }

    /// <summary>Why a candidate cannot be copied; null if nothing is known against it.</summary>
    public string? ObstacleOf(IMethodSymbol method)
    {
        if (!_obstacles.TryGetValue(method, out var obstacle))
            _obstacles[method] = obstacle = Obstacles.Of(method, _bodies[method].Operations, _planning.Names);
        return obstacle;
    }

    /// <summary>Records an obstacle that showed only while a copy was typed, written or compiled. The first one stays.</summary>
    public void Refuse(IMethodSymbol method, string obstacle) => _obstacles[method] = ObstacleOf(method) ?? obstacle;

    private static bool IsAnnotatedMethod(BodyModel body)
    {
        var root = body.Operations[^1];
        return root.Syntax is MethodDeclarationSyntax && (body.DefaultAt(root) is not null || HasAnnotatedOperation(body));
    }

    private static bool HasAnnotatedOperation(BodyModel body) =>
        body.Operations.Any(operation => operation.IsDynamicOperation() && body.IsAnnotated(operation));

    // Each part of a partial type has usings of its own, and so gets a class of its own.
    private string ClassOf(BodyModel body)
    {
        var typeDeclaration = body.Operations[^1].Syntax.Parent!;
        if (!_classOfDeclaration.TryGetValue(typeDeclaration, out var name))
            _classOfDeclaration[typeDeclaration] = name = _classNames.Take("LikeTypes_CopiesOf_" + body.Owner.ContainingType.Name);
        return name;
    }
}
