using System.Collections.Concurrent;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>Finds the members that the runtime binder sees from inside one type: C#'s member lookup, on run-time types.</summary>
/// <param name="table">The members of each type in the compilation.</param>
/// <param name="compilation">The compilation.</param>
/// <param name="within">The type, or else the assembly, whose code asks. It decides what is accessible.</param>
internal sealed class MemberLookup(MemberTable table, Compilation compilation, ISymbol within)
{
    // Every type that reaches a site is tested, and Roslyn's test of accessibility first looks the type's assembly up.
    private readonly ConcurrentDictionary<ITypeSymbol, bool> _isInaccessible = new(
        concurrencyLevel: 1,
        capacity: 7,
        SymbolEqualityComparer.Default
    );

    /// <summary>The accessible members with a name, the most derived first.</summary>
    public ImmutableArray<FoundMember> Named(ITypeSymbol receiver, string name)
    {
        var all = table.Named(receiver, name);
        foreach (var found in all)
        {
            if (!IsAccessible(found.Member, receiver))
                return OnlyAccessible(all, receiver);
        }

        return all;
    }

    public ImmutableArray<FoundMember> Indexers(ITypeSymbol receiver) => Named(receiver, WellKnownMemberNames.Indexer);

    /// <summary>The members with a name, accessible or not.</summary>
    public IEnumerable<ISymbol> Declared(ITypeSymbol receiver, string name) =>
        table.Named(receiver, name).IsEmpty ? [] : table.Declared(receiver, name);

    /// <summary>The members that can follow a dot on the receiver.</summary>
    public IEnumerable<ISymbol> InstanceMembers(ITypeSymbol receiver) =>
        table.Declared(receiver).Where(member => !member.IsStatic && member.CanBeReferencedByName && IsAccessible(member, receiver));

    // A public member counts even if the like type itself is inaccessible: the actual object's class may be accessible.
    public bool IsAccessible(ISymbol member, ITypeSymbol receiver) =>
        member.DeclaredAccessibility == Accessibility.Public || compilation.IsSymbolAccessibleWithin(member, within, receiver);

    /// <summary>
    /// The type as which an object binds, like <see cref="BindsAs"/>. Null if the type is inaccessible and is not a class, or has an
    /// inaccessible type argument.
    /// </summary>
    public ITypeSymbol? AccessibleAs(ITypeSymbol type)
    {
        if (!IsInaccessible(type))
            return type;
        return type.TypeKind == TypeKind.Class && !type.Parts().Any(IsInaccessible) ? BindsAs(type) : null;
    }

    /// <summary>
    /// The type whose members the binder uses for an object: its own, or else its nearest accessible base class. An object of another
    /// assembly's internal class may thus bind as <c>object</c>. Null for an inaccessible delegate, which the binder may widen by variance.
    /// </summary>
    public ITypeSymbol? BindsAs(ITypeSymbol type)
    {
        if (!IsInaccessible(type))
            return type;
        if (type is IArrayTypeSymbol { ElementType.IsReferenceType: true } array)
        {
            var element = BindsAs(array.ElementType);
            return element is null ? null : compilation.CreateArrayTypeSymbol(element, array.Rank);
        }

        if (type.TypeKind is TypeKind.Delegate or TypeKind.Interface)
            return null;
        return type.SelfAndBaseTypes().FirstOrDefault(super => !IsInaccessible(super));
    }

    /// <summary>Whether the asking code is in that type, or in one nested in it.</summary>
    public bool IsInside(INamedTypeSymbol type)
    {
        for (var scope = within; scope is not null; scope = scope.ContainingType)
        {
            if (OverrideChains.IsSameDeclaration(scope, type))
                return true;
        }

        return false;
    }

    /// <summary>Whether a member of <paramref name="derived"/> takes precedence over one of <paramref name="other"/>.</summary>
    public static bool Hides(ITypeSymbol derived, ITypeSymbol other)
    {
        if (SymbolEqualityComparer.Default.Equals(derived, other))
            return false;

        // An interface has no base class, but its members hide those of object too.
        return other.SpecialType == SpecialType.System_Object || derived.HasSupertype(other);
    }

    private ImmutableArray<FoundMember> OnlyAccessible(ImmutableArray<FoundMember> members, ITypeSymbol receiver) =>
        members.RemoveAll(found => !IsAccessible(found.Member, receiver));

    private bool IsInaccessible(ITypeSymbol type)
    {
        if (type.SpecialType != SpecialType.None)
            return false;
        return _isInaccessible.TryGetValue(type, out var known) ? known : _isInaccessible.GetOrAdd(type, HasInaccessiblePart(type));
    }

    private bool HasInaccessiblePart(ITypeSymbol type) => IsDefinitionInaccessible(type) || type.Parts().Any(IsInaccessible);

    private bool IsDefinitionInaccessible(ITypeSymbol type)
    {
        if (type is not INamedTypeSymbol named)
            return false;
        if (!named.IsAnonymousType)
            return !compilation.IsSymbolAccessibleWithin(named.OriginalDefinition, within);

        // An anonymous type is internal to the assembly that makes it.
        return within is IAssemblySymbol other
            && !compilation.Assembly.GivesAccessTo(other)
            && !SymbolEqualityComparer.Default.Equals(other, compilation.Assembly);
    }
}
