using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>
/// Binds members, calls and indexes by what the receiver's class declares, in the code of one type. Each method looks the name up, lets
/// overload resolution choose if there are arguments, and then checks that the binder can use what was found.
/// </summary>
internal sealed class MemberBinder
{
    private readonly DataMembers _dataMembers;

    /// <param name="conversions">The conversions of the compilation.</param>
    /// <param name="within">The type, or else the assembly, whose code is bound.</param>
    public MemberBinder(Conversions conversions, ISymbol within)
    {
        Conversions = conversions;
        Lookup = new(conversions.Caches.Members, conversions.Compilation, within);
        _dataMembers = new(conversions, Lookup);
    }

    public Conversions Conversions { get; }

    public MemberLookup Lookup { get; }

    /// <summary>Binds a property, field or event. The result's type is the member's.</summary>
    public Verdict Member(ITypeSymbol receiver, string name, Access access)
    {
        if (RunTimeType(receiver) is not { } type)
            return Verdict.Unknown;

        var found = Lookup.Named(type, name);
        if (found.IsEmpty)
            return Missing(type, name);
        if (IsAmbiguous(found) || found.Any(_dataMembers.HasMismatchedAccessors))
            return Verdict.Unknown;
        if (IsMethod(found[0]))
            return new Failed(Failure.MethodGroup) { Member = found[0].Member };
        return _dataMembers.Use(type, found[0], access);
    }

    /// <summary>Binds a call of a method, or of a delegate in a property or field.</summary>
    public Verdict Call(
        ITypeSymbol receiver,
        string name,
        ImmutableArray<ITypeSymbol> typeArguments,
        ImmutableArray<Operand> arguments,
        bool isResultUsed,
        CallForm form = CallForm.OnObject
    )
    {
        if (RunTimeType(receiver) is not { } type)
            return Verdict.Unknown;

        var found = Lookup.Named(type, name);
        if (found.IsEmpty)
            return Missing(type, name);

        // In a call, lookup skips what cannot be invoked: an int property does not hide a base class's method.
        var invocable = found.RemoveAll(entry => !IsMethod(entry) && !(typeArguments.IsEmpty && MayHoldDelegate(entry.Member)));
        if (invocable.IsEmpty)
            return new Failed(Failure.NotInvocable) { Member = found[0].Member };
        if (!IsMethod(invocable[0]))
            return CallStoredDelegate(type, invocable, arguments, isResultUsed);

        var verdict = OverloadResolution.Resolve(Conversions, invocable.RemoveAll(entry => !IsMethod(entry)), typeArguments, arguments);
        if (form == CallForm.OnClass && verdict is Bound { Overloads: [{ Member.IsStatic: false }] })
            return new Failed(Failure.NoOverload);
        return Result(verdict, isResultUsed, allowsStatic: form != CallForm.OnObject);
    }

    /// <summary>Binds a call of a constructor.</summary>
    public Verdict Construct(ITypeSymbol type, ImmutableArray<Operand> arguments)
    {
        if (type is not INamedTypeSymbol { TypeKind: TypeKind.Class or TypeKind.Struct, IsComImport: false } named || type.IsIncomplete())
            return Verdict.Unknown;

        var constructors = named
            .InstanceConstructors.Where(constructor => Lookup.IsAccessible(constructor, type))
            .Select(constructor => new FoundMember(constructor, constructor))
            .ToList();
        return constructors.Count == 0 ? Verdict.Unknown : OverloadResolution.Resolve(Conversions, constructors, [], arguments);
    }

    /// <summary>Binds the event that <c>+=</c> or <c>-=</c> looks for first. It fails on any other member.</summary>
    public Verdict Event(ITypeSymbol receiver, string name)
    {
        if (RunTimeType(receiver) is not { } type)
            return Verdict.Unknown;

        var found = Lookup.Named(type, name);
        if (found is [{ Member: IEventSymbol { IsStatic: false } @event }, ..] && !IsAmbiguous(found))
            return new Bound(@event.Type) { Member = @event };
        return found.Any(entry => entry.Member is IEventSymbol) ? Verdict.Unknown : new Failed(Failure.NoSuchMember);
    }

    /// <summary>Binds a call of the receiver itself.</summary>
    public Verdict Invoke(ITypeSymbol receiver, ImmutableArray<Operand> arguments, bool isResultUsed)
    {
        if (RunTimeType(receiver) is not { } type)
            return Verdict.Unknown;
        if (type.DelegateInvoke() is { } invoke)
            return Result(OverloadResolution.Resolve(Conversions, [new(invoke, invoke)], [], arguments), isResultUsed);

        var isAnyDelegate = type.SpecialType is SpecialType.System_Delegate or SpecialType.System_MulticastDelegate;
        return isAnyDelegate ? Verdict.Unknown : new Failed(Failure.NotInvocable);
    }

