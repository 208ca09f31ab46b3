using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>
/// The cases for an object that is asked where its class declares nothing that binds, such as a DynamicObject. The run-time support
/// calls the Try method for the site's operation.
/// </summary>
internal sealed class FallbackCases : ProtocolCases
{
    // The position of the first argument among the site's operands. The object that is asked comes before it.
    private const int FirstArgument = 1;

    private static readonly Fragment Answer = Fragment.Variable("answer");

    public override bool HasFallback => true;

    public override IEnumerable<StubCase> OnReceiver(SiteCases cases, BoundReceiver receiver)
    {
        var members = new MemberCases(cases);
        if (receiver.Verdict is Failed)
            return [AskFallback(cases).When(members.IsNotHidden(receiver.Type, member: null, isPerfect: false))];

        // A member that holds a delegate takes any arguments, as far as this object is concerned.
        var mayNotFit = receiver.Verdict is Bound bound && (bound.Member is null || cases.Site.HeldValues is null);
        var declared = members.On(receiver);
        return mayNotFit ? declared.Concat(WhereOperandsDoNotFit(cases, receiver)) : declared;
    }

    public override StubCase AskFallback(SiteCases cases)
    {
        var site = cases.Site;
        var others = PositionsAfterReceiver(site).ToList();
        Fragment operands = $"new object[] {{ {Fragment.List(others.Select(StubVariables.Operand))} }}";
        var copiesOut = others
            .Where(position => site.Operands[position].RefKind != RefKind.None)
            .Select(position => CopyOut(cases, position))
            .ToList();
        if (site.HeldValues is null && copiesOut.Count == 0)
        {
            Fragment ask = $"DynamicObjects.Ask({StubVariables.Site}, target, {operands})";
            return site.IsResultUsed
                ? StubCase.Returning(cases.Planning.Handles.As(ask, site.Result))
                : StubCase.Returning(ask).WithoutResult();
        }

        List<Fragment> steps = [$"var operands = {operands};"];
        if (site.HeldValues is null)
            steps.AddRange([$"var {Answer} = DynamicObjects.Ask({StubVariables.Site}, target, operands);", .. copiesOut]);
        else
            steps.AddRange([$"object {Answer};", AskOrCallMember(cases, copiesOut)]);
        return new([], site.IsResultUsed ? Answer : null) { Steps = [.. steps] };
    }

    private static IEnumerable<int> PositionsAfterReceiver(Site site) =>
        Enumerable.Range(FirstArgument, site.Operands.Length - FirstArgument);

    /// <summary>If the object declines a call by name, it is asked for a member with that name, which is then called.</summary>
    private static Fragment AskOrCallMember(SiteCases cases, List<Fragment> copiesOut)
    {
        var call = new MemberCases(cases).HeldCall($"DynamicObjects.MemberToCall({StubVariables.Site}, target)");
        if (cases.Site.IsResultUsed)
            call = $"{Answer} = {call}";

        Fragment statement = $"if (!DynamicObjects.TryAsk({StubVariables.Site}, target, operands, out {Answer})) {call};";
        if (copiesOut.Count == 0)
            return statement;
        return $"{statement} else {{ {Fragment.Join(" ", copiesOut)} }}";
    }

    /// <summary>Gives a <c>ref</c> or <c>out</c> argument the value that the object has left in the array.</summary>
    private static Fragment CopyOut(SiteCases cases, int position)
    {
        var value = cases.Planning.Handles.As($"operands[{position - FirstArgument}]", cases.Site.Operands[position].Type);
        return $"{StubVariables.Operand(position)} = {value};";
    }

    private static List<Value> Choices(SiteCases cases, int position)
    {
        var operand = cases.Site.Operands[position];
        if (!operand.IsDynamic)
            return [cases.Static(position)];

        cases.Gaps.DependOn(position);
        var guessed = operand.NeedsGuesses && cases.IsExhaustive ? cases.Planning.Catalog.BuiltIn : [];
        return [.. cases.Exactly(position, cases.TypesAt(position).Known, guessed), cases.Null(position)];
    }

    private static bool Fits(SiteCases cases, ITypeSymbol type, ImmutableArray<Value> values)
    {
        var site = cases.Site;
        var verdict = site.Bind(type, [.. values.Take(site.Arguments.Length).Select(value => value.Operand)]);
        if (site.Kind is not (SiteKind.SetMember or SiteKind.SetIndex) || verdict is not Bound { Type: { } place })
            return verdict is not Failed;

        // A compound assignment casts its value.
        var conversions = cases.Planning.Conversions;
        var stored = values[^1].Operand;
        var conversion = site.Options.HasFlag(SiteOptions.Compound)
            ? conversions.Explicit(stored, place)
            : conversions.Implicit(stored, place);
        return conversion.MayExist;
    }

    /// <summary>
    /// The cases in which the object is asked though its class declares the member, because the operands do not fit that.
    /// </summary>
    private List<StubCase> WhereOperandsDoNotFit(SiteCases cases, BoundReceiver receiver)
    {
        var site = cases.Site;
        var choices = PositionsAfterReceiver(site).Select(position => Choices(cases, position)).ToList();
        if (choices.Count == 0 || site.Options.HasFlag(SiteOptions.SpecialName))
            return [];

        Attempt Try(ImmutableArray<Value> values)
        {
            // For operands that fit, the search over the declared members has written the case or noted the gap. So this one does
            // neither.
            if (values.Any(value => value.Operand.IsUnknown) || Fits(cases, receiver.BindsAs, values))
                return Attempt.Fails;

            var isNotHidden = new MemberCases(cases).IsNotHidden(receiver.BindsAs, member: null, isPerfect: false);
            var convertAsSeen = cases.Planning.Unseen.Conversions(values.Select(value => value.Operand.Type));
            return new(AskFallback(cases).When(isNotHidden.Concat(convertAsSeen)), MayWork: false);
        }

        return new CombinationSearch(cases, FirstArgument, Try).Run(choices.Combinations(), receiver.IsGuess);
    }
}
