using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Reachability.Search;

/// <summary>
/// Finds the bodies that may use something, by the words in them: binding them all would take as long as compiling them.
/// It goes by names alone, so it may find too much. A repeated search gives nothing, since its bodies are bound already.
/// </summary>
internal sealed class BodySearch(IReadOnlyList<SyntaxTree> trees, CancellationToken cancellationToken)
{
    private readonly List<WordIndex> _files = [.. trees.Select(WordIndex.Of)];
    private readonly Dictionary<string, List<SyntaxToken>> _tokens = [];
    private readonly HashSet<WordQuery> _asked = [];
    private readonly HashSet<string> _typesWithValuesFound = [];
    private readonly HashSet<string> _typesWithCreationsFound = [];

    public IEnumerable<SyntaxNode> All() => trees.SelectMany(tree => BodySyntax.AllIn(tree.GetRoot(cancellationToken)));

    /// <summary>The names that <c>using</c> directives give to types and namespaces.</summary>
    public IEnumerable<string> Aliases() =>
        trees
            .SelectMany(tree => tree.GetRoot(cancellationToken).DescendantNodes(MayHoldUsings))
            .OfType<UsingDirectiveSyntax>()
            .Select(directive => directive.Alias?.Name.Identifier.ValueText)
            .OfType<string>();

    /// <summary>Whether this name occurs anywhere in the project's source.</summary>
    public bool Spells(string name) => TokensOf(name).Count > 0;

    /// <summary>The bodies of the declarations that spell a name.</summary>
    public IEnumerable<SyntaxNode> Naming(string name) => Matching(new(name));

    public IEnumerable<SyntaxNode> Matching(WordQuery query)
    {
        if (!_asked.Add(query))
            return [];

        var tokens = query is { Filter: null, MatchesPart: false } ? TokensOf(query.Word) : _files.Find(query, cancellationToken);
        return DeclarationsWith(tokens).SelectMany(BodySyntax.Of);
    }

    /// <summary>The bodies that can have a value of some kind, with or without naming its type.</summary>
    public List<SyntaxNode> Holding(ValueNames names)
    {
        var (types, members) = Closure(names, _typesWithValuesFound);
        return [.. types.SelectMany(Naming), .. members.SelectMany(Matching), .. types.SelectMany(TokensOf).SelectMany(BodiesInheriting)];
    }

    /// <summary>
    /// The bodies that may create an object of a class: by its name, by an alias, or with a <c>new</c> that names no type.
    /// </summary>
    public List<SyntaxNode> Creating(string type)
    {
        List<SyntaxNode> bodies = [.. Naming(type)];
        foreach (var mention in TokensOf(type).Select(token => token.Parent!))
        {
            if (mention.FirstAncestorOrSelf<UsingDirectiveSyntax>()?.Alias is { } alias)
                bodies.AddRange(Naming(alias.Name.Identifier.ValueText));

            // A constructor that calls `base(...)` may be in a part of the subclass that does not name the base class.
            if (mention.FirstAncestorOrSelf<BaseListSyntax>()?.Parent is TypeDeclarationSyntax subclass)
                bodies.AddRange(Matching(new(subclass.Identifier.ValueText, DeclaresType)));
        }

        bodies.AddRange(CreatingWithoutName(type));
        return bodies;
    }

    private static bool MayHoldUsings(SyntaxNode node) => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax;

    private static bool DeclaresType(SyntaxToken name) => name.Parent is TypeDeclarationSyntax;

    private static bool IsInsideType(SyntaxToken token, string name) =>
        token.Parent!.Ancestors().Any(outer => outer is TypeDeclarationSyntax type && type.Identifier.ValueText == name);

    private static IEnumerable<SyntaxNode> DeclarationsWith(List<SyntaxToken> tokens) =>
        tokens.Select(token => BodySyntax.DeclarationOf(token.Parent!)).Distinct();

    private static bool IsNearTargetTypedNew(SyntaxToken token)
    {
        var declaration = BodySyntax.DeclarationOf(token.Parent!).Span;
        return WordIndex.Of(token.SyntaxTree!).LookUp(WordIndex.TargetTypedNew, CancellationToken.None).Any(declaration.Contains);
    }

    /// <summary>A <c>new(...)</c> takes its type from its target, so it stands in code that can have a value of that type.</summary>
    private IEnumerable<SyntaxNode> CreatingWithoutName(string type)
    {
        var (types, members) = Closure(ValueNames.OfTypes(type), _typesWithCreationsFound);
        var queries = types
            .Concat(members.Select(member => member.Word))
            .Select(name => new WordQuery(name, IsNearTargetTypedNew))
            .Where(_asked.Add);
        var tokens = queries.SelectMany(query => _files.Find(query, cancellationToken)).ToList();
        return DeclarationsWith(tokens).SelectMany(BodySyntax.Of).Concat(tokens.SelectMany(BodiesCreatingInside));
    }

    /// <summary>Those of <see cref="BodiesInheriting"/> that have a <c>new(...)</c>.</summary>
    private IEnumerable<SyntaxNode> BodiesCreatingInside(SyntaxToken type)
    {
        if (type.Parent is not TypeDeclarationSyntax)
            return BodiesInheriting(type);

        var name = type.ValueText;
        var query = new WordQuery(WordIndex.TargetTypedNew, creation => IsInsideType(creation, name));
        List<WordIndex> file = [WordIndex.Of(type.SyntaxTree!)];
        return DeclarationsWith(file.Find(query, cancellationToken)).SelectMany(BodySyntax.Of);
    }

    /// <summary>
    /// The bodies that have a type's members in scope, and so need no name at all: <c>this[0]</c> in a <c>List&lt;dynamic&gt;</c>.
    /// </summary>
    private IEnumerable<SyntaxNode> BodiesInheriting(SyntaxToken type)
    {
        if (type.Parent is TypeDeclarationSyntax declaration)
            return BodySyntax.AllIn(declaration);

        // As in `using static Cache<dynamic>;`, which may be global.
        var directive = type.Parent!.FirstAncestorOrSelf<TypeArgumentListSyntax>()?.FirstAncestorOrSelf<UsingDirectiveSyntax>();
        return directive is not null && directive.StaticKeyword != default ? All() : [];
    }

    /// <summary>Adds the names that the project declares with these types, and with those in turn. Each type is followed once.</summary>
    private (List<string> Types, List<WordQuery> Members) Closure(ValueNames names, HashSet<string> followed)
    {
        List<string> types = [.. names.Types.Where(followed.Add)];
        List<WordQuery> members = [.. names.Members];
        for (var i = 0; i < types.Count; i++)
        {
            foreach (var name in TokensOf(types[i]).SelectMany(DeclaredNames.With))
            {
                if (!name.IsType)
                    members.Add(new(name.Text));
                else if (followed.Add(name.Text))
                    types.Add(name.Text);
            }
        }

        return (types, members);
    }

    private List<SyntaxToken> TokensOf(string word)
    {
        if (!_tokens.TryGetValue(word, out var tokens))
            _tokens[word] = tokens = _files.Find(new(word), cancellationToken);
        return tokens;
    }
}
