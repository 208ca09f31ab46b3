using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>A method that a site calls on some values, with the arguments in the order of its parameters.</summary>
internal sealed record ChosenCall(Site Site, Overload Overload, ImmutableArray<Value> Values, IReadOnlyList<Argument> Arguments);

/// <summary>
/// Plans a call, a construction or a use of an indexer on one type of receiver: a case for each combination of arguments.
/// </summary>
internal sealed class OverloadCases(SiteCases cases, BoundReceiver receiver)
{
    // The position of the first argument among the site's operands. The receiver or the class comes before it.
    private const int FirstArgument = 1;

    private readonly MemberCases _members = new(cases);
    private List<ISymbol>? _allOverloads;
    private EquatableArray<ITypeSymbol>? _typesTaken;

    /// <summary>Gives neither a case nor a gap.</summary>
    private static Attempt LeftToAnotherSearch => new(Case: null, MayWork: false);

    private Planning Planning => cases.Planning;

    private Site Site => cases.Site;

    private ITypeSymbol Type => receiver.BindsAs;

    /// <param name="candidates">The overloads that may apply for some arguments.</param>
    public List<StubCase> Plan(ImmutableArray<Overload> candidates)
    {
        List<Value> ChoicesFor(int index) =>
            new ArgumentChoices(cases, FirstArgument + index, [.. candidates.Select(overload => overload.Arguments[index].Type)]).All();

        var choices = Enumerable.Range(0, Site.Arguments.Length).Select(ChoicesFor).ToList();
        List<StubCase> Search(Store? store) =>
            new CombinationSearch(cases, FirstArgument, values => Try(values, store)).Run(choices.Combinations(), receiver.IsGuess);

        if (Site.Kind != SiteKind.SetIndex)
            return Search(store: null);

        // Which indexer is chosen decides what the value must become.
        var found = new List<StubCase>();
        foreach (var element in candidates.Select(overload => overload.Member.ValueType()!).InNameOrder())
            found.AddRange(new StoredValue(cases).Cases(element, receiver.IsGuess, value => Search(new(element, value))));
        return found;
    }

    /// <summary>The types that decide whether an overload applies: those of its parameters, and its constraints.</summary>
    private static IEnumerable<ITypeSymbol> TypesTakenBy(ISymbol overload)
    {
        var constraints = (overload as IMethodSymbol)?.TypeParameters.SelectMany(parameter => parameter.ConstraintTypes) ?? [];
        return overload.Parameters().Select(parameter => parameter.Type).Concat(constraints);
    }

    /// <summary>Whether the arguments have exactly the parameters' types, so that no other overload could be better.</summary>
    private static bool IsPerfect(Overload overload) =>
        overload is { IsExpanded: false, Member: not IMethodSymbol { Arity: > 0 } }
        && overload.Member.Parameters().Length == overload.Arguments.Length
        && overload.Arguments.All(argument => argument.Conversion.Kind == ConversionKind.Identity);

    private Attempt Try(ImmutableArray<Value> values, Store? store)
    {
        var verdict = Site.Bind(Type, [.. values.Select(value => value.Operand)]);
        // A method or an indexer is in Overloads. Member would be a field or a property that holds a delegate.
        if (verdict is not Bound { Member: null, Overloads: [{ IsCertain: true } overload] })
            return verdict is Failed ? Attempt.Fails : Attempt.NoCase;
        if (Planning.Converting.Arguments(overload, values) is not { } arguments)
            return Attempt.NoCase;

        // Plan searches once for each element type, and the search for the chosen indexer's type writes this case.
        if (store is not null && !Planning.Conversions.Same(store.Type, overload.Member.ValueType()))
            return LeftToAnotherSearch;

        var call = Write(new(Site, overload, values, arguments), store);
        return new(call?.When(UnseenCodeTests(overload, values)));
    }

    private StubCase? Write(ChosenCall chosen, Store? store)
    {
        var member = chosen.Overload.Member;
        if (member is IMethodSymbol method)
            return method.MethodKind == MethodKind.Constructor ? Construct(method, chosen.Arguments) : Call(method, chosen);
        if (store is not null)
            return Planning.Members.Write(member, _members.Target, chosen.Arguments, store.Value);

        var read = Planning.Members.Read(member, _members.Target, chosen.Arguments);
        return read is null ? null : cases.WithResultType(StubCase.Returning(read), member.ValueType()!);
    }

    private StubCase? Construct(IMethodSymbol constructor, IReadOnlyList<Argument> arguments)
    {
        var made = Planning.Members.Call(constructor, receiver: null, arguments);
        return made is null ? null : made with { Expression = Planning.Handles.As(made.Expression!, Type) };
    }

    private StubCase? Call(IMethodSymbol method, ChosenCall chosen)
    {
        var call = cases.Stub.Redirected(chosen) ?? Planning.Members.Call(method, _members.Target, chosen.Arguments);
        if (call is null)
            return null;
        return cases.WithResultType(method.ReturnsVoid || !Site.IsResultUsed ? call.WithoutResult() : call, method.ReturnType);
    }

    /// <summary>
    /// Another generator, or another version of a dependency, may add an overload or a conversion. These tests check at run time that the
    /// chosen overload is still the right one.
    /// </summary>
    private IEnumerable<Fragment> UnseenCodeTests(Overload overload, ImmutableArray<Value> values)
    {
        var isPerfect = IsPerfect(overload);
        var isNotHidden = _members.IsNotHidden(Type, overload.Member, isPerfect && !values.Any(value => value.IsConverted));
        if (isPerfect || AllOverloads().Count <= 1)
        {
            var ofConversions = values.SelectMany((value, i) => Planning.Converting.UnseenCodeTests(value, overload.Arguments[i].Type));
            return isNotHidden.Concat(ofConversions);
        }

        // A new conversion could make another overload apply, or make it the better one.
        _typesTaken ??= UnseenCode.DecidingTypes(AllOverloads().SelectMany(TypesTakenBy));
        return isNotHidden.Concat(Planning.Unseen.Conversions(values.Select(value => value.Operand.Type), _typesTaken, Site.MemberName));
    }

    private List<ISymbol> AllOverloads()
    {
        if (_allOverloads is null)
        {
            _allOverloads = [.. Site.Context.Binder.Lookup.Declared(Type, Site.MemberName)];
            if (Site.Kind == SiteKind.InvokeConstructor)
                _allOverloads.AddRange(Type.GetMembers(Site.MemberName));
        }

        return _allOverloads;
    }

    /// <summary>A value that is stored through an indexer, converted to the type of the element.</summary>
    private sealed record Store(ITypeSymbol Type, Fragment Value);
}
