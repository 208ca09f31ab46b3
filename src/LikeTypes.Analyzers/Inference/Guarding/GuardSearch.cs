using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>Finds the guards that stand before a read and involve its value.</summary>
internal sealed class GuardSearch
{
    // How many local functions may lie between a test and a read.
    private const int MaxCallers = 3;

    // Behind more tests of one root than this, the others are taken to tell anything.
    private const int MaxGuards = 256;

    // How many uses of a table or another object that holds a lambda are looked at.
    private const int MaxUsesOfAHolder = 16;

    private readonly Dictionary<ISymbol, SpanIndex<Guard>> _byRoot;

    // A test of what a method gave also tells about what the next call of it gives.
    private readonly Dictionary<ISymbol, SpanIndex<Guard>> _byFactory;
    private readonly Filters _filters;
    private readonly Jumps _jumps;
    private readonly Stores _stores;
    private readonly Dependencies _dependencies;
    private readonly Dictionary<ISymbol, List<IOperation>> _references = new(SymbolEqualityComparer.Default);

    public GuardSearch(SourceBody body, TrackedTypes tracked, NamedMembers named, Jumps jumps, List<Guard> guards)
    {
        (_jumps, _stores) = (jumps, new(body, named));
        _filters = new(body.Operations, _stores);
        _dependencies = new(body, tracked, named, _stores, guards.ToLookup(DecidedBy));
        foreach (var same in body.Operations.GroupBy(Roots.NamedBy, SymbolEqualityComparer.Default).Where(same => same.Key is not null))
            _references[same.Key!] = [.. same];

        var involved = guards
            .SelectMany(guard => _dependencies.InvolvedIn(guard.Test).Select(root => (Root: root, Guard: Lasting(guard, root))))
            .ToList();
        _byRoot = Indexed(involved);
        _byFactory = Indexed(
            involved
                .Where(entry => entry.Guard.InsightInto([AccessPath.Of(entry.Root)]) == Insight.Anything)
                .SelectMany(entry => _dependencies.FactoriesOf(entry.Root).Select(factory => (factory, entry.Guard)))
        );
    }

    public IEnumerable<ISymbol> TestedRoots => _byRoot.Keys;

    /// <param name="chain">The read of a root, followed by the expressions that take ever smaller parts of it.</param>
    public Insight InsightInto(List<IOperation> chain)
    {
        if (_filters.Passed(chain[^1]))
            return Insight.Anything;

        var root = Roots.NamedBy(chain[0])!;
        var tested = _dependencies.SourcesOf(root).Where(_byRoot.ContainsKey).Select(source => _byRoot[source]).ToList();
        if (_byFactory.TryGetValue(root, out var ofResults))
            tested.Add(ofResults);
        return tested.Count == 0
            ? Insight.Nothing
            : Before(chain[0], root, tested, [.. chain.Select(AccessPath.Of).TakeWhile(path => path is not null)], MaxCallers);
    }

    private static Dictionary<ISymbol, SpanIndex<Guard>> Indexed(IEnumerable<(ISymbol Root, Guard Guard)> involved)
    {
        var byRoot = new Dictionary<ISymbol, SpanIndex<Guard>>(SymbolEqualityComparer.Default);
        foreach (var same in involved.GroupBy(entry => entry.Root, entry => entry.Guard, SymbolEqualityComparer.Default))
            byRoot[same.Key!] = new(same.Select(guard => (guard.Scope, guard)));
        return byRoot;
    }

    /// <summary>The code whose stores depend on a guard. For one that skips the rest of a function, that would be too much.</summary>
    private IOperation DecidedBy(Guard guard) =>
        _jumps.ReachOf(guard.Construct) is var reach and (ILoopOperation or ISwitchOperation) ? reach : guard.Construct;

    /// <summary>After <c>if (!Has(value, "Port")) value = null;</c> only what passed the test is left.</summary>
    private Guard Lasting(Guard guard, ISymbol root) =>
        !guard.Understood.Any(place => AccessPath.HasVariable(place.Path, root)) && _stores.Drops(root, within: guard.Scope)
            ? guard with
            {
                Scope = GuardFinder.Between(guard.Scope.Start, _jumps.FunctionOf(guard.Test)),
            }
            : guard;

    private Insight Before(IOperation use, ISymbol root, List<SpanIndex<Guard>> tested, List<string?> paths, int callers)
    {
        // A value that is stored after a test has not been tested, unless it came from a read that was.
        var stored = _stores.LastReplacement(root, use);
        var guards = tested.SelectMany(index => index.At(use.Syntax.SpanStart).TakeWhile(entry => entry.Span.Start > stored));
        var most = guards
            .Select(entry => entry.Item)
            .Where(guard => guard.Start > stored)
            .Select((guard, count) => count == MaxGuards ? Insight.Anything : guard.InsightInto(paths))
            .Take(MaxGuards + 1)
            .DefaultIfEmpty()
            .Max();

        // Inference does not narrow a function's variables by the tests around its calls.
        var atCalls =
            callers == 0 || most == Insight.Anything
                ? Insight.Nothing
                : AtCalls(_jumps.FunctionOf(use), root, call => Before(call, root, tested, [], callers - 1));
        return atCalls > most ? atCalls : most;
    }

    /// <summary>What is known of a root wherever a function that captures it is used.</summary>
    private Insight AtCalls(IOperation function, ISymbol root, Func<IOperation, Insight> before)
    {
        bool IsInside(Location place) => place.SourceTree == function.Syntax.SyntaxTree && function.Syntax.Span.Contains(place.SourceSpan);
        if (root.Locations.Any(IsInside) || HolderOf(function) is not { } holder)
            return Insight.Nothing;

        // Not each use of a table or a Lazy runs the lambda in it, so one that is behind a test is enough.
        bool IsUse(IOperation reference) => !reference.MayBeWritten() && !IsInside(reference.Syntax.GetLocation());
        var references = _references.TryGetValue(holder, out var found) ? found : [];
        var latest = Enumerable.Range(1, Math.Min(references.Count, MaxUsesOfAHolder)).Select(back => references[^back]);
        return holder is IMethodSymbol || holder.ValueType()?.TypeKind == TypeKind.Delegate
            ? references.Where(IsUse).Select(before).DefaultIfEmpty().Min()
            : latest.Where(IsUse).Select(before).DefaultIfEmpty().Max();
    }

    /// <summary>The name of a local function, or the root that keeps a lambda or the object around it.</summary>
    private static ISymbol? HolderOf(IOperation function) =>
        (function as ILocalFunctionOperation)?.Symbol
        ?? function
            .Ancestors()
            .TakeWhile(outer => outer is not IBlockOperation)
            .Select(StoredInto)
            .FirstOrDefault(root => root is not null);

    private static ISymbol? StoredInto(IOperation site) =>
        site switch
        {
            IVariableDeclaratorOperation declarator => declarator.Symbol,
            IAssignmentOperation assignment => Roots.Of(assignment.Target),
            IInvocationOperation { TargetMethod.Name: "Add" or "TryAdd" } call => Roots.Of(call.Instance),
            _ => null,
        };
}
