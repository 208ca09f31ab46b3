using LikeTypes.Analyzers.Copies.Typing;
using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Project;

/// <summary>A method that code outside the copies calls, with the copies that its arguments ask for.</summary>
internal sealed record Request(IMethodSymbol Method)
{
    public List<Copy> Copies { get; } = [];

    /// <summary>Those that are faster than the original. Calling other copies is not enough: the original does that too.</summary>
    public IEnumerable<Copy> WorthEntering => Copies.Where(copy => copy is { IsDropped: false, Body.IsFaster: true });

    /// <summary>The calls that the compiler has bound, which an interceptor can take.</summary>
    public List<IInvocationOperation> Calls { get; } = [];
}

/// <summary>Finds the calls of annotated methods, and asks for a copy for each list of types that their arguments have.</summary>
internal sealed class CopyRequests
{
    private readonly TypingContext _typing;
    private readonly Dictionary<ISymbol, Request> _byMethod = new(SymbolEqualityComparer.Default);
    private readonly List<Request> _all = [];

    public CopyRequests(TypingContext typing)
    {
        _typing = typing;

        // Finding the calls of a method binds all code that has its name, so that is done only if a copy could be faster.
        var candidates = typing.AnnotatedMethods;
        var wanted = candidates.All.Where(method => CanHaveEntry(method) && candidates.ObstacleOf(method) is null).ToList();
        wanted.RemoveAll(method => !candidates.HasAnnotatedSite(method));
        if (wanted.Count == 0)
            return;

        Planning.Sites.Read(wanted);
        foreach (var call in InterceptableCalls(new(wanted, SymbolEqualityComparer.Default)))
            Ask(call.TargetMethod, call).Calls.Add(call);

        var stubTargets = new StubTargets(Planning.Sites.All);
        foreach (var method in wanted.Where(stubTargets.MayChoose))
            Ask(method, call: null);
    }

    public IReadOnlyList<Request> All => _all;

    private Planning Planning => _typing.Planning;

    /// <summary>Whether an entry can stand for it. An entry is static, and takes no <c>out</c> parameter.</summary>
    public static bool CanHaveEntry(IMethodSymbol method) =>
        !method.CanBeOverridden() && !method.IsOverride && method.Parameters.All(parameter => parameter.RefKind != RefKind.Out);

    public static IOperation? ArgumentFor(IInvocationOperation call, int ordinal) =>
        call.Arguments.FirstOrDefault(argument => argument.Parameter?.Ordinal == ordinal)?.Value.WithoutImplicitConversions();

    public Request? Of(IMethodSymbol method) => _byMethod.TryGetValue(method, out var request) ? request : null;

    private static bool CanIntercept(IInvocationOperation call)
    {
        if (call.IsImplicit || call.Syntax is not InvocationExpressionSyntax || call.Instance?.Syntax is BaseExpressionSyntax)
            return false;

        // An expression tree would name the interceptor.
        return !call.Ancestors().Any(outer => outer is IAnonymousFunctionOperation { Parent: not IDelegateCreationOperation });
    }

    private List<IInvocationOperation> InterceptableCalls(HashSet<ISymbol> methods)
    {
        var calls = Planning.Sites.Members.SelectMany(member => member.Operations).OfType<IInvocationOperation>();
        return [.. calls.Where(call => methods.Contains(call.TargetMethod) && CanIntercept(call))];
    }

    /// <param name="method">A method without an obstacle.</param>
    /// <param name="call">One of its calls; null for those that stubs make.</param>
    private Request Ask(IMethodSymbol method, IInvocationOperation? call)
    {
        if (!_byMethod.TryGetValue(method, out var request))
        {
            _byMethod[method] = request = new(method);
            _all.Add(request);
        }

        var lifetimes = _typing.AnnotatedMethods.OriginalOf(method)!.Lifetimes;
        var choices = new List<List<RunTimeTypes>>();
        foreach (var parameter in method.Parameters)
            choices.Add(lifetimes.FirstOf(parameter) is null ? [RunTimeTypes.Any] : ChoicesFor(parameter, call));

        // One more than the limit shows that the method is over it.
        foreach (var types in choices.Combinations().Take(CopyTable.MaxCopies + 1))
        {
            var copy = _typing.Copies.Request(method, parameter => types[parameter.Ordinal]);
            if (copy is not null && !request.Copies.Contains(copy))
                request.Copies.Add(copy);
        }

        return request;
    }

    /// <summary>The types that are each worth a copy: the argument's own if it is exact, else those that reach the parameter.</summary>
    private List<RunTimeTypes> ChoicesFor(IParameterSymbol parameter, IInvocationOperation? call)
    {
        var argument = call is null ? null : ArgumentFor(call, parameter.Ordinal);
        var isExact = argument?.Type is not null && (argument.Type.IsExact() || argument is IObjectCreationOperation);
        var types = isExact ? [argument!.Type!] : TypesReaching(parameter, argument);
        var choices = types.Select(_typing.StaticTypes.Exactly).OfType<RunTimeTypes>().Take(CopyTable.MaxCopies + 1).ToList();
        return choices.Count is > 0 and <= CopyTable.MaxCopies ? choices : [RunTimeTypes.Any];
    }

    private IEnumerable<ITypeSymbol> TypesReaching(IParameterSymbol parameter, IOperation? argument)
    {
        var flow = Planning.Sites.Flow;
        var reaching = flow.Members.Slot(parameter);
        reaching.Need();
        flow.Queue.Run();

        // A struct that comes in a box must stay in it.
        bool CanBePassed(ITypeSymbol type) =>
            argument is null || (argument.Type is not null && !type.IsValueType && Planning.Conversions.IsSubtype(type, argument.Type));
        return reaching.Types(ArrivalKind.Exact).InNameOrder().Where(type => CanBePassed(type) && _typing.StaticTypes.AlwaysLoads(type));
    }
}
