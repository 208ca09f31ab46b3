using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>Puts the cases of the sites that share a stub into methods, in the order in which they are tried.</summary>
internal sealed class StubMethods(Planning planning, IReadOnlyList<Site> sharers, Func<ChosenCall, StubCase?>? redirect)
{
    private static readonly Fragment BinderIsOn = Fragment.Invariant($"DynamicSite.IsRuntimeBinderEnabled");

    // Testing for this many other types first takes what a stub gains over the runtime binder's rule.
    private const int MaxFastCases = 16;

    private (Fragment Method, List<SiteCases> Sites)? _held;

    /// <summary>A call of a typed copy, if one stands for the chosen method.</summary>
    public StubCase? Redirected(ChosenCall chosen) => redirect?.Invoke(chosen);

    /// <summary>Plans one site.</summary>
    public SiteCases Plan(Site site, ITypeSymbol? sharedLikeType = null)
    {
        var cases = new SiteCases(planning, this, site);
        if (planning.Sites.HasUnseenTypeArguments(site))
            cases.Gaps.Note(
                new(
                    planning.Sites.Flow.TypeArguments.AreExposed(site.StaticTypes)
                        ? GapKind.ExposedTypeArguments
                        : GapKind.UnseenTypeArguments
                )
            );
        if (site.HasReceiver)
            new ReceiverCases(cases, sharedLikeType).Plan();
        else if (site.Kind == SiteKind.Convert)
            planning.Converters.Plan(cases);
        else
            new OperatorCases(cases).Plan();
        return cases;
    }

    /// <summary>The method that calls the value of a site's member, where that is no method. Any of the sites can reach it by another's case.</summary>
    public Fragment Held(SiteCases holder)
    {
        var (method, sites) = _held ??= PlanHeld();
        foreach (
            var gap in sites.Where(held => held.Site.First.Values == holder.Site.HeldValues).Select(held => held.Gaps.First).OfType<Gap>()
        )
            holder.Gaps.Note(gap);
        return method;
    }

    /// <summary>The method that gives the stub to a site with its signature; null if there is nothing to give.</summary>
    /// <param name="sites">The sites, all with one key and one signature.</param>
    /// <param name="signature">That signature.</param>
    /// <param name="sharedLikeType">The like type of them all, if they have one.</param>
    /// <param name="isOpen">Whether other assemblies are asked for cases of their own.</param>
    public string? Match(IReadOnlyList<SiteCases> sites, StubSignature signature, ITypeSymbol? sharedLikeType, bool isOpen)
    {
        var site = sites[0].Site;
        var (name, type) = (TypeNames.Hint(site), DelegateOf(signature));

        // After trimming, no test at run time can tell that Task<T> hides a member of Task, so a subclass is tried first.
        var general = sites
            .SelectMany(cases => cases.General)
            .Distinct()
            .OrderByDescending(call => call.Depth)
            .Take(SiteCases.MaxCases / 4)
            .ToList();
        var exact = sites.SelectMany(cases => cases.Exact).Distinct().ToList();
        if (exact.Count + general.Count > SiteCases.MaxCases)
        {
            exact = [.. exact.Take(SiteCases.MaxCases - general.Count)];
            foreach (
                var cases in sites.Where(cases =>
                    cases.Exact.Except(exact).Any() && !cases.Site.Operands.Any(operand => operand.NeedsGuesses)
                )
            )
                cases.Gaps.Note(new(GapKind.TooManyCases));
        }

        var route =
            site.HasReceiver && site.First.IsDynamic
                ? new ReceiverCases(new(planning, this, site), sharedLikeType).ThroughLikeType()
                : null;
        var likeType = route is { Type: var routed } ? planning.Handles.Of(routed) : null;
        var through = likeType is null ? null : Add("Through_" + name, signature, route!.Value.Cases.Take(SiteCases.MaxCases));
        if (exact.Count + general.Count == 0 && through is null && !isOpen)
            return null;

        // An unoptimized stub is slow in every case, and says so once.
        if (planning.UsesRuntimeBinder && !planning.IsEditable && !site.Context.IsView)
            exact =
            [
                .. exact.Select(
                    (call, position) => call.IsSlow || position >= MaxFastCases || call.Has(CodeFacts.UsesReflection) ? Counted(call) : call
                ),
            ];

        List<StubCase> rest = site.Context.Library is not null
            ? [Forward(signature, $"{Variables.Site}.Rest<{type}>()")]
            :
            [
                .. general,
                .. planning.UsesRuntimeBinder ? new[] { Forward(signature, $"(({type}){Variables.Site}.RuntimeBinder)", BinderIsOn) } : [],
                .. through is null
                    ? []
                    : new[] { Forward(signature, through, Fragment.Of($"{Variables.Site}.IsServedByLikeType(target)")) },
            ];
        var main = Add(name, signature, isOpen ? Opened(site, signature, exact, general) : [.. exact, .. rest], isInstance: true);
        Fragment likeTypeRoute = through is null ? Fragment.Empty : $", {likeType!}, new {type}({through})";
        Fragment stub = $"new Stub(new {type}(new Stubs().{main}){likeTypeRoute})";
        if (isOpen)
            stub = $"{stub}.Then(new {type}({Add("Rest_" + name, signature, site.HasReceiver ? rest : rest.Skip(general.Count))}))";

        // Each stub is created by a method of its own, so that the first call compiles only what it needs.
        var rivals = through is null ? [] : KeptRivals(site.MemberName, route!.Value.Type);
        return planning
            .Declarations.Add(
                new Snippet(
                    "Match_" + name,
                    $"{string.Concat(rivals)}private static Stub ",
                    $"(DynamicOperation operation, Type signature) =>\n    {signature.Match}\n        ? {stub}\n        : null;"
                )
            )
            .Text;
    }

