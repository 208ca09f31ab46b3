using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Types;

/// <summary>The project's own class hierarchy: what an open type stands for, and which method a virtual call runs.</summary>
internal sealed class Subclasses
{
    private readonly Conversions _conversions;
    private readonly Lazy<ILookup<ISymbol?, INamedTypeSymbol>> _bySupertype;
    private readonly Lazy<bool> _hasFriends;

    public Subclasses(Conversions conversions)
    {
        _conversions = conversions;
        var assembly = conversions.Compilation.Assembly;
        _hasFriends = new(() => assembly.HasAttribute("System.Runtime.CompilerServices", "InternalsVisibleToAttribute"));
        _bySupertype = new(() =>
            assembly
                .GlobalNamespace.AllTypes()
                .Where(type => type is { IsAbstract: false, IsStatic: false, IsRefLikeType: false })
                .OrderBy(type => type.ToDisplayString(), StringComparer.Ordinal)
                .SelectMany(type => type.SelfAndSupertypes().Select(super => (Super: super.OriginalDefinition, Type: type)))
                .ToLookup(pair => (ISymbol?)pair.Super, pair => pair.Type, SymbolEqualityComparer.Default)
        );
    }

    /// <summary>The concrete types in sight that an open value may have. A generic one has its own type parameters.</summary>
    public IEnumerable<ITypeSymbol> Of(PossibleType open)
    {
        var type = open.Symbol()!;
        return _bySupertype
            .Value[type.OriginalDefinition]
            .Select(candidate => SymbolEqualityComparer.Default.Equals(candidate, type.OriginalDefinition) ? type : candidate)
            .Where(candidate => candidate.ContainsTypeParameters() || _conversions.IsSubtype(candidate, type))
            .Where(candidate => !open.Excluded.Any(excluded => _conversions.IsSubtype(candidate, ((KnownType)excluded).Symbol)))
            .Distinct<ITypeSymbol>(SymbolEqualityComparer.Default);
    }

    /// <summary>Whether another assembly can derive from the type, or from one of its subclasses.</summary>
    public bool MayBeExtended(ITypeSymbol type) =>
        IsExtensible(type)
        || _bySupertype
            .Value[type.OriginalDefinition]
            .SelectMany(subclass => subclass.SelfAndBaseTypes())
            .Any(between => _conversions.IsSubtype(between, type) && IsExtensible(between));

    /// <summary>Whether a class that is not in sight can give an open value another body for the method.</summary>
    public bool MayBeOverriddenElsewhere(ITypeSymbol type, IMethodSymbol method) =>
        MayBeExtended(type) && IsVisible(method) && Implementation(type, method) is not { IsSealed: true };

    /// <summary>The method that a virtual call runs on an object of exactly this type.</summary>
    public static IMethodSymbol? Implementation(ITypeSymbol type, IMethodSymbol method)
    {
        var slot =
            method.ContainingType.TypeKind == TypeKind.Interface
                ? type.FindImplementationForInterfaceMember(method.ConstructedFrom)
                : method.ConstructedFrom;
        if (slot is not IMethodSymbol declared)
            return null;

        var found = type.SelfAndBaseTypes()
            .SelectMany(super => super.GetMembers(declared.Name))
            .OfType<IMethodSymbol>()
            .FirstOrDefault(candidate => Overrides(candidate, declared))
            ?? declared;
        return method.Arity == 0 ? found : found.Construct([.. method.TypeArguments]);
    }

    private static bool Overrides(IMethodSymbol? method, IMethodSymbol slot) =>
        method is not null
        && (
            SymbolEqualityComparer.Default.Equals(method.OriginalDefinition, slot.OriginalDefinition)
            || Overrides(method.OverriddenMethod, slot)
        );

    private bool IsExtensible(ITypeSymbol type) =>
        !type.IsSealed
        && IsVisible(type)
        && (type.TypeKind == TypeKind.Interface || (type is INamedTypeSymbol named && named.InstanceConstructors.Any(IsVisible)));

    private bool IsVisible(ISymbol? symbol) =>
        symbol is null
        || (
            IsVisible(symbol.ContainingType)
            && symbol.DeclaredAccessibility switch
            {
                Accessibility.Private => false,
                Accessibility.Internal or Accessibility.ProtectedAndInternal => _hasFriends.Value,
                _ => true,
            }
        );
}
