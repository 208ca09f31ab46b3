using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.LikeTyping;

/// <summary>How the uses of a value are checked. The order matters: of two inferred kinds, the later is the more lenient.</summary>
internal enum Dynamism
{
    /// <summary>Not dynamic, not annotated, or not known.</summary>
    None,

    /// <summary>The result of using a like-typed value: dynamic to C#, and of its declared type to the checks.</summary>
    Declared,

    /// <summary>Its uses must fit a like type, but it may hold any object.</summary>
    Like,

    /// <summary>Any use is allowed, but only a cast makes it a concrete value.</summary>
    Dyn,

    /// <summary>Its types are inferred, and a use must work on all of them.</summary>
    Var,

    /// <summary>Its types are inferred, and a use must work on one of them.</summary>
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

    /// <summary>A longer tuple keeps its further elements in a nested one, so its parts are not its elements.</summary>
    public static int MaxTupleElements => 7;

    public bool IsNone => Dynamism == Dynamism.None && Parts.IsEmpty;

    public AnnotatedType this[int part] => part < Parts.Length ? Parts[part] : None;

    /// <summary>Whether its possible types are inferred.</summary>
    public bool IsInferred => Dynamism is Dynamism.Var or Dynamism.VarDyn;

    public bool HasInferredPart => IsInferred || Parts.Any(part => part.HasInferredPart);

    public bool HasLikeOrDynPart => Parts.Any(part => part.Dynamism is Dynamism.Like or Dynamism.Dyn || part.HasLikeOrDynPart);

    public bool HasDeclaredPart => Parts.Any(part => part.Dynamism == Dynamism.Declared || part.HasDeclaredPart);

    /// <summary>
    /// Drops the declared types. Used where other values can be stored later, since those need not have the declared type.
    /// </summary>
    public AnnotatedType WithoutDeclared()
    {
        if (Dynamism == Dynamism.Declared)
            return None;
        return HasDeclaredPart ? this with { Parts = Containing(Parts.Select(part => part.WithoutDeclared())).Parts } : this;
    }

    /// <summary>A value that the checks take to have this type; none if the type says nothing.</summary>
    public static AnnotatedType Declared(ITypeSymbol? type, ImmutableArray<AnnotatedType> parts = default)
    {
        if (Operand.Of(type).IsUnknown || type!.SpecialType == SpecialType.System_Void)
            return None;
        return new(Dynamism.Declared, type, parts.IsDefault ? [] : parts);
    }

    /// <summary>A value that is not dynamic itself, such as a <c>List&lt;dynamic&gt;</c>, with the annotations of its parts.</summary>
    public static AnnotatedType Containing(IEnumerable<AnnotatedType> parts)
    {
        var all = parts.ToImmutableArray();
        return all.All(part => part.IsNone) ? None : new(Dynamism.None, null, all);
    }

    /// <summary>Gives the annotation to each dynamic inside a type.</summary>
    public static AnnotatedType Spread(ITypeSymbol? type, Annotation? annotation)
    {
        if (type is null || annotation is null)
            return None;
        return type.IsDynamic() ? Of(annotation) : Containing(type.Parts().Select(part => Spread(part, annotation)));
    }

    /// <summary>What holds for a value that is one of two, as in <c>c ? left : right</c>.</summary>
    public static AnnotatedType Join(Conversions conversions, AnnotatedType left, AnnotatedType right)
    {
        if (left.Type is not null && right.Type is not null)
            return JoinTyped(conversions, left, right);
        if (left.Dynamism == right.Dynamism)
            return left with { Parts = JoinParts(conversions, left, right) };

        // The more lenient annotation wins. Joined with an inferred value, a declared type is just one more possible type.
        var (lenient, strict) = left.Dynamism > right.Dynamism ? (left, right) : (right, left);
        return strict.Dynamism switch
        {
            Dynamism.Var or Dynamism.Declared when lenient.IsInferred => lenient,
            Dynamism.Like or Dynamism.Declared when lenient.Dynamism == Dynamism.Dyn => Dyn,
            Dynamism.Dyn => Dyn,
            _ => None,
        };
    }

    private static AnnotatedType JoinTyped(Conversions conversions, AnnotatedType left, AnnotatedType right)
    {
        var dynamism = left.Dynamism == Dynamism.Like || right.Dynamism == Dynamism.Like ? Dynamism.Like : Dynamism.Declared;
        if (conversions.Same(left.Type, right.Type))
            return new(dynamism, left.Type, JoinParts(conversions, left, right));

        // One branch's annotation covers both if the other's type converts to its type. If either is a like value, only that one can.
        bool Absorbs(AnnotatedType wide, AnnotatedType narrow) =>
            wide.Dynamism == dynamism && conversions.Standard(Operand.Of(narrow.Type), wide.Type!).Exists;

        if (Absorbs(left, right))
            return left with { Parts = [] };
        return Absorbs(right, left) ? right with { Parts = [] } : None;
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
