using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Methods;

/// <summary>
/// Puts the cases of the sites that share a stub into methods, in the order in which they are tried: the exact cases, the methods of
/// the groups, other assemblies' stubs, the general cases, and last the runtime binder.
/// </summary>
internal sealed class StubMethods(Planning planning)
{
    // Testing for this many other types first takes what a stub gains over the runtime binder's rule.
    private const int MaxFastCases = 16;
    private const int MaxGeneralCases = SiteCases.MaxCases / 4;

    private readonly Dictionary<EquatableArray<StubPart>, StubCase?> _groupCalls = [];
    private readonly LikeTypeRivals _rivals = new(planning);

    /// <summary>What makes the stub; null if it would only call the runtime binder.</summary>
    /// <param name="planner">The planner of the sites.</param>
    /// <param name="sites">The sites, all with one key and one signature.</param>
    /// <param name="signature">That signature.</param>
    /// <param name="sharedLikeType">The like type of them all, if they have one.</param>
    /// <param name="isOpen">Whether other assemblies are asked for cases of their own.</param>
    public StubFactory? Declare(
        StubPlanner planner,
        List<PlannedSite> sites,
        StubSignature signature,
        ITypeSymbol? sharedLikeType,
        bool isOpen
    )
    {
        var site = sites[0].Site;

        // After trimming, no test at run time can detect that Task<T> hides a member of Task, so a subclass is tried first.
        var allGeneral = sites.Select(planned => planned.Cases).Distinct().SelectMany(cases => cases.General).Distinct();
        var general = allGeneral.OrderByDescending(call => call.Depth).Take(MaxGeneralCases).ToList();
        var exact = ExactCases(sites, signature, room: SiteCases.MaxCases - general.Count);
        var route = RouteThrough(sharedLikeType, planner, site, signature);
        if (exact.Count + general.Count == 0 && route is null && !isOpen)
            return null;

        // Operators without a case of their own all have the same method, since the site tells the run-time support which to apply.
        var isBuiltIn = exact.Count == 0 && site.Kind is SiteKind.UnaryOperation or SiteKind.BinaryOperation;
        var name = isBuiltIn ? "Apply_BuiltIn" : TypeNames.Hint(site);
        var last = LastCases(site, signature, route);
        if (!isOpen)
        {
            var otherwise = route is null && HasCommonSignature(site) ? SharedIfLong(last, signature) : last;
            return Factory(signature, DeclareMain(name, signature, [.. exact, .. general, .. otherwise], route), route, rest: null);
        }

        // Other assemblies are asked before the general cases: after trimming, their cases for their own subclasses are more reliable
        // than a test at run time.
        List<StubCase> before = site.HasReceiver ? exact : [.. exact, .. general];
        List<StubCase> after = site.HasReceiver ? [.. general, .. last] : last;
        var main = DeclareMain(name, signature, [.. before, ToOtherAssemblies(site, signature)], route);
        var restName = route is null && after.Count == last.Count ? "Rest" : "Rest_" + name;
        return Factory(signature, main, route, planning.Declarations.Add(signature.Method(planning, restName, after)));
    }

    private static bool HasCommonSignature(Site site)
    {
        var types = site.ValuePositions.Select(position => site.Operands[position].Type);
        return types.Append(site.Result).All(type => type.SpecialType != SpecialType.None);
    }

    private List<StubCase> ExactCases(List<PlannedSite> sites, StubSignature signature, int room)
    {
        var exact = sites.Select(site => site.PartOf(site.Cases)).Distinct().SelectMany(part => part.Exact).Distinct().ToList();
        if (exact.Count > room)
        {
            var lost = new HashSet<StubCase>(exact.Skip(room));
            foreach (var planned in sites.Where(planned => !planned.Site.Operands.Any(operand => operand.NeedsGuesses)))
                planned.HasLostCases = planned.Cases.Exact.Any(lost.Contains);
            exact = exact.GetRange(0, room);
        }

        StubCase?[] groups =
        [
            GroupCall(sites, signature, cases => cases.KnownGroup),
            GroupCall(sites, signature, cases => cases.GuessedGroup),
        ];
        return [.. CountingSlowCalls(sites[0].Site, exact), .. groups.OfType<StubCase>()];
    }

    /// <summary>The case that calls a shared method with the cases of the sites' groups. That method returns whether one applied.</summary>
    private StubCase? GroupCall(List<PlannedSite> sites, StubSignature signature, Func<SiteCases, SiteCases?> groupOf)
    {
        var withGroup = sites.Where(site => groupOf(site.Cases) is not null);
        EquatableArray<StubPart> parts = [.. withGroup.Select(site => site.PartOf(groupOf(site.Cases)!)).Distinct()];
        if (parts.Count == 0)
            return null;
        if (!_groupCalls.TryGetValue(parts, out var call))
            _groupCalls[parts] = call = DeclareGroup(sites[0].Site, signature, [.. parts.SelectMany(part => part.Exact).Distinct()]);
        return call;
    }

