using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>Plans the cases in which a DynamicObject answers, which it does where its class declares nothing that binds.</summary>
internal static class DynamicObjectCases
{
    public static bool Answers(this ITypeSymbol type) => type.IsDynamicObject() && !type.NeedsRuntimeBinder();

    /// <summary>Asks the first operand.</summary>
    /// <param name="cases">The site's cases.</param>
    /// <param name="callHeld">For a call by name, writes the call of a member's value.</param>
    public static StubCase Ask(SiteCases cases, Func<Fragment, Fragment>? callHeld = null)
    {
        var (site, handles) = (cases.Site, cases.Planning.Handles);
        var operands = $"new object[] {{ {string.Join(", ", Enumerable.Range(1, site.Operands.Length - 1).Select(Value.Variable))} }}";
        List<Fragment> copies =
        [
            .. site
                .Operands.Select((operand, i) => (operand, i))
                .Skip(1)
                .Where(entry => entry.operand.RefKind != RefKind.None)
                .Select(entry => Fragment.Of($"{Value.Variable(entry.i)} = {handles.As($"operands[{entry.i - 1}]", entry.operand.Type)};")),
        ];
        if (callHeld is null && copies.Count == 0)
        {
            var asked = StubCase.Giving($"DynamicObjects.Ask({Variables.Site}, target, {operands})");
            return site.IsResultUsed ? asked with { Expression = handles.As(asked.Expression!, site.Result) } : asked.WithoutResult();
        }

        var held = callHeld?.Invoke($"DynamicObjects.MemberToCall({Variables.Site}, target)");
        Fragment[] ask = held is null
            ? [$"var answer = DynamicObjects.Ask({Variables.Site}, target, operands);"]
            :
            [
                $"object answer;",
                $"if (!DynamicObjects.TryAsk({Variables.Site}, target, operands, out answer)) {(site.IsResultUsed ? Fragment.Of($"return {held};") : Fragment.Of($"{{ {held}; return; }}"))}",
            ];
        return new([], site.IsResultUsed ? Fragment.Variable("answer") : null)
        {
            Steps = [$"var operands = {operands};", .. ask, .. copies],
        };
    }

    /// <summary>The cases of a conversion site.</summary>
    public static IEnumerable<StubCase> Converting(SiteCases cases)
    {
        var (site, planning) = (cases.Site, cases.Planning);
        var possible = SiteCases.Known(site.First).Concat(SiteCases.Open(site.First)).Append(site.First.LikeType).OfType<ITypeSymbol>();
        foreach (var type in possible.Where(type => type.NeedsRuntimeBinder() && !planning.Conversions.IsSubtype(type, site.Result)))
            cases.Gaps.Note(new(GapKind.BindsItself, type));

        var guessed = site.First.NeedsGuesses ? planning.Guesses.WithConversions(site, site.First) : [];
        foreach (
            var value in site.Result.IsRefLikeType
                ? []
                : cases.Exactly(0, SiteCases.Known(site.First).Where(Answers), guessed.Where(Answers))
        )
        {
            var conversion = site.Options.HasFlag(SiteOptions.Explicit)
                ? planning.Conversions.Explicit(value.Operand, site.Result)
                : planning.Conversions.Implicit(value.Operand, site.Result);
            var call =
                !conversion.MayExist ? Ask(cases)
                : conversion is { Exists: true, Operator: null } && planning.Names.Of(site.Result) is not null
                    ? StubCase.Giving(planning.Handles.As(Variables.Target, site.Result))
                : null;
            if (call is null || (!conversion.Exists && site.Options.HasFlag(SiteOptions.ArrayIndex)))
                continue;
            cases.Gaps.Serve(site.First, value.Operand.Type);
            yield return call.When(value.Tests.Concat(planning.Unseen.Conversions([value.Operand.Type, site.Result])));
        }
    }
}
