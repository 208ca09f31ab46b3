using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>Follows values through a site that has a receiver or a class: into the members that it may use, and out again.</summary>
internal sealed class ReceiverFlow(SiteFlow sites, Site site, WorkBudget.Allowance allowance)
{
    private readonly HashSet<ITypeSymbol> _receivers = new(SymbolEqualityComparer.Default);
    private GenericCallFlow? _genericCalls;
    private bool _hasGuessed;
    private bool _callsHeldValues;

    private TypeFlow Flow => sites.Flow;

    private ITypeSymbol AnyObject => Flow.Compilation.ObjectType;

    private bool IsStore => site.Kind is SiteKind.SetMember or SiteKind.SetIndex || site.Options.HasFlag(SiteOptions.SpecialName);

    public void Start()
    {
        if (!site.First.IsDynamic)
        {
            var type = site.StaticReceiver;
            Receive(type, type);
            return;
        }

        if (site.First.LikeType is { } like)
            ReceiveLikeType(like);
        site.First.Values!.Watch(OnArrival);
    }

    /// <summary>Follows the site for a receiver of this run-time type.</summary>
    public void Receive(ITypeSymbol type)
    {
        if (sites.SurelyLacks(type, site))
            site.Results.Add(Arrival.Nothing);
        else if (site.Sees(type) is { } seen)
            Receive(seen, type);
    }

    private void ReceiveLikeType(ITypeSymbol like)
    {
        Receive(like, like);
        Guess(Arrival.Expected);
        if (site.HeldValues is null || site.BindWidest(like) is not Bound bound)
            return;
        foreach (var type in LikelyDelegates.For(bound, Flow.Compilation))
            site.HeldValues.Add(Arrival.Exactly(type));
    }

    private void OnArrival(Arrival arrival)
    {
        if (arrival.Type is not null)
            Receive(arrival.Type);

        if (arrival.IsAnyType || arrival is { Kind: ArrivalKind.Open, Type.TypeKind: TypeKind.Interface })
        {
            var isExpected = arrival.Kind == ArrivalKind.Expected || sites.Guesses.HasExpectedTypes(site, site.First);
            Guess(isExpected ? Arrival.Expected : Arrival.Unseen);
        }
        else if (arrival.Type is null)
        {
            site.Results.Add(Arrival.Nothing);
        }
    }

    /// <summary>The receiver may have any type, so the stub gets cases for the likely ones, and values flow through those.</summary>
    private void Guess(Arrival result)
    {
        site.Results.Add(result);
        site.HeldValues?.Add(Arrival.Expected);
        if (_hasGuessed)
            return;

        _hasGuessed = true;
        var leftToSite = sites.SharedGuesses.Follow(site, sites.Guesses.WithMember(site));
        foreach (var type in sites.Guesses.Receivers(site, leftToSite))
        {
            var isMereGuess = sites.Guesses.IsCommon(type) && !Flow.Catalog.IsNamed(type);
            if (isMereGuess && site.HeldValues is not null && site.ProtocolOf(type) is Protocol.Entry entry)
                UsePlace(WithoutUnseen(Flow.Objects.EntriesOf(type).Of(entry.Key)), AnyObject);
            else
                Receive(type);
        }
    }

    // Every site guesses an ExpandoObject. Without this, one deserialized ExpandoObject anywhere would give every call a LIKE301.
    private TypeSet WithoutUnseen(TypeSet values)
    {
        var seen = Flow.Queue.NewSet();
        seen.WhenNeeded(() => values.Watch(arrival => seen.Add(arrival == Arrival.Unseen ? Arrival.Expected : arrival)));
        return seen;
    }

