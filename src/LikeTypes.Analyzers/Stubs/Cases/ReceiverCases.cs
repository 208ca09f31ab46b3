using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>Plans the cases of a site that has a receiver or a class, one type of receiver at a time.</summary>
/// <param name="cases">The site's cases.</param>
/// <param name="sharedLikeType">The like type of every site that shares the stub, if there is one.</param>
internal sealed class ReceiverCases(SiteCases cases, ITypeSymbol? sharedLikeType)
{
    private static readonly Fragment Target = Variables.Target;

    // Past this many, the classes that merely inherit a member of System.Object share one case.
    private const int MaxSubclassesWithOwnCase = 16;

    private readonly MemberCases _members = new(cases);

    private Planning Planning => cases.Planning;

    private Site Site => cases.Site;

    private bool IsForLibrary => Site.Context.Library is not null;

    public void Plan()
    {
        if (Site.TypeArguments.Append(Site.Owner ?? Site.First.Type).Any(type => type.ContainsTypeParameters()))
            return;
        if (Site.First.IsTyped)
        {
            PlanStatic(Site.Owner ?? Site.First.Type);
            return;
        }

        if (!Site.First.IsDynamic)
            return;
        cases.Gaps.DependOn(Site.First);
        var open = SiteCases.Open(Site.First).ToList();
        var needsGuesses = Site.First.NeedsGuesses || open.Any(type => type.TypeKind == TypeKind.Interface);
        var known = new HashSet<ITypeSymbol>(SiteCases.Known(Site.First), SymbolEqualityComparer.Default);
        var types = SiteCases
            .Known(Site.First)
            .OrderByDescending(type => Planning.Conversions.Same(type, Site.First.LikeType))
            .Concat(needsGuesses ? Planning.Guesses.Receivers(Site) : []);
        var candidates = types
            .Distinct<ITypeSymbol>(SymbolEqualityComparer.Default)
            .Where(type => !IsForLibrary || IsUnknownToLibrary(type))
            .ToList();
        var sharesOneCase =
            candidates.Count > MaxSubclassesWithOwnCase
            && Guesses.Has(Planning.Compilation.ObjectType, Site.MemberName)
            && Site.Kind == SiteKind.InvokeMember;
        foreach (
            var type in candidates
                .Where(type => !(sharesOneCase && InheritsFromObject(type)))
                .TakeWhile(_ => cases.Exact.Count <= SiteCases.MaxCases)
        )
            PlanExact(type, isGuess: !known.Contains(type) && !IsPromised(type));
        if (IsForLibrary)
            return;
        if (Site.Kind == SiteKind.Invoke)
        {
            foreach (
                var type in open.Where(type => type.SpecialType is SpecialType.System_Delegate or SpecialType.System_MulticastDelegate)
            )
                cases.Gaps.DependOnSubclass(Site.First, type);
            return;
        }

        foreach (var type in open)
            PlanSubclasses(type, isGuess: false);
        foreach (
            var type in Planning
                .Catalog.Named.Where(_ => needsGuesses)
                .Prepend(Site.First.LikeType)
                .Where(type => type is { TypeKind: TypeKind.Class, IsSealed: false })
        )
            PlanSubclasses(type!, isGuess: true);
        if (needsGuesses || sharesOneCase)
            PlanSubclasses(Planning.Compilation.ObjectType, isGuess: true);
    }

    /// <summary>The cases for any instance of the shared like type, and the type that they need it to be.</summary>
    public (ITypeSymbol Type, List<StubCase> Cases)? ThroughLikeType()
    {
        if (
            sharedLikeType is null
            || sharedLikeType.IsExact()
            || Site.Kind == SiteKind.Invoke
            || Site.TypeArguments.Any(type => type.ContainsTypeParameters())
        )
            return null;

        // Every object has the members of System.Object.
        var type = Site.BindWidest(sharedLikeType)
            is Bound { Overloads: [{ Member.ContainingType: { SpecialType: SpecialType.System_Object } root }] }
            ? root
            : sharedLikeType;
        return _members.On(type, Site.BindWidest(type), isGuess: true) is { Count: > 0 } found && !type.BindsItself()
            ? (type, found)
            : null;
    }

    /// <summary>Whether the user has said that the receiver may have this type, so that the lack of a case must be reported.</summary>
    private bool IsPromised(ITypeSymbol type) =>
        !Site.Context.IsView
        && (
            Site.First.LikeType is { } like
                ? type.NeedsRuntimeBinder() && Planning.Conversions.Same(type, like)
                : Planning.Catalog.IsNamed(type) && Site.First.Values!.MayBeAnyType
        );

