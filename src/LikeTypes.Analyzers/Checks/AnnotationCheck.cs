using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Checks;

/// <summary>LIKE201: an annotation that reaches no dynamic value, or disagrees with another.</summary>
internal sealed class AnnotationCheck(AttributeSyntax syntax, AttributeTarget target)
{
    private ISymbol Symbol => target.Symbol;

    private Annotation Annotation => target.Attribute.Annotation;

    private string AnnotationText => Display.Of(Annotation);

    /// <summary>Whether the attribute stands on a method itself, where it is the default for the code inside.</summary>
    private bool IsOnMethod => Symbol is IMethodSymbol && !target.IsResult;

    public static IEnumerable<Finding> Run(AttributeSyntax syntax, SemanticModel model, CancellationToken cancellationToken)
    {
        if (syntax.ContainsDiagnostics || AttributeTarget.Of(syntax, model, cancellationToken) is not { } target)
            return [];

        var check = new AnnotationCheck(syntax, target);
        if (check.BadLikeType() is { } badLikeType)
            return [badLikeType];
        if (target.Attribute.Annotation.Kind == AnnotationKind.Invalid)
            return [];
        if (!target.Attribute.Locals.IsEmpty)
            return new NamedLocalsCheck(syntax, target, model, cancellationToken).Run();

        var finding = check.Misplacement() ?? check.Contradiction() ?? check.InheritedContradiction();
        return finding is null ? [] : [finding];
    }

    private Finding? BadLikeType()
    {
        if (target.Attribute is { Kind: AnnotationKind.Like, LikeType: null })
            return Report("[Like] needs a type, not null; name a class or an interface");
        if (target.Attribute.LikeTypeProblem is { } problem)
            return Report($"No value can be like '{Display.Of(target.Attribute.LikeType)}': {problem}");
        return null;
    }

    private Finding? Misplacement()
    {
        var isValue = target.IsResult || Symbol is IParameterSymbol or IFieldSymbol or IPropertySymbol or IEventSymbol;
        var type = Symbol.ValueType();
        if (isValue && (type.ContainsDynamic() || type.ContainsErrors()))
            return null;
        if (Annotation.CanBeDefault && HoldsCode())
            return null;

        if (isValue)
        {
            var problem = $"{AnnotationText} annotates a dynamic value, but {TargetText()} is '{Display.Of(type)}'";
            return Report($"{problem}; make it dynamic, or remove the attribute");
        }

        if (Symbol is IMethodSymbol)
        {
            var onResult = "[return: " + AnnotationText.Substring(1);
            return Report($"{AnnotationText} on a method must name its locals; list their names, or write {onResult} for the result");
        }

        return Report($"{AnnotationText} cannot stand here; put it on a dynamic parameter, field, property or result");
    }

    /// <summary>Whether the target has code inside it, for which the annotation can be the default.</summary>
    private bool HoldsCode()
    {
        if (target.IsResult)
            return false;
        if (Symbol is IAssemblySymbol or IMethodSymbol or INamedTypeSymbol { TypeKind: not TypeKind.Enum })
            return true;
        return syntax.Parent?.Parent is BasePropertyDeclarationSyntax property
            && property.DescendantNodes().Any(node => node is BlockSyntax or ArrowExpressionClauseSyntax or EqualsValueClauseSyntax);
    }

    private Finding? Contradiction()
    {
        foreach (var earlier in target.Earlier)
        {
            // An earlier annotation that cannot be a method's default is reported as misplaced.
            var annotatesTheSame = earlier.Locals.IsEmpty && (!IsOnMethod || earlier.Annotation.CanBeDefault);
            if (annotatesTheSame && target.DisagreesWith(earlier.Annotation))
                return Report($"{AnnotationText} contradicts {Display.Of(earlier.Annotation)} on the same declaration; keep one of them");
        }

        return null;
    }

    private Finding? InheritedContradiction()
    {
        if (IsOnMethod)
            return null;

        foreach (var ancestor in Inheritance.Ancestors(Symbol))
        {
            var inherited = SymbolAnnotations.Declared(ancestor);
            if (inherited is null || !target.DisagreesWith(inherited))
                continue;

            var problem = $"{AnnotationText} contradicts {Display.Of(inherited)}";
            return Report($"{problem}, which {TargetText()} inherits from '{Display.Member(ancestor)}'; remove the attribute");
        }

        return null;
    }

    private string TargetText() =>
        Symbol switch
        {
            _ when target.IsResult => "the result",
            IPropertySymbol { IsIndexer: true } => "the indexer",
            IFieldSymbol { AssociatedSymbol: { } property } => $"'{property.Name}'",
            _ => $"'{Symbol.Name}'",
        };

    private Finding Report(string message) => new(Descriptors.InvalidAnnotation, syntax, message);
}
