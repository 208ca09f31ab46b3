using LikeTypes.Analyzers.Plans;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Checks;

/// <summary>Why an operation may need the runtime binder, as LIKE301 says it.</summary>
internal sealed record WordedGap(GapKind Kind, string Message);

/// <summary>The operations that a plan has seen, each with its gaps. It holds positions and text, so it outlives the compilation.</summary>
internal sealed class SiteOutcomes
{
    private readonly Dictionary<SyntaxTree, Dictionary<NodeKey, List<WordedGap>>> _files;

    private SiteOutcomes(Dictionary<SyntaxTree, Dictionary<NodeKey, List<WordedGap>>> files) => _files = files;

    public static SiteOutcomes Of(ProjectStubs planned)
    {
        var outcomes = new SiteOutcomes([]);
        foreach (var (site, gap) in planned.Outcomes)
        {
            if (site.Syntax is not null)
                outcomes.Add(site.Syntax, gap);
        }

        return outcomes;
    }

    /// <summary>The gaps of the sites of an operation; null if the plan has not seen it.</summary>
    public IReadOnlyList<WordedGap>? At(SyntaxNode operation) =>
        _files.TryGetValue(operation.SyntaxTree, out var sites) && sites.TryGetValue(NodeKey.Of(operation), out var gaps) ? gaps : null;

    public SiteOutcomes MovedBy(UnrelatedEdits edits)
    {
        var files = new Dictionary<SyntaxTree, Dictionary<NodeKey, List<WordedGap>>>(_files);
        foreach (var edit in edits.Files)
        {
            if (_files.TryGetValue(edit.Before, out var sites))
                files[edit.After] = sites.ToDictionary(site => site.Key with { Start = edit.Moved(site.Key.Start) }, site => site.Value);
        }

        return new(files);
    }

    private void Add(SyntaxNode operation, Gap? gap)
    {
        if (!_files.TryGetValue(operation.SyntaxTree, out var sites))
            _files[operation.SyntaxTree] = sites = [];
        if (!sites.TryGetValue(NodeKey.Of(operation), out var gaps))
            sites[NodeKey.Of(operation)] = gaps = [];

        // Generic code has a site for each instantiation, and one message of each kind is enough.
        if (gap is not null && !gaps.Exists(known => known.Kind == gap.Kind))
            gaps.Add(new(gap.Kind, GapWords.Of(gap)));
    }

    private readonly record struct NodeKey(int Start, int Length, int Kind)
    {
        public static NodeKey Of(SyntaxNode node) => new(node.SpanStart, node.Span.Length, node.RawKind);
    }
}
