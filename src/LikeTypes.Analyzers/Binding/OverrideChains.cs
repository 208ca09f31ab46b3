using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>How the runtime binder reads a chain of overrides. It goes by the slots of metadata, and C# by declarations.</summary>
internal static class OverrideChains
{
    /// <summary>The member, then each one that it overrides. A generic method's type arguments are dropped.</summary>
    public static IEnumerable<ISymbol> SelfAndOverridden(this ISymbol member)
    {
        for (var current = (member as IMethodSymbol)?.ConstructedFrom ?? member; current is not null; current = current.Overridden())
            yield return current;
    }

    /// <summary>Whether it overrides with a narrower result. That opens a new slot, so the binder takes it for a new member.</summary>
    public static bool IsCovariantOverride(this ISymbol member)
    {
        // The definitions decide: T narrows object, even where T is object.
        var definition = member.OriginalDefinition;
        return definition.Overridden()?.ValueType() is { } wide
            && definition.ValueType() is { IsReferenceType: true } narrow
            && !AreSameInMetadata(narrow, wide);
    }

    /// <summary>The parameters whose names and defaults the binder uses: those of the last override in the member's slot.</summary>
    /// <param name="first">The declaration that opens the slot.</param>
    /// <param name="last">Its most derived override.</param>
    public static ImmutableArray<IParameterSymbol> ParametersOf(ISymbol first, ISymbol last)
    {
        if (!last.IsOverride)
            return last.Parameters();

        var inSlot = last.SelfAndOverridden().Where(member => IsSameDeclaration(MemberLookup.FirstDeclaration(member), first));
        if (first is not IPropertySymbol indexer)
            return (inSlot.FirstOrDefault() ?? first).Parameters();

        // The binder follows one accessor, whichever is used: the getter, if the first declaration has one.
        var accessors = inSlot.OfType<IPropertySymbol>().Select(property => indexer.IsWriteOnly ? property.SetMethod : property.GetMethod);
        return accessors.FirstOrDefault(accessor => accessor is not null) is { } followed
            ? [.. followed.Parameters.Take(indexer.Parameters.Length)]
            : indexer.Parameters;
    }

    /// <summary>Whether the compiler adds a getter in order to seal it. That getter has only some of the inherited defaults.</summary>
    public static bool HasUnwrittenGetter(this ISymbol member) =>
        member is IPropertySymbol { IsSealed: true, GetMethod: null } property && property.InheritedAccessor(isSetter: false) is not null;

    public static bool IsSameDeclaration(ISymbol one, ISymbol other) =>
        SymbolEqualityComparer.Default.Equals(one.OriginalDefinition, other.OriginalDefinition);

    // Metadata has no dynamic, no nint and no names in a tuple, and knows a method's type parameter by its position.
    private static bool AreSameInMetadata(ITypeSymbol one, ITypeSymbol other) =>
        (one, other) switch
        {
            _ when one.IsObjectOrDynamic() || other.IsObjectOrDynamic() => one.IsObjectOrDynamic() && other.IsObjectOrDynamic(),
            _ when one.IsNativeInteger() => one.SpecialType == other.SpecialType,
            (ITypeParameterSymbol { DeclaringMethod: not null } left, ITypeParameterSymbol { DeclaringMethod: not null } right) =>
                left.Ordinal == right.Ordinal,
            (IArrayTypeSymbol left, IArrayTypeSymbol right) => left.Rank == right.Rank
                && AreSameInMetadata(left.ElementType, right.ElementType),
            (INamedTypeSymbol, INamedTypeSymbol) => IsSameDeclaration(one, other)
                && one.Parts().Zip(other.Parts(), AreSameInMetadata).All(same => same),
            _ => SymbolEqualityComparer.Default.Equals(one, other),
        };
}
