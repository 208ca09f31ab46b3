using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>
/// Finds the types that need an assembly which a program may be deployed without. Plain <see langword="dynamic"/> loads such a type
/// only when one of its objects arrives, so a stub must not load it earlier.
/// </summary>
internal sealed class OptionalTypes(Compilation compilation)
{
    private readonly Dictionary<(ITypeSymbol Type, string? Member), bool> _mayFailToLoad = [];
    private readonly Dictionary<ITypeSymbol, bool> _isOptional = new(SymbolEqualityComparer.Default);

    /// <param name="type">The type.</param>
    /// <param name="member">The name of the members that a case uses on it, whose signatures are loaded too.</param>
    public bool MayFailToLoad(ITypeSymbol type, string? member)
    {
        if (type.SpecialType != SpecialType.None)
            return false;
        if (_mayFailToLoad.TryGetValue((type, member), out var known))
            return known;

        var ownClasses = type.SelfAndBaseTypes().Where(owner => owner.IsInAssemblyOf(compilation));
        var mayFail = member is null
            ? IsOptional(type) || ownClasses.SelectMany(owner => owner.GetMembers()).Where(IsAlwaysLoaded).Any(NamesOptionalType)
            : MayFailToLoad(type, member: null) || ownClasses.SelectMany(owner => owner.GetMembers(member)).Any(NamesOptionalType);
        return _mayFailToLoad[(type, member)] = mayFail;
    }

    // A struct is part of the layout of its holder, and any case may call a conversion.
    private static bool IsAlwaysLoaded(ISymbol member) =>
        member is IFieldSymbol { Type.IsValueType: true } or IMethodSymbol { MethodKind: MethodKind.Conversion };

    private bool NamesOptionalType(ISymbol member) =>
        IsOptional(member.ValueType()) || member.Parameters().Any(parameter => IsOptional(parameter.Type));

    private bool IsOptional(ITypeSymbol? type)
    {
        if (type is null)
            return false;
        if (!_isOptional.TryGetValue(type, out var isOptional))
            _isOptional[type] = isOptional = type.Contains(part => IsFromDependency(part) || DerivesFromDependency(part));
        return isOptional;
    }

    private bool DerivesFromDependency(ITypeSymbol type) =>
        type.IsInAssemblyOf(compilation) && type.SelfAndSupertypes().Any(super => super.Contains(IsFromDependency));

    private bool IsFromDependency(ITypeSymbol type) =>
        type.ContainingAssembly is { } owner && !type.IsInAssemblyOf(compilation) && !Frameworks.Contains(owner);
}
