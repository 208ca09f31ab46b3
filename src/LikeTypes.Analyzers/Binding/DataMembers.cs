using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>The ways in which an operation uses a property, a field, an event or an indexer.</summary>
[Flags]
internal enum Access
{
    Read = 1,
    Write = 2,

    /// <summary>The left side of <c>+=</c> or <c>-=</c>, which may also be an event.</summary>
    Subscribe = Read | Write | 4,
}

/// <summary>Says whether the runtime binder can read or write a property, a field, an event or an indexer that lookup has found.</summary>
internal sealed class DataMembers(Conversions conversions, MemberLookup lookup)
{
    public Verdict Use(ITypeSymbol receiver, FoundMember found, Access access)
    {
        // C# cannot declare a named property with parameters, but Visual Basic and COM can.
        if (found.Member is IPropertySymbol { IsIndexer: false, Parameters.IsEmpty: false })
            return Verdict.Unknown;

        // An overriding event has a backing field of its own, and code in its class finds that field before the event.
        if (access != Access.Subscribe && found.Override.SelfAndOverridden().Any(IsOverrideWithVisibleField))
            return Verdict.Unknown;

        if (FailureOf(receiver, found.Member, access) is { } reason)
            return new Failed(reason) { Member = found.Member };
        return new Bound(found.Member.ValueType()) { Member = found.Override };
    }

    /// <summary>
    /// Sealing a covariant getter makes the compiler add a setter of the wider type, and the binder may crash
    /// on the pair.
    /// </summary>
    public bool HasMismatchedAccessors(FoundMember found)
    {
        if (found.Override is not IPropertySymbol { IsSealed: true, GetMethod: { } getter } property)
            return false;

        var value = property.InheritedAccessor(isSetter: true)?.Parameters.LastOrDefault();
        return value is not null && !conversions.Same(getter.ReturnType, value.Type);
    }

    private Failure? FailureOf(ITypeSymbol receiver, ISymbol member, Access access) =>
        member switch
        {
            { IsStatic: true } => Failure.StaticMember,
            IEventSymbol @event when access != Access.Subscribe && !IsBackedByVisibleField(@event) => Failure.EventAsValue,
            IFieldSymbol { IsReadOnly: true } when access.HasFlag(Access.Write) => Failure.NotWritable,
            IPropertySymbol { RefKind: not RefKind.None } or IPropertySymbol { Type.IsRefLikeType: true } => Failure.UnboxableResult,
            IPropertySymbol property when access.HasFlag(Access.Read) && !CanCall(property.GetMethod, receiver) => Failure.NotReadable,
            IPropertySymbol property when access.HasFlag(Access.Write) && !CanCall(property.SetMethod, receiver) => Failure.NotWritable,
            _ => null,
        };

    private bool CanCall(IMethodSymbol? accessor, ITypeSymbol receiver) =>
        accessor is { IsInitOnly: false } && lookup.IsAccessible(accessor, receiver);

    /// <summary>Inside its own class, <c>event Action Changed;</c> is also a private field of that name.</summary>
    private bool IsBackedByVisibleField(IEventSymbol @event) =>
        @event is { IsAbstract: false, AddMethod.IsImplicitlyDeclared: true } && lookup.IsInside(@event.ContainingType);

    private bool IsOverrideWithVisibleField(ISymbol member) =>
        member is IEventSymbol { IsOverride: true } @event && IsBackedByVisibleField(@event);
}
