using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Reachability.Search;

/// <summary>A body or an initializer.</summary>
/// <param name="Owner">The member that it belongs to.</param>
/// <param name="Operations">All its operations, operands first.</param>
/// <param name="Body">Its annotations; null if nothing in it is dynamic.</param>
internal sealed record SourceMember(ISymbol Owner, List<IOperation> Operations, BodyModel? Body);

/// <summary>Binds the code of a project, each body once and only when it is asked for.</summary>
internal sealed class SourceMembers
{
    private readonly CompilationModel _model;
    private readonly CancellationToken _cancellationToken;
    private readonly Dictionary<SyntaxTree, (int Order, Lazy<SemanticModel> Model)> _files;
    private readonly Lazy<Mentions> _mentions;
    private readonly HashSet<SyntaxNode> _bound = [];
    private bool _hasBoundAll;

    public SourceMembers(CompilationModel model, CancellationToken cancellationToken)
    {
        (_model, _cancellationToken) = (model, cancellationToken);
        var trees = model.Compilation.SyntaxTrees.Where(tree => !GeneratedTrees.IsOurs(tree)).ToList();
        _files = trees
            .Select((tree, order) => (tree, order))
            .ToDictionary(
                file => file.tree,
                file => (file.order, new Lazy<SemanticModel>(() => model.Compilation.GetSemanticModel(file.tree)))
            );
        _mentions = new(() => new(trees, cancellationToken));
    }

    public List<SourceMember> All()
    {
        var bodies = _hasBoundAll ? [] : _files.Keys.SelectMany(tree => BodiesIn(tree.GetRoot(_cancellationToken), _ => true));
        _hasBoundAll = true;
        return Bind(bodies);
    }

    /// <summary>The code that may have a dynamic value in it.</summary>
    public List<SourceMember> WithDynamic() => In(_mentions.Value.OfDynamic(DynamicNames.ReferencedBy(_model.Compilation)));

    /// <summary>The code of some members or types, and the code that may use them.</summary>
    public List<SourceMember> Using(IReadOnlyList<ISymbol> symbols)
    {
        if (_hasBoundAll || symbols.Any(Mentions.IsUsedWithoutName))
            return All();

        var words = symbols.SelectMany(symbol =>
            (symbol is IMethodSymbol { MethodKind: MethodKind.Constructor } ? symbol.ContainingType : symbol) is var named and ITypeSymbol
                ? [named.Name, WordIndex.TargetTypedNew]
                : new[] { symbol.Name }
        );
        var declared = symbols
            .SelectMany(symbol => symbol.DeclaringSyntaxReferences)
            .Select(reference => Mentions.DeclarationOf(reference.GetSyntax(_cancellationToken)));
        return In(words.SelectMany(_mentions.Value.Of).Concat(declared));
    }

    private static IEnumerable<SyntaxNode> BodiesIn(SyntaxNode declaration, Func<SyntaxNode, bool> isEntered) =>
        declaration
            .DescendantNodesAndSelf(node =>
                node is CompilationUnitSyntax || (!IsBody(node) && node is not GlobalStatementSyntax && isEntered(node))
            )
            .Where(node => IsBody(node) && isEntered(node));

    // A type is named in the header of a subclass, whose constructors then call its own.
    private List<SourceMember> In(IEnumerable<SyntaxNode> declarations) =>
        Bind(
            declarations
                .Distinct()
                .Where(declaration => _files.ContainsKey(declaration.SyntaxTree))
                .SelectMany(declaration =>
                    BodiesIn(declaration, node =>
                        node == declaration || node is ConstructorDeclarationSyntax or not MemberDeclarationSyntax
                    )
                )
        );

    /// <summary>In the order of the files. Binding is most of the generator's work, so the files share the processors.</summary>
    private List<SourceMember> Bind(IEnumerable<SyntaxNode> bodies)
    {
        var files = bodies
            .Where(_bound.Add)
            .OrderBy(body => _files[body.SyntaxTree].Order)
            .ThenBy(body => body.SpanStart)
            .GroupBy(body => body.SyntaxTree)
            .ToList();
        return files.Count == 0
            ? []
            : [.. files.InParallel(_model.Compilation, _cancellationToken).SelectMany(file => file.Select(Analyse).OfType<SourceMember>())];
    }

    private SourceMember? Analyse(SyntaxNode body)
    {
        var semanticModel = _files[body.SyntaxTree].Model.Value;
        if (
            OwnerOf(body, semanticModel, _cancellationToken) is not { ContainingType: not null } owner
            || semanticModel.GetOperation(body, _cancellationToken) is not { } root
        )
            return null;

        var operations = OperationFacts.InEvaluationOrder([root]);
        return new(owner, operations, BodyModel.Create(_model, owner, operations, _cancellationToken));
    }

    private static bool IsBody(SyntaxNode node) =>
        node
            is BaseMethodDeclarationSyntax
                or AccessorDeclarationSyntax
                or ArrowExpressionClauseSyntax
                or EqualsValueClauseSyntax
                or PrimaryConstructorBaseTypeSyntax
        || (node is CompilationUnitSyntax unit && unit.Members.Any(SyntaxKind.GlobalStatement));

    private static ISymbol? OwnerOf(SyntaxNode body, SemanticModel model, CancellationToken cancellationToken) =>
        body switch
        {
            ArrowExpressionClauseSyntax => (model.GetDeclaredSymbol(body.Parent!, cancellationToken) as IPropertySymbol)?.GetMethod,
            EqualsValueClauseSyntax => model.GetDeclaredSymbol(body.Parent!, cancellationToken),
            PrimaryConstructorBaseTypeSyntax { Parent.Parent: { } type } => (
                model.GetDeclaredSymbol(type, cancellationToken) as INamedTypeSymbol
            )?.InstanceConstructors.FirstOrDefault(constructor =>
                constructor.DeclaringSyntaxReferences.Any(reference => reference.Span == type.Span)
            ),
            _ => model.GetDeclaredSymbol(body, cancellationToken),
        };
}
