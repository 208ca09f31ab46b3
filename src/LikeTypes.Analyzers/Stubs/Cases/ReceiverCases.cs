using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>
/// Plans the cases of a site that has a receiver or a class, one type of receiver at a time: first the types that are seen to reach
/// it, then the guessed ones, and last the subclasses that only a test at run time can find.
/// </summary>
/// <param name="cases">The site's cases.</param>
/// <param name="sharedLikeType">The like type of every site that shares the stub, if there is one.</param>
internal sealed class ReceiverCases(SiteCases cases, ITypeSymbol? sharedLikeType)
{
    // A longer list of receivers is planned as a group, whose method all sites with that list share.
    private const int MaxOwnKnownTypes = 16;
    private const int MaxOwnGuessedTypes = 8;

    // Past this many receivers, the classes that merely inherit a member of System.Object share one case.
    private const int MaxTypesWithObjectMember = 16;

    private readonly HashSet<ITypeSymbol> _planned = new(SymbolEqualityComparer.Default);
    private bool _skipsObjectMembers;

    private Planning Planning => cases.Planning;

    private Site Site => cases.Site;

    public void Plan()
    {
        if (Site.TypeArguments.Append(Site.StaticReceiver).Any(type => type.ContainsTypeParameters()))
            return;
        if (Site.First.IsTyped)
            PlanStatic(Site.StaticReceiver);
        else if (Site.First.IsDynamic)
            PlanDynamic();
    }

    public void Plan(ReceiverGroup group)
    {
        _skipsObjectMembers = group.SkipsObjectMembers;
        PlanTypes(group.Types, group.AreGuessed);
    }

    /// <summary>The cases for any instance of the shared like type, and the type that they need it to be.</summary>
    public (ITypeSymbol Type, List<StubCase> Cases)? ThroughLikeType()
    {
        var isGeneric = Site.TypeArguments.Any(type => type.ContainsTypeParameters());
        if (sharedLikeType is null || sharedLikeType.IsExact() || Site.Kind == SiteKind.Invoke || isGeneric)
            return null;

        // Every object has the members of System.Object.
        var owner = Site.BindWidest(sharedLikeType) is Bound { Overloads: [var only] } ? only.Member.ContainingType : null;
        var type = owner?.SpecialType == SpecialType.System_Object ? owner : sharedLikeType;
        if (type.BindsItself())
            return null;

        var found = new MemberCases(cases).On(BoundReceiver.Of(Site, type, isGuess: true));
        return found.Count == 0 ? null : (type, found);
    }

    /// <summary>The cases for a receiver that passes some tests. If the operation may work and gets no case, this notes the gap.</summary>
    public static List<StubCase> On(SiteCases cases, BoundReceiver receiver, IEnumerable<Fragment> tests)
    {
        var all = ProtocolCases.For(cases.Site, receiver.BindsAs).OnReceiver(cases, receiver);
        var found = all.Select(call => call.When(tests)).Where(call => call.CanApply).ToList();

        // If the site has arguments, CombinationSearch has already noted the gaps.
        var isNoted = receiver.Verdict is Bound && cases.Site.Operands.Length > 1;
        if (found.Count == 0 && !receiver.IsGuess && receiver.Verdict is not Failed && !isNoted)
            cases.Gaps.Add(GapKind.NoCase, receiver.BindsAs);
        return found;
    }

    /// <summary>Whether the user has said that the receiver may have this type, so that the lack of a case must be reported.</summary>
    public static bool IsDeclared(SiteCases cases, ITypeSymbol type)
    {
        var site = cases.Site;
        if (site.Context.IsView)
            return false;
        if (site.First.LikeType is { } like)
            return cases.Planning.Conversions.Same(type, like) && ProtocolCases.For(site, type).IsOpaque;
        return cases.Planning.Catalog.IsNamed(type) && site.First.Values!.MayBeAnyType;
    }

    private void PlanStatic(ITypeSymbol type)
    {
        if (ProtocolCases.For(Site, type).IsOpaque)
            cases.Gaps.Add(GapKind.BindsItself, type);
        else
            cases.Exact.AddRange(On(cases, BoundReceiver.Of(Site, type, isGuess: false), StaticTests(type)));
    }

    private Fragment[] StaticTests(ITypeSymbol type)
    {
        if (Site.First.IsExact)
            return [];

        // Calls on different classes have the same key, and so may share the stub.
        if (Site.Owner is not null)
            return Planning.Handles.Of(type) is { } handle ? [$"{StubVariables.Target} == {handle}"] : [Fragment.False];

        // The binder asks a self-binding object even if the receiver has a static type, so the case tests for a self-binding subclass.
        return type.IsSealed || type.TypeKind == TypeKind.Array || SubclassesBindAlike(type) ? [] : [Value.DoesNotBindItself];
    }

