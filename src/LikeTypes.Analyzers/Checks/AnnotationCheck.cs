using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Checks;

/// <summary>LIKE201: an annotation that reaches no dynamic value, or disagrees with another.</summary>
internal sealed class AnnotationCheck(
    AttributeSyntax syntax,
    AttributeTarget target,
    SemanticModel model,
    CancellationToken cancellationToken
)
{
    private ISymbol Symbol => target.Symbol;

    private Annotation Annotation => target.Attribute.Annotation;

    private string Written => Display.Of(Annotation);

    public static IEnumerable<Finding> Run(AttributeSyntax syntax, SemanticModel model, CancellationToken cancellationToken) =>
        !syntax.ContainsDiagnostics && AttributeTarget.Of(syntax, model, cancellationToken) is { } target
            ? new AnnotationCheck(syntax, target, model, cancellationToken).Findings().OfType<Finding>()
            : [];

    private IEnumerable<Finding?> Findings()
    {
        if (target.Attribute is { Kind: AnnotationKind.Like, LikeType: null })
            return [Report(syntax, "[Like] needs a type, not null; name a class or an interface")];
        if (target.Attribute.LikeTypeProblem is { } problem)
            return [Report(syntax, $"No value can be like '{Display.Of(target.Attribute.LikeType)}': {problem}")];
        if (Annotation.Kind == AnnotationKind.Invalid)
            return [];
        return target.Attribute.Locals.IsEmpty ? [Placement() ?? Contradiction() ?? InheritedContradiction()] : Locals();
    }

    private Finding? Placement()
    {
        var isValue = target.IsResult || Symbol is IParameterSymbol or IFieldSymbol or IPropertySymbol or IEventSymbol;
        var type = Symbol.ValueType();
        if (isValue && (type.ContainsDynamic() || type.ContainsErrors()))
            return null;

        var isScope =
            !target.IsResult
            && (Symbol is IAssemblySymbol or IMethodSymbol or INamedTypeSymbol { TypeKind: not TypeKind.Enum } || HasAccessorBodies());
        if (isScope && Annotation.CanBeDefault)
            return null;
        if (isValue)
            return Report(
                syntax,
                $"{Written} annotates a dynamic value, but {Described} is '{Display.Of(type)}'; make it dynamic, or remove the attribute"
            );
        return Report(
            syntax,
            Symbol is IMethodSymbol
                ? $"{Written} on a method must name its locals; list their names, or write [return: {Written.Substring(1)} for the result"
                : $"{Written} cannot stand here; put it on a dynamic parameter, field, property or result"
        );
    }

    private string Described =>
        target.IsResult ? "the result"
        : Symbol is IPropertySymbol { IsIndexer: true } ? "the indexer"
        : $"'{(Symbol as IFieldSymbol)?.AssociatedSymbol?.Name ?? Symbol.Name}'";

    private bool HasAccessorBodies() =>
        syntax.Parent?.Parent is BasePropertyDeclarationSyntax property
        && property.DescendantNodes().Any(node => node is BlockSyntax or ArrowExpressionClauseSyntax or EqualsValueClauseSyntax);

    private Finding? Contradiction() =>
        target.Earlier.FirstOrDefault(other =>
            other.Locals.IsEmpty
            && Disagrees(other.Annotation)
            && (target.IsResult || Symbol is not IMethodSymbol || other.Annotation.CanBeDefault)
        )
            is { } earlier
            ? Report(syntax, $"{Written} contradicts {Display.Of(earlier.Annotation)} on the same declaration; keep one of them")
            : null;

    private Finding? InheritedContradiction()
    {
        if (Symbol is IMethodSymbol && !target.IsResult)
            return null;
        foreach (var ancestor in Inheritance.Ancestors(Symbol))
        {
            if (SymbolAnnotations.Declared(ancestor) is { } inherited && Disagrees(inherited))
            {
                return Report(
                    syntax,
                    $"{Written} contradicts {Display.Of(inherited)}, which {Described} inherits from '{Display.Member(ancestor)}'; remove the attribute"
                );
            }
        }

        return null;
    }

    private IEnumerable<Finding?> Locals()
    {
        if (target.IsResult || Symbol is not (IMethodSymbol or IPropertySymbol or IEventSymbol))
            return [Report(syntax, "Only a method or an accessor can name locals; move the attribute there, or remove the names")];

        var locals = DeclaredLocals().ToLookup(local => local.Name);
        return target.Attribute.Locals.Select(
            (name, position) =>
            {
                var place = NameArgument(position);
                var named = name is null ? [] : locals[name].Select(local => local.Type).ToList();
                if (named.Count == 0)
                    return NoSuchLocal(place, name, locals.Select(group => group.Key));
                if (!named.Any(type => type is null || type.ContainsDynamic() || type.ContainsErrors()))
                    return Report(
                        place,
                        $"{Written} annotates a dynamic value, but '{name}' is '{Display.Of(named[0])}'; make it dynamic, or remove the name"
                    );
                return target.Earlier.FirstOrDefault(other => other.Locals.Contains(name) && Disagrees(other.Annotation)) is { } earlier
                    ? Report(place, $"{Written} contradicts {Display.Of(earlier.Annotation)} on '{name}'; keep one of them")
                    : null;
            }
        );
    }

    private Finding? NoSuchLocal(SyntaxNode place, string? name, IEnumerable<string> names)
    {
        // The local may be in the part that does not parse.
        if (
            Declarations()
                .Any(declaration => declaration.GetDiagnostics().Any(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error))
        )
            return null;
        if (Symbol.Parameters().Any(parameter => parameter.Name == name))
            return Report(place, $"'{name}' is a parameter, not a local; put the attribute on the parameter itself");

        var nearest = name is null ? null : NameSuggestions.Nearest(name, names);
        return Report(
                place,
                $"There is no local named '{name}' here; {(nearest is null ? "name one that is declared, or remove the name" : $"did you mean '{nearest}'?")}"
            )
            .With(FixProperties.SuggestedName, place is LiteralExpressionSyntax ? nearest : null);
    }

    /// <summary>The locals, and the parameters of lambdas and local functions, that the attribute can name.</summary>
    private IEnumerable<(string Name, ITypeSymbol? Type)> DeclaredLocals()
    {
        foreach (var declaration in Declarations())
        {
            // A partial method's body can be in another file, where only its names are in sight.
            var hasModel = declaration.SyntaxTree == model.SyntaxTree;
            foreach (
                var node in declaration.DescendantNodes(node =>
                    node is not AttributeListSyntax && (node == declaration || node is not MemberDeclarationSyntax)
                )
            )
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
            ParameterSyntax parameter when parameter.Parent != declaration && parameter.Parent?.Parent != declaration =>
                parameter.Identifier,
            FromClauseSyntax from => from.Identifier,
            LetClauseSyntax let => let.Identifier,
            JoinClauseSyntax join => join.Identifier,
            JoinIntoClauseSyntax into => into.Identifier,
            QueryContinuationSyntax into => into.Identifier,
            _ => null,
        };

    private IEnumerable<SyntaxNode> Declarations()
    {
        var implementation = (Symbol as IMethodSymbol)?.PartialImplementationPart
            ?? (ISymbol?)(Symbol as IPropertySymbol)?.PartialImplementationPart;
        return implementation?.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax(cancellationToken))
            ?? [syntax.Parent!.Parent!];
    }

    private SyntaxNode NameArgument(int position)
    {
        var arguments = syntax.ArgumentList?.Arguments ?? default;
        var skipped = AnnotationAttribute.ArgumentsBeforeLocals(target.Attribute.Data);
        return arguments.Count == skipped + target.Attribute.Locals.Length && arguments.All(argument => argument.NameColon is null)
            ? arguments[skipped + position].Expression
            : syntax;
    }

    private bool Disagrees(Annotation other) => other.Kind != AnnotationKind.Invalid && other != Annotation;

    private static Finding Report(SyntaxNode place, string message) => new(Descriptors.InvalidAnnotation, place, message);
}
