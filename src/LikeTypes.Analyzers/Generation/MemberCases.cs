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
        if (Bind(receiver) is not Bound bound)
            return [];
        if (Site.Kind == SiteKind.GetMember)
            return generation.Code.Read(receiver, bound.Member!) is { } read ? [new([], read)] : [];
        if (Site.Kind == SiteKind.SetMember)
            return _arguments.Cases([[bound.Type!]], isSettled: true, values => generation.Code.Write(receiver, bound.Member!, values[0], Site.Options.HasFlag(SiteOptions.Compound)));

        var isOpen = bound.Member is null && ProjectTypes.MayHaveUnseenMembers(receiver);
        return Calls(bound, isOpen, values => BindCall(receiver, Operands(values)) is Bound call ? generation.Code.Call(receiver, call, values) : null);
    }

    /// <summary>The cases for an ExpandoObject, whose members are the entries of a dictionary.</summary>
    public IEnumerable<StubCase> OnExpando(IReadOnlyList<ITypeSymbol> likeTypes)
    {
        const string IsExpando = "target is ExpandoObject";
        const string Entries = "((IDictionary<string, object>)target)";
        var name = Literals.Of(Site.Name!);
        var find = $"{Entries}.TryGetValue({name}, out {StubWriter.ExpandoMember})";
        if (Site.Kind == SiteKind.GetMember)
            return [new([IsExpando, find], StubWriter.ExpandoMember)];
        if (Site.Kind == SiteKind.SetMember)
            return [new([IsExpando], $"{Entries}[{name}] = {ArgumentChoices.Variable(0)}")];

        var held = likeTypes.SelectMany(DelegateTypes)
            .Where(generation.Project.IsTestable)
            .GroupBy(generation.Names.Of)
            .SelectMany(same => Invocations(Value.Exactly(StubWriter.ExpandoMember, same.First(), same.Key!)))
            .Select(call => call with { Tests = [IsExpando, find, .. call.Tests] });
        var inherited = On(generation.Conversions.Compilation.ObjectType).Select(call => call with { Tests = [IsExpando, $"!{find}", .. call.Tests] });
        return Site.TypeArguments.IsEmpty ? held.Concat(inherited) : [];
    }

    private IEnumerable<StubCase> Invocations(Value callee)
    {
        Bound? Invoke(ImmutableArray<Operand> operands) => _members.Invoke(callee.Operand.Type!, operands, IsResultUsed) as Bound;

        return Invoke(_arguments.Widest) is not { } bound ? []
            : Calls(bound, isOpen: false, values => Invoke(Operands(values)) is { Overloads: [var only] } ? generation.Code.Invoke($"({callee.Expression})", only, values) : null)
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
        foreach (var method in bound.Overloads.Select(overload => (IMethodSymbol)overload.Member).Where(method => method.Parameters.All(parameter => parameter.RefKind == RefKind.None && !parameter.Type.IsRefLikeType)))
        {
            ITypeSymbol[] typed = [.. method.Parameters.Select(parameter => parameter.Type)], untyped = [.. typed.Select(_ => compilation.ObjectType)];
            ITypeSymbol[][] signatures = method.ReturnsVoid ? [typed, untyped] : [[.. typed, method.ReturnType], [.. typed, compilation.ObjectType], [.. untyped, method.ReturnType], [.. untyped, compilation.ObjectType]];
            foreach (var types in signatures)
            {
                if (compilation.GetTypeByMetadataName((method.ReturnsVoid ? "System.Action" : "System.Func") + (types.Length == 0 ? "" : $"`{types.Length}")) is { } definition)
                    yield return types.Length == 0 ? definition : definition.Construct(types);
            }
        }
    }

    private IEnumerable<StubCase> Calls(Bound bound, bool isOpen, Func<ImmutableArray<Value>, string?> write)
    {
        List<ImmutableArray<ITypeSymbol>> destinations = [.. bound.Overloads.Select(overload => overload.Arguments.Select(argument => argument.Type).ToImmutableArray())];
        var isSettled = !isOpen && destinations is [var only] && !only.Any(type => type.ContainsTypeParameters());
        return destinations.Count == 0 ? [] : _arguments.Cases(destinations, isSettled, write);
    }

    private Verdict BindCall(ITypeSymbol receiver, ImmutableArray<Operand> operands) => _members.Call(receiver, Site.Name!, Site.TypeArguments, operands, IsResultUsed);

    private static ImmutableArray<Operand> Operands(ImmutableArray<Value> values) => [.. values.Select(value => value.Operand)];
}
