using System.Collections.Immutable;
using LikeTypes.Analyzers.Checks;
using LikeTypes.Analyzers.Generation;
using LikeTypes.CodeFixes.Hints;
using LikeTypes.CodeFixes.Refactorings;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.Completion;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Host.Mef;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.Tests.Support;

/// <summary>A workspace with the generator, as an IDE has. <c>$$</c> marks the caret in the first file.</summary>
internal sealed class Editor : IDisposable
{
    private static readonly MefHostServices Host = MefHostServices.Create(
        MefHostServices.DefaultAssemblies.Add(typeof(MemberCompletion).Assembly)
    );

    private readonly AdhocWorkspace _workspace = new(Host);
    private readonly int _caret;

    /// <summary>Each project references the one before it.</summary>
    public Editor(params TestProject[] projects)
    {
        var solution = _workspace.CurrentSolution;
        foreach (var source in projects)
        {
            var project = solution
                .AddProject(source.Name, source.Name, LanguageNames.CSharp)
                .WithParseOptions(source.ParseOptions)
                .WithCompilationOptions(source.Options)
                .AddMetadataReferences(TestProject.DefaultReferences)
                .AddAnalyzerReference(new Generator())
                .AddProjectReferences(solution.ProjectIds.Select(id => new ProjectReference(id)));
            foreach (var tree in source.Compile().SyntaxTrees)
            {
                var text = tree.ToString().Replace("$$", "", StringComparison.Ordinal);
                project = project.AddDocument(tree.FilePath, text, filePath: $"{source.Name}/{tree.FilePath}").Project;
            }

            solution = project.Solution;
        }

        Document = solution.Projects.First().Documents.First();
        _caret = projects[0].Sources[0].IndexOf("$$", StringComparison.Ordinal);
    }

    public Document Document { get; }

    /// <summary>The source files after an action, in order. They must compile.</summary>
    public static async Task<List<string>> ApplyAsync(CodeAction action)
    {
        var solution = (await action.GetOperationsAsync(default)).OfType<ApplyChangesOperation>().Single().ChangedSolution;
        var texts = new List<string>();
        foreach (var project in solution.Projects)
        {
            var compilation = await project.GetCompilationAsync();
            var errors = compilation.GetDiagnostics().Where(found => found.Severity == DiagnosticSeverity.Error);
            Assert.Empty(errors.Select(error => error.ToString()));
            foreach (var document in project.Documents.Where(document => document.Name.StartsWith("File", StringComparison.Ordinal)))
                texts.Add((await document.GetTextAsync()).ToString());
        }

        return texts;
    }

    public async Task<List<CodeAction>> RefactoringsAsync()
    {
        var actions = new List<CodeAction>();
        foreach (var provider in new CodeRefactoringProvider[] { new EvolveRefactoring(), new ShowTypesRefactoring() })
            await provider.ComputeRefactoringsAsync(new(Document, new TextSpan(_caret, 0), actions.Add, default));
        return actions;
    }

    public async Task<IReadOnlyList<CompletionItem>> CompletionsAsync() =>
        (await CompletionService.GetService(Document).GetCompletionsAsync(Document, _caret)).ItemsList;

    /// <summary>Asks our provider alone, which the service would not let throw.</summary>
    public Task CompleteAsync(int position)
    {
        var provider = new MemberCompletion();
        var span = new TextSpan(position, 0);
        var context = new CompletionContext(provider, Document, position, span, CompletionTrigger.Invoke, _workspace.Options, default);
        return provider.ProvideCompletionsAsync(context);
    }

    /// <summary>The fix for the first diagnostic that the provider knows; null if it offers none.</summary>
    public async Task<CodeAction?> FixAsync(CodeFixProvider fix)
    {
        var actions = new List<CodeAction>();
        var diagnostics = await DiagnosticsAsync(fix);
        await fix.RegisterCodeFixesAsync(new(Document, diagnostics[0], (action, _) => actions.Add(action), default));
        return actions.SingleOrDefault();
    }

    public async Task<CodeAction> FixAllAsync(CodeFixProvider fix)
    {
        var found = new Found(await DiagnosticsAsync(fix));
        var context = new FixAllContext(Document, fix, FixAllScope.Solution, fix.GetType().Name, fix.FixableDiagnosticIds, found, default);
        return await fix.GetFixAllProvider().GetFixAsync(context);
    }

    public void Dispose() => _workspace.Dispose();

    private async Task<List<Diagnostic>> DiagnosticsAsync(CodeFixProvider fix)
    {
        var compilation = await Document.Project.GetCompilationAsync();
        var all = await compilation.WithAnalyzers([new LikeTypesAnalyzer(), new ConcreteTypeAnalyzer()]).GetAnalyzerDiagnosticsAsync();
        return [.. all.Where(found => fix.FixableDiagnosticIds.Contains(found.Id)).OrderBy(found => found.Location.SourceSpan.Start)];
    }

    private sealed class Found(List<Diagnostic> all) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(Project project, CancellationToken cancellationToken) =>
            Task.FromResult<IEnumerable<Diagnostic>>(all);

        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(Document document, CancellationToken cancellationToken) =>
            Task.FromResult<IEnumerable<Diagnostic>>(all);

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(Project project, CancellationToken cancellationToken) =>
            Task.FromResult<IEnumerable<Diagnostic>>([]);
    }

    private sealed class Generator : AnalyzerReference
    {
        private static readonly ImmutableArray<ISourceGenerator> Ours = [new LikeTypesGenerator().AsSourceGenerator()];

        public override string FullPath => typeof(LikeTypesGenerator).Assembly.Location;

        public override object Id => FullPath;

        public override ImmutableArray<DiagnosticAnalyzer> GetAnalyzers(string language) => [];

        public override ImmutableArray<DiagnosticAnalyzer> GetAnalyzersForAllLanguages() => [];

        public override ImmutableArray<ISourceGenerator> GetGenerators(string language) => Ours;

        public override ImmutableArray<ISourceGenerator> GetGeneratorsForAllLanguages() => Ours;
    }
}