    private bool SubclassesBindAlike(ITypeSymbol type)
    {
        var kinds = Planning.Conversions.SelfBinders;
        return kinds.Of(type) is { } kind && Planning.Guesses.Below(type).All(subclass => kinds.Of(subclass) == kind);
    }

    private void PlanDynamic()
    {
        cases.Gaps.DependOn(0);
        var types = cases.TypesAt(0);
        var needsGuesses = Site.First.NeedsGuesses || types.Open.Any(type => type.TypeKind == TypeKind.Interface);
        var withMember = needsGuesses ? Planning.Guesses.WithMember(Site) : [];
        _skipsObjectMembers =
            Site.Kind == SiteKind.InvokeMember
            && Math.Max(types.Known.Count, withMember.Count) > MaxTypesWithObjectMember
            && !Planning.Compilation.ObjectType.GetMembers(Site.MemberName).IsEmpty;

        PlanKnown(types);
        if (needsGuesses)
            PlanGuessed(withMember);

        // The library has its own cases for unseen subclasses.
        if (Site.Context.Library is null)
            new SubclassCases(cases).Plan(needsGuesses, includesObject: needsGuesses || _skipsObjectMembers);
    }

    private void PlanKnown(OperandTypes types)
    {
        // The like type is the likeliest.
        if (Site.First.LikeType is { } like && types.Has(Arrival.Exactly(like)))
            PlanTypes([like], areGuessed: false);

        // An IsEvent site needs a case for a class without the member too, which answers "false".
        var known = Site.Kind == SiteKind.IsEvent ? types.Known : types.CandidatesFor(Site.MemberName);
        PlanTypes(known.Take(MaxOwnKnownTypes), areGuessed: false);
        if (known.Count <= MaxOwnKnownTypes)
            return;

        cases.KnownGroup = PlanGroup(known, areGuessed: false);
        if (cases.KnownGroup.Exact.Count > SiteCases.MaxCases && !Site.Operands.Any(operand => operand.NeedsGuesses))
            cases.Gaps.Add(GapKind.TooManyCases);
    }

    private void PlanGuessed(IReadOnlyList<ITypeSymbol> withMember)
    {
        var isGroup = withMember.Count > MaxOwnGuessedTypes;
        var own = isGroup ? Planning.Guesses.Receivers(Site, LikeSubtypes().Take(MaxOwnGuessedTypes)) : Planning.Guesses.Receivers(Site);
        foreach (var type in own)
            PlanTypes([type], areGuessed: !IsDeclared(cases, type));
        if (isGroup)
            cases.GuessedGroup = PlanGroup(withMember, areGuessed: true);
    }

    private IEnumerable<ITypeSymbol> LikeSubtypes() =>
        Site.First.LikeType is { } like ? Planning.Guesses.Below(like).Where(type => type.HasMember(Site.MemberName)) : [];

    private SiteCases PlanGroup(IReadOnlyList<ITypeSymbol> types, bool areGuessed)
    {
        // The like type changes only the cases of its own subtypes. If those are few they are planned here, so that sites with other
        // like types can share the group.
        var subtypes = sharedLikeType is null ? [] : Planning.Guesses.Below(sharedLikeType).Take(MaxOwnGuessedTypes + 1).ToList();
        var needsLikeType = subtypes.Count > MaxOwnGuessedTypes;
        if (!needsLikeType)
            PlanTypes(subtypes.Where(type => areGuessed || cases.TypesAt(0).Has(Arrival.Exactly(type))), areGuessed);

        var group = new ReceiverGroup(types, areGuessed, _skipsObjectMembers);
        return cases.Include(cases.Stub.PlanGroup(Site, needsLikeType ? sharedLikeType : null, group));
    }

    private void PlanTypes(IEnumerable<ITypeSymbol> types, bool areGuessed)
    {
        foreach (var type in types)
        {
            if (cases.Exact.Count > SiteCases.MaxCases)
                return;
            if (_planned.Add(type) && DeservesCase(type))
                PlanExact(type, areGuessed);
        }
    }

    private bool DeservesCase(ITypeSymbol type) =>
        (Site.Context.Library is null || IsUnknownToLibrary(type))
        && !(_skipsObjectMembers && InheritsFromObject(type))
        && !WouldBoxAView(type);

