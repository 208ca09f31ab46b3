using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>
/// How the runtime binder reads a chain of overrides. C# goes by declarations. The binder goes by the virtual slots of metadata: a
/// virtual member opens a slot, and its overrides fill it.
/// </summary>
internal static class OverrideChains
{
    /// <summary>The member, then each one that it overrides. A generic method's type arguments are dropped.</summary>
    public static IEnumerable<ISymbol> SelfAndOverridden(this ISymbol member)
    {
        var current = (member as IMethodSymbol)?.ConstructedFrom ?? member;
        for (; current is not null; current = current.Overridden())
            yield return current;
    }

    /// <summary>The declaration that opens a member's slot.</summary>
    public static ISymbol FirstInSlot(this ISymbol member)
    {
        var overridden = member.Overridden();
        return overridden is null || member.IsCovariantOverride() ? member : overridden.FirstInSlot();
    }

    /// <summary>Whether it overrides with a narrower result. That opens a new slot, so the binder takes it for a new member.</summary>
    public static bool IsCovariantOverride(this ISymbol member)
    {
        // The definitions decide: T narrows object, even where T is object.
        var definition = member.OriginalDefinition;
        var inherited = definition.Overridden()?.ValueType();
        if (inherited is null)
            return false;

        var own = definition.ValueType();
        return own is { IsReferenceType: true } && !AreSameInMetadata(own, inherited);
    }

    /// <summary>The parameters whose names and defaults the binder uses: those of the last override in the member's slot.</summary>
    /// <param name="first">The declaration that opens the slot.</param>
    /// <param name="last">Its most derived override.</param>
    public static ImmutableArray<IParameterSymbol> ParametersOf(ISymbol first, ISymbol last) =>
        last.IsOverride ? ParametersOfOverride(first, last) : last.Parameters();

    /// <summary>
    /// Whether it is a sealed set-only override, to which the compiler adds a getter. That getter has only some of the inherited defaults.
    /// </summary>
    public static bool HasUnwrittenGetter(this ISymbol member) =>
        member is IPropertySymbol { IsSealed: true, GetMethod: null } property && property.InheritedAccessor(isSetter: false) is not null;

    public static bool IsSameDeclaration(ISymbol one, ISymbol other) =>
        SymbolEqualityComparer.Default.Equals(one.OriginalDefinition, other.OriginalDefinition);

    private static ImmutableArray<IParameterSymbol> ParametersOfOverride(ISymbol first, ISymbol last)
    {
        var inSlot = last.SelfAndOverridden().Where(member => IsSameDeclaration(member.FirstInSlot(), first));
        if (first is not IPropertySymbol indexer)
            return (inSlot.FirstOrDefault() ?? first).Parameters();

        // The binder follows one accessor, whichever is used: the getter, if the first declaration has one.
        foreach (var property in inSlot.OfType<IPropertySymbol>())
        {
            var accessor = indexer.IsWriteOnly ? property.SetMethod : property.GetMethod;
            if (accessor is not null)
                return [.. accessor.Parameters.Take(indexer.Parameters.Length)];
        }

        return indexer.Parameters;
    }

    // Metadata has no dynamic, no nint and no names in a tuple, and knows a method's type parameter by its position.
    private static bool AreSameInMetadata(ITypeSymbol one, ITypeSymbol other)
    {
        if (one.IsObjectOrDynamic() || other.IsObjectOrDynamic())
            return one.IsObjectOrDynamic() && other.IsObjectOrDynamic();
        if (one.IsNativeInteger())
            return one.SpecialType == other.SpecialType;
        if (IsMethodTypeParameter(one) && IsMethodTypeParameter(other))
            return ((ITypeParameterSymbol)one).Ordinal == ((ITypeParameterSymbol)other).Ordinal;
        if (one is IArrayTypeSymbol oneArray && other is IArrayTypeSymbol otherArray)
            return oneArray.Rank == otherArray.Rank && AreSameInMetadata(oneArray.ElementType, otherArray.ElementType);
        if (one is INamedTypeSymbol && other is INamedTypeSymbol)
            return IsSameDeclaration(one, other) && one.Parts().SequenceEqual(other.Parts(), AreSameInMetadata);
        return SymbolEqualityComparer.Default.Equals(one, other);
    }

    private static bool IsMethodTypeParameter(ITypeSymbol type) => type is ITypeParameterSymbol { DeclaringMethod: not null };
}