    private (Fragment, List<SiteCases>) PlanHeld()
    {
        var sites = sharers
            .Where(site => site.HeldValues is not null)
            .Select(site => Plan(site.OnHeldValue(planning.Compilation.ObjectType)))
            .ToList();
        var signature = StubSignature.Of(planning, sites[0].Site)!;
        var binder = planning.UsesRuntimeBinder
            ? new[] { Forward(signature, $"{Variables.Site}.Bound<{DelegateOf(signature)}>()", BinderIsOn) }
            : [];
        return (
            Add(
                "Invoke_" + sharers[0].Name,
                signature,
                [.. sites.SelectMany(held => held.Exact).Distinct().Take(SiteCases.MaxCases), .. binder]
            ),
            sites
        );
    }

    private static StubCase Counted(StubCase call) => call with { Steps = [Method.NoteSlowCall, .. call.Steps] };

    private static StubCase Forward(StubSignature signature, Fragment callee, params EquatableArray<Fragment> tests) =>
        new StubCase(tests, $"{callee}({signature.Arguments})") is var call && signature.ReturnType == Method.Void
            ? call.WithoutResult()
            : call;

    // Another assembly knows its own subclass better than a test at run time can, after trimming.
    private List<StubCase> Opened(Site site, StubSignature signature, List<StubCase> exact, List<StubCase> general) =>
        [
            .. exact,
            .. site.HasReceiver ? [] : general,
            Forward(
                signature,
                $"{Variables.Site}.Elsewhere<{DelegateOf(signature)}>({(site.Kind == SiteKind.BinaryOperation ? "target, arg1" : "target")})"
            ),
        ];

    private Fragment DelegateOf(StubSignature signature) =>
        signature.StandardDelegate
        ?? planning.Declarations.Add(
            new Snippet(
                "Signature",
                $"private delegate {signature.ReturnType} ",
                $"({string.Join(", ", signature.Parameters.Select(parameter => parameter.Declaration))});"
            )
        );

    private Fragment Add(string name, StubSignature signature, IEnumerable<StubCase> cases, bool isInstance = false) =>
        planning.Declarations.Add(
            new Method(
                name,
                signature.ReturnType,
                signature.Parameters,
                [
                    .. planning.UsesRuntimeBinder
                        ? cases
                        : cases.Select(call => call with { Tests = [.. call.Tests.Except([ReflectedAccess.WithoutRuntimeBinder])] }),
                ],
                $"throw {Variables.Site}.Miss(new object[] {{ {string.Join(", ", signature.Parameters.Skip(1).Select(parameter => parameter.Name))} }});"
            )
            {
                IsInstance = isInstance,
                IsSlow = isInstance && planning is { UsesRuntimeBinder: true, IsEditable: true },
            }
        );

    /// <summary>Keeps from the trimmer the members that could take the like type's place, in generic classes whose instantiations may be unseen.</summary>
    private IEnumerable<string> KeptRivals(string member, ITypeSymbol likeType)
    {
        const string Attribute = "System.Diagnostics.CodeAnalysis.DynamicDependencyAttribute";
        if (!planning.Names.CanUse(planning.Compilation.GetTypeByMetadataName(Attribute)) || member == WellKnownMemberNames.Indexer)
            return [];

        return planning
            .Catalog.Declared.Where(type =>
                type.IsGenericType
                && type.SelfAndSupertypes()
                    .Any(super => SymbolEqualityComparer.Default.Equals(super.OriginalDefinition, likeType.OriginalDefinition))
            )
            .SelectMany(type => type.SelfAndBaseTypes())
            .Where(type => type is INamedTypeSymbol { IsFileLocal: false } && planning.Catalog.IsOwn(type))
            .SelectMany(type => type.OriginalDefinition.GetMembers(member))
            .Where(rival => rival is { IsOverride: false } and not (ITypeSymbol or IMethodSymbol { IsPartialDefinition: true }))
            .Select(rival =>
                string.Join(
                    ", ",
                    Literals.Of(rival is IMethodSymbol { Arity: > 0 and var arity } ? $"{member}``{arity}" : member),
                    Literals.Of(rival.ContainingType.FullMetadataName().Replace('+', '.')),
                    Literals.Of(planning.Compilation.Assembly.Name)
                )
            )
            .Distinct()
            .OrderBy(arguments => arguments, StringComparer.Ordinal)
            .Select(arguments => $"[global::{Attribute}({arguments})]\n");
    }
}
