using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>
/// Infers a generic method's type arguments from the types of its arguments, by the rules of C# 4. <see cref="Relate"/> collects bounds
/// for the type parameters: passing a <c>string[]</c> for an <c>IEnumerable&lt;T&gt;</c> says that <c>string</c> must convert to T.
/// <see cref="Fix()"/> then chooses, for each, the one type among its bounds that satisfies them all.
/// </summary>
internal sealed class TypeInference(Conversions conversions, IMethodSymbol method)
{
    // Variance can make a type's bounds expand without end.
    private const int MaxDepth = 32;

    private static readonly ImmutableArray<SpecialType> ArrayInterfaces =
    [
        SpecialType.System_Collections_Generic_IEnumerable_T,
        SpecialType.System_Collections_Generic_ICollection_T,
        SpecialType.System_Collections_Generic_IList_T,
        SpecialType.System_Collections_Generic_IReadOnlyCollection_T,
        SpecialType.System_Collections_Generic_IReadOnlyList_T,
    ];

    private readonly List<TypeBound> _bounds = [];

    /// <summary>
    /// Records that <paramref name="actual"/> must convert to <paramref name="formal"/> (out), come from it (in), or be it (none).
    /// The specification calls these lower-bound, upper-bound and exact inferences.
    /// </summary>
    public void Relate(ITypeSymbol actual, ITypeSymbol formal, VarianceKind variance, int depth = 0)
    {
        if (formal is ITypeParameterSymbol parameter && method.TypeParameters.Contains(parameter, SymbolEqualityComparer.Default))
        {
            _bounds.Add(new(parameter.Ordinal, actual.IsDynamic() ? conversions.Compilation.ObjectType : actual, variance));
            return;
        }

        if (depth == MaxDepth || !formal.ContainsTypeParameters())
            return;

        var derived = variance == VarianceKind.In ? formal : actual;
        var super = variance == VarianceKind.In ? actual : formal;
        if (derived is not IArrayTypeSymbol array)
            RelateTypeArguments(derived, super, variance, depth);
        else if (HasElementsLike(array, super, variance))
            RelateParts(actual.Parts()[0], formal.Parts()[0], variance, depth);
    }

    /// <summary>The type arguments, or null when the bounds do not settle each of them.</summary>
    public ITypeSymbol[]? Fix()
    {
        var arguments = new ITypeSymbol[method.Arity];
        for (var ordinal = 0; ordinal < arguments.Length; ordinal++)
        {
            if (Fix(ordinal) is not { } argument)
                return null;
            arguments[ordinal] = argument;
        }

        return arguments;
    }

    /// <summary>Relates <c>List&lt;int&gt;</c> to <c>IList&lt;T&gt;</c> through the one <c>IList</c> that it implements.</summary>
    private void RelateTypeArguments(ITypeSymbol derived, ITypeSymbol super, VarianceKind variance, int depth)
    {
        var searched = variance == VarianceKind.None ? [derived] : derived.SelfAndSupertypes();
        if (searched.Where(type => OverrideChains.IsSameDeclaration(type, super)).ToList() is not [var match])
            return;

        var actuals = (variance == VarianceKind.In ? super : match).Parts();
        var formals = (variance == VarianceKind.In ? match : super).Parts();
        var declared = super.OriginalDefinition.Parts();
        for (var i = 0; i < actuals.Length; i++)
            RelateParts(actuals[i], formals[i], Compose(variance, declared[i]), depth);
    }

    // Variance holds only for references: an int[] is no object[].
    private void RelateParts(ITypeSymbol actual, ITypeSymbol formal, VarianceKind variance, int depth) =>
        Relate(actual, formal, actual.IsReferenceType ? variance : VarianceKind.None, depth + 1);

    /// <summary>C#'s "fixing": of the bounds that satisfy all others, the one that they all convert to.</summary>
    private ITypeSymbol? Fix(int ordinal)
    {
        var bounds = _bounds.FindAll(bound => bound.Ordinal == ordinal);
        var candidates = new List<ITypeSymbol>();
        foreach (var type in bounds.Select(bound => bound.Type))
        {
            var isNew = !candidates.Any(known => conversions.Same(known, type));
            if (isNew && bounds.All(bound => Satisfies(type, bound.Type, bound.Variance)))
                candidates.Add(type);
        }

        var widest = candidates.FindAll(candidate => candidates.All(other => conversions.Implicit(other, candidate).MayExist));
        return widest is [var only] ? only : null;
    }

    private bool Satisfies(ITypeSymbol candidate, ITypeSymbol bound, VarianceKind variance) =>
        variance switch
        {
            VarianceKind.Out => conversions.Implicit(bound, candidate).MayExist,
            VarianceKind.In => conversions.Implicit(candidate, bound).MayExist,
            _ => conversions.Same(candidate, bound),
        };

    /// <summary>The variance of a type argument. Two contravariances cancel out, as in <c>Action&lt;Action&lt;T&gt;&gt;</c>.</summary>
    private static VarianceKind Compose(VarianceKind outer, ITypeSymbol declared)
    {
        var inner = (declared as ITypeParameterSymbol)?.Variance ?? VarianceKind.None;
        if (outer == VarianceKind.None || inner == VarianceKind.None)
            return VarianceKind.None;
        return outer == inner ? VarianceKind.Out : VarianceKind.In;
    }

    private static bool HasElementsLike(IArrayTypeSymbol array, ITypeSymbol super, VarianceKind variance)
    {
        if (super is IArrayTypeSymbol other)
            return other.Rank == array.Rank;
        return variance != VarianceKind.None && array.IsSZArray && ArrayInterfaces.Contains(super.OriginalDefinition.SpecialType);
    }

    private readonly record struct TypeBound(int Ordinal, ITypeSymbol Type, VarianceKind Variance);
}
