using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>Plans the cases of the sites that share a stub. A site whose form has been planned before gets those cases.</summary>
/// <param name="planning">The project.</param>
/// <param name="sites">The sites that share the stub.</param>
/// <param name="redirect">Gives a call of a typed copy, if one stands for the chosen method.</param>
internal sealed class StubPlanner(Planning planning, IReadOnlyList<Site> sites, Func<ChosenCall, StubCase?>? redirect)
{
    private Fragment? _heldMethod;

    public StubCase? Redirected(ChosenCall chosen) => redirect?.Invoke(chosen);

    /// <param name="site">The site.</param>
    /// <param name="sharedLikeType">The like type of every site that shares the stub, if there is one.</param>
    public SiteCases Plan(Site site, ITypeSymbol? sharedLikeType = null)
    {
        var form = planning.Forms.Of(site, sharedLikeType, receivers: null);
        return PlanOnce(site, form, cases =>
        {
            if (form.TypeArgumentGap is { } gap)
                cases.Gaps.Add(gap);

            if (site.HasReceiver)
                new ReceiverCases(cases, sharedLikeType).Plan();
            else if (site.Kind == SiteKind.Convert)
                planning.Converters.Plan(cases);
            else
                new OperatorCases(cases).Plan();
        });
    }

    /// <summary>The cases of a site for a long list of receivers. Sites that differ only in their own receivers share them.</summary>
    public SiteCases PlanGroup(Site site, ITypeSymbol? sharedLikeType, ReceiverGroup receivers) =>
        PlanOnce(site, planning.Forms.Of(site, sharedLikeType, receivers), cases =>
            new ReceiverCases(cases, sharedLikeType).Plan(receivers)
        );

    /// <summary>The method that calls the value of a site's member where that is no method, as in <c>expando.Callback(1)</c>.</summary>
    public Fragment HeldMethod(SiteCases holder)
    {
        holder.DependsOnHeldValues = true;

        // The first operand of that call is the member's value, which has no expression in the source.
        if (PlanHeld(holder.Site).Gaps.First is { } gap)
            holder.Gaps.Add(gap.Position == 0 ? gap with { Position = null } : gap);
        return _heldMethod ??= DeclareHeldMethod();
    }

    private SiteCases PlanOnce(Site site, SiteForm form, Action<SiteCases> plan)
    {
        if (!planning.Planned.TryGetValue(form, out var first))
        {
            first = new(planning, this, site);
            plan(first);
            planning.Planned[form] = first;
            planning.Planned[Refined(form, site, first)] = first;
            return first;
        }

        var refined = Refined(form, site, first);
        if (!planning.Planned.TryGetValue(refined, out var cases))
        {
            cases = new(planning, this, site);
            plan(cases);
            planning.Planned[refined] = cases;
        }

        return cases;
    }

    /// <summary>Adds to a form what the cases of its first site have turned out to depend on.</summary>
    private SiteForm Refined(SiteForm form, Site site, SiteCases first)
    {
        if (first.DependsOnConstants)
            form = form with { Constants = [.. site.Operands.Select(operand => operand.IsNumericConstant ? operand.Constant : null)] };
        if (first.DependsOnHeldValues)
            form = form with { Held = (_heldMethod ??= DeclareHeldMethod(), PlanHeld(site)) };
        return form;
    }

    private SiteCases PlanHeld(Site holder) => Plan(holder.OnHeldValue(planning.Compilation.ObjectType));

    // The method has the cases of all the stub's sites, because one site's value can reach it through a case planned for another site.
    private Fragment DeclareHeldMethod()
    {
        var held = sites.Where(site => site.HeldValues is not null).Select(PlanHeld).Distinct().ToList();
        var signature = StubSignature.Of(planning, held[0].Site)!;
        var cases = held.SelectMany(site => site.AllExact).Distinct().Take(SiteCases.MaxCases).ToList();
        if (planning.UsesRuntimeBinder)
            cases.Add(signature.ToRuntimeBinder(planning, $"{StubVariables.Site}.Bound<{signature.DelegateType(planning)}>()"));
        return planning.Declarations.Add(signature.Method(planning, "Invoke_" + sites[0].Name, cases));
    }
}
