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
    public static ITypeSymbol? ViewedType(this ITypeSymbol? type) =>
        type is INamedTypeSymbol { Name: Name, IsValueType: true, TypeArguments: [var like] } && IsInLibrary(type) ? like : null;

    /// <summary>Whether it is <c>Like&lt;T&gt;()</c>, the method.</summary>
    public static bool MakesView(this IMethodSymbol method) =>
        method is { Name: Name, ContainingType.Name: "LikeExtensions" } && IsInLibrary(method);

    /// <summary>Whether it is a generated member of a view. Its body stands for code that cannot be seen.</summary>
    public static bool IsViewMember(this ISymbol? symbol) =>
        symbol?.ContainingType is { } owner && (owner.ContainingType ?? owner).Name.StartsWith(ClassPrefix, StringComparison.Ordinal);

    private static bool IsInLibrary(ISymbol symbol) =>
        symbol.ContainingNamespace is { Name: AnnotationAttribute.Namespace, ContainingNamespace.IsGlobalNamespace: true };

    /// <summary>Whether it is a <c>Like&lt;T&gt;</c> or a nullable one.</summary>
    public static bool IsViewOrNullableView(this ITypeSymbol? type) => type.WithoutNullable().ViewedType() is not null;
}
