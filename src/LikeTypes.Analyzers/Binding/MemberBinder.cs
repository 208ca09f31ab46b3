using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

[Flags]
internal enum Access
{
    Read = 1,
    Write = 2,

    /// <summary>The left side of <c>+=</c> or <c>-=</c>, where an event will do.</summary>
    Subscribe = Read | Write | 4,
}

/// <summary>Binds members, calls and indexes by what the receiver's class declares, in the code of one type.</summary>
internal sealed class MemberBinder(Conversions conversions, ISymbol within)
{
    public MemberLookup Lookup { get; } = new(conversions.Compilation, within);

    public Conversions Conversions => conversions;

    /// <summary>Binds a property, field or event. The result's type is the member's.</summary>
    public Verdict Member(ITypeSymbol receiver, string name, Access access) => OnReceiver(receiver, type =>
        {
            var found = Lookup.Named(type, name);
            if (found is not [var first, ..])
                return Missing(type, name);
            if (IsAmbiguous(found) || HasMismatchedAccessors(found))
                return Verdict.Unknown;
            return first.Member is IMethodSymbol ? new Failed(Failure.MethodGroup) { Member = first.Member } : Use(type, first, access);
        });

    /// <summary>Binds a call of a method, or of a delegate in a property or field.</summary>
    public Verdict Call(
        ITypeSymbol receiver,
        string name,
        ImmutableArray<ITypeSymbol> typeArguments,
        ImmutableArray<Operand> arguments,
        bool isResultUsed,
        CallForm form = CallForm.OnObject
    ) => OnReceiver(receiver, type =>
        {
            var found = Lookup.Named(type, name);
            if (found.IsEmpty)
                return Missing(type, name);

            var invocable = found
                .Where(entry => entry.Member is IMethodSymbol || (typeArguments.IsEmpty && MayHoldDelegate(entry.Member)))
                .ToImmutableArray();
            if (invocable is not [var first, ..])
                return new Failed(Failure.NotInvocable) { Member = found[0].Member };
            if (first.Member is IMethodSymbol)
            {
                var verdict = OverloadResolution.Resolve(
                    conversions,
                    [.. invocable.Where(entry => entry.Member is IMethodSymbol)],
                    typeArguments,
                    arguments
                );
                return form == CallForm.OnClass && verdict is Bound { Overloads: [{ Member.IsStatic: false }] }
                    ? new Failed(Failure.NoOverload)
                    : Result(verdict, isResultUsed, allowsStatic: form != CallForm.OnObject);
            }

            if (IsAmbiguous(invocable) || HasMismatchedAccessors(invocable) || IsDynamicOnlyInOverride(first))
                return Verdict.Unknown;

            var read = Use(type, first, Access.Read);
            if (read is not Bound { Type: { } held })
                return read;
            var call = held.IsDynamic() ? new Bound(null) : Invoke(held, arguments, isResultUsed);
            return call is Bound bound ? bound with { Member = first.Override } : call;
        });

    /// <summary>Binds a call of a constructor.</summary>
    public Verdict Construct(ITypeSymbol type, ImmutableArray<Operand> arguments) =>
        type is INamedTypeSymbol { TypeKind: TypeKind.Class or TypeKind.Struct, IsComImport: false } named
        && !type.IsIncomplete()
        && named
            .InstanceConstructors.Where(constructor => Lookup.IsAccessible(constructor, type))
            .Select(constructor => new FoundMember(constructor, constructor))
            .ToList()
            is { Count: > 0 } found
            ? OverloadResolution.Resolve(conversions, found, [], arguments)
            : Verdict.Unknown;

    /// <summary>Binds the event that <c>+=</c> or <c>-=</c> looks for first. It fails on any other member.</summary>
    public Verdict Event(ITypeSymbol receiver, string name) => OnReceiver(receiver, type => Lookup.Named(type, name) switch
            {
                [{ Member: IEventSymbol { IsStatic: false } @event }, ..] found when !IsAmbiguous(found) => new Bound(@event.Type)
                {
                    Member = @event,
                },
                var found when found.Any(entry => entry.Member is IEventSymbol) => Verdict.Unknown,
                _ => new Failed(Failure.NoSuchMember),
            });