    private bool InheritsFromObject(ITypeSymbol type) =>
        !type.BindsItself()
        && type.SelfAndBaseTypes()
            .SelectMany(super => super.GetMembers(Site.MemberName))
            .All(member => MemberLookup.FirstDeclaration(member).ContainingType.SpecialType == SpecialType.System_Object);

    private void PlanStatic(ITypeSymbol type)
    {
        if (Site.Owner is null && type.NeedsRuntimeBinder())
        {
            cases.Gaps.Note(new(GapKind.BindsItself, type));
            return;
        }

        // Even a receiver with a static type decides for itself, if its class says so.
        Fragment? test =
            Site.First.IsExact ? null
            : Site.Owner is not null ? (Planning.Handles.Of(type) is { } handle ? $"{Target} == {handle}" : UnseenCode.Never)
            : type.IsSealed
            || type.TypeKind == TypeKind.Array
            || (type.IsDynamicObject() && !Planning.Guesses.Below(type).Any(sub => sub.NeedsRuntimeBinder()))
                ? null
            : Value.DoesNotBindItself;
        Add(cases.Exact, type, test is null ? [] : [test], isGuess: false);
    }

    // A member that declares no view is given the object in it, by another site.
    private bool WouldBoxAView(ITypeSymbol type) =>
        Site.Context.IsView
        && Site.Operands.Any(operand => operand.RefKind == RefKind.None && operand.Type.IsViewOrNullableView())
        && !type.SelfAndSupertypes()
            .SelectMany(super => super.GetMembers(Site.MemberName))
            .Any(member =>
                member.Parameters().Any(parameter => parameter.Type.IsViewOrNullableView())
                || (member is not IMethodSymbol && member.ValueType().IsViewOrNullableView())
            );

    private void PlanExact(ITypeSymbol type, bool isGuess)
    {
        if (WouldBoxAView(type))
            return;

        if (
            type.NeedsRuntimeBinder()
            || Site.Sees(type) is not { } seen
            || Planning.Handles.Exactly(Target, type, seen, Site.MemberName) is not { } value
        )
        {
            if (!isGuess)
                cases.Gaps.Note(new(type.NeedsRuntimeBinder() ? GapKind.BindsItself : GapKind.NoCase, type));
            return;
        }

        var verdict = Site.BindWidest(seen);
        var count = cases.Exact.Count;
        IEnumerable<Fragment> Unchanged() => value.Tests.Concat(_members.Unhidden(type, null, isPerfect: false));
        if (TrackedTypes.IsExpando(type))
            cases.Exact.AddRange(_members.OnExpando(type).Select(call => call.When(value.Tests) with { IsSlow = true }));
        else if (verdict is Failed && Site.Kind != SiteKind.IsEvent && type.IsDynamicObject())
            cases.Exact.Add(_members.AskDynamicObject().When(Unchanged()));
        else if (verdict is Failed && ServesAsLikeType(type))
            Add(cases.Exact, sharedLikeType!, [.. Unchanged()], isGuess: true);
        else
            Add(
                cases.Exact,
                seen,
                Site.Kind == SiteKind.Invoke && CallsAlike(type) && Planning.Handles.IsInstance(Target, type) is { } test
                    ? [test]
                    : value.Tests,
                isGuess,
                verdict
            );
        if (cases.Exact.Count > count)
            cases.Gaps.Serve(Site.First, type);
    }

    // The one intended difference from plain dynamic: an explicit implementation serves as the like type's member.
    private bool ServesAsLikeType(ITypeSymbol type) =>
        sharedLikeType is not null
        && Planning.Conversions.IsSubtype(type, sharedLikeType)
        && Site.BindWidest(sharedLikeType) is Bound
        && Site.Kind != SiteKind.IsEvent;

    /// <summary>Whether every delegate that variance lets pass for this type has the same parameters.</summary>
    private bool CallsAlike(ITypeSymbol type) =>
        type.DelegateInvoke() is { } invoke
        && invoke.Parameters.All(parameter => parameter.Type.IsValueType || parameter.Type.IsObjectOrDynamic())
        && Planning.Handles.Guarded(type) == Planning.Handles.Of(type);

