using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>A member as lookup finds it.</summary>
/// <param name="Member">The first declaration; overrides take no part in lookup, unless they are covariant.</param>
/// <param name="Override">The most derived override in the receiver's type, or the member itself: the code that runs.</param>
internal sealed record FoundMember(ISymbol Member, ISymbol Override)
{
    /// <summary>The parameters whose names and defaults the binder uses.</summary>
    public ImmutableArray<IParameterSymbol> Parameters => OverrideChains.ParametersOf(Member, Override);
}

/// <summary>Finds the instance members that the runtime binder sees from inside one type.</summary>
internal sealed class MemberLookup(Compilation compilation, ISymbol within)
{
    /// <summary>The accessible members with a name, the most derived first.</summary>
    public ImmutableArray<FoundMember> Named(ITypeSymbol receiver, string name) => Accessible(receiver, [.. Declared(receiver, name)]);

    public ImmutableArray<FoundMember> Indexers(ITypeSymbol receiver) => Named(receiver, WellKnownMemberNames.Indexer);

    /// <summary>The members with a name, accessible or not.</summary>
    public IEnumerable<ISymbol> Declared(ITypeSymbol receiver, string name) =>
        Hierarchy(receiver).SelectMany(type => type.GetMembers(name)).Where(IsUsable);

    /// <summary>The names that can follow a dot on the receiver.</summary>
    public IEnumerable<ISymbol> InstanceMembers(ITypeSymbol receiver) =>
        Hierarchy(receiver)
            .SelectMany(type => type.GetMembers())
            .Where(member =>
                member is { IsStatic: false, CanBeReferencedByName: true } && IsUsable(member) && IsAccessible(member, receiver)
            );

    // A public member counts even when the like type itself is hidden: the object that stands in for it need not be.
    public bool IsAccessible(ISymbol member, ITypeSymbol receiver) =>
        member.DeclaredAccessibility == Accessibility.Public || compilation.IsSymbolAccessibleWithin(member, within, receiver);

    /// <summary>The type as which an object binds: the nearest accessible base of its own. Null where the binder has other ways.</summary>
    public ITypeSymbol? AccessibleAs(ITypeSymbol type) =>
        !IsHidden(type) || (type.TypeKind == TypeKind.Class && !type.Parts().Any(IsHidden)) ? BindsAs(type) : null;

    /// <summary>The same, for structs, arrays and generic classes too. Null for a delegate, which the binder may widen by variance.</summary>
    public ITypeSymbol? BindsAs(ITypeSymbol type) =>
        type switch
        {
            _ when !IsHidden(type) => type,
            IArrayTypeSymbol { ElementType: { IsReferenceType: true } element } array => BindsAs(element) is { } seen
                ? compilation.CreateArrayTypeSymbol(seen, array.Rank)
                : null,
            { TypeKind: TypeKind.Delegate or TypeKind.Interface } => null,
            _ => type.SelfAndBaseTypes().FirstOrDefault(super => !IsHidden(super)),
        };

    public bool IsInside(INamedTypeSymbol type)
    {
        for (var scope = within; scope is not null; scope = scope.ContainingType)
        {
            if (SymbolEqualityComparer.Default.Equals(scope.OriginalDefinition, type.OriginalDefinition))
                return true;
        }

        return false;
    }

    /// <summary>Whether a member of <paramref name="derived"/> takes precedence over one of <paramref name="other"/>.</summary>
    public static bool Hides(ITypeSymbol derived, ITypeSymbol other) =>
        !SymbolEqualityComparer.Default.Equals(derived, other)
        && (other.SpecialType == SpecialType.System_Object || derived.SelfAndSupertypes().Contains(other, SymbolEqualityComparer.Default));

    // An anonymous type is internal to the assembly that makes it.
    private bool IsHidden(ITypeSymbol type) =>
        type.SpecialType == SpecialType.None
        && type.Contains(part =>
            part is INamedTypeSymbol named
            && (
                named.IsAnonymousType
                    ? within is IAssemblySymbol other
                        && !compilation.Assembly.GivesAccessTo(other)
                        && !SymbolEqualityComparer.Default.Equals(other, compilation.Assembly)
                    : !compilation.IsSymbolAccessibleWithin(named.OriginalDefinition, within)
            )
        );

    private IEnumerable<ITypeSymbol> Hierarchy(ITypeSymbol receiver) =>
        receiver.TypeKind == TypeKind.Interface
            ? [receiver, .. receiver.AllInterfaces, compilation.ObjectType]
            : ((receiver as INamedTypeSymbol)?.NativeIntegerUnderlyingType ?? receiver).SelfAndBaseTypes();

    private ImmutableArray<FoundMember> Accessible(ITypeSymbol receiver, List<ISymbol> members)
    {
        var found = ImmutableArray.CreateBuilder<FoundMember>();
        foreach (var member in members)
        {
            var first = FirstDeclaration(member);
            if (IsAccessible(first, receiver) && !found.Any(earlier => SymbolEqualityComparer.Default.Equals(earlier.Member, first)))
                found.Add(new(first, MostDerived(member, members)));
        }

        // An override stands where its first declaration does.
        var order = Hierarchy(receiver).ToList();
        return
        [
            .. found.OrderBy(entry => order.FindIndex(type => SymbolEqualityComparer.Default.Equals(type, entry.Member.ContainingType))),
        ];
    }

    /// <summary>The declaration that opens a member's slot.</summary>
    public static ISymbol FirstDeclaration(ISymbol member)
    {
        while (member.Overridden() is { } overridden && !member.IsCovariantOverride())
            member = overridden;
        return member;
    }

    // A covariant override has a slot of its own, but a call through the old slot runs it too.
    private static ISymbol MostDerived(ISymbol member, List<ISymbol> namesakes) =>
        member.CanBeOverridden()
            ? namesakes.First(other => other.SelfAndOverridden().Contains(member, SymbolEqualityComparer.Default))
            : member;

    private static bool IsUsable(ISymbol member) =>
        member switch
        {
            IMethodSymbol method => method.MethodKind is MethodKind.Ordinary or MethodKind.DelegateInvoke
                && method is not { IsPartialDefinition: true, PartialImplementationPart: null },

            // A tuple's element names exist only in source.
            IFieldSymbol field => field.CorrespondingTupleField is null || (!field.IsExplicitlyNamedTupleElement && IsStoredInTuple(field)),
            IPropertySymbol or IEventSymbol => true,
            _ => false,
        };

    // Elements after the seventh live in Rest.
    private static bool IsStoredInTuple(IFieldSymbol element) =>
        element.Name == element.CorrespondingTupleField!.Name && element.Name.Length == "Item7".Length && element.Name[^1] <= '7';
}
