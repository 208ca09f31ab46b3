using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>A method that a site calls on some values, with the arguments in the order of its parameters.</summary>
internal sealed record ChosenCall(Site Site, Overload Overload, ImmutableArray<Value> Values, IReadOnlyList<Argument> Arguments);

/// <summary>Plans what a call, a read, a write or an event's site does on one type of receiver.</summary>
internal sealed class MemberCases(SiteCases cases)
{
    private Planning Planning => cases.Planning;

    private Site Site => cases.Site;

    private Receiver Receiver =>
        new(Variables.Target, Site.First.IsTyped && Planning.Names.Of(Site.First.Type) is not null ? Site.First.Type : null);

    /// <summary>The cases for a receiver that is known to bind as <paramref name="type"/>.</summary>
    public List<StubCase> On(ITypeSymbol type, Verdict verdict, bool isGuess)
    {
        if (Site.Kind == SiteKind.IsEvent)
            return verdict is Bound or Failed
                ? [new([.. Unhidden(type, (verdict as Bound)?.Member, isPerfect: true)], verdict is Bound ? Fragment.True : Fragment.False)]
                : [];
        if (verdict is not Bound bound)
            return [];

        return Site.Kind switch
        {
            SiteKind.GetMember => Read(type, bound.Member!, read => cases.Giving(StubCase.Giving(read), bound.Type!)),
            SiteKind.SetMember => Store(bound.Type!, isGuess, value =>
                Planning.Members.Write(bound.Member!, Receiver, [], value)?.When(Unhidden(type, bound.Member, isPerfect: true))
            ),
            _ when Site.Options.HasFlag(SiteOptions.SpecialName) => Store(bound.Type!, isGuess, handler =>
                Planning
                    .Members.Subscribe(
                        (IEventSymbol)bound.Member!,
                        Receiver,
                        handler,
                        isAdded: Site.Name!.StartsWith("add_", StringComparison.Ordinal)
                    )
                    ?.When(Unhidden(type, bound.Member, isPerfect: true))
            ),
            SiteKind.InvokeMember when bound.Member is { } holder => IsDynamicOnlyInSource(holder)
                ? []
                : Read(type, holder, read => Result(StubCase.Giving(CallHeld($"(object){read}")), isVoid: false)),
            _ when type is IArrayTypeSymbol array && bound.Overloads.IsEmpty => new ArrayCases(cases, array).Plan(isGuess),
            _ => Overloads(type, bound, isGuess),
        };
    }

    /// <summary>The cases for an ExpandoObject, whose members are the entries of a dictionary.</summary>
    public IEnumerable<StubCase> OnExpando(ITypeSymbol expando)
    {
        const string Entries = "((IDictionary<string, object>)target)";
        if (Site.Name is null || Site.Kind == SiteKind.IsEvent)
            return On(expando, Site.BindWidest(expando), isGuess: true);

        var name = Literals.Of(Site.Name);
        Fragment find = $"{Entries}.TryGetValue({name}, out {Variables.Result})";
        return Site.Kind switch
        {
            SiteKind.GetMember => [new([find], Variables.Result)],
            SiteKind.SetMember => [StubCase.Giving($"{Entries}[{name}] = {Value.Variable(1)}")],
            _ when Site.HeldValues is null => [],
            _ =>
            [
                Result(new([find], CallHeld(Variables.Result)), isVoid: false),
                .. On(expando, Site.BindWidest(expando), isGuess: true).Select(call => call.When([$"!{find}"])),
            ],
        };
    }

    public StubCase AskDynamicObject() => DynamicObjectCases.Ask(cases, Site.HeldValues is null ? null : CallHeld);

    /// <summary>The cases in which a DynamicObject is asked though it declares the member, because the operands do not fit that.</summary>
    public IEnumerable<StubCase> AskWhereUnfit(ITypeSymbol type, bool isGuess)
    {
        var choices = Site
            .Operands.Select(
                (operand, position) =>
                {
                    if (!operand.IsDynamic)
                        return [cases.Static(position)];
                    cases.Gaps.DependOn(operand);
                    return (List<Value>)
                        [
                            .. cases.Exactly(position, SiteCases.Known(operand), operand.NeedsGuesses ? Planning.Catalog.BuiltIn : []),
                            cases.Null(position),
                        ];
                }
            )
            .Skip(1)
            .ToList();

        (Verdict, StubCase?) Attempt(ImmutableArray<Value> values)
        {
            var verdict = Site.Bind(type, [.. values.Take(Site.Arguments.Length).Select(value => value.Operand)]);
            var isUnfit =
                verdict is Failed
                || (
                    verdict is Bound { Type: { } place }
                    && Site.Kind is SiteKind.SetMember or SiteKind.SetIndex
                    && !MayStore(values[^1].Operand, place)
                );

            // What fits has had its chance of a case.
            return (
                new Failed(Failure.NoOverload),
                isUnfit && !values.Any(value => value.Operand.IsUnknown)
                    ? AskDynamicObject()
                        .When(
                            Unhidden(type, null, isPerfect: false)
                                .Concat(Planning.Unseen.Conversions(values.Select(value => value.Operand.Type)))
                        )
                    : null
            );
        }

        return choices.Count == 0 || Site.Options.HasFlag(SiteOptions.SpecialName)
            ? []
            : cases.Search(1, choices.Combinations(), Attempt, isGuess);
    }

    public IEnumerable<Fragment> Unhidden(ITypeSymbol type, ISymbol? member, bool isPerfect) =>
        Site.Kind == SiteKind.Invoke && type.TypeKind != TypeKind.Delegate
            ? []
            : Planning.Unseen.Members(
                type,
                Site.MemberName,
                member is null ? null : MemberLookup.FirstDeclaration(member).ContainingType,
                isPerfect
            );

