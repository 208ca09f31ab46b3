using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>Follows values through a site that has a receiver or a class: into the members that it may use, and out again.</summary>
internal sealed class ReceiverFlow(TypeFlow flow, Guesses guesses, Site site)
{
    // How often the types of dynamic arguments are tried on a generic method.
    private const int MaxInferences = 256;

    private readonly HashSet<ITypeSymbol> _receivers = new(SymbolEqualityComparer.Default);
    private int _inferences;
    private bool _hasGuessed;
    private bool _callsHeldValues;

    private ITypeSymbol AnyObject => flow.Conversions.Compilation.ObjectType;

    private bool IsStore => site.Kind is SiteKind.SetMember or SiteKind.SetIndex || site.Options.HasFlag(SiteOptions.SpecialName);

    public void Start()
    {
        if (!site.First.IsDynamic)
        {
            Receive(site.Owner ?? site.First.Type);
            return;
        }

        if (site.First.LikeType is { } like)
        {
            Receive(like);
            Guess(Arrival.Declared);
            foreach (var type in site.HeldValues is not null && site.BindWidest(like) is Bound bound ? guesses.DelegateTypes(bound) : [])
                site.HeldValues!.Add(Arrival.Exactly(type));
        }

        site.First.Values!.Watch(arrival =>
        {
            if (arrival.Type is { } type && site.Sees(type) is { } seen)
                Receive(seen, type);
            if (arrival.IsAnyType || arrival is { Kind: ArrivalKind.Open, Type.TypeKind: TypeKind.Interface })
                Guess(
                    arrival.Kind == ArrivalKind.Declared || guesses.HasDeclaredTypes(site, site.First) ? Arrival.Declared : Arrival.Unseen
                );
            else if (arrival.Type is null)
                site.Results.Add(Arrival.Nothing);
        });
    }

    private void Guess(Arrival doubt)
    {
        site.Results.Add(doubt);
        site.HeldValues?.Add(Arrival.Declared);
        if (_hasGuessed)
            return;
        _hasGuessed = true;
        foreach (var type in guesses.Receivers(site))
        {
            if (TrackedTypes.IsExpando(type) && !flow.Catalog.IsNamed(type) && site is { Name: { } name, HeldValues: not null })
                Hold(InSight(flow.Objects.ExpandoMember(name)), AnyObject);
            else if (site.Sees(type) is { } seen)
                Receive(seen, type);
        }
    }

    // Every site guesses an ExpandoObject. That one of them is deserialized somewhere must not put all calls in doubt.
    private TypeSet InSight(TypeSet values)
    {
        var seen = flow.Queue.NewSet();
        seen.WhenNeeded(() => values.Watch(arrival => seen.Add(arrival == Arrival.Unseen ? Arrival.Declared : arrival)));
        return seen;
    }

    private void Receive(ITypeSymbol type, ITypeSymbol? actual = null)
    {
        actual ??= type;
        if (!_receivers.Add(actual))
            return;

        TypeSet Inside() => (site.First.IsTyped ? site.First.Values : null) ?? flow.Objects.ContentsOf(actual);
        if (TrackedTypes.IsExpando(actual) && site.Name is { } name)
            Hold(flow.Objects.ExpandoMember(name), AnyObject);
        else if (actual.NeedsRuntimeBinder())
            site.Results.Add(Arrival.Unseen);

        var verdict = site.BindWidest(type);
        if (verdict is Bound bound)
            Use(type, bound, Inside);
        if (actual.IsDynamicObject() && site.Owner is null && (verdict is not Bound || site.Operands.Length > 1))
            new DynamicObjectFlow(flow, site, value => Hold(value, AnyObject)).Ask(actual);
        else if (verdict is not Bound && !TrackedTypes.IsExpando(actual))
            site.Results.Add(verdict is Failed ? Arrival.Nothing : Arrival.Unseen);
    }

    private void Use(ITypeSymbol type, Bound bound, Func<TypeSet> inside)
    {
        // The binder calls a member's value by its run-time type.
        if (bound.Member is { } member)
        {
            Hold(flow.Members.Use(member, inside, []), member.ValueType()!);
            return;
        }

        if (type is IArrayTypeSymbol { ElementType: var element } && bound.Overloads.IsEmpty)
            Hold(element.HoldsObjects() ? inside() : null, element);

        foreach (var overload in bound.Overloads.Where(overload => !IsUndecided(overload)))
            Call(overload, inside);
        if (bound.Overloads.Any(IsUndecided))
            Infer(type, inside);
    }

    private static bool IsUndecided(Overload overload) => overload.Member is IMethodSymbol method && method.HasOpenTypeArguments();

    /// <summary>Reads, writes or calls what a place holds.</summary>
    private void Hold(TypeSet? place, ITypeSymbol type)
    {
        if (IsStore && place is not null)
            ObjectFlow.Pass(Converted(site.Operands[^1], type), type, place, type);
        if (site.HeldValues is not { } held)
        {
            site.Results.Include(flow.Objects.Boxed(place, type));
            return;
        }

        held.Include(flow.Objects.Boxed(place, type));
        if (!_callsHeldValues)
            new ReceiverFlow(flow, guesses, site.OnHeldValue(AnyObject)).Start();
        _callsHeldValues = true;
    }

    private void Call(Overload overload, Func<TypeSet> inside)
    {
        var (member, parameters) = (overload.Member, overload.Member.Parameters());
        var arguments = overload.Arguments.Zip(site.Arguments, (passed, operand) =>
            new FlowingArgument(parameters[passed.Ordinal], passed.Type, Converted(operand, passed.Type))
        );
        var place = flow.Members.Use(member, inside, [.. arguments]);
        if (site.Kind == SiteKind.InvokeConstructor)
            place?.Share(site.Results);
        else if (member is IPropertySymbol indexer)
            Hold(place, indexer.Type);
        else
            site.Results.Include(
                member.ValueType() is { SpecialType: not SpecialType.System_Void } type
                    ? flow.Objects.Boxed(place, type)
                    : flow.Queue.SetOf(Arrival.Nothing)
            );
    }

    private TypeSet? Converted(SiteOperand operand, ITypeSymbol type) => flow.Objects.Convert(operand.Values, operand.Type, type);

    /// <summary>Tries the types of the dynamic arguments, which decide a generic method's type arguments.</summary>
    private void Infer(ITypeSymbol receiver, Func<TypeSet> inside) => site.Arguments.WatchCombinations(site, operands =>
        {
            if (operands is not { } known || ++_inferences > MaxInferences)
                site.Results.Add(
                    site.Arguments.All(argument => !argument.IsDynamic || guesses.HasDeclaredTypes(site, argument))
                        ? Arrival.Declared
                        : Arrival.Unseen
                );
            else if (site.Bind(receiver, known) is Bound { Overloads: [var only] } && !IsUndecided(only))
                Call(only, inside);
            else
                site.Results.Add(Arrival.Nothing);
            return _inferences <= MaxInferences;
        });
}