    /// <param name="seen">
    /// The type whose members the binder searches: a base class, if the site cannot access the receiver's own type.
    /// </param>
    /// <param name="actual">The receiver's own type.</param>
    private void Receive(ITypeSymbol seen, ITypeSymbol actual)
    {
        if (!_receivers.Add(actual))
            return;

        var verdict = site.BindWidest(seen);
        if (verdict is Bound bound)
            Use(seen, actual, bound);

        switch (site.Owner is null ? site.ProtocolOf(actual) : Protocol.Declared)
        {
            case Protocol.Entry entry:
                UsePlace(Flow.Objects.EntriesOf(actual).Of(entry.Key), AnyObject);
                break;

            // A declared member may turn out not to fit the arguments or the stored value.
            case Protocol.Fallback fallback when verdict is not Bound || site.Operands.Length > 1:
                Ask(actual, fallback);
                break;
            case var protocol when protocol == Protocol.Opaque:
                site.Results.Add(Arrival.Unseen);
                break;
            case var _ when verdict is not Bound:
                site.Results.Add(verdict is Failed ? Arrival.Nothing : Arrival.Unseen);
                break;
        }
    }

    private void Ask(ITypeSymbol type, Protocol.Fallback fallback)
    {
        site.Results.Include(FallbackFlow.Ask(Flow, site, type, fallback.Method));
        site.Results.Add(Arrival.Nothing);
        if (fallback.ThenMember is not null && FallbackFlow.Ask(Flow, site, type, fallback.ThenMember) is { } member)
            UsePlace(member, AnyObject);
    }

    private void Use(ITypeSymbol seen, ITypeSymbol actual, Bound bound)
    {
        TypeSet Contents() => site.First is { IsTyped: true, Values: { } own } ? own : Flow.Objects.ContentsOf(actual);

        if (bound.Member is { } member)
        {
            UsePlace(Flow.Members.Use(member, Contents, []), member.ValueType()!);
            return;
        }

        if (seen is IArrayTypeSymbol { ElementType: var element } && bound.Overloads.IsEmpty)
            UsePlace(element.HoldsObjects() ? Contents() : null, element);

        foreach (var overload in bound.Overloads)
        {
            if (!GenericCallFlow.IsUndecided(overload))
                Call(overload, Contents);
        }

        if (bound.Overloads.Any(GenericCallFlow.IsUndecided))
        {
            _genericCalls ??= new(sites, site, allowance);
            _genericCalls.Start(seen, bound.Overloads, overload => Call(overload, Contents));
        }
    }

    /// <summary>Reads, writes or calls what a field, a property or an element holds.</summary>
    private void UsePlace(TypeSet? place, ITypeSymbol type)
    {
        if (IsStore && place is not null)
            ObjectFlow.Pass(Converted(site.Operands[^1], type), type, place, type);

        var values = Flow.Objects.Boxed(place, type);
        if (site.HeldValues is null)
        {
            site.Results.Include(values);
            return;
        }

        // The binder calls a member's value by its run-time type, as a site of its own would.
        site.HeldValues.Include(values);
        if (!_callsHeldValues)
        {
            _callsHeldValues = true;
            new ReceiverFlow(sites, site.OnHeldValue(AnyObject), allowance).Start();
        }
    }

    private void Call(Overload overload, Func<TypeSet> contents)
    {
        var member = overload.Member;
        FlowingArgument Passed(PassedArgument argument, SiteOperand operand) =>
            new(member.Parameters()[argument.Ordinal], argument.Type, Converted(operand, argument.Type));

        var place = Flow.Members.Use(member, contents, [.. overload.Arguments.Zip(site.Arguments, Passed)]);
        if (site.Kind == SiteKind.InvokeConstructor)
            place?.Share(site.Results);
        else if (member is IPropertySymbol indexer)
            UsePlace(place, indexer.Type);
        else if (member is IMethodSymbol { ReturnsVoid: false } method)
            site.Results.Include(Flow.Objects.Boxed(place, method.ReturnType));
        else
            site.Results.Add(Arrival.Nothing);
    }

    private TypeSet? Converted(SiteOperand operand, ITypeSymbol type) => Flow.Objects.Convert(operand.Values, operand.Type, type);
}
