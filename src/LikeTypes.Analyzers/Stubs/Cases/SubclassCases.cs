using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>
/// Plans the cases for receivers whose exact class the generator does not see. Such a case uses a base class's member, once the
/// run-time support has found that no class in between hides or overloads it.
/// </summary>
internal sealed class SubclassCases(SiteCases cases)
{
    private Planning Planning => cases.Planning;

    private Site Site => cases.Site;

    /// <param name="needsGuesses">Whether the receiver may have any type.</param>
    /// <param name="includesObject">Whether to plan a case for the members that every object has.</param>
    public void Plan(bool needsGuesses, bool includesObject)
    {
        var open = cases.TypesAt(0).Open;
        if (Site.Kind == SiteKind.Invoke)
        {
            var anyDelegate = open.Where(type => type.SpecialType is SpecialType.System_Delegate or SpecialType.System_MulticastDelegate);
            foreach (var type in anyDelegate)
                cases.Gaps.DependOnSubclass(0, type);
            return;
        }

        foreach (var type in open)
            PlanBelow(type, isGuess: false);

        var named = needsGuesses ? Planning.Catalog.Named : [];
        foreach (var type in named.Prepend(Site.First.LikeType))
        {
            if (type is { TypeKind: TypeKind.Class, IsSealed: false })
                PlanBelow(type, isGuess: true);
        }

        if (includesObject)
            PlanBelow(Planning.Compilation.ObjectType, isGuess: true);
    }

    private void PlanBelow(ITypeSymbol type, bool isGuess)
    {
        var canTest = type.TypeKind != TypeKind.Interface && !type.BindsItself();
        var verdict = canTest ? Site.BindWidest(type) : Verdict.Unknown;

        // An IsEvent site needs a case for the answer "false" too.
        var isNoEvent = verdict is Failed && Site.Kind == SiteKind.IsEvent && !type.IsObjectOrDynamic();
        if (verdict is Bound || isNoEvent)
        {
            AddCases(new(type, type, verdict, isGuess));
            if (!isGuess)
                PlanHidingSubclasses(type);
        }
        else if (ProtocolCases.For(Site, type).IsOpaque && (!isGuess || ReceiverCases.IsDeclared(cases, type)))
        {
            cases.Gaps.Add(GapKind.BindsItself, type);
        }
        else if (!isGuess && cases.Gaps.AreWanted && ExpectsUnseenSubclass(type))
        {
            cases.Gaps.DependOnSubclass(0, type);
        }
    }

    private void AddCases(BoundReceiver receiver)
    {
        var handle = Planning.Handles.Guarded(receiver.Type);
        Fragment test = handle is null ? Fragment.False : $"{StubVariables.Site}.Inherits({StubVariables.Target}, {handle})";
        var found = ReceiverCases.On(cases, receiver, [test]);
        var depth = receiver.Type.SelfAndBaseTypes().Count();
        cases.General.AddRange(found.Select(call => call with { Depth = depth }));
        if (found.Count > 0)
            cases.Gaps.Serve(0, receiver.Type);
    }

    /// <summary>
    /// The case for a class does not serve a subclass that hides or overloads the member, as Task&lt;T&gt; hides GetAwaiter.
    /// </summary>
    private void PlanHidingSubclasses(ITypeSymbol type)
    {
        // If nobody takes the result, the awaiter of any task does what that of its base class does.
        var isAwaitedTask = Site.IsAwaitedForNothing && type.Is("System.Threading.Tasks", "Task");
        if (isAwaitedTask && Planning.Handles.IsInstance(StubVariables.Target, type) is { } isTask)
        {
            var asBaseClass = new MemberCases(cases).On(BoundReceiver.Of(Site, type, isGuess: true));
            cases.General.AddRange(asBaseClass.Select(call => call.When([RuntimeBinder.IsOff, isTask])));
        }
        else if (cases.Gaps.AreWanted && HasSubclassWithOwnMember(type))
        {
            cases.Gaps.DependOnSubclass(0, type);
        }
    }

    private bool HasSubclassWithOwnMember(ITypeSymbol type) =>
        Planning
            .Guesses.ForeignSubclasses(type)
            .SelectMany(subclass => subclass.GetMembers(Site.MemberName))
            .Any(member => member is { IsOverride: false, DeclaredAccessibility: Accessibility.Public });

    /// <summary>Whether the operation may well be meant for an unseen subclass of a type that lacks the member.</summary>
    private bool ExpectsUnseenSubclass(ITypeSymbol type)
    {
        if (type.TypeKind == TypeKind.Interface && type.HasMember(Site.MemberName))
            return true;

        // A handler is added by a site of its own, and only where the member is an event.
        if (Site.Options.HasFlag(SiteOptions.SpecialName))
            return false;

        // A project that derives from one of this project's classes generates the cases for its subclass.
        if (!Planning.Catalog.IsInProject(type) && (type.IsAbstract || HasSubclassWithOwnMember(type)))
            return true;

        // A set holds every type that its variable ever has. If another of them has the member, this one is likely there for another use.
        if (cases.AllExact.Any())
            return false;
        return type.IsAbstract || !Planning.Guesses.Below(type).Any(subclass => subclass.HasMember(Site.MemberName));
    }
}
