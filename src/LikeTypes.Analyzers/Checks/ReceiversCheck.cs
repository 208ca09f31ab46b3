using LikeTypes.Analyzers.Annotations;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Checks;

/// <summary>LIKE201: a type in <c>[assembly: Receivers]</c> that no stub could have a case for.</summary>
internal static class ReceiversCheck
{
    public static IEnumerable<Finding> Run(AttributeSyntax attribute, SemanticModel model, CancellationToken cancellationToken)
    {
        var isOnAssembly = attribute.Parent is AttributeListSyntax { Parent: CompilationUnitSyntax };
        if (!isOnAssembly || !ReceiversAttribute.Is(model.GetTypeInfo(attribute, cancellationToken).Type))
            yield break;

        foreach (var named in attribute.DescendantNodes().OfType<TypeOfExpressionSyntax>())
        {
            if (model.GetTypeInfo(named.Type, cancellationToken).Type is { } type && Problem(type) is { } problem)
                yield return new(Descriptors.InvalidAnnotation, named, $"'{Display.Of(type)}' cannot be a receiver: {problem}");
        }
    }

    private static string? Problem(ITypeSymbol type)
    {
        if (type is INamedTypeSymbol { IsUnboundGenericType: true, TypeKind: not TypeKind.Error })
            return "it lacks its type arguments; name each construction that is used";
        if (type.TypeKind == TypeKind.Interface)
            return "dynamic binds by an object's class; name the classes, or annotate the value with [Like<T>]";

        var isPointer = type.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer;
        if (isPointer || type.IsStatic || type.IsRefLikeType || type.SpecialType == SpecialType.System_Void)
            return "no object has this type; remove it";
        return null;
    }
}
