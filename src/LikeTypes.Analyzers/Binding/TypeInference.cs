using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>Infers a generic method's type arguments from the types of its arguments, by the rules of C# 4.</summary>
internal sealed class TypeInference(Conversions conversions, IMethodSymbol method)
{
    // Variance can make a type's bounds expand without end.
    private const int MaxDepth = 32;

    private readonly List<(int Ordinal, ITypeSymbol Type, VarianceKind Variance)> _bounds = [];

    /// <summary>
    /// Records that <paramref name="actual"/> must convert to <paramref name="formal"/> (out), come from it (in), or be it (none).
    /// </summary>
    public void Relate(ITypeSymbol actual, ITypeSymbol formal, VarianceKind variance, int depth = 0)
    {
        if (formal is ITypeParameterSymbol parameter && method.TypeParameters.Contains(parameter, SymbolEqualityComparer.Default))
        {
            _bounds.Add((parameter.Ordinal, actual.IsDynamic() ? conversions.Compilation.ObjectType : actual, variance));
            return;
        }

        if (depth == MaxDepth || !formal.ContainsTypeParameters())
            return;
        var (derived, super) = variance == VarianceKind.In ? (formal, actual) : (actual, formal);
        if (derived is IArrayTypeSymbol array)
        {
            var hasElements = super is IArrayTypeSymbol other
                ? other.Rank == array.Rank
                : variance != VarianceKind.None && array.IsSZArray && IsArrayInterface(super);
            if (hasElements)
                Relate(actual.Parts()[0], formal.Parts()[0], actual.Parts()[0].IsReferenceType ? variance : VarianceKind.None, depth + 1);
            return;
        }

        var matches = (variance == VarianceKind.None ? [derived] : derived.SelfAndSupertypes())
            .Where(type => SymbolEqualityComparer.Default.Equals(type.OriginalDefinition, super.OriginalDefinition))
            .ToList();
        if (matches is not [var match])
            return;

        var (actuals, formals) = variance == VarianceKind.In ? (super.Parts(), match.Parts()) : (match.Parts(), super.Parts());
        var declared = super.OriginalDefinition.Parts();
        for (var i = 0; i < actuals.Length; i++)
            Relate(actuals[i], formals[i], actuals[i].IsReferenceType ? Compose(variance, declared[i]) : VarianceKind.None, depth + 1);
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

    private ITypeSymbol? Fix(int ordinal)
    {
        var bounds = _bounds.Where(bound => bound.Ordinal == ordinal).ToList();
        var candidates = new List<ITypeSymbol>();
        foreach (var (_, type, _) in bounds)
        {
            if (!candidates.Any(known => conversions.Same(known, type)) && bounds.All(bound => Satisfies(type, bound.Type, bound.Variance)))
                candidates.Add(type);
        }

        var widest = candidates.Where(candidate => candidates.All(other => conversions.Implicit(other, candidate).MayExist)).ToList();
        return widest is [var only] ? only : null;
    }

    private bool Satisfies(ITypeSymbol candidate, ITypeSymbol bound, VarianceKind variance) =>
        variance switch
        {
            VarianceKind.Out => conversions.Implicit(bound, candidate).MayExist,
            VarianceKind.In => conversions.Implicit(candidate, bound).MayExist,
            _ => conversions.Same(candidate, bound),
        };

    private static VarianceKind Compose(VarianceKind outer, ITypeSymbol declared) =>
        (outer, (declared as ITypeParameterSymbol)?.Variance) switch
        {
            (VarianceKind.None, _) or (_, null or VarianceKind.None) => VarianceKind.None,
            var (left, right) => left == right ? VarianceKind.Out : VarianceKind.In,
        };

    private static bool IsArrayInterface(ITypeSymbol type) =>
        type.OriginalDefinition.SpecialType
            is SpecialType.System_Collections_Generic_IEnumerable_T
                or SpecialType.System_Collections_Generic_ICollection_T
                or SpecialType.System_Collections_Generic_IList_T
                or SpecialType.System_Collections_Generic_IReadOnlyCollection_T
                or SpecialType.System_Collections_Generic_IReadOnlyList_T;
}
