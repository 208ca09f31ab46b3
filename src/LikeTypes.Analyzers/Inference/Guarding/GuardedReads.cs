using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>
/// The reads of one body that are behind a test of what they read. Where inference does not follow the test, it may stop
/// the very types that would fail, so the value that is read is marked, and takes the mark wherever it goes.
/// </summary>
internal sealed class GuardedReads
{
    private readonly Dictionary<SyntaxNode, Insight> _insights = [];
    private readonly HashSet<ISymbol> _tested = new(SymbolEqualityComparer.Default);

    public GuardedReads(
        SourceBody body,
        TrackedTypes tracked,
        ThrowingHelpers helpers,
        NamedMembers named,
        CancellationToken cancellationToken
    )
    {
        var jumps = new Jumps(body, helpers);
        List<Guard> guards = [.. body.Operations.SelectMany(new GuardFinder(body, helpers, jumps).At)];
        if (guards.Count == 0 && !body.Operations.Any(Filters.TakesPredicate))
            return;

        var search = new GuardSearch(body, tracked, named, jumps, guards);
        _tested.UnionWith(search.TestedRoots);
        foreach (var chain in Chains(body.Operations))
        {
            cancellationToken.ThrowIfCancellationRequested();
            var insight = search.InsightInto(chain);
            foreach (var read in insight == Insight.Nothing ? [] : chain)
                _insights[read.Syntax] = insight;
        }
    }

    /// <summary>The most that the tests before an expression can tell about a value of any type.</summary>
    public Insight At(IOperation read) => Found(read) is var insight and not Insight.Size ? insight : Insight.Anything;

    /// <summary>Whether any test in the body involves a variable or a type parameter.</summary>
    public bool IsTested(ISymbol root) => _tested.Contains(root);

    public PossibleTypes Mark(IOperation read, PossibleTypes value) =>
        Found(read) switch
        {
            Insight.Anything => value.With(Caveats.Guarded),
            Insight.Nullness => value.Select(possible => possible.IsNull ? possible.With(Caveats.Guarded) : possible),
            Insight.Size => value.Select(possible =>
                possible.IsNull || IsSizedRecord(possible) ? possible.With(Caveats.Guarded) : possible
            ),
            _ => value,
        };

    private Insight Found(IOperation read) => _insights.TryGetValue(read.Syntax, out var insight) ? insight : Insight.Nothing;

    private static bool IsSizedRecord(PossibleType value)
    {
        static bool DeclaresSize(ITypeSymbol type) =>
            (type.IsAnonymousType || type.IsTupleType || !type.DeclaringSyntaxReferences.IsEmpty)
            && !(type.GetMembers("Count").IsEmpty && type.GetMembers("Length").IsEmpty);

        return value.Symbol() is { } type && (TrackedTypes.IsExpando(type) || type.SelfAndBaseTypes().Any(DeclaresSize));
    }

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
}
