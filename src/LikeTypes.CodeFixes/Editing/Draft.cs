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
    private readonly Dictionary<SyntaxTree, List<string>> _errorIds = [];

    private Draft(
        Solution solution,
        List<Compilation> compilations,
        Dictionary<SyntaxTree, Document> documents,
        ImmutableList<(DocumentId, List<TextChange>)> history
    )
    {
        _solution = solution;
        _compilations = compilations;
        _documents = documents;
        _history = history;
    }

    /// <summary>The source files, each project's after those of the projects that it references.</summary>
    public IEnumerable<SyntaxTree> Trees => _compilations.SelectMany(compilation => compilation.SyntaxTrees);

    public static async Task<Draft> OfAsync(Project project, bool withDependents, CancellationToken cancellationToken)
    {
        var graph = project.Solution.GetProjectDependencyGraph();
        var dependents = withDependents ? graph.GetProjectsThatTransitivelyDependOnThisProject(project.Id) : [];
        var ids = graph.GetTopologicallySortedProjects(cancellationToken).Where(id => id == project.Id || dependents.Contains(id));

        var compilations = new List<Compilation>();
        var documents = new Dictionary<SyntaxTree, Document>();
        foreach (var id in ids)
        {
            var member = project.Solution.GetProject(id)!;
            if (member.Language != LanguageNames.CSharp)
                continue;
            if (await member.GetCompilationAsync(cancellationToken).ConfigureAwait(false) is not { } compilation)
                continue;

            compilations.Add(compilation);
            foreach (var document in member.Documents)
            {
                var tree = await document.GetSyntaxTreeAsync(cancellationToken).ConfigureAwait(false);
                documents[tree!] = document;
            }
        }

        return new(project.Solution, compilations, documents, []);
    }

    public SemanticModel ModelOf(SyntaxTree tree) =>
        _compilations.First(compilation => compilation.ContainsSyntaxTree(tree)).GetSemanticModel(tree);

    /// <summary>Null for a generated file, which cannot be edited.</summary>
    public SyntaxTree? TreeOf(DocumentId document) => _documents.FirstOrDefault(entry => entry.Value.Id == document).Key;

    /// <summary>Where a place in the original document is now.</summary>
    public int Track(DocumentId document, int position)
    {
        foreach (var (_, changes) in _history.Where(step => step.Document == document))
        {
            var earlier = changes.Where(change => change.Span.End <= position).ToList();
            position += earlier.Sum(change => change.NewText!.Length - change.Span.Length);
        }

        return position;
    }

    /// <summary>Our own diagnostics in a file, or in a part of it.</summary>
    public Task<ImmutableArray<Diagnostic>> AnalyzeAsync(SyntaxTree tree, TextSpan? span, CancellationToken cancellationToken)
    {
        var model = ModelOf(tree);
        var options = _documents.TryGetValue(tree, out var document) ? document.Project.AnalyzerOptions : null;
        return model
            .Compilation.WithAnalyzers([new LikeTypesAnalyzer(), new ConcreteTypeAnalyzer()], options)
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

        var newTrees = edits.Trees.ToDictionary(tree => tree, tree => Edited(tree, edits, cancellationToken));
        var next = With(newTrees, edits, cancellationToken);
        var before = new List<string>();
        var after = new List<string>();
        foreach (var tree in edits.Trees.Union(edits.Dependents))
        {
            before.AddRange(await ErrorIdsAsync(tree, cancellationToken).ConfigureAwait(false));
            after.AddRange(await next.ErrorIdsAsync(Latest(tree, newTrees), cancellationToken).ConfigureAwait(false));
        }

        int Growth(string id) => after.Count(other => other == id) - before.Count(other => other == id);
        var addsErrors = after.Distinct().Any(id => Growth(id) > 0);
        var failsToCure = cured is not null && before.Contains(cured) && Growth(cured) >= 0;
        return addsErrors || failsToCure ? null : next;
    }

    public Solution ToSolution()
    {
        var solution = _solution;
        foreach (var document in _history.Select(step => step.Document).Distinct())
            solution = solution.WithDocumentText(document, TreeOf(document)!.GetText());
        return solution;
    }

    private static SyntaxTree Edited(SyntaxTree tree, SourceEdits edits, CancellationToken cancellationToken) =>
        tree.WithChangedText(tree.GetText(cancellationToken).WithChanges(edits.In(tree)!));

    private static SyntaxTree Latest(SyntaxTree tree, Dictionary<SyntaxTree, SyntaxTree> newTrees) =>
        newTrees.TryGetValue(tree, out var edited) ? edited : tree;

    private Draft With(Dictionary<SyntaxTree, SyntaxTree> newTrees, SourceEdits edits, CancellationToken cancellationToken)
    {
        var compilations = new List<Compilation>();
        foreach (var original in _compilations)
        {
            var compilation = WithNewReferences(original, compilations);
            foreach (var tree in newTrees.Keys.Where(original.ContainsSyntaxTree))
                compilation = compilation.ReplaceSyntaxTree(tree, newTrees[tree]);

            // Of the generated code, only the members of views decide whether the user's code compiles.
            compilation = compilation.RemoveSyntaxTrees(compilation.SyntaxTrees.Where(GeneratedTrees.IsFromLikeTypes));
            compilations.Add(ViewSource.AddTo(compilation, ProjectViews.In(compilation, cancellationToken), cancellationToken));
        }

        var documents = _documents.ToDictionary(entry => Latest(entry.Key, newTrees), entry => entry.Value);
        var history = _history.AddRange(edits.Trees.Select(tree => (_documents[tree].Id, edits.In(tree)!)));
        return new(_solution, compilations, documents, history);
    }

    /// <summary>Makes a compilation refer to the edited versions of the projects before it.</summary>
    private Compilation WithNewReferences(Compilation compilation, List<Compilation> edited)
    {
        foreach (var reference in compilation.References.OfType<CompilationReference>().ToList())
        {
            var index = _compilations.IndexOf(reference.Compilation);
            if (index < 0 || index >= edited.Count)
                continue;

            var replacement = edited[index].ToMetadataReference(reference.Properties.Aliases, reference.Properties.EmbedInteropTypes);
            compilation = compilation.ReplaceReference(reference, replacement);
        }

        return compilation;
    }

    /// <summary>The id of each error in a file, the compiler's and ours.</summary>
    private async Task<List<string>> ErrorIdsAsync(SyntaxTree tree, CancellationToken cancellationToken)
    {
        lock (_errorIds)
        {
            if (_errorIds.TryGetValue(tree, out var known))
                return known;
        }

        var fromCompiler = ModelOf(tree).GetDiagnostics(cancellationToken: cancellationToken);
        var ours = await AnalyzeAsync(tree, span: null, cancellationToken).ConfigureAwait(false);
        var ids = fromCompiler.Concat(ours).Where(CountsAsError).Select(diagnostic => diagnostic.Id).ToList();
        lock (_errorIds)
            _errorIds[tree] = ids;
        return ids;
    }

    // These three can be warnings, but the code does not work: a boxed view, a view converted from dynamic, a use that some types fail.
    private static bool CountsAsError(Diagnostic diagnostic) =>
        diagnostic.Severity == DiagnosticSeverity.Error
        || diagnostic.Id is DiagnosticIds.BoxedView or DiagnosticIds.ViewOfDynamic or DiagnosticIds.SomeTypesFail;
}
