using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Annotations;

/// <summary>One of the four attributes as it was written, valid or not.</summary>
/// <param name="Data">Roslyn's attribute.</param>
/// <param name="Kind">Which of the four it is.</param>
/// <param name="LikeType">The type that a <c>[Like]</c> names.</param>
/// <param name="Locals">The locals that it annotates, as in <c>[Var("total")]</c>; C# allows no attribute on a local itself.</param>
internal sealed record AnnotationAttribute(AttributeData Data, AnnotationKind Kind, ITypeSymbol? LikeType, ImmutableArray<string?> Locals)
{
    public const string Namespace = "LikeTypes";

    public Annotation Annotation
    {
        get
        {
            if (Kind != AnnotationKind.Like)
                return new(Kind);

            var isBroken = LikeType is null || LikeType.ContainsErrors() || LikeTypeProblem is not null;
            return isBroken ? Annotation.Invalid : new(Kind, LikeType);
        }
    }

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

    /// <summary>Whether a type, or the type of a member, is declared directly in the library's namespace.</summary>
    public static bool IsInLibraryNamespace(ISymbol symbol) =>
        symbol.ContainingNamespace is { Name: Namespace, ContainingNamespace.IsGlobalNamespace: true };

    public static AnnotationKind? KindOf(ITypeSymbol? attributeClass) =>
        attributeClass is { ContainingType: null } && IsInLibraryNamespace(attributeClass) ? KindOf(attributeClass.Name) : null;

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

        return new(data, kind, LikeTypeIn(data), [.. names.Select(name => name.IsNull ? null : name.Value as string)]);
    }

    /// <summary>The T of <c>[Like&lt;T&gt;]</c> or of <c>[Like(typeof(T))]</c>.</summary>
    private static ITypeSymbol? LikeTypeIn(AttributeData data)
    {
        if (data.AttributeClass!.TypeArguments is [var argument])
            return argument;
        return data.ConstructorArguments is [{ Kind: TypedConstantKind.Type, Value: ITypeSymbol written }, ..] ? written : null;
    }
}
