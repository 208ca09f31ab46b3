using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.LikeTyping;

internal enum Dynamism
{
    /// <summary>Not dynamic, not annotated, or not known.</summary>
    None,

    /// <summary>The result of using a like-typed value: dynamic to C#, and of its declared type to the checks.</summary>
    Declared,
    Like,
    Dyn,
    Var,
    VarDyn,
}

/// <summary>What annotations say about a value, and about each dynamic among the parts of its type.</summary>
/// <param name="Dynamism">The annotation of the value itself.</param>
/// <param name="Type">The type that uses are checked against.</param>
/// <param name="Parts">Parallel to <see cref="TypeParts.Parts"/>; empty when none is annotated.</param>
internal sealed record AnnotatedType(Dynamism Dynamism, ITypeSymbol? Type, ImmutableArray<AnnotatedType> Parts)
{
    public static AnnotatedType None { get; } = new(Dynamism.None, null, []);

    public static AnnotatedType Dyn { get; } = new(Dynamism.Dyn, null, []);

    public bool IsNone => Dynamism == Dynamism.None && Parts.IsEmpty;

    public AnnotatedType this[int part] => part < Parts.Length ? Parts[part] : None;

    /// <summary>Whether its possible types are inferred.</summary>
    public bool IsInferred => Dynamism is Dynamism.Var or Dynamism.VarDyn;

    public bool HasInferredPart => IsInferred || Parts.Any(part => part.HasInferredPart);

    public bool HasLikeOrDynPart => Parts.Any(part => part.Dynamism is Dynamism.Like or Dynamism.Dyn || part.HasLikeOrDynPart);

    public bool HasDeclaredPart => Parts.Any(part => part.Dynamism == Dynamism.Declared || part.HasDeclaredPart);

    /// <summary>What is left when other values can be stored: a declared type is no promise about those.</summary>
    public AnnotatedType WithoutDeclared() =>
        Dynamism == Dynamism.Declared ? None
        : HasDeclaredPart ? this with { Parts = Containing(Parts.Select(part => part.WithoutDeclared())).Parts }
        : this;

    public static AnnotatedType Declared(ITypeSymbol? type, ImmutableArray<AnnotatedType> parts = default) =>
        Operand.Of(type).IsUnknown || type!.SpecialType == SpecialType.System_Void
            ? None
            : new(Dynamism.Declared, type, parts.IsDefault ? [] : parts);

    public static AnnotatedType Containing(IEnumerable<AnnotatedType> parts)
    {
        var all = parts.ToImmutableArray();
        return all.All(part => part.IsNone) ? None : new(Dynamism.None, null, all);
    }

    /// <summary>Gives the annotation to each dynamic inside a type.</summary>
    public static AnnotatedType Spread(ITypeSymbol? type, Annotation? annotation) =>
        type is null || annotation is null ? None
        : type.IsDynamic() ? Of(annotation)
        : Containing(type.Parts().Select(part => Spread(part, annotation)));

    /// <summary>What holds for a value that is one of two.</summary>
    public static AnnotatedType Join(Conversions conversions, AnnotatedType left, AnnotatedType right)
    {
        // The more lenient one wins. A value of a declared type is one more of the types to infer.
        if (left.Dynamism != right.Dynamism && (left.IsInferred || right.IsInferred))
        {
            var (inferred, other) = left.Dynamism > right.Dynamism ? (left, right) : (right, left);
            return other.Dynamism switch
            {
                Dynamism.Var or Dynamism.Declared => inferred,
                Dynamism.Dyn => Dyn,
                _ => None,
            };
        }

        if (left.Type is not { } leftType || right.Type is not { } rightType)
        {
            return left.Dynamism == right.Dynamism ? left with { Parts = JoinParts(conversions, left, right) }
                : (left.Dynamism, right.Dynamism)
                    is
                        (Dynamism.Dyn, Dynamism.Like or Dynamism.Declared)
                        or
                        (Dynamism.Like or Dynamism.Declared, Dynamism.Dyn)
                    ? Dyn
                : None;
        }

        var dynamism = left.Dynamism == Dynamism.Like || right.Dynamism == Dynamism.Like ? Dynamism.Like : Dynamism.Declared;
        if (conversions.Same(leftType, rightType))
            return new(dynamism, leftType, JoinParts(conversions, left, right));

        // A like value keeps its annotation only if the other branch fits that; its own like type is no wider.
        bool Absorbs(AnnotatedType wide, ITypeSymbol narrow) =>
            wide.Dynamism == dynamism && conversions.Standard(Operand.Of(narrow), wide.Type!).Exists;
        return Absorbs(left, rightType) ? left with { Parts = [] }
            : Absorbs(right, leftType) ? right with { Parts = [] }
            : None;
    }

    private static ImmutableArray<AnnotatedType> JoinParts(Conversions conversions, AnnotatedType left, AnnotatedType right) =>
        Containing(left.Parts.Zip(right.Parts, (one, other) => Join(conversions, one, other))).Parts;

    private static AnnotatedType Of(Annotation annotation) =>
        annotation.Kind switch
        {
            AnnotationKind.Like => new(Dynamism.Like, annotation.LikeType, []),
            AnnotationKind.Dyn => Dyn,
            AnnotationKind.Var => new(Dynamism.Var, null, []),
            AnnotationKind.VarDyn => new(Dynamism.VarDyn, null, []),
            _ => None,
        };
}
