using LikeTypes.Analyzers.Annotations;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Checks;

/// <summary>The symbol that an annotation in source applies to, and the other annotations on that symbol.</summary>
/// <param name="Symbol">The symbol.</param>
/// <param name="IsResult">Whether the attribute has the <c>return:</c> target.</param>
/// <param name="Attribute">The annotation itself.</param>
/// <param name="Earlier">The annotations on the same target that come before it.</param>
internal sealed record AttributeTarget(
    ISymbol Symbol,
    bool IsResult,
    AnnotationAttribute Attribute,
    ImmutableArray<AnnotationAttribute> Earlier
)
{
    /// <summary>Null when the attribute is not an annotation, or the compiler ignores it.</summary>
    public static AttributeTarget? Of(AttributeSyntax syntax, SemanticModel model, CancellationToken cancellationToken)
    {
        foreach (var symbol in PossibleTargets(syntax.Parent?.Parent, model, cancellationToken).OfType<ISymbol>())
        {
            if (Find(syntax, symbol, symbol.GetAttributes(), isResult: false) is { } onSymbol)
                return onSymbol;
            if (symbol is IMethodSymbol method && Find(syntax, method, method.GetReturnTypeAttributes(), isResult: true) is { } onResult)
                return onResult;
        }

        return null;
    }

    /// <summary>Whether another annotation says something else. An invalid one is reported by itself, and contradicts nothing.</summary>
    public bool DisagreesWith(Annotation other) => other.Kind != AnnotationKind.Invalid && other != Attribute.Annotation;

    private static AttributeTarget? Find(AttributeSyntax syntax, ISymbol symbol, ImmutableArray<AttributeData> attributes, bool isResult)
    {
        var annotations = AnnotationAttribute.In(attributes).ToList();
        var index = annotations.FindIndex(annotation => RefersTo(annotation.Data.ApplicationSyntaxReference, syntax));
        return index < 0 ? null : new(symbol, isResult, annotations[index], [.. annotations.Take(index)]);
    }

    private static bool RefersTo(SyntaxReference? reference, SyntaxNode node) =>
        reference is not null && reference.SyntaxTree == node.SyntaxTree && reference.Span == node.Span;

    /// <summary>The declared symbol, and those that a target such as <c>field:</c> can send an attribute to.</summary>
    private static IEnumerable<ISymbol?> PossibleTargets(SyntaxNode? declaration, SemanticModel model, CancellationToken cancellationToken)
    {
        var declared = declaration switch
        {
            null => null,
            CompilationUnitSyntax => model.Compilation.Assembly,
            BaseFieldDeclarationSyntax { Declaration.Variables: [var first, ..] } => model.GetDeclaredSymbol(first, cancellationToken),
            LambdaExpressionSyntax => model.GetSymbolInfo(declaration, cancellationToken).Symbol,
            _ => model.GetDeclaredSymbol(declaration, cancellationToken),
        };
        return declared switch
        {
            IAssemblySymbol assembly => [assembly, .. assembly.Modules],
            INamedTypeSymbol type => [type, type.DelegateInvokeMethod, .. type.InstanceConstructors],
            IMethodSymbol method => [method, method.Parameters.LastOrDefault()],
            IEventSymbol @event => [@event, @event.AddMethod],
            (IPropertySymbol or IParameterSymbol) and { ContainingType: { } type } =>
            [
                declared,
                .. type.GetMembers(declared.Name),
                .. type.GetMembers($"<{declared.Name}>k__BackingField"),
            ],
            _ => [declared],
        };
    }
}
