using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>
/// Finds the reads that come after a test of the value read, as <c>value.Port</c> does in <c>if (Has(value, "Port")) …</c>. If inference
/// does not follow the test, the test may keep out the very types that would fail. So the value is marked as guarded, and keeps that mark
/// wherever it goes.
/// <para>
/// This works on the text, before inference runs. <see cref="GuardFinder"/> lists the tests, <see cref="Jumps"/> says how far each reaches,
/// <see cref="Dependencies"/> says which variables each involves, and <see cref="GuardSearch"/> matches them with the reads.
/// </para>
/// </summary>
internal sealed class GuardedReads
{
    private readonly Dictionary<SyntaxNode, Insight> _insights = [];
    private readonly HashSet<ISymbol> _tested = new(SymbolEqualityComparer.Default);
    private readonly TrackedTypes _tracked;

    public GuardedReads(
        SourceBody body,
        TrackedTypes tracked,
        ThrowingHelpers helpers,
        NamedMembers named,
        CancellationToken cancellationToken
    )
    {
        _tracked = tracked;
        var jumps = new Jumps(body, helpers);
        var guards = GuardFinder.In(body, helpers, jumps);
        var filteringCalls = new HashSet<IOperation>(body.Operations.Where(Filters.TakesPredicate));
        if (guards.Count == 0 && filteringCalls.Count == 0)
            return;

        var stores = new Stores(body, named);
        var filters = new Filters(body.Operations, filteringCalls, stores);
        var search = new GuardSearch(body, tracked, named, jumps, stores, guards);
        _tested.UnionWith(search.TestedRoots);
        foreach (var chain in Chains(body.Operations))
        {
            cancellationToken.ThrowIfCancellationRequested();
            var insight = filters.HasPassedPredicate(chain[^1]) ? Insight.Anything : search.InsightInto(chain);
            if (insight == Insight.Nothing)
                continue;
            foreach (var read in chain)
                _insights[read.Syntax] = insight;
        }
    }

    /// <summary>The most that the tests before an expression can reveal about its value, whatever its type.</summary>
    public Insight At(IOperation read)
    {
        // The value may be a record whose Count or Length reveals which members it has.
        var insight = RecordedInsight(read);
        return insight == Insight.Size ? Insight.Anything : insight;
    }

    /// <summary>Whether any test in the body involves a variable or a type parameter.</summary>
    public bool IsTested(ISymbol root) => _tested.Contains(root);

    /// <summary>Marks those of a read's possible types that the tests before it may have kept out.</summary>
    public PossibleTypes Mark(IOperation read, PossibleTypes value) =>
        RecordedInsight(read) switch
        {
            Insight.Anything => value.With(Caveats.Guarded),
            Insight.Nullness => value.Select(possible => possible.IsNull ? possible.With(Caveats.Guarded) : possible),
            Insight.Size => value.Select(MarkIfSizeMatters),
            _ => value,
        };

    private PossibleType MarkIfSizeMatters(PossibleType value) =>
        value.IsNull || IsSizedRecord(value) ? value.With(Caveats.Guarded) : value;

    private Insight RecordedInsight(IOperation read) => _insights.TryGetValue(read.Syntax, out var insight) ? insight : Insight.Nothing;

    private bool IsSizedRecord(PossibleType value)
    {
        static bool DeclaresSize(ITypeSymbol type) =>
            (type.IsAnonymousType || type.IsTupleType || !type.DeclaringSyntaxReferences.IsEmpty)
            && !(type.GetMembers("Count").IsEmpty && type.GetMembers("Length").IsEmpty);

        return value.Symbol() is { } type && (_tracked.StoresMembers(type) || type.SelfAndBaseTypes().Any(DeclaresSize));
    }

    /// <summary>Each read of a root with the expressions that take ever smaller parts of it: <c>a</c>, <c>a.B</c>, <c>a.B[0]</c>.</summary>
    private static List<List<IOperation>> Chains(IReadOnlyList<IOperation> operandsFirst)
    {
        var chains = new List<List<IOperation>>();
        var chainOf = new Dictionary<IOperation, List<IOperation>>();
        foreach (var operation in operandsFirst)
        {
            if (Roots.NamedBy(operation) is not null)
            {
                chains.Add([operation]);
                chainOf[operation] = chains[^1];
            }
            else if (Roots.OwnerOf(operation) is { } owner && chainOf.TryGetValue(owner, out var chain))
            {
                chain.Add(operation);
                chainOf[operation] = chain;
            }
        }

        return chains;
    }
}
