namespace LikeTypes.Analyzers.Annotations;

/// <summary>The four attributes: <c>[Like]</c>, <c>[Dyn]</c>, <c>[Var]</c> and <c>[VarDyn]</c>.</summary>
internal enum AnnotationKind
{
    /// <summary>An attribute that is broken or contradicted. It hides any default, and nothing is checked.</summary>
    Invalid,
    Like,
    Dyn,
    Var,
    VarDyn,
}

/// <summary>What one of the four attributes says about a <see langword="dynamic"/> value.</summary>
internal sealed record Annotation(AnnotationKind Kind, ITypeSymbol? LikeType = null)
{
    public static Annotation Invalid { get; } = new(AnnotationKind.Invalid);

    /// <summary>Whether it can be put on a method, a type or an assembly, as the default for the code inside.</summary>
    public bool CanBeDefault => Kind is AnnotationKind.Dyn or AnnotationKind.Var or AnnotationKind.VarDyn;

    public bool Equals(Annotation? other) =>
        other is not null && Kind == other.Kind && SymbolEqualityComparer.Default.Equals(LikeType, other.LikeType);

    public override int GetHashCode() => (int)Kind;

    /// <summary>The one annotation that all agree on: null for none, <see cref="Invalid"/> for several.</summary>
    public static Annotation? Agreed(IEnumerable<Annotation?> annotations)
    {
        Annotation? agreed = null;
        foreach (var annotation in annotations)
        {
            if (agreed is not null && annotation is not null && annotation != agreed)
                return Invalid;
            agreed = annotation ?? agreed;
        }

        return agreed;
    }
}
