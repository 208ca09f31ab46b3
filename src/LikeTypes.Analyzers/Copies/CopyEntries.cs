using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Copies.Writing;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies;

/// <summary>
/// The ways from other code into copies. A method's entry has its signature, tests the arguments, and calls a copy or
/// else the method. So the types seen at a call only choose which copies there are, and cannot be wrong.
/// </summary>
internal sealed class CopyEntries(ProjectCopies copies)
{
    // A coverage tool counts the lines and branches of the method itself, so that must run in place of its copies.
    private static readonly Fragment CoverageIsNotMeasured = $"!global::LikeTypes.CompilerServices.Coverage<Stubs>.IsMeasured";

    private readonly Dictionary<ISymbol, List<Copy>> _asked = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, Method> _entries = new(SymbolEqualityComparer.Default);
    private readonly List<IInvocationOperation> _calls = [];

    private Planning Planning => copies.Planning;

    public IEnumerable<Copy> Entered => _asked.Where(asked => _entries.ContainsKey(asked.Key)).SelectMany(asked => asked.Value);

    public IEnumerable<string> Names => _entries.Values.Select(entry => entry.Name);

    public static bool CanEnter(IMethodSymbol method) =>
        !method.CanBeOverridden()
        && method is { IsOverride: false }
        && method.Parameters.All(parameter => parameter.RefKind != RefKind.Out);

    public bool IsAsked(IMethodSymbol method) => _asked.ContainsKey(method);

    /// <summary>Whether a copy is worth calling, but an entry could not call the method itself.</summary>
    public bool LacksWayBack(IMethodSymbol method) =>
        _asked.TryGetValue(method, out var asked) && asked.Count > 0 && !_entries.ContainsKey(method);

    /// <summary>Asks for the copies that the project's calls can use.</summary>
    public void Ask(Candidates candidates)
    {
        Planning.Sites.Read([.. candidates.All.Select(body => (IMethodSymbol)body.Owner).Where(CanEnter)]);
        foreach (
            var call in Planning
                .Sites.Members.SelectMany(member => member.Operations)
                .OfType<IInvocationOperation>()
                .Where(CanIntercept)
                .ToList()
        )
        {
            _calls.Add(call);
            Ask(call.TargetMethod, parameter => ArgumentFor(call, parameter));
        }

        var called = Planning
            .Sites.All.Where(site => site is { Kind: SiteKind.InvokeMember, IsAnnotated: true, Context.Library: null })
            .Select(site => site.Name)
            .ToImmutableHashSet();
        foreach (
            var method in candidates
                .All.Select(body => (IMethodSymbol)body.Owner)
                .Where(method => called.Contains(method.Name) && CanEnter(method))
        )
            Ask(method, _ => null);
    }

    /// <summary>Writes the entries, once the copies are typed.</summary>
    public void Declare()
    {
        foreach (var asked in _asked.Values)
        {
            asked.RemoveAll(copy => !copy.IsFaster);
            if (asked.Count > 0 && EntryOf(asked[0].Original.Method, asked) is { } entry)
                _entries[asked[0].Original.Method] = entry with { Name = Planning.Declarations.Add(entry).Text };
        }
    }

    public IEnumerable<Interceptor> Interceptors() =>
        _calls
            .Where(call =>
                _entries.ContainsKey(call.TargetMethod)
                && call.TargetMethod.Parameters.All(parameter =>
                    !WouldLoseBox(call.TargetMethod, parameter.Ordinal, ArgumentFor(call, parameter)?.Type)
                )
            )
            .GroupBy<IInvocationOperation, IMethodSymbol>(call => call.TargetMethod, SymbolEqualityComparer.Default)
            .Select(same => new Interceptor(
                InSource(same.Key),
                !same.Key.IsStatic || same.Key.IsExtensionMethod,
                [.. same.Select(LocationOf).OfType<CallLocation>().Distinct()]
            ));

    /// <summary>The call that a stub makes in place of the method that it has chosen.</summary>
    public StubCase? FromStub(ChosenCall chosen)
    {
        var (site, method) = (chosen.Site, (IMethodSymbol)chosen.Overload.Member);
        if (
            site.Context.Library is not null
            || !_entries.TryGetValue(method, out var entry)
            || site.Arguments.Where(
                    (argument, i) => argument.IsTyped && WouldLoseBox(method, chosen.Overload.Arguments[i].Ordinal, argument.Type)
                )
                .Any()
        )
        {
            return null;
        }

        var arguments = chosen.Arguments.Select(argument => argument.Passed);
        return StubCase.Giving(
            $"{Fragment.Member(entry.Name)}({Fragment.List(method.IsStatic ? arguments : arguments.Prepend(Planning.Handles.As(Variables.Target, method.ContainingType)))})"
        );
    }

    private static IOperation? ArgumentFor(IInvocationOperation call, IParameterSymbol parameter) =>
        call.Arguments.FirstOrDefault(argument => argument.Parameter?.Ordinal == parameter.Ordinal)?.Value.WithoutImplicitConversions();

    // The compiler lowers what is done with a call's result by the interceptor's type, so dynamic must stay dynamic.
    private Method InSource(IMethodSymbol method) => _entries[method] with { ReturnType = TypeNames.InSource(method.ReturnType) };

