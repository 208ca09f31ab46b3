using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.CodeFixes.Editing;

/// <summary>A local, a parameter, a field, a property or a method's result, with the type that is written for it.</summary>
internal sealed record ValueDeclaration(ISymbol Symbol, SyntaxNode Node, TypeSyntax? Type, SemanticModel Model)
{
    public ITypeSymbol ValueType => Symbol.ValueType()!;

    /// <summary>Whether the written type is that of this declaration alone.</summary>
    public bool HasOwnType =>
        Type is { IsVar: false } and not RefTypeSyntax && Node.Parent is not VariableDeclarationSyntax { Variables.Count: > 1 };

    // C# has no attributes on locals, so the function around them names them.
    private bool IsNamedByItsMethod =>
        Symbol is ILocalSymbol
        || (Node is ParameterSyntax && Node.Ancestors().Take(2).Any(outer => outer is AnonymousFunctionExpressionSyntax));

    /// <summary>The declaration whose type, name or attributes hold a position.</summary>
    public static ValueDeclaration? At(SemanticModel model, int position, CancellationToken cancellationToken)
    {
        var root = model.SyntaxTree.GetRoot(cancellationToken);
        foreach (
            var token in new[] { root.FindToken(position), root.FindToken(Math.Max(0, position - 1)) }.Where(token =>
                token.Span.IntersectsWith(position)
            )
        )
        {
            var node = token
                .Parent?.AncestorsAndSelf()
                .FirstOrDefault(outer =>
                    outer is not (TypeSyntax or TypeArgumentListSyntax) && outer.FirstAncestorOrSelf<AttributeListSyntax>() is null
                );
            var single = ((node as FieldDeclarationSyntax)?.Declaration ?? node as VariableDeclarationSyntax)?.Variables.FirstOrDefault()
                ?? node;
            if (single is not null && Of(single, model, cancellationToken) is { } found)
                return found;
        }

        return null;
    }

    public static ValueDeclaration? Of(SyntaxNode node, SemanticModel model, CancellationToken cancellationToken)
    {
        var type = node switch
        {
            VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax variables } => variables.Type,
            ParameterSyntax parameter => parameter.Type,
            PropertyDeclarationSyntax property => property.Type,
            MethodDeclarationSyntax method => method.ReturnType,
            LocalFunctionStatementSyntax function => function.ReturnType,
            ForEachStatementSyntax loop => loop.Type,
            _ => null,
        };
        return
            (type is not null || node is ParameterSyntax or SingleVariableDesignationSyntax)
            && model.GetDeclaredSymbol(node, cancellationToken) is { } symbol and not IEventSymbol
            ? new(symbol, node, type, model)
            : null;
    }

    /// <summary>Puts an attribute in front of a declaration's modifiers, on a line of its own if that has one.</summary>
    public static void AddAttribute(SourceEdits edits, SyntaxNode host, string attribute)
    {
        var first = host.ChildNodesAndTokens().First(child => child.AsNode() is not AttributeListSyntax);
        var token = first.AsNode()?.GetFirstToken() ?? first.AsToken();
        edits.Insert(host.SyntaxTree, token.SpanStart, $"[{attribute}]{(host is ParameterSyntax ? " " : token.Break())}");
    }

    /// <summary>Replaces the annotation that is written for it. Returns false if there is no place for one.</summary>
    /// <param name="edits">Takes the change.</param>
    /// <param name="name">The attribute's name; null only removes.</param>
    /// <param name="argument">Its argument, if it has one.</param>
    public bool Annotate(SourceEdits edits, string? name, string? argument = null)
    {
        var hosts = IsNamedByItsMethod
            ?
            [
                .. Node.Ancestors()
                    .Where(outer =>
                        outer
                            is BaseMethodDeclarationSyntax
                                or LocalFunctionStatementSyntax
                                or AccessorDeclarationSyntax
                                or BasePropertyDeclarationSyntax
                    ),
            ]
            : new List<SyntaxNode> { Node is VariableDeclaratorSyntax ? Node.Parent!.Parent! : Node };
        if (name is not null && (hosts.Count == 0 || (Symbol is IFieldSymbol && !HasOwnType)))
            return false;

        string?[] arguments = [argument, IsNamedByItsMethod ? SymbolDisplay.FormatLiteral(Symbol.Name, quote: true) : null];
        var text = name is null
            ? null
            : name + (arguments.Any(given => given is not null) ? $"({string.Join(", ", arguments.OfType<string>())})" : "");
        if (text is not null)
            edits.Import(Model, Node);

        foreach (var attribute in Written(hosts))
        {
            if (attribute.Parent is AttributeArgumentListSyntax names)
                RemoveItem(edits, names.Arguments, (AttributeArgumentSyntax)attribute);
            else if (text is not null)
                edits.Replace(attribute, text);
            else
                RemoveAttribute(edits, (AttributeSyntax)attribute);
            text = attribute is AttributeSyntax ? null : text;
        }

        if (text is not null)
            AddAttribute(edits, hosts[0], Symbol is IMethodSymbol ? "return: " + text : text);
        return true;
    }

    private static void RemoveAttribute(SourceEdits edits, AttributeSyntax attribute)
    {
        var list = (AttributeListSyntax)attribute.Parent!;
        if (list.Attributes.Count > 1)
        {
            RemoveItem(edits, list.Attributes, attribute);
            return;
        }

        var blanks = list.GetTrailingTrivia()
            .TakeWhile(trivia => trivia.IsKind(SyntaxKind.WhitespaceTrivia))
            .Sum(trivia => trivia.Span.Length);
        var line = list.SyntaxTree.GetText().Lines.GetLineFromPosition(list.SpanStart);
        var isAlone = list.OpenBracketToken.StartsLine() && list.Span.End + blanks == line.End;
        edits.Replace(list.SyntaxTree, isAlone ? line.SpanIncludingLineBreak : new(list.SpanStart, list.Span.Length + blanks), "");
    }

    private static void RemoveItem<T>(SourceEdits edits, SeparatedSyntaxList<T> items, T item)
        where T : SyntaxNode =>
        edits.Replace(
            item.SyntaxTree,
            items.IndexOf(item) is > 0 and var index
                ? TextSpan.FromBounds(items[index - 1].Span.End, item.Span.End)
                : TextSpan.FromBounds(item.SpanStart, items[1].SpanStart),
            ""
        );

    /// <summary>Each attribute that is for this declaration alone, and its name in each that lists others too.</summary>
    private IEnumerable<SyntaxNode> Written(List<SyntaxNode> hosts)
    {
        var own = SymbolAnnotations.AttributesOf(Symbol).Select(attribute => attribute.Data.ApplicationSyntaxReference?.GetSyntax());
        var naming =
            from host in IsNamedByItsMethod ? hosts : []
            from attribute in AnnotationAttribute.In(Model.GetDeclaredSymbol(host)?.GetAttributes() ?? [])
            where attribute.Locals.Contains(Symbol.Name)
            let syntax = attribute.Data.ApplicationSyntaxReference?.GetSyntax() as AttributeSyntax
            select attribute.Locals.Length == 1
                ? syntax
                : (SyntaxNode?)
                    syntax?.ArgumentList?.Arguments.FirstOrDefault(given => given.Expression.GetFirstToken().ValueText == Symbol.Name);
        return own.Concat(naming).OfType<SyntaxNode>();
    }
}
