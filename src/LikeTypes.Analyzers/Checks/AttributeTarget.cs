using LikeTypes.Analyzers.Annotations;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Checks;

/// <summary>The symbol that an annotation in source landed on, and the annotations beside it.</summary>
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
        foreach (var symbol in Holders(syntax.Parent?.Parent, model, cancellationToken).OfType<ISymbol>())
        {
            if (
                (
                    In(symbol, symbol.GetAttributes(), isResult: false)
                    ?? In(symbol, (symbol as IMethodSymbol)?.GetReturnTypeAttributes() ?? [], isResult: true)
                ) is
                { } target
            )
                return target;
        }

        return null;

        AttributeTarget? In(ISymbol symbol, ImmutableArray<AttributeData> attributes, bool isResult)
        {
            var all = AnnotationAttribute.In(attributes).ToList();
            var index = all.FindIndex(attribute =>
                attribute.Data.ApplicationSyntaxReference is { } reference
                && reference.SyntaxTree == syntax.SyntaxTree
                && reference.Span == syntax.Span
            );
            return index < 0 ? null : new(symbol, isResult, all[index], [.. all.Take(index)]);
        }
    }

    /// <summary>The declared symbol, and those that a target such as <c>field:</c> can send an attribute to.</summary>
    private static IEnumerable<ISymbol?> Holders(SyntaxNode? declaration, SemanticModel model, CancellationToken cancellationToken)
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
