using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Reachability.Search;

/// <summary>Finds the declarations that may use something by the words in them. Binding them all would take as long as compiling them.</summary>
internal sealed class Mentions(IReadOnlyList<SyntaxTree> trees, CancellationToken cancellationToken)
{
    /// <summary>The members that a statement or an initializer uses without naming them.</summary>
    private static readonly ImmutableHashSet<string> UsedWithoutName =
    [
        "Add",
        "Current",
        "Deconstruct",
        "Dispose",
        "GetAsyncEnumerator",
        "GetAwaiter",
        "GetEnumerator",
        "GetResult",
        "Invoke",
        "Select",
        "SelectMany",
        "Slice",
        "Where",
    ];

    private readonly List<(SyntaxTree Tree, WordIndex Index)> _files =
    [
        .. trees.Select(tree => (tree, WordIndex.Of(tree, cancellationToken))),
    ];
    private readonly HashSet<string> _asked = [];

    public static bool IsUsedWithoutName(ISymbol member) =>
        member
            is IPropertySymbol { IsIndexer: true }
                or IMethodSymbol { MethodKind: MethodKind.UserDefinedOperator or MethodKind.Conversion }
        || (member is not ITypeSymbol && UsedWithoutName.Contains(member.Name));

    /// <summary>The declarations that have a word, unless it has been asked for before.</summary>
    public IEnumerable<SyntaxNode> Of(string word) => _asked.Add(word) ? Tokens(word).Select(token => DeclarationOf(token.Parent!)) : [];

    /// <summary>The declarations in which a value can be dynamic: those that name the type, or something that is declared with it.</summary>
    public List<SyntaxNode> OfDynamic(DynamicNames foreign)
    {
        var (types, members) = (new HashSet<string>(foreign.Types) { "dynamic" }, new HashSet<string>(foreign.Members));
        for (var pending = new Stack<string>(types); pending.Count > 0;)
        {
            foreach (var (name, isType) in Tokens(pending.Pop()).SelectMany(DeclaredWith).ToList())
            {
                if ((isType ? types : members).Add(name) && isType)
                    pending.Push(name);
            }
        }

        return [.. types.Concat(members).SelectMany(Of)];
    }

    /// <summary>The member, the type or the top-level statements that hold some syntax.</summary>
    public static SyntaxNode DeclarationOf(SyntaxNode node) =>
        node.AncestorsAndSelf().First(outer => outer is CompilationUnitSyntax or MemberDeclarationSyntax and not GlobalStatementSyntax);

    /// <summary>What a type's name is part of the signature of. A type counts as dynamic if a value of it can give one with no further name.</summary>
    private static IEnumerable<(string Name, bool IsType)> DeclaredWith(SyntaxToken type)
    {
        var around = type.Parent!.Ancestors()
            .TakeWhile(outer =>
                outer
                    is not (
                        StatementSyntax
                        or ArrowExpressionClauseSyntax
                        or EqualsValueClauseSyntax
                        or AttributeSyntax
                        or BaseArgumentListSyntax
                    )
            )
            .ToList();
        var declaration = around.Find(outer => outer is MemberDeclarationSyntax or UsingDirectiveSyntax);
        var owner = (declaration?.Parent as BaseTypeDeclarationSyntax)?.Identifier.ValueText ?? "";
        (string, bool) Member(SyntaxToken name) =>
            UsedWithoutName.Contains(name.ValueText) && around.Find(outer => outer is ParameterSyntax) is null
                ? (owner, true)
                : (name.ValueText, false);
        return declaration switch
        {
            _ when type.Parent is MemberDeclarationSyntax => [],
            UsingDirectiveSyntax { Alias: { } alias } => [(alias.Name.Identifier.ValueText, true)],
            DelegateDeclarationSyntax signature => [(signature.Identifier.ValueText, true)],
            TypeDeclarationSyntax holder when around.OfType<ParameterSyntax>().FirstOrDefault() is { } parameter =>
            [
                (holder.Identifier.ValueText, holder is RecordDeclarationSyntax),
                (parameter.Identifier.ValueText, false),
            ],
            TypeDeclarationSyntax derived => [(derived.Identifier.ValueText, true)],
            ConstructorDeclarationSyntax => [(owner, false)],
            MethodDeclarationSyntax method => [Member(method.Identifier), (method.Identifier.ValueText, false)],
            PropertyDeclarationSyntax property => [Member(property.Identifier), (property.Identifier.ValueText, false)],
            EventDeclarationSyntax @event => [(@event.Identifier.ValueText, false)],
            BaseFieldDeclarationSyntax field => field.Declaration.Variables.Select(variable => (variable.Identifier.ValueText, false)),
            IndexerDeclarationSyntax or BaseMethodDeclarationSyntax => [(owner, true)],
            _ => [],
        };
    }

    private IEnumerable<SyntaxToken> Tokens(string word) =>
        from file in _files
        from place in file.Index.PlacesOf(word)
        let token = file.Tree.GetRoot(cancellationToken).FindToken(place)
        where token.Span.Contains(place) && (token.IsKind(SyntaxKind.IdentifierToken) || token.IsKind(SyntaxKind.NewKeyword))
        select token;
}