    private StubCase? DeclareGroup(Site site, StubSignature signature, List<StubCase> cases)
    {
        var usable = StubSignature.ForThisBuild(planning, CountingSlowCalls(site, cases)).ToList();
        if (usable.Count == 0)
            return null;

        var method = signature.Method(planning, "Shared_" + TypeNames.Hint(site), usable).AsAttempt(StubVariables.Outcome.Text);
        var name = planning.Declarations.Add(method with { IsCold = true });
        if (!signature.HasResult)
            return new([$"{name}({signature.Arguments})"], null);
        return new([$"{name}({signature.Arguments}, ref {StubVariables.Outcome})"], StubVariables.Outcome);
    }

    /// <summary>
    /// Makes each slow case report its calls to the site. A site with many slow calls tries the runtime binder's rule before its stub.
    /// </summary>
    private IEnumerable<StubCase> CountingSlowCalls(Site site, List<StubCase> cases)
    {
        // An unoptimized stub is slow in every case, and says so once.
        if (!planning.UsesRuntimeBinder || planning.IsEditable || site.Context.IsView)
            return cases;

        bool IsSlow(StubCase call, int position) => call.IsSlow || position >= MaxFastCases || call.Has(CodeFacts.UsesReflection);
        return cases.Select((call, position) => IsSlow(call, position) ? call with { Steps = [Method.NoteSlowCall, .. call.Steps] } : call);
    }

    private LikeTypeRoute? RouteThrough(ITypeSymbol? sharedLikeType, StubPlanner planner, Site site, StubSignature signature)
    {
        if (sharedLikeType is null || !site.HasReceiver || !site.First.IsDynamic)
            return null;

        // The runtime binder has failed by the time that this route is taken, so nothing may be left to it.
        var cases = new SiteCases(planning, planner, site) { IsExhaustive = true };
        if (new ReceiverCases(cases, sharedLikeType).ThroughLikeType() is not var (type, found))
            return null;
        if (planning.Handles.Of(type) is not { } handle)
            return null;

        var method = signature.Method(planning, "Through_" + TypeNames.Hint(site), found.Take(SiteCases.MaxCases));
        return new(type, handle, planning.Declarations.Add(method), _rivals.Attributes(type, site.MemberName));
    }

    private List<StubCase> LastCases(Site site, StubSignature signature, LikeTypeRoute? route)
    {
        var type = signature.DelegateType(planning);
        if (site.Context.Library is not null)
            return [signature.Forward($"{StubVariables.Site}.Rest<{type}>()")];

        var cases = new List<StubCase>();
        if (planning.UsesRuntimeBinder)
            cases.Add(signature.ToRuntimeBinder(planning, $"(({type}){StubVariables.Site}.RuntimeBinder)"));

        // The runtime binder takes this route itself, where it fails.
        if (route is not null && planning.MayRunWithoutBinder)
            cases.Add(signature.Forward(route.Method).When([$"{StubVariables.Site}.IsServedByLikeType(target)"]));
        return cases;
    }

    /// <summary>A last case with a test is followed by a miss. The two are longer than most stubs, so the stubs share them.</summary>
    private List<StubCase> SharedIfLong(List<StubCase> last, StubSignature signature) =>
        last is [{ Tests.Count: > 0 }] ? [signature.Forward(planning.Declarations.Add(signature.Method(planning, "Rest", last)))] : last;

    private StubCase ToOtherAssemblies(Site site, StubSignature signature)
    {
        var deciding = site.Kind == SiteKind.BinaryOperation ? "target, arg1" : "target";
        return signature.Forward($"{StubVariables.Site}.Elsewhere<{signature.DelegateType(planning)}>({deciding})");
    }

    private Fragment DeclareMain(string name, StubSignature signature, List<StubCase> cases, LikeTypeRoute? route)
    {
        var method = signature.Method(planning, name, cases) with
        {
            IsInstance = true,
            IsSlow = planning is { UsesRuntimeBinder: true, IsEditable: true },
            Attributes = route?.KeptRivals ?? [],
        };
        return planning.Declarations.Add(method);
    }

    private StubFactory Factory(StubSignature signature, Fragment main, LikeTypeRoute? route, Fragment? rest)
    {
        var type = signature.DelegateType(planning);
        Fragment arguments = $"new {type}(new Stubs().{main})";
        if (route is not null)
            arguments = $"{arguments}, {route.Handle}, new {type}({route.Method})";

        Fragment creation = $"new Stub({arguments})";
        if (rest is not null)
            creation = $"{creation}.Then(new {type}({rest}))";
        return new(signature.Match, creation) { MayFailToLoad = route is not null && planning.Handles.MayFailToLoad(route.Type) };
    }

    /// <summary>The way in which an instance of the like type is served where plain binding fails on it.</summary>
    private sealed record LikeTypeRoute(ITypeSymbol Type, Fragment Handle, Fragment Method, EquatableArray<string> KeptRivals);
}
