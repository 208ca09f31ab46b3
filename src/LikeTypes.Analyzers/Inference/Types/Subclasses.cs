using System.Collections.Concurrent;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Types;

/// <summary>Class hierarchy analysis of the project: which classes an open type stands for, and which method a virtual call runs.</summary>
internal sealed class Subclasses
{
    private readonly Conversions _conversions;
    private readonly Lazy<ILookup<ISymbol?, INamedTypeSymbol>> _bySupertype;
    private readonly Lazy<bool> _hasFriends;
    private readonly ConcurrentDictionary<ITypeSymbol, ImmutableArray<ITypeSymbol>> _concrete = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<ITypeSymbol, bool> _mayBeExtended = new(SymbolEqualityComparer.Default);

    public Subclasses(Conversions conversions)
    {
        var assembly = conversions.Compilation.Assembly;
        _conversions = conversions;
        _hasFriends = new(() => assembly.HasAttribute("System.Runtime.CompilerServices", "InternalsVisibleToAttribute"));
        _bySupertype = new(() => ConcreteTypesBySupertype(assembly));
    }

    /// <summary>The method that a virtual call runs on an object of exactly this type.</summary>
    public static IMethodSymbol? Implementation(ITypeSymbol type, IMethodSymbol method)
    {
        var isOfInterface = method.ContainingType.TypeKind == TypeKind.Interface;
        var slot = isOfInterface
            ? type.FindImplementationForInterfaceMember(method.ConstructedFrom) as IMethodSymbol
            : method.ConstructedFrom;
        if (slot is null)
            return null;

        var found = NearestOverride(type, slot) ?? slot;
        return method.Arity == 0 ? found : found.Construct([.. method.TypeArguments]);
    }

    /// <summary>The project's concrete subtypes of a type, sorted by name. A generic one has its own type parameters.</summary>
    public ImmutableArray<ITypeSymbol> Of(ITypeSymbol type) =>
        _concrete.TryGetValue(type, out var known) ? known : _concrete.GetOrAdd(type, FindConcrete(type));

    /// <summary>The project's concrete subtypes of an open value, without those that tests have ruled out.</summary>
    public ImmutableArray<ITypeSymbol> Of(PossibleType open)
    {
        var all = Of(open.Symbol()!);
        return open.Excluded.IsEmpty ? all : all.RemoveAll(subclass => IsExcluded(subclass, open));
    }

    /// <summary>Whether a test has shown that an open value does not have the type.</summary>
    public bool IsExcluded(ITypeSymbol type, PossibleType open) =>
        open.Excluded.Any(excluded => _conversions.IsSubtype(type, ((KnownType)excluded).Symbol));

    /// <summary>Whether another assembly can derive from the type, or from one of its subclasses.</summary>
    public bool MayBeExtended(ITypeSymbol type) =>
        _mayBeExtended.TryGetValue(type, out var known)
            ? known
            : _mayBeExtended.GetOrAdd(type, IsExtensible(type) || HasExtensibleSubclass(type));

    /// <summary>Whether a class in another assembly can give an open value another body for the method.</summary>
    public bool MayBeOverriddenElsewhere(ITypeSymbol type, IMethodSymbol method) =>
        MayBeExtended(type) && IsVisible(method) && Implementation(type, method) is not { IsSealed: true };

    private static ILookup<ISymbol?, INamedTypeSymbol> ConcreteTypesBySupertype(IAssemblySymbol assembly)
    {
        var pairs = new List<(ISymbol? Super, INamedTypeSymbol Type)>();
        foreach (var type in assembly.GlobalNamespace.AllTypes())
        {
            if (type.IsAbstract || type.IsStatic || type.IsRefLikeType)
                continue;
            foreach (var super in type.SelfAndSupertypes())
                pairs.Add((super.OriginalDefinition, type));
        }

        return pairs.ToLookup(pair => pair.Super, pair => pair.Type, SymbolEqualityComparer.Default);
    }

    private static IMethodSymbol? NearestOverride(ITypeSymbol type, IMethodSymbol slot)
    {
        foreach (var super in type.SelfAndBaseTypes())
        {
            foreach (var member in super.GetMembers(slot.Name))
            {
                if (member is IMethodSymbol candidate && Overrides(candidate, slot))
                    return candidate;
            }
        }

        return null;
    }

    private static bool Overrides(IMethodSymbol method, IMethodSymbol slot)
    {
        for (var overridden = method; overridden is not null; overridden = overridden.OverriddenMethod)
        {
            if (SymbolEqualityComparer.Default.Equals(overridden.OriginalDefinition, slot.OriginalDefinition))
                return true;
        }

        return false;
    }

    private ImmutableArray<ITypeSymbol> FindConcrete(ITypeSymbol type)
    {
        var found = _bySupertype
            .Value[type.OriginalDefinition]
            .OrderBy(candidate => candidate.ToDisplayString(), StringComparer.Ordinal)
            .Select(candidate => SymbolEqualityComparer.Default.Equals(candidate, type.OriginalDefinition) ? type : candidate)
            .Where(candidate => candidate.ContainsTypeParameters() || _conversions.IsSubtype(candidate, type));
        return [.. found.Distinct<ITypeSymbol>(SymbolEqualityComparer.Default)];
    }

    private bool HasExtensibleSubclass(ITypeSymbol type) =>
        _bySupertype
            .Value[type.OriginalDefinition]
            .SelectMany(subclass => subclass.SelfAndBaseTypes())
            .Any(between => IsExtensible(between) && _conversions.IsSubtype(between, type));

    private bool IsExtensible(ITypeSymbol type)
    {
        if (type.IsSealed || !IsVisible(type))
            return false;
        return type.TypeKind == TypeKind.Interface || (type is INamedTypeSymbol named && named.InstanceConstructors.Any(IsVisible));
    }

    private bool IsVisible(ISymbol symbol)
    {
        if (symbol.ContainingType is { } outer && !IsVisible(outer))
            return false;
        return symbol.DeclaredAccessibility switch
        {
            Accessibility.Private => false,
            Accessibility.Internal or Accessibility.ProtectedAndInternal => _hasFriends.Value,
            _ => true,
        };
    }
}
