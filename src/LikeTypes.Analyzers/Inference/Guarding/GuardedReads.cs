using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>
/// The reads of one body that are behind a test of what they read. Where inference does not follow the test, it may stop
/// the very types that would fail, so the value that is read is marked, and takes the mark wherever it goes.
/// </summary>
internal sealed class GuardedReads
{
    private readonly Dictionary<SyntaxNode, Insight> _insights = [];

    public GuardedReads(SourceBody body, InferenceModel model, CancellationToken cancellationToken)
    {
        var jumps = new Jumps(body, model.ThrowingHelpers);
        List<Guard> guards = [.. body.Operations.SelectMany(new GuardFinder(body, model.ThrowingHelpers, jumps).At)];
        if (guards.Count == 0)
            return;

        var search = new GuardSearch(body, model, jumps, guards);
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
        Insight.Nullness => value.Select(possible => possible.IsNull ? possible.With(Caveats.Guarded) : possible),
        _ => value,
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
}
