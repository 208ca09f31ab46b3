using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>
/// The reads of one body that are behind a test of what they read. Where inference does not follow the test, it may stop
/// the very types that would fail, so the value that is read is marked, and takes the mark wherever it goes.
/// </summary>
internal sealed class GuardedReads
{
    // How many local functions may lie between a test and a read.
    private const int MaxCallers = 3;

    private readonly Dictionary<SyntaxNode, Insight> _insights = [];

    public GuardedReads(SourceBody body, InferenceModel model, CancellationToken cancellationToken)
    {
        var jumps = new Jumps(body, model.ThrowingHelpers);
        List<Guard> guards = [.. body.Operations.SelectMany(new GuardFinder(body, model.ThrowingHelpers, jumps).At)];
        if (guards.Count == 0)
            return;

        var search = new Search(body, model, jumps, guards);
        foreach (var chain in Chains(body.Operations))
        {
            cancellationToken.ThrowIfCancellationRequested();
            var insight = search.InsightInto(chain);
            foreach (var read in insight == Insight.Nothing ? [] : chain)
                _insights[read.Syntax] = insight;
        }
    }

    /// <summary>The most that the tests before an expression can tell about its value.</summary>
    public Insight At(IOperation read) => _insights.TryGetValue(read.Syntax, out var insight) ? insight : Insight.Nothing;

    public PossibleTypes Mark(IOperation read, PossibleTypes value) => At(read) switch
    {
        Insight.Anything => value.With(Caveats.Guarded),
        Insight.Nothing => value,
        _ => value.Select(possible => possible.Shape is Shape.Null or Shape.Unset ? possible.With(Caveats.Guarded) : possible),
    };

    /// <summary>Each read of a root, followed by the expressions that take ever smaller parts of it.</summary>
    private static List<List<IOperation>> Chains(IReadOnlyList<IOperation> operations)
    {
        var (chains, chainOf) = (new List<List<IOperation>>(), new Dictionary<IOperation, List<IOperation>>());
        foreach (var operation in operations)
        {
            if (Roots.NamedBy(operation) is not null)
                chains.Add(chainOf[operation] = [operation]);
            else if (Roots.OwnerOf(operation) is { } owner && chainOf.TryGetValue(owner, out var chain))
                (chainOf[operation] = chain).Add(operation);
        }

        return chains;
    }

    private sealed class Search
    {
        private readonly Jumps _jumps;
        private readonly Stores _stores;
        private readonly Dependencies _dependencies;
        private readonly ILookup<ISymbol, Guard> _byRoot;
        private readonly ILookup<ISymbol?, IOperation> _references;

        public Search(SourceBody body, InferenceModel model, Jumps jumps, List<Guard> guards)
        {
            (_jumps, _stores) = (jumps, new(body.Operations));

            // A test that skips the rest of a function would otherwise decide every later store.
            IOperation Decided(Guard guard) => jumps.ReachOf(guard.Construct) is var reach and (ILoopOperation or ISwitchOperation) ? reach : guard.Construct;
            _dependencies = new(body, model, _stores, guards.ToLookup(Decided));
            _byRoot = guards.SelectMany(guard => _dependencies.InvolvedIn(guard.Test).Select(root => (Root: root, Guard: guard)))
                .ToLookup<(ISymbol Root, Guard Guard), ISymbol, Guard>(entry => entry.Root, entry => entry.Guard, SymbolEqualityComparer.Default);
            _references = body.Operations.ToLookup(Roots.NamedBy, SymbolEqualityComparer.Default);
        }

        public Insight InsightInto(List<IOperation> chain)
        {
            var root = Roots.NamedBy(chain[0])!;
            var guards = _dependencies.SourcesOf(root).Where(_byRoot.Contains).SelectMany(source => _byRoot[source]);
            return guards.Any() ? Before(chain[0], root, guards, [.. chain.Select(AccessPath.Of).TakeWhile(path => path is not null)], MaxCallers) : Insight.Nothing;
        }

        private Insight Before(IOperation use, ISymbol root, IEnumerable<Guard> guards, List<string?> paths, int callers)
        {
            var most = Insight.Nothing;
            foreach (var guard in guards.Where(guard => guard.Scope.Contains(use.Syntax.SpanStart)))
            {
                var insight = guard.Understood.Where(place => paths.Contains(place.Path)).Select(place => place.Insight).DefaultIfEmpty(guard.Insight).Min();
                if (insight > most && !_stores.IsReplaced(root, after: guard.Start, use))
                    most = insight;
                if (most == Insight.Anything)
                    return most;
            }

            // Inference does not narrow a function's variables by the tests around its calls.
            var calls = callers == 0 ? [] : CallsOf(_jumps.FunctionOf(use), root);
            var atCalls = calls.Select(call => Before(call, root, guards, [], callers - 1)).DefaultIfEmpty().Min();
            return atCalls > most ? atCalls : most;
        }

        /// <summary>Where a local function, or a lambda in a variable, is used. None, unless it captures the root.</summary>
        private IEnumerable<IOperation> CallsOf(IOperation function, ISymbol root)
        {
            var name = (function as ILocalFunctionOperation)?.Symbol
                ?? (ISymbol?)(function.Parent?.Parent?.Parent as IVariableDeclaratorOperation)?.Symbol;
            bool IsInside(Location place) => place.SourceTree == function.Syntax.SyntaxTree && function.Syntax.Span.Contains(place.SourceSpan);
            return name is null || root.Locations.Any(IsInside) ? [] : _references[name].Where(use => !IsInside(use.Syntax.GetLocation()));
        }
    }
}
