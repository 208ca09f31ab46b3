using LikeTypes.Analyzers.Annotations;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Checks;

/// <summary>LIKE201: a type in <c>[assembly: Receivers]</c> that no stub could have a case for.</summary>
internal static class ReceiversCheck
{
    public static IEnumerable<Finding> Run(AttributeSyntax attribute, SemanticModel model, CancellationToken cancellationToken)
    {
        if (
            attribute.Parent is not AttributeListSyntax { Parent: CompilationUnitSyntax }
            || !ReceiversAttribute.Is(model.GetTypeInfo(attribute, cancellationToken).Type)
        )
            yield break;
        foreach (var named in attribute.DescendantNodes().OfType<TypeOfExpressionSyntax>())
        {
            if (model.GetTypeInfo(named.Type, cancellationToken).Type is { } type && Problem(type) is { } problem)
                yield return new(Descriptors.InvalidAnnotation, named, $"'{Display.Of(type)}' cannot be a receiver: {problem}");
        }
    }

    private static string? Problem(ITypeSymbol type) =>
        type switch
        {
            INamedTypeSymbol { IsUnboundGenericType: true, TypeKind: not TypeKind.Error } =>
                "it lacks its type arguments; name each construction that is used",
            { TypeKind: TypeKind.Interface } =>
                "dynamic binds by an object's class; name the classes, or annotate the value with [Like<T>]",
            { IsStatic: true }
            or { IsRefLikeType: true }
            or { SpecialType: SpecialType.System_Void }
            or { TypeKind: TypeKind.Pointer or TypeKind.FunctionPointer } => "no object has this type; remove it",
            _ => null,
        };
}
