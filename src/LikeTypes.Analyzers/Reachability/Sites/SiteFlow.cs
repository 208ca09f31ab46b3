using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>
/// Follows values through a project's sites. A site watches its operands' sets, binds its operation on the types that
/// arrive, passes the arguments to the members that it finds, and adds what those give to its own results.
/// </summary>
internal sealed class SiteFlow
{
    private readonly List<Site> _sites = [];
    private readonly HashSet<Site> _withUnseenTypeArguments = [];
    private readonly Dictionary<(MemberBinder, SiteSignature), Site> _followed = [];
    private readonly Dictionary<ITypeSymbol, bool> _hasOnlyDeclaredMembers = new(SymbolEqualityComparer.Default);

    public SiteFlow(TypeFlow flow)
    {
        Flow = flow;
        Guesses = new(flow);
        SharedGuesses = new(this);
    }

    public TypeFlow Flow { get; }

    public Guesses Guesses { get; private set; }

    public SharedGuesses SharedGuesses { get; }

    /// <summary>A site in generic code is here once as written, and once for each instantiation that was followed.</summary>
    public IReadOnlyList<Site> All => _sites;

    public bool HasUnseenTypeArguments(Site site) => _withUnseenTypeArguments.Contains(site);

    /// <summary>Adds a site as it is written.</summary>
    public void Add(Site site) => Add(site, Flow.Budget.AddSite());

    /// <summary>Passes values along until no set grows, and fills those that stay empty with unseen values.</summary>
    public void Solve()
    {
        Flow.Queue.Run();
        Flow.Reflection.FillMembersThatStayNull();
        Flow.Queue.Run();

        // Filling one set may fill others, and may add sites.
        for (var i = 0; i < _sites.Count; i++)
            FillIfEmpty(_sites[i]);

        // Code that was bound late may have shown more types.
        Flow.Catalog.Refresh();
        Guesses = new(Flow);
    }

    /// <summary>A quick test that spares most bindings where many types reach a site, and few have its member.</summary>
    public bool SurelyLacks(ITypeSymbol type, Site site)
    {
        // The binder also finds accessors, such as get_Item, and an enum's value__.
        var isPlainName = site.Kind is SiteKind.GetMember or SiteKind.SetMember or SiteKind.InvokeMember && site.Name!.IndexOf('_') < 0;
        return isPlainName && !type.HasMember(site.Name!) && HasOnlyDeclaredMembers(type);
    }

    /// <summary>About how many steps the flow and the stub take for an instantiation: each overload on each type of an operand.</summary>
    private static long CostOf(Site site)
    {
        var types = site.Operands.Sum(operand => operand.IsDynamic ? operand.Values!.Arrivals.Count : 0);
        var overloads = site is { HasReceiver: true, First.IsDynamic: false }
            ? site.StaticReceiver.MembersNamed(site.MemberName).Count()
            : 1;
        return FlowLimits.StepsPerInstantiation + ((long)types * Math.Max(overloads, 1));
    }

    private bool HasOnlyDeclaredMembers(ITypeSymbol type)
    {
        if (!_hasOnlyDeclaredMembers.TryGetValue(type, out var answer))
        {
            answer = type.IsConcrete() && !type.BindsItself() && !type.IsIncomplete() && !type.IsNativeInteger();
            _hasOnlyDeclaredMembers[type] = answer;
        }

        return answer;
    }

    private void Add(Site site, WorkBudget.Allowance allowance)
    {
        _sites.Add(site);
        foreach (var operand in site.Operands)
        {
            if (operand.IsDynamic || site.Kind == SiteKind.UnaryOperation)
                operand.Values?.Need();
        }

        if (site.IsOpen)
            Instantiate(site, allowance);
        else if (site.Kind == SiteKind.InvokeConstructor)
            Follow(site, allowance); // Values also flow back into the object that it gives, so its results are its own.
        else if (site.Kind != SiteKind.Convert && !site.IsCondition())
            FollowOnce(site, allowance);
    }

    private void Instantiate(Site site, WorkBudget.Allowance allowance)
    {
        var isOutOfSteps = false;
        void AddInstance(TypeSubstitution? types)
        {
            var instance = types is null || isOutOfSteps ? null : new SiteInstantiation(Flow, types).Of(site);
            if (instance is not null)
            {
                if (allowance.TryHandOn(CostOf(instance)) is { } steps)
                {
                    Add(instance, steps);
                    return;
                }

                isOutOfSteps = true;
            }

            // This site gets the LIKE301. Its result is Expected, not Unseen, so that the sites that use it do not get one too.
            _withUnseenTypeArguments.Add(site);
            site.Results.Add(Arrival.Expected);
        }

        // An instantiation waits for the operands' sets to fill, since its cost depends on them.
        Flow.TypeArguments.Instantiate(site.StaticTypes, types => Flow.Queue.AddWhenIdle(() => AddInstance(types)));
    }

    /// <summary>
    /// Sites with the same operation and the same operand sets have the same results, as each <c>Visit((dynamic)node.Child)</c> of a
    /// visitor does. One stand-in site is followed for them all. It has sets of its own, since a site's results may get values from
    /// elsewhere too.
    /// </summary>
    private void FollowOnce(Site site, WorkBudget.Allowance allowance)
    {
        var key = (site.Context.Members, SiteSignature.WithValues(site));
        if (!_followed.TryGetValue(key, out var followed))
        {
            followed = site with { Results = Flow.Queue.NewSet(), HeldValues = site.HeldValues is null ? null : Flow.Queue.NewSet() };
            _followed[key] = followed;
            Follow(followed, allowance);
        }

        site.Results.Include(followed.Results);
        site.HeldValues?.Include(followed.HeldValues);
        site.HeldValues?.Need();
    }

    private void Follow(Site site, WorkBudget.Allowance allowance)
    {
        if (site.HasReceiver)
            new ReceiverFlow(this, site, allowance).Start();
        else
            new OperatorFlow(this, site, allowance).Start();
    }

    /// <summary>
    /// A value or a type argument that none of the project's code gives comes from a serializer, a framework or reflection.
    /// </summary>
    private void FillIfEmpty(Site site)
    {
        foreach (var operand in site.Operands)
        {
            if (operand.IsDynamic && operand.Values!.Arrivals.Count == 0)
            {
                operand.Values.Add(Arrival.Unseen);
                Flow.Queue.Run();
            }
        }

        if (Flow.TypeArguments.AddUnseenIfUnused(site.StaticTypes))
            Flow.Queue.Run();
    }
}
