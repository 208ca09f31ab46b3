using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.CodeFixes.Editing;

/// <summary>A local, a parameter, a field, a property or a method's result, with the type that is written for it.</summary>
internal sealed record ValueDeclaration(ISymbol Symbol, SyntaxNode Node, TypeSyntax? Type, SemanticModel Model)
{
    public ITypeSymbol ValueType => Symbol.ValueType()!;

    /// <summary>The member that has this parameter; any other symbol itself.</summary>
    public ISymbol Member => Symbol is IParameterSymbol ? Symbol.ContainingSymbol : Symbol;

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
        foreach (var token in Caret.TokensAt(root, position))
        {
            var node = token.Parent?.AncestorsAndSelf().FirstOrDefault(outer => !IsPartOfTypeOrAttribute(outer));

            // The type of `dynamic a, b` stands for the first variable.
            var variables = (node as FieldDeclarationSyntax)?.Declaration ?? node as VariableDeclarationSyntax;
            var declaration = variables?.Variables.FirstOrDefault() ?? node;
            if (declaration is not null && Of(declaration, model, cancellationToken) is { } found)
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
        if (type is null && node is not (ParameterSyntax or SingleVariableDesignationSyntax))
            return null;

        var symbol = model.GetDeclaredSymbol(node, cancellationToken);
        return symbol is null or IEventSymbol ? null : new(symbol, node, type, model);
    }

    /// <summary>Replaces the annotation that is written for it. Returns false if there is no place for one.</summary>
    /// <param name="edits">Takes the change.</param>
    /// <param name="name">The attribute's name; null only removes.</param>
    /// <param name="argument">Its argument, if it has one.</param>
    public bool Annotate(SourceEdits edits, string? name, string? argument = null)
    {
        var hosts = AttributeHosts();
        if (name is not null && (hosts.Count == 0 || (Symbol is IFieldSymbol && !HasOwnType)))
            return false;

        // The new attribute takes the place of the first old one, or else is added.
        var unplaced = name is null ? null : AttributeText(name, argument);
        if (unplaced is not null)
            edits.Import(Model, Node);

        foreach (var written in WrittenAnnotations(hosts))
        {
            if (written is AttributeArgumentSyntax nameAmongOthers)
            {
                edits.RemoveArgument(nameAmongOthers);
            }
            else if (unplaced is null)
            {
                edits.RemoveAttribute((AttributeSyntax)written);
            }
            else
            {
                edits.Replace(written, unplaced);
                unplaced = null;
            }
        }

        if (unplaced is not null)
            edits.AddAttribute(hosts[0], Symbol is IMethodSymbol ? "return: " + unplaced : unplaced);
        return true;
    }

    private static bool IsPartOfTypeOrAttribute(SyntaxNode node) =>
        node is TypeSyntax or TypeArgumentListSyntax || node.FirstAncestorOrSelf<AttributeListSyntax>() is not null;

    private static bool CanNameLocals(SyntaxNode node) =>
        node is BaseMethodDeclarationSyntax or LocalFunctionStatementSyntax or AccessorDeclarationSyntax or BasePropertyDeclarationSyntax;

    /// <summary>The declarations on which an attribute can annotate this value, the nearest first.</summary>
    private List<SyntaxNode> AttributeHosts()
    {
        if (IsNamedByItsMethod)
            return [.. Node.Ancestors().Where(CanNameLocals)];
        return [Node is VariableDeclaratorSyntax ? Node.Parent!.Parent! : Node];
    }

    private string AttributeText(string name, string? argument)
    {
        var arguments = new List<string>();
        if (argument is not null)
            arguments.Add(argument);
        if (IsNamedByItsMethod)
            arguments.Add(SymbolDisplay.FormatLiteral(Symbol.Name, quote: true));
        return arguments.Count == 0 ? name : $"{name}({string.Join(", ", arguments)})";
    }

    /// <summary>Each attribute that is for this declaration alone, and its name in each that lists others too.</summary>
    private IEnumerable<SyntaxNode> WrittenAnnotations(List<SyntaxNode> hosts)
    {
        var own = SymbolAnnotations.AttributesOf(Symbol).Select(SyntaxOf).OfType<SyntaxNode>();
        if (!IsNamedByItsMethod)
            return own;

        var onHosts = hosts.SelectMany(host => AnnotationAttribute.In(Model.GetDeclaredSymbol(host)?.GetAttributes() ?? []));
        var naming = onHosts.Where(attribute => attribute.Locals.Contains(Symbol.Name));
        return own.Concat(naming.Select(PartThatNamesThis).OfType<SyntaxNode>());
    }

    private SyntaxNode? PartThatNamesThis(AnnotationAttribute attribute)
    {
        var syntax = SyntaxOf(attribute);
        if (attribute.Locals.Length == 1)
            return syntax;
        return syntax?.ArgumentList?.Arguments.FirstOrDefault(given => given.Expression.GetFirstToken().ValueText == Symbol.Name);
    }

    private static AttributeSyntax? SyntaxOf(AnnotationAttribute attribute) =>
        attribute.Data.ApplicationSyntaxReference?.GetSyntax() as AttributeSyntax;
}