    private CallLocation? LocationOf(IInvocationOperation call) =>
        call.SemanticModel!.GetInterceptableLocation((InvocationExpressionSyntax)call.Syntax, Planning.CancellationToken) is { } place
            ? new(place.Version, place.Data, place.GetDisplayLocation().Split('/', '\\')[^1])
            : null;

    private bool CanIntercept(IInvocationOperation call) =>
        call is { Syntax: InvocationExpressionSyntax, IsImplicit: false, Instance: not { Syntax: BaseExpressionSyntax } }
        && CanEnter(call.TargetMethod)
        && copies.OriginalOf(call.TargetMethod) is not null
        && !call.Ancestors().Any(outer => outer is IAnonymousFunctionOperation { Parent: not IDelegateCreationOperation });

    /// <summary>A copy takes a struct out of its box, which the caller could tell if it had the box already.</summary>
    private bool WouldLoseBox(IMethodSymbol method, int ordinal, ITypeSymbol? given) =>
        given
            is { TypeKind: TypeKind.Interface or TypeKind.TypeParameter or TypeKind.Dynamic }
                or { SpecialType: SpecialType.System_Object or SpecialType.System_ValueType or SpecialType.System_Enum }
        && _asked[method].Any(copy => copy.Parameters[ordinal]?.Structs.Any() == true);

    private void Ask(IMethodSymbol method, Func<IParameterSymbol, IOperation?> argument)
    {
        if (copies.OriginalOf(method) is not { } original)
            return;
        if (!_asked.TryGetValue(method, out var asked))
            _asked[method] = asked = [];

        var choices = method
            .Parameters.Select(parameter =>
                original.Lifetimes.FirstOf(parameter) is null ? [RunTimeTypes.Any] : TypesOf(parameter, argument(parameter))
            )
            .ToList();
        foreach (var types in choices.Combinations().Take(ProjectCopies.MaxCopies + 1))
        {
            if (copies.Request(method, parameter => types[parameter.Ordinal]) is { } copy && !asked.Contains(copy))
                asked.Add(copy);
        }
    }

    /// <summary>The argument's own type if it is exact, else those that reach the parameter from anywhere.</summary>
    private List<RunTimeTypes> TypesOf(IParameterSymbol parameter, IOperation? argument)
    {
        var reaching = Planning.Sites.Flow.Members.Slot(parameter);
        reaching.Need();
        Planning.Sites.Flow.Queue.Run();
        var types =
            argument?.Type is { } type && (type.IsExact() || argument is IObjectCreationOperation)
                ? [type]
                : reaching
                    .Types(ArrivalKind.Exact)
                    .InNameOrder()
                    .Where(exact =>
                        argument is null
                        || (argument.Type is { } declared && !exact.IsValueType && Planning.Conversions.IsSubtype(exact, declared))
                    )
                    .Where(exact => Planning.Handles.Guarded(exact) == Planning.Handles.Of(exact));
        return types.Select(copies.Storage.Exactly).OfType<RunTimeTypes>().ToList() is { Count: > 0 and <= ProjectCopies.MaxCopies } few
            ? few
            : [RunTimeTypes.Any];
    }

    private Method? EntryOf(IMethodSymbol method, List<Copy> asked)
    {
        var (names, receiver) = (Planning.Names, Variables.Target);
        List<Parameter> parameters =
        [
            .. method.Parameters.Select(parameter => new Parameter(
                names.Of(parameter.Type)!,
                Value.Variable(parameter.Ordinal + 1),
                parameter.RefKind != RefKind.None
            )),
        ];
        var cases = asked
            .OrderBy(copy => copy.Parameters.Count(types => types == RunTimeTypes.Any))
            .Select(copy =>
            {
                var values = parameters
                    .Zip(copy.Parameters, (parameter, types) =>
                        types?.Only is { } type
                            ? Planning.Handles.Exactly(Fragment.Variable(parameter.Name), type, type)!
                            : new Value(Operand.Unknown, Fragment.Of(parameter.Argument))
                    )
                    .ToList();
                var call = copy.Call(receiver, values.Select(value => value.Expression));
                var tests = values.SelectMany(value => value.Tests).Concat(copies.DependencyTest(copy)).Prepend(CoverageIsNotMeasured);
                var made = new StubCase(
                    [.. tests],
                    copy.Result is { } result ? copies.Storage.Widen(call, result, RunTimeTypes.Any) : call
                );

                // The caller may be a loop that waits for another thread.
                made = made with { Steps = [$"{Fences.Call(Planning.Declarations).FromInside};"] };
                return method.ReturnsVoid ? made.WithoutResult() : made;
            })
            .ToList();

        var itself = Planning.Members.CallDirectly(
            method,
            new(receiver, method.ContainingType),
            [
                .. parameters.Zip(method.Parameters, (parameter, declared) =>
                    new Argument(Fragment.Variable(parameter.Name), declared.RefKind)
                ),
            ]
        );
        return itself is null
            ? null
            : new(
                "Enter_" + method.Name,
                names.Of(method.ReturnType)!,
                [.. method.IsStatic ? [] : new[] { new Parameter(names.Of(method.ContainingType)!, receiver.Text) }, .. parameters],
                [.. cases],
                $"{(method.ReturnsVoid ? "" : "return ")}{itself};"
            )
            {
                IsInternal = true,
                IsInlined = cases.Count == 1,
            };
    }
}