    private void PlanSubclasses(ITypeSymbol type, bool isGuess)
    {
        var verdict = type.TypeKind == TypeKind.Interface || type.BindsItself() ? Verdict.Unknown : Site.BindWidest(type);
        if (verdict is Bound || (verdict is Failed && Site.Kind == SiteKind.IsEvent && !type.IsObjectOrDynamic()))
        {
            var count = cases.General.Count;
            Add(
                cases.General,
                type,
                [Planning.Handles.Guarded(type) is { } handle ? $"{Variables.Site}.Inherits({Target}, {handle})" : UnseenCode.Never],
                isGuess,
                verdict
            );
            if (cases.General.Count > count)
                cases.Gaps.Serve(Site.First, type);
            if (!isGuess && HasSubclassWithOwnMember(type))
                PlanHidingSubclasses(type);
        }
        else if (type.NeedsRuntimeBinder() && (!isGuess || IsPromised(type)))
        {
            cases.Gaps.Note(new(GapKind.BindsItself, type));
        }
        else if (!isGuess && ExpectsUnseenSubclass(type))
        {
            cases.Gaps.DependOnSubclass(Site.First, type);
        }
    }

    private bool HasSubclassWithOwnMember(ITypeSymbol type) =>
        Planning
            .Guesses.ForeignSubclasses(type)
            .Any(sub =>
                sub.GetMembers(Site.MemberName).Any(member => member is { IsOverride: false, DeclaredAccessibility: Accessibility.Public })
            );

    /// <summary>The case for a class does not serve a subclass that hides or overloads the member, as Task&lt;T&gt; hides GetAwaiter.</summary>
    private void PlanHidingSubclasses(ITypeSymbol type)
    {
        // If nobody takes the result, the awaiter of any task does what that of its base class does.
        if (
            Site.IsAwaitedForNothing
            && type.Is("System.Threading.Tasks", "Task")
            && Planning.Handles.IsInstance(Target, type) is { } isTask
        )
        {
            var asBaseClass = _members.On(type, Site.BindWidest(type), isGuess: true);
            cases.General.AddRange(asBaseClass.Select(call => call.When([ReflectedAccess.WithoutRuntimeBinder, isTask])));
            return;
        }

        cases.Gaps.DependOnSubclass(Site.First, type);
    }

    /// <summary>Whether the operation may well be meant for a subclass that is not in sight, of a type that lacks the member.</summary>
    private bool ExpectsUnseenSubclass(ITypeSymbol type)
    {
        if (type.TypeKind == TypeKind.Interface && Guesses.Has(type, Site.MemberName))
            return true;

        // A handler is added by a site of its own, and only where the member is an event.
        if (Site.Options.HasFlag(SiteOptions.SpecialName))
            return false;

        // The projects that derive from one of our own classes generate cases for theirs.
        if (!Planning.Catalog.IsOwn(type) && (type.IsAbstract || HasSubclassWithOwnMember(type)))
            return true;

        // A set holds every type that its variable ever has, so beside a class with the member this one is most likely there for another use.
        return cases.Exact.Count == 0 && (type.IsAbstract || !Planning.Guesses.Below(type).Any(sub => Guesses.Has(sub, Site.MemberName)));
    }

    private void Add(List<StubCase> list, ITypeSymbol type, ImmutableArray<Fragment> tests, bool isGuess, Verdict? verdict = null)
    {
        verdict ??= Site.BindWidest(type);
        var unfit =
            verdict is Bound bound && (bound.Member is null || Site.HeldValues is null) && Site.Owner is null && type.Answers()
                ? _members.AskWhereUnfit(type, isGuess)
                : [];
        var found = _members
            .On(type, verdict, isGuess)
            .Concat(unfit)
            .Select(call => call.When(tests))
            .Where(call => !call.Tests.Contains(UnseenCode.Never))
            .ToList();
        list.AddRange(list == cases.General ? found.Select(call => call with { Depth = type.SelfAndBaseTypes().Count() }) : found);

        // With arguments, the search has noted what may work and has no case.
        if (found.Count == 0 && !isGuess && verdict is not Failed && (verdict is not Bound || Site.Operands.Length == 1))
            cases.Gaps.Note(new(GapKind.NoCase, type));
    }

    // The library has cases for what it can see. Its classes may have members that the application cannot.
    private bool IsUnknownToLibrary(ITypeSymbol type)
    {
        bool IsLibrarys(ITypeSymbol other) => SymbolEqualityComparer.Default.Equals(other.ContainingAssembly, Site.Context.Library);
        return type.SpecialType == SpecialType.None
            && !TrackedTypes.IsExpando(type)
            && !(IsLibrarys(type) && type.Parts().IsEmpty)
            && !(
                Site.Context.HasHiddenMembers
                && type.SelfAndBaseTypes().Any(super => super.SpecialType == SpecialType.None && !Planning.Catalog.IsOwn(super))
            );
    }
}