    /// <summary>Binds a call of the receiver itself.</summary>
    public Verdict Invoke(ITypeSymbol receiver, ImmutableArray<Operand> arguments, bool isResultUsed) =>
        OnReceiver(receiver, type => type.DelegateInvoke() is { } invoke
                ? Result(OverloadResolution.Resolve(conversions, [new(invoke, invoke)], [], arguments), isResultUsed)
            : type.SpecialType is SpecialType.System_Delegate or SpecialType.System_MulticastDelegate ? Verdict.Unknown
            : new Failed(Failure.NotInvocable));

    /// <summary>Binds an indexer or an array's element. The result's type is the element's.</summary>
    public Verdict Index(ITypeSymbol receiver, ImmutableArray<Operand> arguments, Access access) => OnReceiver(receiver, type =>
        {
            if (type is IArrayTypeSymbol array)
                return Element(array, arguments);

            var indexers = Lookup.Indexers(type);
            if (indexers.IsEmpty)
                return new Failed(Failure.NotIndexable);

            // The binder loads the indexers of one name, and sees the others only if an earlier operation has loaded them.
            if (indexers.Any(indexer => indexer.Member.MetadataName != indexers[0].Member.MetadataName) || HasMismatchedAccessors(indexers))
                return Verdict.Unknown;

            var verdict = OverloadResolution.Resolve(conversions, indexers, [], arguments);
            return verdict is Bound { Overloads: [var only] } && Use(type, new(only.Member, only.Override), access) is Failed failed
                ? failed
                : verdict;
        });

    /// <summary>Whether a value can be an array's index or length.</summary>
    public bool IsArrayIndex(Operand index) =>
        new[] { SpecialType.System_Int64, SpecialType.System_UInt64 }.Any(type =>
            conversions.Implicit(index, conversions.Compilation.GetSpecialType(type)).MayExist
        );

    private Verdict OnReceiver(ITypeSymbol receiver, Func<ITypeSymbol, Verdict> bind)
    {
        var type = receiver.WithoutNullable();
        return Operand.Of(type).IsUnknown || type.IsIncomplete() ? Verdict.Unknown : bind(type);
    }

    private Verdict Missing(ITypeSymbol receiver, string name)
    {
        // The binder lets an indexer's accessors be called by name, and an enum's field be read.
        if (
            name.StartsWith("get_", StringComparison.Ordinal)
            || name.StartsWith("set_", StringComparison.Ordinal)
            || name == WellKnownMemberNames.EnumBackingFieldName
        )
            return Verdict.Unknown;
        return Lookup.Declared(receiver, name).FirstOrDefault() is { } hidden
            ? new Failed(Failure.Inaccessible) { Member = hidden }
            : new Failed(Failure.NoSuchMember);
    }

    private Verdict Use(ITypeSymbol receiver, FoundMember found, Access access)
    {
        if (found.Member is IPropertySymbol { IsIndexer: false, Parameters.IsEmpty: false })
            return Verdict.Unknown;

        // An event's override has a field of its own, which its class finds before the event.
        if (access != Access.Subscribe && found.Override.SelfAndOverridden().Any(IsOverrideWithVisibleField))
            return Verdict.Unknown;

        var failure = found.Member switch
        {
            { IsStatic: true } => Failure.StaticMember,
            IEventSymbol @event => access == Access.Subscribe || IsBackedByVisibleField(@event) ? null : Failure.EventAsValue,
            IFieldSymbol field => field.IsReadOnly && access.HasFlag(Access.Write) ? Failure.NotWritable : null,
            IPropertySymbol { RefKind: not RefKind.None } or IPropertySymbol { Type.IsRefLikeType: true } => Failure.UnboxableResult,
            IPropertySymbol property when access.HasFlag(Access.Read) && !CanCall(property.GetMethod, receiver) => Failure.NotReadable,
            IPropertySymbol property when access.HasFlag(Access.Write) && !CanCall(property.SetMethod, receiver) => Failure.NotWritable,
            _ => (Failure?)null,
        };
        return failure is { } reason
            ? new Failed(reason) { Member = found.Member }
            : new Bound(found.Member.ValueType()) { Member = found.Override };
    }