    private void PlanExact(ITypeSymbol type, bool isGuess)
    {
        var isOpaque = ProtocolCases.For(Site, type).IsOpaque;
        var bindsAs = isOpaque ? null : Site.Sees(type);
        var value = bindsAs is null ? null : Planning.Handles.Exactly(StubVariables.Target, type, bindsAs, Site.MemberName);
        if (value is null)
        {
            if (!isGuess)
                cases.Gaps.Add(isOpaque ? GapKind.BindsItself : GapKind.NoCase, type);
            return;
        }

        var receiver = BoundReceiver.Of(Site, bindsAs!, isGuess) with { Type = type };
        var found = ServesAsLikeType(receiver) ? AsLikeType(type, value.Tests) : On(cases, receiver, VariantTest(type) ?? value.Tests);

        // Reflection gains only on the first calls, which does not pay for a type that may never arrive.
        if (isGuess && !cases.IsExhaustive)
            found.RemoveAll(call => call.Has(CodeFacts.UsesReflection));

        cases.Exact.AddRange(found);
        if (found.Count > 0)
            cases.Gaps.Serve(0, type);
    }

    // The one intended difference from plain dynamic: an explicit implementation serves as the like type's member.
    private bool ServesAsLikeType(BoundReceiver receiver) =>
        sharedLikeType is not null
        && receiver.Verdict is Failed
        && Site.Kind != SiteKind.IsEvent
        && !receiver.Type.BindsItself()
        && Planning.Conversions.IsSubtype(receiver.Type, sharedLikeType)
        && Site.BindWidest(sharedLikeType) is Bound;

    private List<StubCase> AsLikeType(ITypeSymbol type, ImmutableArray<Fragment> typeTests)
    {
        var stillLacksMember = new MemberCases(cases).IsNotHidden(type, member: null, isPerfect: false);
        return On(cases, BoundReceiver.Of(Site, sharedLikeType!, isGuess: true), [.. typeTests, .. stillLacksMember]);
    }

    /// <summary>A quicker test for a delegate type, if every delegate that variance lets pass for it has the same parameters.</summary>
    private ImmutableArray<Fragment>? VariantTest(ITypeSymbol type)
    {
        if (Site.Kind != SiteKind.Invoke || type.DelegateInvoke() is not { } invoke || Planning.Handles.MayFailToLoad(type))
            return null;

        var isInvariant = invoke.Parameters.All(parameter => parameter.Type.IsValueType || parameter.Type.IsObjectOrDynamic());
        return isInvariant && Planning.Handles.IsInstance(StubVariables.Target, type) is { } test ? [test] : null;
    }

    private bool InheritsFromObject(ITypeSymbol type)
    {
        var members = type.SelfAndBaseTypes().SelectMany(super => super.GetMembers(Site.MemberName)).Select(member => member.FirstInSlot());
        return !type.BindsItself() && members.All(member => member.ContainingType.SpecialType == SpecialType.System_Object);
    }

    // If the member takes no view, a second site passes it the view's object, so this site needs no case.
    private bool WouldBoxAView(ITypeSymbol type)
    {
        static bool DeclaresView(ISymbol member) =>
            member.Parameters().Any(parameter => parameter.Type.IsViewOrNullableView())
            || (member is not IMethodSymbol && member.ValueType().IsViewOrNullableView());

        return Site.Context.IsView
            && Site.Operands.Any(operand => operand.RefKind == RefKind.None && operand.Type.IsViewOrNullableView())
            && !type.SelfAndSupertypes().SelectMany(super => super.GetMembers(Site.MemberName)).Any(DeclaresView);
    }

    /// <summary>Whether a library's own stub lacks a case for the type, and this project can write one.</summary>
    private bool IsUnknownToLibrary(ITypeSymbol type)
    {
        var commonType = Planning.Conversions.SelfBinders.Of(type)?.CommonType(Planning.Compilation);
        var isGuessedEverywhere = type.SpecialType != SpecialType.None || SymbolEqualityComparer.Default.Equals(type, commonType);
        var isFromLibrary = SymbolEqualityComparer.Default.Equals(type.ContainingAssembly, Site.Context.Library) && type.Parts().IsEmpty;
        if (isGuessedEverywhere || isFromLibrary)
            return false;

        // The library's classes may have members that the project cannot see, and that would be chosen instead.
        return !Site.Context.HasHiddenMembers
            || type.SelfAndBaseTypes().All(super => super.SpecialType != SpecialType.None || Planning.Catalog.IsInProject(super));
    }
}
