using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>One type of receiver at a site.</summary>
/// <param name="Type">Its run-time type, or the base class that a case tests for.</param>
/// <param name="BindsAs">That type, or its nearest base class that the site may use.</param>
/// <param name="Verdict">What the site does on it, whatever the dynamic arguments are.</param>
/// <param name="IsGuess">Whether nothing shows that it reaches the site, so that nothing is lost if it can have no case.</param>
internal sealed record BoundReceiver(ITypeSymbol Type, ITypeSymbol BindsAs, Verdict Verdict, bool IsGuess)
{
    public static BoundReceiver Of(Site site, ITypeSymbol type, bool isGuess) => new(type, type, site.BindWidest(type), isGuess);
}

/// <summary>Plans what a call, a read, a write or an event's site does on one type of receiver, by what its class declares.</summary>
internal sealed class MemberCases(SiteCases cases)
{
    private Planning Planning => cases.Planning;

    private Site Site => cases.Site;

    /// <summary>The first operand, with the type that the stub's parameter has.</summary>
    public Receiver Target
    {
        get
        {
            var hasStaticType = Site.First.IsTyped && Planning.Names.Of(Site.First.Type) is not null;
            return new(StubVariables.Target, hasStaticType ? Site.First.Type : null);
        }
    }

    public List<StubCase> On(BoundReceiver receiver)
    {
        if (Site.Kind == SiteKind.IsEvent)
            return IsEvent(receiver);
        if (receiver.Verdict is not Bound bound)
            return [];

        // On a receiver, Member is set only for a field, a property or an event. Otherwise this is a call or an element access.
        if (bound.Member is not { } member)
        {
            if (receiver.BindsAs is IArrayTypeSymbol array && bound.Overloads.IsEmpty)
                return new ArrayCases(cases, array).Plan(receiver.IsGuess);
            return new OverloadCases(cases, receiver).Plan(bound.Overloads);
        }

        var found = OnMember(member, bound.Type!, receiver.IsGuess);
        return found.ConvertAll(call => call.When(IsNotHidden(receiver.BindsAs, member, isPerfect: true)));
    }

    /// <summary>
    /// The run-time tests that the chosen member is not hidden or outranked by one from another generator or another version of a
    /// dependency.
    /// </summary>
    /// <param name="type">The receiver's type.</param>
    /// <param name="member">The chosen member; null if none was found.</param>
    /// <param name="isPerfect">Whether no overload could be better.</param>
    public IEnumerable<Fragment> IsNotHidden(ITypeSymbol type, ISymbol? member, bool isPerfect)
    {
        if (Site.Kind == SiteKind.Invoke && type.TypeKind != TypeKind.Delegate)
            return [];

        var declaringType = member is null ? null : member.FirstInSlot().ContainingType;
        return Planning.Unseen.Members(type, Site.MemberName, declaringType, isPerfect);
    }

    /// <summary>The case that calls a member's value with the site's arguments.</summary>
    public StubCase CallHeld(Fragment value)
    {
        var call = StubCase.Returning(HeldCall(value));
        return Site.IsResultUsed ? call : call.WithoutResult();
    }

    public Fragment HeldCall(Fragment value)
    {
        List<Argument> arguments = [new($"{StubVariables.Site}.Held"), new(value)];
        for (var i = 1; i < Site.Operands.Length; i++)
            arguments.Add(new(StubVariables.Operand(i), Site.Operands[i].RefKind == RefKind.None ? RefKind.None : RefKind.Ref));
        return $"{cases.Stub.HeldMethod(cases)}({Argument.List(arguments)})";
    }

    // At run time such a member's type is object, not dynamic, and the binder refuses to call a member of type object.
    private static bool IsDynamicOnlyInSource(ISymbol holder) =>
        holder.ValueType().IsDynamic()
        && (holder.ContainingType.IsAnonymousType || holder.OriginalDefinition.ValueType() is ITypeParameterSymbol);

    private List<StubCase> IsEvent(BoundReceiver receiver)
    {
        if (receiver.Verdict is not (Bound or Failed))
            return [];

        var @event = (receiver.Verdict as Bound)?.Member;
        var answer = receiver.Verdict is Bound ? Fragment.True : Fragment.False;
        return [StubCase.Returning(answer).When(IsNotHidden(receiver.BindsAs, @event, isPerfect: true))];
    }

    /// <summary>The cases for a field, a property or an event.</summary>
    private List<StubCase> OnMember(ISymbol member, ITypeSymbol type, bool isGuess)
    {
        var code = Planning.Members;
        if (Site.Kind == SiteKind.SetMember)
            return new StoredValue(cases).Cases(type, isGuess, value => code.Write(member, Target, [], value));

        if (Site.Options.HasFlag(SiteOptions.SpecialName))
        {
            var isAdded = Site.Name!.StartsWith("add_", StringComparison.Ordinal);
            return new StoredValue(cases).Cases(type, isGuess, handler => code.Subscribe((IEventSymbol)member, Target, handler, isAdded));
        }

        var isCalled = Site.Kind == SiteKind.InvokeMember;
        if (!isCalled && Site.Kind != SiteKind.GetMember)
            return [];
        if ((isCalled && IsDynamicOnlyInSource(member)) || code.Read(member, Target, []) is not { } read)
            return [];
        return [isCalled ? CallHeld($"(object){read}") : cases.WithResultType(StubCase.Returning(read), type)];
    }
}
