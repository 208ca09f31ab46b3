using System.Runtime.CompilerServices;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>Questions about types that the flow of values asks.</summary>
internal static class FlowTypes
{
    // An anonymous type or a tuple is as wide as its author likes, and only nesting can grow without end.
    // So it counts as this many types, plus its largest part.
    private const int SizeOfTuple = 4;

    private static readonly ConditionalWeakTable<ITypeSymbol, string> SortNames = new();

    /// <summary>
    /// Whether the flow must follow values of this static type, because the type does not say which objects are in them. That is true of
    /// <c>object</c>, <c>dynamic</c>, and types built from them, such as <c>List&lt;object&gt;</c> or a delegate that takes an object. It
    /// is false for <c>string</c> and <c>List&lt;Point&gt;</c>. Only such a value has a <see cref="TypeSet"/>.
    /// </summary>
    public static bool HoldsObjects(this ITypeSymbol? type) =>
        type.Contains(static part => part.IsObjectOrDynamic() || IsDelegateOverObjects(part));

    /// <summary>
    /// Whether a use of a member moves values that the flow follows: <see cref="HoldsObjects"/> is true of its type, its result or a
    /// parameter.
    /// </summary>
    public static bool PassesObjects(this ISymbol member) =>
        member.ValueType().HoldsObjects() || member.Parameters().Any(static parameter => parameter.Type.HoldsObjects());

    /// <summary>Whether an object can have exactly this type.</summary>
    public static bool IsConcrete(this ITypeSymbol type) =>
        type.TypeKind is TypeKind.Array or TypeKind.Class or TypeKind.Delegate or TypeKind.Enum or TypeKind.Struct
        && type is { IsAbstract: false, IsStatic: false, IsRefLikeType: false, SpecialType: not SpecialType.System_Void }
        && !type.IsNullable();

    /// <summary>Whether the type or a supertype declares a member with this name, accessible or not.</summary>
    public static bool HasMember(this ITypeSymbol type, string name)
    {
        if (name == WellKnownMemberNames.Indexer && type is IArrayTypeSymbol)
            return true;
        if (!type.GetMembers(name).IsEmpty)
            return true;

        foreach (var super in type.Supertypes())
        {
            if (!super.GetMembers(name).IsEmpty)
                return true;
        }

        return false;
    }

    /// <summary>The members with this name that the type and its base classes declare, the most derived first.</summary>
    public static IEnumerable<ISymbol> MembersNamed(this ITypeSymbol type, string name) =>
        type.SelfAndBaseTypes().SelectMany(super => super.GetMembers(name));

    /// <summary>Whether a member is public, and each of its accessors too.</summary>
    public static bool IsWhollyPublic(this ISymbol member)
    {
        static bool IsPublic(ISymbol? part) => part is null or { DeclaredAccessibility: Accessibility.Public };

        return IsPublic(member)
            && (member is not IPropertySymbol property || (IsPublic(property.GetMethod) && IsPublic(property.SetMethod)));
    }

    /// <summary>The element type that a <c>foreach</c> gets; null unless the type is an array or an <c>IEnumerable&lt;T&gt;</c>.</summary>
    public static ITypeSymbol? ElementType(this ITypeSymbol type)
    {
        if (type is IArrayTypeSymbol array)
            return array.ElementType;

        const SpecialType Sequence = SpecialType.System_Collections_Generic_IEnumerable_T;
        var sequence = type.SelfAndSupertypes().FirstOrDefault(super => super.OriginalDefinition.SpecialType == Sequence);
        return sequence?.Parts()[0];
    }

    /// <summary>The type parameters that a type is built from, each as often as it occurs.</summary>
    public static IEnumerable<ITypeParameterSymbol> TypeParametersIn(this ITypeSymbol type) =>
        type is ITypeParameterSymbol parameter ? [parameter] : type.Parts().SelectMany(TypeParametersIn);

    public static bool IsTooLarge(this ITypeSymbol type) => SizeOf(type, FlowLimits.TypeSize) > FlowLimits.TypeSize;

    /// <summary>A fixed order, so that the order of a project's files does not change what is generated.</summary>
    public static IOrderedEnumerable<ITypeSymbol> InNameOrder(this IEnumerable<ITypeSymbol> types) =>
        types.Distinct<ITypeSymbol>(SymbolEqualityComparer.Default).OrderBy(SortName, StringComparer.Ordinal);

    public static string SortName(this ITypeSymbol type) => SortNames.GetValue(type, static key => key.ToDisplayString());

    private static bool IsDelegateOverObjects(ITypeSymbol type)
    {
        if (type.TypeKind != TypeKind.Delegate || type.OriginalDefinition.DelegateInvoke() is not { } invoke)
            return false;
        return HasObjectPart(invoke.ReturnType) || invoke.Parameters.Any(static parameter => HasObjectPart(parameter.Type));
    }

    private static bool HasObjectPart(ITypeSymbol type) => type.Contains(static part => part.IsObjectOrDynamic());

    /// <summary>The number of types that a type is built from, counted only until it passes <paramref name="limit"/>.</summary>
    private static int SizeOf(ITypeSymbol type, int limit)
    {
        var size = 1;
        if (limit < 0)
            return size;

        if (type.IsAnonymousType || type.IsTupleType)
        {
            var largest = 0;
            foreach (var part in type.Parts())
                largest = Math.Max(largest, SizeOf(part, limit - SizeOfTuple));
            return SizeOfTuple + largest;
        }

        foreach (var part in type.Parts())
        {
            if (size <= limit)
                size += SizeOf(part, limit - size);
        }

        return size;
    }
}
