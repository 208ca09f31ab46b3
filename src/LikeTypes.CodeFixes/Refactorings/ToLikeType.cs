using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Checks;
using LikeTypes.Analyzers.Reachability.Flow;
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

    /// <summary>
    /// The types that have every member used. Those of the stored values come first, then the project's interfaces, then
    /// its classes, the smallest first.
    /// </summary>
    public IEnumerable<(string Title, SourceEdits? Edits)> WithExistingTypes()
    {
        var stored = flows
            .Stores.Where(store => store.Model.Compilation == Model.Compilation)
            .Select(store => store.Model.GetTypeInfo(store.Value).Type)
            .OfType<ITypeSymbol>();
        var declared = Model
            .Compilation.Assembly.GlobalNamespace.AllTypes()
            .Where(IsCandidate)
            .OrderBy(type => type.TypeKind != TypeKind.Interface)
            .ThenBy(type => type.GetMembers().Length);
        return stored
            .Where(IsCandidate)
            .Concat(declared)
            .Distinct<ITypeSymbol>(SymbolEqualityComparer.Default)
            .Take(MaxCandidates)
            .Select(type => ($"Annotate with [Like<{Display.Of(type)}>]", AnnotateWith(type.NameAt(Model, declaration.Node))));
    }

    public (string Title, SourceEdits? Edits) WithNewInterface()
    {
        var name = FreeInterfaceName();
        var title = $"Generate '{name}' from the uses, and annotate with it";
        var members = _used.Declarations().ToList();
        var bases = _used.BaseInterfaces(Model.Compilation).ToList();
        if (members.Count + bases.Count == 0 || AnnotateWith(name) is not { } edits)
            return (title, null);

        // The interface is as visible as the member, because a view of it may stand in the same signature later.
        var access = declaration.Symbol is not ILocalSymbol && IsPublic(declaration.Member) ? "public" : "internal";
        var baseList = bases.Count > 0 ? " : " + string.Join(", ", bases) : "";
        string[] lines = [$"{access} interface {name}{baseList}", "{", .. members.Select(member => "\t" + member), "}"];

        // No type may stand between top-level statements.
        var outermost = Outermost(declaration.Node);
        var previous = outermost is GlobalStatementSyntax ? ((CompilationUnitSyntax)outermost.Parent!).Members.Last() : outermost;
        edits.InsertLinesAfter(previous, lines);
        return (title, edits);
    }

    /// <summary>IShape for a value named <c>_shape</c>, or IShape2 if that is taken.</summary>
    private string FreeInterfaceName()
    {
        var stem = declaration.Symbol.Name.TrimStart('_') is [var first, .. var rest] ? $"I{char.ToUpperInvariant(first)}{rest}" : "IValue";
        var name = stem;
        for (var number = 2; !Model.LookupSymbols(declaration.Node.SpanStart, name: name).IsEmpty; number++)
            name = stem + number;
        return name;
    }

    private static SyntaxNode Outermost(SyntaxNode node) =>
        node.AncestorsAndSelf().First(outer => outer.Parent is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax);

    private static bool IsPublic(ISymbol? symbol) =>
        symbol is null
        || (symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected && IsPublic(symbol.ContainingType));

    private bool IsCandidate(ITypeSymbol type)
    {
        // Where only the members of object are used, or none, the uses say nothing about the type.
        if (!HasUsedMembers(type) || HasUsedMembers(Model.Compilation.ObjectType))
            return false;

        var canBeTypeArgument = !type.IsStatic && !type.ContainsTypeParameters() && Display.AsSource(type) is not null;
        return canBeTypeArgument && Model.IsAccessible(declaration.Node.SpanStart, type);
    }

    private bool HasUsedMembers(ITypeSymbol type) => _used.Names.All(type.HasMember);

    private SourceEdits? AnnotateWith(string type)
    {
        var edits = new SourceEdits();
        edits.Dependents.UnionWith(flows.Files);
        var hasGenericAttributes = ((CSharpParseOptions)Model.SyntaxTree.Options).LanguageVersion >= LanguageVersion.CSharp11;
        var isAnnotated = hasGenericAttributes
            ? declaration.Annotate(edits, $"{ViewTypes.Name}<{type}>")
            : declaration.Annotate(edits, ViewTypes.Name, $"typeof({type})");
        return isAnnotated ? edits : null;
    }
}
