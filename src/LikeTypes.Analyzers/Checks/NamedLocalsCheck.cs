using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Checks;

/// <summary>LIKE201 for an annotation that names locals, as <c>[Var("x", "y")]</c> does: each name must be a dynamic local.</summary>
internal sealed class NamedLocalsCheck(
    AttributeSyntax syntax,
    AttributeTarget target,
    SemanticModel model,
    CancellationToken cancellationToken
)
{
    private string AnnotationText => Display.Of(target.Attribute.Annotation);

    public IEnumerable<Finding> Run()
    {
        if (target.IsResult || target.Symbol is not (IMethodSymbol or IPropertySymbol or IEventSymbol))
            return [Report(syntax, "Only a method or an accessor can name locals; move the attribute there, or remove the names")];

        var typesByName = DeclaredLocals().ToLookup(local => local.Name, local => local.Type);
        return target.Attribute.Locals.Select((name, position) => Check(name, NameArgument(position), typesByName)).OfType<Finding>();
    }

    private Finding? Check(string? name, SyntaxNode place, ILookup<string, ITypeSymbol?> typesByName)
    {
        if (name is null || !typesByName.Contains(name))
            return NoSuchLocal(place, name, typesByName.Select(locals => locals.Key));

        // Locals in different scopes may share the name, and one dynamic local among them is enough.
        var types = typesByName[name];
        if (!types.Any(type => type is null || type.ContainsDynamic() || type.ContainsErrors()))
        {
            var problem = $"{AnnotationText} annotates a dynamic value, but '{name}' is '{Display.Of(types.First())}'";
            return Report(place, $"{problem}; make it dynamic, or remove the name");
        }

        foreach (var earlier in target.Earlier)
        {
            if (earlier.Locals.Contains(name) && target.DisagreesWith(earlier.Annotation))
                return Report(place, $"{AnnotationText} contradicts {Display.Of(earlier.Annotation)} on '{name}'; keep one of them");
        }

        return null;
    }

    private Finding? NoSuchLocal(SyntaxNode place, string? name, IEnumerable<string> declaredNames)
    {
        // The local may be in the part that does not parse.
        var syntaxDiagnostics = Declarations().SelectMany(declaration => declaration.GetDiagnostics());
        if (syntaxDiagnostics.Any(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error))
            return null;
        if (target.Symbol.Parameters().Any(parameter => parameter.Name == name))
            return Report(place, $"'{name}' is a parameter, not a local; put the attribute on the parameter itself");

        var nearest = name is null ? null : NameSuggestions.Nearest(name, declaredNames);
        var remedy = nearest is null ? "name one that is declared, or remove the name" : $"did you mean '{nearest}'?";
        var finding = Report(place, $"There is no local named '{name}' here; {remedy}");
        return place is LiteralExpressionSyntax ? finding.With(FixProperties.SuggestedName, nearest) : finding;
    }

    /// <summary>The locals, and the parameters of lambdas and local functions, that the attribute can name.</summary>
    private IEnumerable<(string Name, ITypeSymbol? Type)> DeclaredLocals()
    {
        foreach (var declaration in Declarations())
        {
            bool IsOwnCode(SyntaxNode node) => node == declaration || node is not (AttributeListSyntax or MemberDeclarationSyntax);

            // A partial method's body can be in another file. Without that file's model, only the names of its locals are known.
            var hasModel = declaration.SyntaxTree == model.SyntaxTree;
            foreach (var node in declaration.DescendantNodes(IsOwnCode))
            {
                if (IdentifierOf(node, declaration) is { } identifier)
                    yield return (identifier.ValueText, hasModel ? model.GetDeclaredSymbol(node, cancellationToken)?.ValueType() : null);
            }
        }
    }

    private static SyntaxToken? IdentifierOf(SyntaxNode node, SyntaxNode declaration) =>
        node switch
        {
            VariableDeclaratorSyntax variable => variable.Identifier,
            SingleVariableDesignationSyntax variable => variable.Identifier,
            ForEachStatementSyntax loop => loop.Identifier,
            ParameterSyntax parameter when !IsParameterOf(declaration, parameter) => parameter.Identifier,
            FromClauseSyntax from => from.Identifier,
            LetClauseSyntax let => let.Identifier,
            JoinClauseSyntax join => join.Identifier,
            JoinIntoClauseSyntax into => into.Identifier,
            QueryContinuationSyntax into => into.Identifier,
            _ => null,
        };

    private static bool IsParameterOf(SyntaxNode declaration, ParameterSyntax parameter) =>
        parameter.Parent == declaration || parameter.Parent?.Parent == declaration;

    /// <summary>The declaration that holds the code: the one with the attribute, or the other part of a partial member.</summary>
    private IEnumerable<SyntaxNode> Declarations()
    {
        ISymbol? implementation = target.Symbol switch
        {
            IMethodSymbol method => method.PartialImplementationPart,
            IPropertySymbol property => property.PartialImplementationPart,
            _ => null,
        };
        if (implementation is null)
            return [syntax.Parent!.Parent!];
        return implementation.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax(cancellationToken));
    }

    /// <summary>The argument that gives one name; the whole attribute if the names come as an array or as named arguments.</summary>
    private SyntaxNode NameArgument(int position)
    {
        var arguments = syntax.ArgumentList?.Arguments ?? default;
        var skipped = AnnotationAttribute.ArgumentsBeforeLocals(target.Attribute.Data);
        var isOneForEach = arguments.Count == skipped + target.Attribute.Locals.Length;
        var isPositional = arguments.All(argument => argument.NameColon is null);
        return isOneForEach && isPositional ? arguments[skipped + position].Expression : syntax;
    }

    private static Finding Report(SyntaxNode place, string message) => new(Descriptors.InvalidAnnotation, place, message);
}
