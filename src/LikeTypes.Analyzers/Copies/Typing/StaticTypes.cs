using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Copies.Typing;

/// <summary>Says what a value of a static type can be at run time.</summary>
internal sealed class StaticTypes(TypeNames names, TypeHandles handles)
{
    private readonly Dictionary<ITypeSymbol, RunTimeTypes?> _exact = new(SymbolEqualityComparer.Default);

    /// <summary>An object of exactly this type; null if a copy must leave such objects dynamic.</summary>
    public RunTimeTypes? Exactly(ITypeSymbol type)
    {
        if (_exact.TryGetValue(type, out var known))
            return known;

        var name = type.IsConcrete() && type.CanLeaveItsBox() ? names.Of(type) : null;
        return _exact[type] = name is null ? null : new([new(name, type)], MayBeNull: false, MayBeOther: false);
    }

    /// <param name="type">The static type of a value.</param>
    /// <param name="isExact">Whether it is known to be an object of just that type, as the result of <c>new</c> is.</param>
    public RunTimeTypes Of(ITypeSymbol type, bool isExact = false)
    {
        if (Exactly(type) is not { } exact)
            return RunTimeTypes.Any;
        if (isExact || type.IsValueType)
            return exact;
        return exact with { MayBeNull = true, MayBeOther = !type.IsExact() || MayBeAnotherArray(type) };
    }

    /// <summary>The dynamic value that an expression of this static type becomes.</summary>
    public TypedValue Hold(TypedValue value, ITypeSymbol type, bool isExact = false) => new Held(value, Of(type, isExact));

    /// <summary>Whether a copy may test for a type that its original does not name. A missing assembly would fail the copy.</summary>
    public bool AlwaysLoads(ITypeSymbol type) => handles.Guarded(type) == handles.Of(type);

    // A cast lets an array of enums, or of integers of the other sign, pass for an array of integers.
    private static bool MayBeAnotherArray(ITypeSymbol type)
    {
        if (type is not IArrayTypeSymbol { ElementType: var element })
            return false;

        var isInteger = element.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_UInt64 || element.IsNativeInteger();
        return isInteger || element.TypeKind == TypeKind.Enum || MayBeAnotherArray(element);
    }
}
