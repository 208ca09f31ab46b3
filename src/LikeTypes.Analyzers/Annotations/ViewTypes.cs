using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Annotations;

/// <summary>Recognizes <c>Like&lt;T&gt;</c> and the members that are generated for it.</summary>
internal static class ViewTypes
{
    /// <summary>The name of the struct, and of the method that makes one.</summary>
    public const string Name = "Like";
    public const string MetadataName = AnnotationAttribute.Namespace + ".Like`1";
    public const string IsLike = "IsLike";
    public const string Underlying = "Underlying";
    public const string ClassPrefix = "LikeTypes_ViewOf_";

    /// <summary>The T of a <c>Like&lt;T&gt;</c>; null for any other type.</summary>
    public static ITypeSymbol? ViewedType(this ITypeSymbol? type)
    {
        if (type is not INamedTypeSymbol { Name: Name, IsValueType: true, TypeArguments: [var viewed] })
            return null;
        return AnnotationAttribute.IsInLibraryNamespace(type) ? viewed : null;
    }

    /// <summary>Whether it is a <c>Like&lt;T&gt;</c> or a nullable one.</summary>
    public static bool IsViewOrNullableView(this ITypeSymbol? type) => type.WithoutNullable().ViewedType() is not null;

    /// <summary>Whether it is <c>Like&lt;T&gt;()</c>, the method.</summary>
    public static bool MakesView(this IMethodSymbol method) =>
        method is { Name: Name, ContainingType.Name: "LikeExtensions" } && AnnotationAttribute.IsInLibraryNamespace(method);

    /// <summary>Whether it is a generated member of a view. The analyses treat its body as unseen code.</summary>
    public static bool IsViewMember(this ISymbol? symbol)
    {
        // The member is in the generated class, or in an extension block of that class.
        var owner = symbol?.ContainingType;
        var generatedClass = owner?.ContainingType ?? owner;
        return generatedClass is not null && generatedClass.Name.StartsWith(ClassPrefix, StringComparison.Ordinal);
    }
}
