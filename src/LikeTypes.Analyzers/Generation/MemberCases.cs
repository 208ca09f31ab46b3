using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Generation;

/// <summary>Plans the cases of a call, a read or a write, one receiver type at a time.</summary>
internal sealed class MemberCases(GenerationContext generation, IReadOnlyList<Site> sites)
{
    private readonly MemberBinder _members = generation.Model.MembersSeenFrom(sites[0].Context);
    private readonly ArgumentChoices _arguments = new(generation, sites);

    private Site Site => sites[0];

    private bool IsResultUsed => Site.Result.SpecialType != SpecialType.System_Void;

    /// <summary>What the binder does on a receiver, whatever the dynamic arguments and the constants hold.</summary>
    public Verdict Bind(ITypeSymbol receiver) => Site.Kind switch
    {
        SiteKind.GetMember => _members.Member(receiver, Site.Name!, Access.Read),
        SiteKind.SetMember => _members.Member(receiver, Site.Name!, Access.Write),
        _ => BindCall(receiver, _arguments.Widest),
    };

    /// <summary>The cases for a target that is known to be a <paramref name="receiver"/>.</summary>
    public IEnumerable<StubCase> On(ITypeSymbol receiver)
    {
        // A nested type can hide a member from the binder.
        if (Bind(receiver) is not Bound bound || receiver.SelfAndBaseTypes().Any(type => !type.GetTypeMembers(Site.Name!).IsEmpty))
            return [];
        if (Site.Kind == SiteKind.InvokeMember)
            return Calls(bound, values => Call(receiver, values));

        var member = bound.Member!;
        List<string> guards = [.. Unhidden(receiver, member, isPerfect: true)];
        if (Site.Kind == SiteKind.GetMember)
            return generation.Code.Read(member) is { } read ? [new([.. guards], read)] : [];

        return _arguments.Cases([[bound.Type!]], isSettled: true, values => generation.Code.Write(member, values[0], Site.Options.HasFlag(SiteOptions.Compound)) is { } write
            ? new([.. guards, .. generation.Converter.Guards(values[0], bound.Type!)], write)
            : null);
    }

    /// <summary>The cases for an ExpandoObject, whose members are the entries of a dictionary.</summary>
    public IEnumerable<StubCase> OnExpando(IReadOnlyList<ITypeSymbol> likeTypes)
    {
        const string IsExpando = "target is ExpandoObject";
        const string Entries = "((IDictionary<string, object>)target)";
        var name = Literals.Of(Site.Name!);
        var find = $"{Entries}.TryGetValue({name}, out {CaseWriter.ExpandoMember})";
        if (Site.Kind == SiteKind.GetMember)
            return [new([IsExpando, find], CaseWriter.ExpandoMember)];
        if (Site.Kind == SiteKind.SetMember)
            return [new([IsExpando], $"{Entries}[{name}] = {ArgumentChoices.Variable(0)}")];

        var held = likeTypes.SelectMany(DelegateTypes)
            .Where(generation.Project.IsTestable)
            .GroupBy(generation.Names.Of)
            .SelectMany(same => Invocations(generation.Project.Exactly(CaseWriter.ExpandoMember, same.First())))
            .Select(call => call with { Tests = [IsExpando, find, .. call.Tests] });
        var inherited = On(generation.Conversions.Compilation.ObjectType).Select(call => call with { Tests = [IsExpando, $"!{find}", .. call.Tests] });
        return Site.TypeArguments.IsEmpty ? held.Concat(inherited) : [];
    }

    private StubCase? Call(ITypeSymbol receiver, ImmutableArray<Value> values)
    {
        if (BindCall(receiver, Operands(values)) is not Bound { Overloads: [var overload] } call || generation.Code.Call(call, values) is not { } code)
            return null;

        var isPerfect = overload is { IsExpanded: false, Member: IMethodSymbol { Arity: 0 } method } && method.Parameters.Length == values.Length
            && overload.Arguments.All(argument => argument.Conversion.Kind == ConversionKind.Identity);
        var guards = Unhidden(receiver, call.Member ?? overload.Member, call.Member is not null || (isPerfect && !values.Any(value => value.IsConverted)));
        var group = _members.Lookup.Named(receiver, Site.Name!);
        var conversions = group.Length == 1 || isPerfect
            ? values.SelectMany((value, i) => generation.Converter.Guards(value, overload.Arguments[i].Type))
            : generation.Unseen.Conversions(values.Select(value => value.Operand.Type).Concat(group.SelectMany(found => found.Member.Parameters()).Select(parameter => parameter.Type)));
        return new([.. guards.Concat(conversions).Distinct()], code);
    }

    private IEnumerable<string> Unhidden(ITypeSymbol receiver, ISymbol member, bool isPerfect) =>
        generation.Unseen.Members(receiver, Site.Name!, MemberLookup.FirstDeclaration(member).ContainingType, isPerfect);

    private IEnumerable<StubCase> Invocations(Value callee)
    {
        Bound? Invoke(ImmutableArray<Operand> operands) => _members.Invoke(callee.Operand.Type!, operands, IsResultUsed) as Bound;

        return Invoke(_arguments.Widest) is not { } bound ? []
            : Calls(bound, values => Invoke(Operands(values)) is { Overloads: [var only] } && generation.Code.Invoke($"({callee.Expression})", only, values) is { } code ? new([], code) : null)
                .Select(call => call with { Tests = [.. callee.Tests, .. call.Tests] });
    }

    /// <summary>The delegate types in which a program is likely to store the like type's method.</summary>
    private IEnumerable<ITypeSymbol> DelegateTypes(ITypeSymbol likeType)
    {
        if (Bind(likeType) is not Bound bound)
            yield break;
        if (bound.Member?.ValueType() is { } declared)
            yield return declared;

        var compilation = generation.Conversions.Compilation;
        foreach (var method in bound.Overloads.Select(overload => (IMethodSymbol)overload.Member)
            .Where(method => method.Parameters.All(parameter => parameter.RefKind == RefKind.None && !parameter.Type.IsRefLikeType)))
        {
            ITypeSymbol[] typed = [.. method.Parameters.Select(parameter => parameter.Type)], untyped = [.. typed.Select(_ => compilation.ObjectType)];
            ITypeSymbol[][] signatures = method.ReturnsVoid
                ? [typed, untyped]
                : [[.. typed, method.ReturnType], [.. typed, compilation.ObjectType], [.. untyped, method.ReturnType], [.. untyped, compilation.ObjectType]];
            foreach (var types in signatures)
            {
                if (compilation.GetTypeByMetadataName((method.ReturnsVoid ? "System.Action" : "System.Func") + (types.Length == 0 ? "" : $"`{types.Length}")) is { } definition)
                    yield return types.Length == 0 ? definition : definition.Construct(types);
            }
        }
    }

    private IEnumerable<StubCase> Calls(Bound bound, Func<ImmutableArray<Value>, StubCase?> write)
    {
        List<ImmutableArray<ITypeSymbol>> destinations = [.. bound.Overloads.Select(overload => overload.Arguments.Select(argument => argument.Type).ToImmutableArray())];
        var isSettled = destinations is [var only] && !only.Any(type => type.ContainsTypeParameters());
        return destinations.Count == 0 ? [] : _arguments.Cases(destinations, isSettled, write);
    }

    private Verdict BindCall(ITypeSymbol receiver, ImmutableArray<Operand> operands) => _members.Call(receiver, Site.Name!, Site.TypeArguments, operands, IsResultUsed);

    private static ImmutableArray<Operand> Operands(ImmutableArray<Value> values) => [.. values.Select(value => value.Operand)];
}
