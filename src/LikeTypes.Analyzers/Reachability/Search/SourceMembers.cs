using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;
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
    private readonly bool _usesRuntimeBinder;
    private readonly CancellationToken _cancellationToken;
    private readonly Dictionary<SyntaxTree, int> _fileOrder = [];
    private readonly Dictionary<SyntaxTree, SemanticModel> _semanticModels = [];
    private readonly BodySearch _search;
    private readonly HashSet<SyntaxNode> _bound = [];
    private readonly List<SourceMember> _members = [];
    private readonly HashSet<ISymbol> _typesMet = new(SymbolEqualityComparer.Default);
    private bool _hasBoundAll;

    /// <param name="model">The project.</param>
    /// <param name="usesRuntimeBinder">
    /// Whether a value without a case still works. If not, the search also finds the rarer ways in which a value can travel.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    public SourceMembers(CompilationModel model, bool usesRuntimeBinder, CancellationToken cancellationToken)
    {
        _model = model;
        _usesRuntimeBinder = usesRuntimeBinder;
        _cancellationToken = cancellationToken;

        var trees = model.Compilation.SyntaxTrees.Where(tree => !GeneratedTrees.IsFromLikeTypes(tree)).ToList();
        foreach (var tree in trees)
            _fileOrder[tree] = _fileOrder.Count;
        _search = new(trees, cancellationToken);
    }

    /// <summary>The code that has been bound so far. The list only grows at its end.</summary>
    public IReadOnlyList<SourceMember> Bound => _members;

    /// <summary>Binds the code that may have a dynamic value or a view in it, or hand an object to a library's sites.</summary>
    public void BindSites(bool hasViews, IEnumerable<IAssemblySymbol> libraries)
    {
        string[] views = hasViews ? [ViewTypes.Name] : [];
        ValueNames[] names =
        [
            ValueNames.OfTypes(["dynamic", .. views]),
            LibraryNames.GivingDynamic(_model.Compilation, views),
            .. libraries.Select(LibraryNames.TakingObjects),
        ];
        Bind(_search.Holding(ValueNames.Union(names)));
    }

    /// <summary>Binds the code that may store an object without naming the place.</summary>
    /// <param name="declared">The project's types.</param>
    public void BindIndirectStores(ImmutableArray<INamedTypeSymbol> declared)
    {
        var queries = IndirectStores.Queries(declared, _search.Aliases());

        // An object that stores its members is a dictionary too, and can be filled as one.
        var kinds = _model.Conversions.SelfBinders.All.Where(kind => kind.StoresMembers);
        var dictionaries = kinds.Select(kind => kind.CommonType(_model.Compilation)?.Name).OfType<string>();
        Bind([.. queries.SelectMany(_search.Matching), .. _search.Holding(ValueNames.OfTypes(dictionaries))]);
    }

    /// <summary>Binds the code that creates an anonymous object with one of these properties.</summary>
    public void BindAnonymousObjects(IEnumerable<string> properties) =>
        Bind(properties.SelectMany(name => _search.Matching(new(name, IsInAnonymousObject))));

    /// <summary>Binds the code of some members or types, and the code that may use them.</summary>
    public void BindUses(IReadOnlyList<ISymbol> symbols)
    {
        if (!_hasBoundAll)
            Bind(symbols.SelectMany(symbol => BodiesOf(symbol).Concat(BodiesUsing(symbol))));
    }

    /// <summary>
    /// The types of the objects that the rest of the code creates or boxes. This is costly, because it binds all of that code.
    /// </summary>
    public List<ITypeSymbol> TypesSeenElsewhere() =>
        SeenTypes.In(ByFile(_search.All().Where(body => !_bound.Contains(body))), _model.Compilation, _cancellationToken);

    /// <summary>Whether this name occurs anywhere in the project's source.</summary>
    public bool Spells(string name) => _search.Spells(name);

    private static bool IsInAnonymousObject(SyntaxToken name) =>
        name.Parent!.FirstAncestorOrSelf<AnonymousObjectMemberDeclaratorSyntax>() is not null;

    private IEnumerable<SyntaxNode> BodiesOf(ISymbol symbol) =>
        symbol
            .DeclaringSyntaxReferences.Where(reference => _fileOrder.ContainsKey(reference.SyntaxTree))
            .SelectMany(reference => BodySyntax.Of(BodySyntax.DeclarationOf(reference.GetSyntax(_cancellationToken))));

    private IEnumerable<SyntaxNode> BodiesUsing(ISymbol symbol)
    {
        switch (symbol)
        {
            // Code also instantiates a generic type by using an object that a container or a serializer has made.
            case ITypeSymbol when !_usesRuntimeBinder:
                return _search.Holding(ValueNames.OfTypes(symbol.Name));
            case ITypeSymbol:
                return _search.Creating(symbol.Name);
            case IMethodSymbol { MethodKind: MethodKind.Constructor } constructor:
                return _search.Creating(constructor.ContainingType.Name).Concat(BodiesUsingParameters(constructor));
            default:
                return ImplicitMembers.Includes(symbol) ? BodiesUsingImplicitly(symbol) : _search.Naming(symbol.Name);
        }
    }

    /// <summary>Any member of a class can store in the parameters of its primary constructor.</summary>
    private IEnumerable<SyntaxNode> BodiesUsingParameters(IMethodSymbol constructor)
    {
        if (!constructor.IsPrimaryConstructor())
            return [];
        return constructor
            .Parameters.Where(parameter => parameter.Type.HoldsObjects())
            .SelectMany(parameter => _search.Naming(parameter.Name));
    }

    /// <summary>To use an indexer, an operator or a <c>GetEnumerator</c>, code must have a value of its type.</summary>
    private IEnumerable<SyntaxNode> BodiesUsingImplicitly(ISymbol member)
    {
        var receiver = member is IMethodSymbol { IsExtensionMethod: true } extension ? extension.Parameters[0].Type : member.ContainingType;
        if (receiver is INamedTypeSymbol { DeclaringSyntaxReferences.IsEmpty: false, IsTupleType: false } && !receiver.IsExtensionBlock())
            return _search.Holding(ValueNames.OfTypes(receiver.Name));

        // It extends another assembly's type, whose values can come from anywhere.
        _hasBoundAll = true;
        return _search.All();
    }

    /// <summary>In the order of the files. Binding is most of the generator's work, so the files share the processors.</summary>
    private void Bind(IEnumerable<SyntaxNode> bodies)
    {
        var files = ByFile(bodies.Where(_bound.Add));
        if (files.Count == 0)
            return;

        var reads = SourceReads.Current;
        foreach (var body in files.SelectMany(file => file.Bodies))
            reads?.AddBody(body);

        var members = files
            .InParallel(_model.Compilation, _cancellationToken)
            .SelectMany(file => file.Bodies.Select(body => Analyse(body, file.Model)).OfType<SourceMember>())
            .ToList();
        _members.AddRange(members);
        if (!_usesRuntimeBinder)
            BindHoldersOfContainers(members);
    }

    /// <summary>Any code that has a <c>class Bag : List&lt;object&gt;</c> may add what these members take out of one.</summary>
    private void BindHoldersOfContainers(List<SourceMember> members)
    {
        var containers = members
            .SelectMany(member => member.Operations)
            .Select(operation => operation.Type)
            .OfType<INamedTypeSymbol>()
            .Where(type => _typesMet.Add(type) && IndirectStores.IsContainerByInheritance(type));
        Bind(_search.Holding(ValueNames.OfTypes(containers.Select(type => type.Name))));
    }

    private List<(SemanticModel Model, List<SyntaxNode> Bodies)> ByFile(IEnumerable<SyntaxNode> bodies) =>
        [
            .. bodies
                .GroupBy(body => body.SyntaxTree)
                .OrderBy(file => _fileOrder[file.Key])
                .Select(file => (SemanticModelOf(file.Key), file.OrderBy(body => body.SpanStart).ToList())),
        ];

    private SemanticModel SemanticModelOf(SyntaxTree tree)
    {
        if (!_semanticModels.TryGetValue(tree, out var model))
            _semanticModels[tree] = model = _model.Compilation.GetSemanticModel(tree);
        return model;
    }

    private SourceMember? Analyse(SyntaxNode body, SemanticModel semanticModel)
    {
        if (BodySyntax.OwnerOf(body, semanticModel, _cancellationToken) is not { ContainingType: not null } owner)
            return null;
        if (semanticModel.GetOperation(body, _cancellationToken) is not { } root)
            return null;

        var operations = OperationFacts.InEvaluationOrder([root]);
        return new(owner, operations, BodyModel.Create(_model, owner, operations, _cancellationToken));
    }
}
