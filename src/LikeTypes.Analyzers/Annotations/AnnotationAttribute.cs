using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Annotations;

/// <summary>One of the four attributes as it was written, valid or not.</summary>
internal sealed record AnnotationAttribute(AttributeData Data, AnnotationKind Kind, ITypeSymbol? LikeType, ImmutableArray<string?> Locals)
{
    public const string Namespace = "LikeTypes";

    public Annotation Annotation =>
        Kind != AnnotationKind.Like ? new(Kind)
        : LikeType is null || LikeType.ContainsErrors() || LikeTypeProblem is not null ? Annotation.Invalid
        : new(Kind, LikeType);

    /// <summary>Why no value can be like the named type.</summary>
    public string? LikeTypeProblem =>
        LikeType switch
        {
            { TypeKind: TypeKind.Error } => null,
            INamedTypeSymbol { IsUnboundGenericType: true } => "it is an unbound generic type; give its type arguments",
            { IsStatic: true } => "a static class has no instances; name a class or an interface",
            { SpecialType: SpecialType.System_Void } => "it has no values; name a class or an interface",
            { IsRefLikeType: true } or { TypeKind: TypeKind.Pointer or TypeKind.FunctionPointer } =>
                "a dynamic value cannot hold it; name a class or an interface",
            _ => null,
        };

    /// <summary>The identifiers with which one of the four can be written.</summary>
    public static ImmutableArray<string> Names { get; } =
    ["Like", "Dyn", "Var", "VarDyn", "LikeAttribute", "DynAttribute", "VarAttribute", "VarDynAttribute"];

    public static AnnotationKind? KindOf(ITypeSymbol? attributeClass) =>
        attributeClass is { ContainingType: null, ContainingNamespace: { Name: Namespace, ContainingNamespace.IsGlobalNamespace: true } }
            ? KindOf(attributeClass.Name)
            : null;

    public static IEnumerable<AnnotationAttribute> In(ImmutableArray<AttributeData> attributes) =>
        attributes.IsEmpty ? [] : attributes.Select(Read).OfType<AnnotationAttribute>();

    /// <summary>Only the form <c>Like(typeof(T))</c> has an argument before the names of locals.</summary>
    public static int ArgumentsBeforeLocals(AttributeData data) => data.AttributeClass is { Name: "LikeAttribute", Arity: 0 } ? 1 : 0;

    private static AnnotationKind? KindOf(string className) =>
        className switch
        {
            "LikeAttribute" => AnnotationKind.Like,
            "DynAttribute" => AnnotationKind.Dyn,
            "VarAttribute" => AnnotationKind.Var,
            "VarDynAttribute" => AnnotationKind.VarDyn,
            _ => null,
        };

    private static AnnotationAttribute? Read(AttributeData data)
    {
        if (KindOf(data.AttributeClass) is not { } kind)
            return null;

        var names = AttributeLists.ItemsOf(data, ArgumentsBeforeLocals(data));
        if (data.AttributeConstructor is null || names.Any(name => name.Kind == TypedConstantKind.Error))
            return new(data, AnnotationKind.Invalid, null, []);

        var likeType =
            data.AttributeClass!.TypeArguments is [var argument] ? argument
            : data.ConstructorArguments is [{ Kind: TypedConstantKind.Type, Value: ITypeSymbol written }, ..] ? written
            : null;
        return new(data, kind, likeType, [.. names.Select(name => name.IsNull ? null : name.Value as string)]);
    }
}