    private Verdict Element(IArrayTypeSymbol array, ImmutableArray<Operand> indexes)
    {
        if (indexes.Length != array.Rank)
            return new Failed(Failure.ArgumentCount);
        var misfit = indexes.ToList().FindIndex(index => !IsArrayIndex(index));
        return misfit < 0
            ? new Bound(array.ElementType)
            : new Failed(Failure.ArgumentType)
            {
                Argument = misfit,
                Expected = conversions.Compilation.GetSpecialType(SpecialType.System_Int32),
            };
    }

    /// <summary>The binder chooses a method first, and only then finds that it cannot call it.</summary>
    public static Verdict Result(Verdict verdict, bool isResultUsed, bool allowsStatic = false)
    {
        if (verdict is not Bound { Overloads: [{ Member: IMethodSymbol method }] })
            return verdict;
        Failure? failure = method switch
        {
            { IsStatic: true } when !allowsStatic => Failure.StaticMember,
            { RefKind: not RefKind.None } or { ReturnType.IsRefLikeType: true } => Failure.UnboxableResult,
            { ReturnsVoid: true } when method.HasAttribute("System.Diagnostics", "ConditionalAttribute") => Failure.ConditionalMethod,
            { ReturnsVoid: true } when isResultUsed => Failure.VoidResult,
            _ => null,
        };
        return failure is { } reason ? new Failed(reason) { Member = method } : verdict;
    }

    private bool CanCall(IMethodSymbol? accessor, ITypeSymbol receiver) =>
        accessor is { IsInitOnly: false } && Lookup.IsAccessible(accessor, receiver);

    private bool IsBackedByVisibleField(IEventSymbol @event) =>
        @event is { IsAbstract: false, AddMethod.IsImplicitlyDeclared: true } && Lookup.IsInside(@event.ContainingType);

    private bool IsOverrideWithVisibleField(ISymbol member) =>
        member is IEventSymbol { IsOverride: true } @event && IsBackedByVisibleField(@event);

    // Sealing a covariant getter makes the compiler add a setter of the wider type, and the binder may crash on the pair.
    private bool HasMismatchedAccessors(ImmutableArray<FoundMember> found) =>
        found.Any(entry =>
            entry.Override is IPropertySymbol { IsSealed: true, GetMethod: { } getter } property
            && property.InheritedAccessor(isSetter: true) is { Parameters: [.., var value] }
            && !conversions.Same(getter.ReturnType, value.Type)
        );

    // The binder asks the first declaration whether it is dynamic, and a type argument cannot tell it so.
    private static bool IsDynamicOnlyInOverride(FoundMember found) =>
        found.Override.IsOverride
        && found.Member.ValueType().IsDynamic()
        && found.Member.OriginalDefinition.ValueType() is ITypeParameterSymbol;

    private static bool MayHoldDelegate(ISymbol member) =>
        member.ValueType()?.TypeKind is TypeKind.Delegate or TypeKind.Dynamic or TypeKind.Error;

    // Two base interfaces declare the name. C# cannot choose, but the object behind them usually has just one member.
    private static bool IsAmbiguous(ImmutableArray<FoundMember> found) =>
        found[0].Member is not IMethodSymbol
        && found.Skip(1).Any(other => !MemberLookup.Hides(found[0].Member.ContainingType, other.Member.ContainingType));
}