    // At run time such a member is an object, which the binder does not call.
    private static bool IsDynamicOnlyInSource(ISymbol holder) =>
        holder.ValueType().IsDynamic()
        && (holder.ContainingType.IsAnonymousType || holder.OriginalDefinition.ValueType() is ITypeParameterSymbol);

    /// <summary>The types that decide whether an overload applies: those of its parameters, and its constraints.</summary>
    private static IEnumerable<ITypeSymbol> TypesTakenBy(ISymbol overload) =>
        overload
            .Parameters()
            .Select(parameter => parameter.Type)
            .Concat((overload as IMethodSymbol)?.TypeParameters.SelectMany(parameter => parameter.ConstraintTypes) ?? []);

    private bool MayStore(Operand value, ITypeSymbol place) =>
        (
            Site.Options.HasFlag(SiteOptions.Compound)
                ? Planning.Conversions.Explicit(value, place)
                : Planning.Conversions.Implicit(value, place)
        ).MayExist;

    private List<StubCase> Read(ITypeSymbol type, ISymbol member, Func<Fragment, StubCase> use) =>
        Planning.Members.Read(member, Receiver, []) is { } read ? [use(read).When(Unhidden(type, member, isPerfect: true))] : [];

    private List<StubCase> Store(ITypeSymbol type, bool isGuess, Func<Fragment, StubCase?> write) =>
        new StoredValue(cases).Cases(type, isGuess, write);

    private Fragment CallHeld(Fragment value)
    {
        var arguments = Site
            .Operands.Select((operand, i) => Fragment.Of((operand.RefKind == RefKind.None ? "" : "ref ") + Value.Variable(i)))
            .Skip(1);
        return $"{cases.Stub.Held(cases)}({Fragment.List([$"{Variables.Site}.Held", value, .. arguments])})";
    }

    private StubCase Result(StubCase call, bool isVoid) => isVoid || !Site.IsResultUsed ? call.WithoutResult() : call;

    private List<StubCase> Overloads(ITypeSymbol type, Bound widest, bool isGuess)
    {
        var choices = Site
            .Arguments.Select(
                (_, i) => new ArgumentChoices(cases, i + 1, [.. widest.Overloads.Select(overload => overload.Arguments[i].Type)]).All()
            )
            .ToList();
        if (Site.Kind != SiteKind.SetIndex)
            return [.. cases.Search(1, choices.Combinations(), values => Attempt(type, values, stored: null), isGuess)];

        // Which indexer is chosen decides what the value must become.
        return
        [
            .. widest
                .Overloads.Select(overload => overload.Member.ValueType()!)
                .InNameOrder()
                .SelectMany(element =>
                    new StoredValue(cases).Cases(element, isGuess, stored =>
                        cases.Search(1, choices.Combinations(), values => Attempt(type, values, (element, stored)), isGuess)
                    )
                ),
        ];
    }

    private (Verdict, StubCase?) Attempt(ITypeSymbol type, ImmutableArray<Value> values, (ITypeSymbol Type, Fragment Code)? stored)
    {
        var verdict = Site.Bind(type, [.. values.Select(value => value.Operand)]);
        if (
            verdict is not Bound { Member: null, Overloads: [{ IsCertain: true } overload] }
            || Planning.Converting.Arguments(overload, values) is not { } arguments
        )
            return (verdict, null);
        if (stored is { Type: var element } && !Planning.Conversions.Same(element, overload.Member.ValueType()))
            return (new Failed(Failure.NoOverload), null);

        var call = overload.Member switch
        {
            IMethodSymbol { MethodKind: MethodKind.Constructor } constructor => Planning.Members.Call(constructor, null, arguments)
                is { } made
                ? made with
                {
                    Expression = Planning.Handles.As(made.Expression!, type),
                }
                : null,
            IMethodSymbol method => (
                cases.Stub.Redirected(new(Site, overload, values, arguments)) ?? Planning.Members.Call(method, Receiver, arguments)
            )
                is { } called
                ? cases.Giving(Result(called, method.ReturnsVoid), method.ReturnType)
                : null,
            var indexer when stored is { Code: var value } => Planning.Members.Write(indexer, Receiver, arguments, value),
            var indexer => Planning.Members.Read(indexer, Receiver, arguments) is { } read
                ? cases.Giving(StubCase.Giving(read), indexer.ValueType()!)
                : null,
        };
        return (verdict, call?.When(Guards(type, overload, values)));
    }

    /// <summary>The tests that no part of a partial type, which another generator may add, changes the choice.</summary>
    private IEnumerable<Fragment> Guards(ITypeSymbol type, Overload overload, ImmutableArray<Value> values)
    {
        var isPerfect =
            overload is { IsExpanded: false, Member: not IMethodSymbol { Arity: > 0 } }
            && overload.Member.Parameters().Length == values.Length
            && overload.Arguments.All(argument => argument.Conversion.Kind == ConversionKind.Identity);
        var group = isPerfect
            ? []
            : Site
                .Context.Members.Lookup.Declared(type, Site.MemberName)
                .Concat(Site.Kind == SiteKind.InvokeConstructor ? type.GetMembers(Site.MemberName) : [])
                .ToList();
        var conversions =
            group.Count <= 1
                ? values.SelectMany((value, i) => Planning.Converting.Guards(value, overload.Arguments[i].Type))
                : Planning.Unseen.Conversions(values.Select(value => value.Operand.Type).Concat(group.SelectMany(TypesTakenBy)));
        return Unhidden(type, overload.Member, isPerfect && !values.Any(value => value.IsConverted)).Concat(conversions);
    }
}
