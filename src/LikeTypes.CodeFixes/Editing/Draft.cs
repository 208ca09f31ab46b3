using LikeTypes.Analyzers.Checks;
using LikeTypes.Analyzers.Emit;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.Analyzers.Views;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.CodeFixes.Editing;

/// <summary>
/// Some projects with edits tried on them. It keeps compilations of its own: a workspace would either plan all stubs again
/// for each try, or leave out the members of a view that the edit brings in.
/// </summary>
internal sealed class Draft
{
    private readonly Solution _solution;
    private readonly List<Compilation> _compilations;
    private readonly Dictionary<SyntaxTree, Document> _documents;
    private readonly ImmutableList<(DocumentId Document, List<TextChange> Changes)> _history;
    private readonly Dictionary<SyntaxTree, List<string>> _faults = [];

    private Draft(
        Solution solution,
        List<Compilation> compilations,
        Dictionary<SyntaxTree, Document> documents,
        ImmutableList<(DocumentId, List<TextChange>)> history
    ) => (_solution, _compilations, _documents, _history) = (solution, compilations, documents, history);

    /// <summary>The source files, each project's after those of the projects that it references.</summary>
    public IEnumerable<SyntaxTree> Trees => _compilations.SelectMany(compilation => compilation.SyntaxTrees);

    public static async Task<Draft> OfAsync(Project project, bool withDependents, CancellationToken cancellationToken)
    {
        var graph = project.Solution.GetProjectDependencyGraph();
        var wanted = withDependents ? graph.GetProjectsThatTransitivelyDependOnThisProject(project.Id) : [];
        var (compilations, documents) = (new List<Compilation>(), new Dictionary<SyntaxTree, Document>());
        foreach (
            var member in graph
                .GetTopologicallySortedProjects(cancellationToken)
                .Where(id => id == project.Id || wanted.Contains(id))
                .Select(project.Solution.GetProject)
        )
        {
            if (
                member!.Language != LanguageNames.CSharp
                || await member.GetCompilationAsync(cancellationToken).ConfigureAwait(false) is not { } compilation
            )
                continue;

            compilations.Add(compilation);
            foreach (var document in member.Documents)
                documents[(await document.GetSyntaxTreeAsync(cancellationToken).ConfigureAwait(false))!] = document;
        }

        return new(project.Solution, compilations, documents, []);
    }

    public SemanticModel ModelOf(SyntaxTree tree) =>
        _compilations.First(compilation => compilation.ContainsSyntaxTree(tree)).GetSemanticModel(tree);

    /// <summary>Null for a generated file, which cannot be edited.</summary>
    public SyntaxTree? TreeOf(DocumentId document) => _documents.FirstOrDefault(entry => entry.Value.Id == document).Key;

    /// <summary>Where a place in the original document is now.</summary>
    public int Track(DocumentId document, int position) =>
        _history
            .Where(step => step.Document == document)
            .Aggregate(position, (at, step) =>
                at + step.Changes.Where(change => change.Span.End <= at).Sum(change => change.NewText!.Length - change.Span.Length)
            );

    /// <summary>Our own diagnostics in a file, or in a part of it.</summary>
    public Task<ImmutableArray<Diagnostic>> AnalyzeAsync(SyntaxTree tree, TextSpan? span, CancellationToken cancellationToken)
    {
        var model = ModelOf(tree);
        var options = _documents.TryGetValue(tree, out var document) ? document.Project.AnalyzerOptions : null;
        return model
            .Compilation.WithAnalyzers([new LikeTypesAnalyzer()], options)
            .GetAnalyzerSemanticDiagnosticsAsync(model, span, cancellationToken);
    }

    /// <summary>The draft with the edits; null unless it compiles as well as before, by the compiler's rules and by ours.</summary>
    /// <param name="edits">The edits.</param>
    /// <param name="cured">The id of a diagnostic of which there must then be fewer.</param>
    /// <param name="cancellationToken">Stops the check.</param>
    public async Task<Draft?> TryAsync(SourceEdits? edits, string? cured, CancellationToken cancellationToken)
    {
        if (edits is null || !edits.Trees.Any() || edits.Trees.Any(tree => !_documents.ContainsKey(tree) || edits.In(tree) is null))
            return null;

        var changed = edits.Trees.ToDictionary(
            tree => tree,
            tree => tree.WithChangedText(tree.GetText(cancellationToken).WithChanges(edits.In(tree)!))
        );
        var next = With(changed, edits, cancellationToken);
        var (before, after) = (new List<string>(), new List<string>());
        foreach (var tree in edits.Trees.Union(edits.Dependents))
        {
            before.AddRange(await FaultsAsync(tree, cancellationToken).ConfigureAwait(false));
            after.AddRange(
                await next.FaultsAsync(changed.TryGetValue(tree, out var now) ? now : tree, cancellationToken).ConfigureAwait(false)
            );
        }

        int Growth(string id) => after.Count(other => other == id) - before.Count(other => other == id);
        return after.Distinct().All(id => Growth(id) <= 0) && (cured is null || !before.Contains(cured) || Growth(cured) < 0) ? next : null;
    }

    public Solution ToSolution() =>
        _history
            .Select(step => step.Document)
            .Distinct()
            .Aggregate(_solution, (solution, id) => solution.WithDocumentText(id, TreeOf(id)!.GetText()));

    private Draft With(Dictionary<SyntaxTree, SyntaxTree> changed, SourceEdits edits, CancellationToken cancellationToken)
    {
        var compilations = new List<Compilation>();
        foreach (var original in _compilations)
        {
            var compilation = changed
                .Where(entry => original.ContainsSyntaxTree(entry.Key))
                .Aggregate(original, (whole, entry) => whole.ReplaceSyntaxTree(entry.Key, entry.Value));
            foreach (var reference in original.References.OfType<CompilationReference>())
            {
                if (_compilations.IndexOf(reference.Compilation) is >= 0 and var index && index < compilations.Count)
                    compilation = compilation.ReplaceReference(
                        reference,
                        compilations[index].ToMetadataReference(reference.Properties.Aliases, reference.Properties.EmbedInteropTypes)
                    );
            }

            compilation = compilation.RemoveSyntaxTrees(compilation.SyntaxTrees.Where(GeneratedTrees.IsOurs));
            compilations.Add(ViewSource.AddTo(compilation, ProjectViews.In(compilation, cancellationToken), cancellationToken));
        }

        var documents = _documents.ToDictionary(
            entry => changed.TryGetValue(entry.Key, out var now) ? now : entry.Key,
            entry => entry.Value
        );
        return new(
            _solution,
            compilations,
            documents,
            _history.AddRange(edits.Trees.Select(tree => (_documents[tree].Id, edits.In(tree)!)))
        );
    }

    // A boxed view and a conversion to one from dynamic compile, and do not work.
    private async Task<List<string>> FaultsAsync(SyntaxTree tree, CancellationToken cancellationToken)
    {
        lock (_faults)
        {
            if (_faults.TryGetValue(tree, out var known))
                return known;
        }

        var all = ModelOf(tree)
            .GetDiagnostics(cancellationToken: cancellationToken)
            .Concat(await AnalyzeAsync(tree, null, cancellationToken).ConfigureAwait(false));
        var ids = all.Where(found =>
            found.Severity == DiagnosticSeverity.Error
            || found.Id is DiagnosticIds.BoxedView or DiagnosticIds.ViewOfDynamic or DiagnosticIds.SomeTypesFail
        );
        lock (_faults)
            return _faults[tree] = [.. ids.Select(found => found.Id)];
    }
}
