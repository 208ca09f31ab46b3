using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Checks;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CodeFixes.Editing;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.CodeFixes.Refactorings;

/// <summary>The first step: <see langword="dynamic"/> becomes <c>[Like&lt;T&gt;] dynamic</c>, which changes nothing at run time.</summary>
internal sealed class ToLikeType(ValueDeclaration declaration, ValueFlows flows)
{
    // Each is tried by analysing the files again.
    private const int MaxCandidates = 5;

    private readonly UsedMembers _used = new(flows.Reads, type => type.NameAt(declaration.Model, Outermost(declaration.Node)));

    private SemanticModel Model => declaration.Model;

    /// <summary>The types that have every member used: those of the values stored first, then the project's interfaces and classes, the smallest first.</summary>
    public IEnumerable<(string Title, SourceEdits? Edits)> WithExistingTypes()
    {
        var stored = flows
            .Stores.Where(store => store.Model.Compilation == Model.Compilation)
            .Select(store => store.Model.GetTypeInfo(store.Value).Type)
            .OfType<ITypeSymbol>();
        var declared = Model
            .Compilation.Assembly.GlobalNamespace.AllTypes()
            .Where(Fits)
            .OrderBy(type => type.TypeKind != TypeKind.Interface)
            .ThenBy(type => type.GetMembers().Length);
        return stored
            .Where(Fits)
            .Concat(declared)
            .Distinct<ITypeSymbol>(SymbolEqualityComparer.Default)
            .Take(MaxCandidates)
            .Select(type => ($"Annotate with [Like<{Display.Of(type)}>]", Annotated(type.NameAt(Model, declaration.Node))));
    }

    public (string Title, SourceEdits? Edits) WithNewInterface()
    {
        var outermost = Outermost(declaration.Node);
        var stem = declaration.Symbol.Name.TrimStart('_') is [var first, .. var rest] ? $"I{char.ToUpperInvariant(first)}{rest}" : "IValue";
        var name = Enumerable
            .Range(1, int.MaxValue)
            .Select(number => number == 1 ? stem : stem + number)
            .First(free => Model.LookupSymbols(declaration.Node.SpanStart, name: free).IsEmpty);
        var (members, bases) = (_used.Declarations().ToList(), string.Join(", ", _used.BaseInterfaces(Model.Compilation)));
        var edits = members.Count > 0 || bases.Length > 0 ? Annotated(name) : null;

        // A view of it may stand in the same signature later.
        var isPublic =
            declaration.Symbol is not ILocalSymbol
            && IsPublic(declaration.Symbol is IParameterSymbol ? declaration.Symbol.ContainingSymbol : declaration.Symbol);
        var last = outermost is GlobalStatementSyntax ? ((CompilationUnitSyntax)outermost.Parent!).Members.Last() : outermost;
        edits?.Insert(
            last.SyntaxTree,
            last.EndWithComment(),
            last.Following([
                $"{(isPublic ? "public" : "internal")} interface {name}{(bases.Length > 0 ? " : " + bases : "")}",
                "{",
                .. members.Select(member => "\t" + member),
                "}",
            ])
        );
        return ($"Generate '{name}' from the uses, and annotate with it", edits);
    }

    private static SyntaxNode Outermost(SyntaxNode node) =>
        node.AncestorsAndSelf().First(outer => outer.Parent is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax);

    private static bool IsPublic(ISymbol? symbol) =>
        symbol is null
        || (symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected && IsPublic(symbol.ContainingType));

    private bool Fits(ITypeSymbol type) =>
        _used.Names is { Count: > 0 } names
        && names.All(name => Guesses.Has(type, name))
        && !names.All(name => Guesses.Has(Model.Compilation.ObjectType, name))
        && !type.IsStatic
        && !type.ContainsTypeParameters()
        && Display.AsSource(type) is not null
        && Model.IsAccessible(declaration.Node.SpanStart, type);

    private SourceEdits? Annotated(string type)
    {
        var edits = new SourceEdits();
        edits.Dependents.UnionWith(flows.Files);
        var isGeneric = ((CSharpParseOptions)Model.SyntaxTree.Options).LanguageVersion >= LanguageVersion.CSharp11;
        return (
            isGeneric
                ? declaration.Annotate(edits, $"{ViewTypes.Name}<{type}>")
                : declaration.Annotate(edits, ViewTypes.Name, $"typeof({type})")
        )
            ? edits
            : null;
    }
}