    /// <summary>Binds an indexer or an array's element. The result's type is the element's.</summary>
    public Verdict Index(ITypeSymbol receiver, ImmutableArray<Operand> arguments, Access access)
    {
        if (RunTimeType(receiver) is not { } type)
            return Verdict.Unknown;
        if (type is IArrayTypeSymbol array)
            return Element(array, arguments);

        var indexers = Lookup.Indexers(type);
        if (indexers.IsEmpty)
            return new Failed(Failure.NotIndexable);

        // The binder loads the indexers of one name, and sees the others only if an earlier operation has loaded them.
        var hasSeveralNames = indexers.Any(indexer => indexer.Member.MetadataName != indexers[0].Member.MetadataName);
        if (hasSeveralNames || indexers.Any(_dataMembers.HasMismatchedAccessors))
            return Verdict.Unknown;

        var verdict = OverloadResolution.Resolve(Conversions, indexers, [], arguments);
        if (verdict is not Bound { Overloads: [var only] })
            return verdict;

        var use = _dataMembers.Use(type, new(only.Member, only.Override), access);
        return use is Failed ? use : verdict;
    }

    /// <summary>Whether a value can be an array's index or length. Whatever converts to an int or a uint converts to a long too.</summary>
    public bool IsArrayIndex(Operand index) => MayConvert(index, SpecialType.System_Int64) || MayConvert(index, SpecialType.System_UInt64);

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

    /// <summary>The type of the object that a receiver holds; null if not all its members are known.</summary>
    private static ITypeSymbol? RunTimeType(ITypeSymbol receiver)
    {
        var type = receiver.WithoutNullable();
        return type.IsDynamic() || type.IsUnresolved() || type.IsIncomplete() ? null : type;
    }

    private Verdict Missing(ITypeSymbol receiver, string name)
    {
        // The binder lets an indexer's accessors be called by name, and an enum's field be read.
        var isAccessor = name.StartsWith("get_", StringComparison.Ordinal) || name.StartsWith("set_", StringComparison.Ordinal);
        if (isAccessor || name == WellKnownMemberNames.EnumBackingFieldName)
            return Verdict.Unknown;

        var inaccessible = Lookup.Declared(receiver, name).FirstOrDefault();
        return inaccessible is null ? new Failed(Failure.NoSuchMember) : new Failed(Failure.Inaccessible) { Member = inaccessible };
    }

    /// <summary>Binds <c>d.Handler(x)</c> as a read of the member, and then a call of its value.</summary>
    private Verdict CallStoredDelegate(
        ITypeSymbol receiver,
        ImmutableArray<FoundMember> found,
        ImmutableArray<Operand> arguments,
        bool isResultUsed
    )
    {
        if (IsAmbiguous(found) || found.Any(_dataMembers.HasMismatchedAccessors) || IsDynamicOnlyInOverride(found[0]))
            return Verdict.Unknown;

        var read = _dataMembers.Use(receiver, found[0], Access.Read);
        if (read is not Bound { Type: { } stored })
            return read;

        var call = stored.IsDynamic() ? new Bound(null) : Invoke(stored, arguments, isResultUsed);
        return call is Bound bound ? bound with { Member = found[0].Override } : call;
    }

    private Verdict Element(IArrayTypeSymbol array, ImmutableArray<Operand> indexes)
    {
        if (indexes.Length != array.Rank)
            return new Failed(Failure.ArgumentCount);

        var int32 = Conversions.Compilation.GetSpecialType(SpecialType.System_Int32);
        for (var i = 0; i < indexes.Length; i++)
        {
            if (!IsArrayIndex(indexes[i]))
                return new Failed(Failure.ArgumentType) { Argument = i, Expected = int32 };
        }

        return new Bound(array.ElementType);
    }

    private bool MayConvert(Operand value, SpecialType target) =>
        Conversions.Implicit(value, Conversions.Compilation.GetSpecialType(target)).MayExist;

    private static bool IsMethod(FoundMember found) => found.Member.Kind == SymbolKind.Method;

    // The binder asks the first declaration whether it is dynamic. In Base<dynamic>, a `virtual T Value` does not say so.
    private static bool IsDynamicOnlyInOverride(FoundMember found) =>
        found.Override.IsOverride
        && found.Member.ValueType().IsDynamic()
        && found.Member.OriginalDefinition.ValueType() is ITypeParameterSymbol;

    private static bool MayHoldDelegate(ISymbol member) =>
        member.ValueType()?.TypeKind is TypeKind.Delegate or TypeKind.Dynamic or TypeKind.Error;

    // Two base interfaces declare the name. C# cannot choose, but the object behind them usually has just one member.
    private static bool IsAmbiguous(ImmutableArray<FoundMember> found)
    {
        if (found.Length == 1 || IsMethod(found[0]))
            return false;

        var owner = found[0].Member.ContainingType;
        return !found.Skip(1).All(other => MemberLookup.Hides(owner, other.Member.ContainingType));
    }
}
