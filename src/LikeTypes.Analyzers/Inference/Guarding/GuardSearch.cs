using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Types;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>
/// Finds the guards that come before a read and involve its value. Each guard is indexed under every root that it involves. For a read, we
/// look under each of its sources for the guards whose scope covers it.
/// </summary>
internal sealed class GuardSearch
{
    // How many local functions may lie between a test and a read.
    private const int MaxCallers = 3;

    // If more tests of one root than this cover a read, we stop looking and assume that they may reveal anything.
    private const int MaxGuards = 256;

    private readonly Dictionary<ISymbol, SpanIndex<Guard>> _byRoot = new(SymbolEqualityComparer.Default);

    // A test of a method's result also guards the result of the next call of that method.
    private readonly Dictionary<ISymbol, SpanIndex<Guard>> _byFactory = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, List<SpanIndex<Guard>>> _concerning = new(SymbolEqualityComparer.Default);
    private readonly Jumps _jumps;
    private readonly Stores _stores;
    private readonly Dependencies _dependencies;
    private readonly FunctionUses _functionUses;

    public GuardSearch(SourceBody body, TrackedTypes tracked, NamedMembers named, Jumps jumps, Stores stores, List<Guard> guards)
    {
        _jumps = jumps;
        _stores = stores;
        _dependencies = new(body, tracked, named, stores, guards.ToLookup(DecidedBy));
        _functionUses = new(body.Operations);
        foreach (var guard in guards)
        {
            foreach (var root in _dependencies.InvolvedIn(guard.Test))
                AddUnderRoot(ExtendedFor(root, guard), root);
        }
    }

    public IEnumerable<ISymbol> TestedRoots => _byRoot.Keys;

    /// <summary>The most that any guard can reveal about a value.</summary>
    /// <param name="chain">The read of a root, followed by the expressions that take ever smaller parts of it.</param>
    public Insight InsightInto(List<IOperation> chain)
    {
        var root = Roots.NamedBy(chain[0])!;
        if (GuardsConcerning(root).Count == 0)
            return Insight.Nothing;
        return InsightAt(chain[0], root, chain, MaxCallers);
    }

    private void AddUnderRoot(Guard guard, ISymbol root)
    {
        Add(_byRoot, root, guard);

        var factories = _dependencies.FactoriesOf(root);
        if (factories.Count == 0 || guard.InsightInto([AccessPath.Of(root)]) != Insight.Anything)
            return;
        foreach (var factory in factories)
            Add(_byFactory, factory, guard);
    }

    private static void Add(Dictionary<ISymbol, SpanIndex<Guard>> table, ISymbol root, Guard guard)
    {
        if (!table.ContainsKey(root))
            table.Add(root, new());
        table[root].Add(guard.Scope, guard);
    }

    /// <summary>
    /// The code whose stores depend on a guard. If the guard skips the rest of a function, only its own statement counts: the whole rest
    /// would relate too many variables.
    /// </summary>
    private IOperation DecidedBy(Guard guard)
    {
        var reach = _jumps.ReachOf(guard.Construct);
        return reach.Kind is OperationKind.Loop or OperationKind.Switch ? reach : guard.Construct;
    }

    /// <summary>
    /// Extends a guard that discards what fails it. After <c>if (!Has(value, "Port")) value = null;</c> only values that passed the test
    /// are left, so the guard lasts to the end of the function.
    /// </summary>
    private Guard ExtendedFor(ISymbol root, Guard guard)
    {
        if (!_stores.Drops(root, within: guard.Scope) || guard.Understood.Any(place => AccessPath.HasVariable(place.Path, root)))
            return guard;
        return guard with { Scope = Guard.ScopeFrom(guard.Scope.Start, _jumps.FunctionOf(guard.Test)) };
    }

    /// <summary>The guards that involve a source of the root, anywhere in the body.</summary>
    private List<SpanIndex<Guard>> GuardsConcerning(ISymbol root)
    {
        if (_concerning.TryGetValue(root, out var indexes))
            return indexes;

        indexes = [.. _dependencies.SourcesOf(root).Where(_byRoot.ContainsKey).Select(source => _byRoot[source])];
        if (_byFactory.TryGetValue(root, out var ofResults))
            indexes.Add(ofResults);
        _concerning.Add(root, indexes);
        return indexes;
    }

    private Insight InsightAt(IOperation use, ISymbol root, List<IOperation> chain, int callersLeft)
    {
        var here = InsightOfCoveringGuards(use, root, chain);
        if (here == Insight.Anything || callersLeft == 0)
            return here;

        // Inference does not narrow a function's variables by the tests around its calls. The empty chain makes none of those count as
        // understood.
        var function = _jumps.FunctionOf(use);
        var atCalls = _functionUses.InsightInto(root, function, call => InsightAt(call, root, chain: [], callersLeft - 1));
        return atCalls > here ? atCalls : here;
    }

    private Insight InsightOfCoveringGuards(IOperation use, ISymbol root, List<IOperation> chain)
    {
        // A value that is stored after a test has not been tested, unless it came from a read that was.
        var storedAt = _stores.LastReplacement(root, use);
        List<string>? paths = null;
        var most = Insight.Nothing;
        var count = 0;
        foreach (var index in GuardsConcerning(root))
        {
            foreach (var (scope, guard) in index.At(use.Syntax.SpanStart))
            {
                if (scope.Start <= storedAt)
                    break;
                if (guard.Start <= storedAt)
                    continue;

                count++;
                if (count > MaxGuards || guard.Understood.IsEmpty)
                    return Insight.Anything;

                paths ??= PathsOf(chain);
                var insight = guard.InsightInto(paths);
                most = insight > most ? insight : most;
            }
        }

        return most;
    }

    /// <summary>The access paths of a chain, up to the first expression that has no path.</summary>
    private static List<string> PathsOf(List<IOperation> chain) =>
        [.. chain.Select(AccessPath.Of).TakeWhile(path => path is not null).OfType<string>()];
}
