using System.Runtime.CompilerServices;

namespace LikeTypes.Analyzers.Symbols;

/// <summary>
/// What the supertypes of a type's definition say about it. Every stage asks in its inner loops, and Roslyn builds a new array for each
/// request of a type's interfaces or members, so the answers are worked out once. <see cref="SupertypeFacts"/> offers them.
/// </summary>
internal sealed class TypeHierarchy
{
    // An entry lives only as long as its symbol and refers only to that symbol's own supertypes, so it keeps no compilation alive.
    private static readonly ConditionalWeakTable<ITypeSymbol, TypeHierarchy> Known = new();

    private TypeHierarchy(ITypeSymbol definition)
    {
        Supertypes = ListSupertypes(definition);
        HasErrors = Supertypes.Any(super => super.ContainsErrors());
        HasDynamicOrComSupertype = IsDynamicOrCom(definition) || Supertypes.Any(IsDynamicOrCom);
    }

    /// <summary>The base classes, nearest first, then all interfaces.</summary>
    public ImmutableArray<ITypeSymbol> Supertypes { get; }

    /// <summary>Whether a supertype is missing or broken.</summary>
    public bool HasErrors { get; }

    /// <summary>Whether the type is, or derives from, <c>IDynamicMetaObjectProvider</c> or a COM type.</summary>
    public bool HasDynamicOrComSupertype { get; }

    /// <summary>The hierarchy of a named type's definition. Null for a type that declares no supertypes, such as an array.</summary>
    public static TypeHierarchy? Of(ITypeSymbol type) =>
        type is INamedTypeSymbol { IsUnboundGenericType: false }
            ? Known.GetValue(type.OriginalDefinition, static definition => new(definition))
            : null;

    public static ImmutableArray<ITypeSymbol> ListSupertypes(ITypeSymbol type)
    {
        var supertypes = ImmutableArray.CreateBuilder<ITypeSymbol>();
        for (var super = type.BaseType; super is not null; super = super.BaseType)
            supertypes.Add(super);
        supertypes.AddRange(type.AllInterfaces);
        return supertypes.ToImmutable();
    }

    private static bool IsDynamicOrCom(ITypeSymbol type) =>
        type.Is("System.Dynamic", "IDynamicMetaObjectProvider") || type is INamedTypeSymbol { IsComImport: true };
}
