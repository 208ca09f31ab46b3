using LikeTypes.Analyzers.Inference.Bodies;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>Finds the guards that stand before a read and involve its value.</summary>
internal sealed class GuardSearch
{
    // How many local functions may lie between a test and a read.
    private const int MaxCallers = 3;

    // Behind more tests of one root than this, the others are taken to tell anything.
    private const int MaxGuards = 256;

    private readonly Dictionary<ISymbol, SpanIndex<Guard>> _byRoot = new(SymbolEqualityComparer.Default);
    private readonly Jumps _jumps;
    private readonly Stores _stores;
    private readonly Dependencies _dependencies;
    private readonly ILookup<ISymbol?, IOperation> _references;

    public GuardSearch(SourceBody body, InferenceModel model, Jumps jumps, List<Guard> guards)
    {
        (_jumps, _stores) = (jumps, new(body.Operations));
        _dependencies = new(body, model, _stores, guards.ToLookup(DecidedBy));
        _references = body.Operations.ToLookup(Roots.NamedBy, SymbolEqualityComparer.Default);

        var involved = guards
            .SelectMany(guard => _dependencies.InvolvedIn(guard.Test).Select(root => (Root: root, Guard: Lasting(guard, root))));
        foreach (var same in involved.GroupBy(entry => entry.Root, entry => entry.Guard, SymbolEqualityComparer.Default))
            _byRoot[same.Key!] = new(same.Select(guard => (guard.Scope, guard)));
    }

    /// <param name="chain">The read of a root, followed by the expressions that take ever smaller parts of it.</param>
    public Insight InsightInto(List<IOperation> chain)
    {
        var root = Roots.NamedBy(chain[0])!;
        var tested = _dependencies.SourcesOf(root).Where(_byRoot.ContainsKey).Select(source => _byRoot[source]).ToList();
        return tested.Count == 0
            ? Insight.Nothing
            : Before(chain[0], root, tested, [.. chain.Select(AccessPath.Of).TakeWhile(path => path is not null)], MaxCallers);
    }

    /// <summary>The code whose stores depend on a guard. For one that skips the rest of a function, that would be too much.</summary>
    private IOperation DecidedBy(Guard guard) =>
        _jumps.ReachOf(guard.Construct) is var reach and (ILoopOperation or ISwitchOperation) ? reach : guard.Construct;

    /// <summary>After <c>if (!Has(value, "Port")) value = null;</c> only what passed the test is left.</summary>
    private Guard Lasting(Guard guard, ISymbol root) =>
        !guard.Understood.Any(place => AccessPath.HasVariable(place.Path, root)) && _stores.Drops(root, within: guard.Scope)
            ? guard with { Scope = GuardFinder.Between(guard.Scope.Start, _jumps.FunctionOf(guard.Test)) }
            : guard;

    private Insight Before(IOperation use, ISymbol root, List<SpanIndex<Guard>> tested, List<string?> paths, int callers)
    {
        // A value that is stored after a test has not been tested, unless it came from a read that was.
        var stored = _stores.LastReplacement(root, use);
        var guards = tested.SelectMany(index => index.At(use.Syntax.SpanStart).TakeWhile(entry => entry.Span.Start > stored));
        var most = guards.Select(entry => entry.Item).Where(guard => guard.Start > stored)
            .Select((guard, count) => count == MaxGuards ? Insight.Anything : guard.InsightInto(paths))
            .Take(MaxGuards + 1)
            .DefaultIfEmpty()
            .Max();

        // Inference does not narrow a function's variables by the tests around its calls.
        var calls = callers == 0 || most == Insight.Anything ? [] : CallsOf(_jumps.FunctionOf(use), root);
        var atCalls = calls.Select(call => Before(call, root, tested, [], callers - 1)).DefaultIfEmpty().Min();
        return atCalls > most ? atCalls : most;
    }

    /// <summary>Where a local function, or a lambda in a variable, is used. None, unless it captures the root.</summary>
    private IEnumerable<IOperation> CallsOf(IOperation function, ISymbol root)
    {
        var name = function switch
        {
            ILocalFunctionOperation local => local.Symbol,
            { Parent.Parent: ISimpleAssignmentOperation { Target: ILocalReferenceOperation target } } => target.Local,
            _ => (ISymbol?)(function.Parent?.Parent?.Parent as IVariableDeclaratorOperation)?.Symbol,
        };
        bool IsInside(Location place) => place.SourceTree == function.Syntax.SyntaxTree && function.Syntax.Span.Contains(place.SourceSpan);
        return name is null || root.Locations.Any(IsInside) ? []
            : _references[name].Where(use => !use.MayBeWritten() && !IsInside(use.Syntax.GetLocation()));
    }
}
