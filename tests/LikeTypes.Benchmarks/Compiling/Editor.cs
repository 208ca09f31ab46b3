using System.Collections.Immutable;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.Benchmarks.Compiling;

/// <summary>
/// What an editor does with a project that has one open file. Each edit makes a new compilation from the last one. The
/// generator keeps its state and runs all of its outputs, and diagnostics are asked for the open file alone.
/// </summary>
internal sealed class Editor
{
    private readonly ImmutableArray<DiagnosticAnalyzer> _analyzers;
    private readonly AnalyzerOptions _options;
    private readonly string _savedText;
    private GeneratorDriver _generator;
    private SyntaxTree _openFile;
    private Compilation _project;
    private Compilation _withGeneratedCode;

    public Editor(CompilerCall call, PackageSettings settings, AnalyzerReference package, string openFile)
    {
        var parsed = call.Parse();
        SyntaxTree Read(CommandLineSourceFile file) =>
            CSharpSyntaxTree.ParseText(File.ReadAllText(file.Path), parsed.ParseOptions, file.Path, Encoding.UTF8);

        var references = parsed.MetadataReferences.Select(reference => MetadataReference.CreateFromFile(reference.Reference));
        var trees = parsed.SourceFiles.Select(Read);
        _project = CSharpCompilation.Create(parsed.CompilationName, trees, references, parsed.CompilationOptions);
        _openFile = _project.SyntaxTrees.Single(tree => tree.FilePath == openFile);
        _savedText = _openFile.ToString();

        var isOptimized = parsed.CompilationOptions.OptimizationLevel == OptimizationLevel.Release;
        var provider = new GlobalOptionsProvider(settings.AnalyzerOptions(isOptimized));
        _options = new([], provider);
        _analyzers = package.GetAnalyzers(LanguageNames.CSharp);
        _generator = CSharpGeneratorDriver.Create(package.GetGenerators(LanguageNames.CSharp), [], parsed.ParseOptions, provider);
    }

    /// <summary>Makes the open file its saved text, with the first <paramref name="oldText"/> replaced.</summary>
    public void Edit(string oldText, string newText)
    {
        var place = new TextSpan(_savedText.IndexOf(oldText, StringComparison.Ordinal), oldText.Length);
        var edited = _openFile.WithChangedText(SourceText.From(_savedText, Encoding.UTF8).Replace(place, newText));
        _project = _project.ReplaceSyntaxTree(_openFile, edited);
        _openFile = edited;
    }

    public void Generate(CancellationToken cancellation)
    {
        _generator = _generator.RunGeneratorsAndUpdateCompilation(_project, out _withGeneratedCode, out var problems, cancellation);
        if (problems.FirstOrDefault(problem => problem.Id is "CS8784" or "CS8785") is { } crash)
            throw new BenchmarkException(crash.ToString());
    }

    /// <summary>Works on a clone, so that the analyzers gain nothing from what the compiler has bound.</summary>
    public ImmutableArray<Diagnostic> GetCompilerDiagnostics(CancellationToken cancellation) =>
        _withGeneratedCode.Clone().GetSemanticModel(_openFile).GetDiagnostics(cancellationToken: cancellation);

    /// <summary>Runs the analyzers on the open file. This includes binding it, which their driver does for itself.</summary>
    /// <param name="expectedId">A diagnostic that must be found once, as proof that the work was done.</param>
    /// <param name="cancellation">Ends the analysis.</param>
    public async Task AnalyzeAsync(string expectedId, CancellationToken cancellation)
    {
        var options = new CompilationWithAnalyzersOptions(_options, null, concurrentAnalysis: false, logAnalyzerExecutionTime: false);
        var analyzed = _withGeneratedCode.WithAnalyzers(_analyzers, options);
        var model = analyzed.Compilation.GetSemanticModel(_openFile);
        var found = await analyzed.GetAnalyzerSemanticDiagnosticsAsync(model, filterSpan: null, cancellation);
        if (found.Count(diagnostic => diagnostic.Id == expectedId) != 1)
            throw new BenchmarkException($"The analyzers should report one {expectedId}, but reported:\n{string.Join('\n', found)}");
    }
}
