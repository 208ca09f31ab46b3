using System.Globalization;
using LikeTypes.Analyzers.Checks;
using LikeTypes.Analyzers.Generation;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.Tests.Support;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.Tests.Generation;

/// <summary>A project in an editor: each edit makes a new compilation, and one driver runs the generator on each.</summary>
internal sealed class EditedProject
{
    private readonly TestProject _project;
    private GeneratorDriver _driver;
    private object? _views;
    private object? _stubs;

    public EditedProject(TestProject project, Compilation? compilation = null)
    {
        _project = project;
        _driver = project.Driver();
        Run(compilation ?? project.Compile());
    }

    public Compilation Compilation { get; private set; } = null!;

    /// <summary>Whether the last run did without searching for views.</summary>
    public bool ReusedViews { get; private set; }

    /// <summary>Whether the last run did without planning.</summary>
    public bool ReusedPlan { get; private set; }

    /// <summary>The generated files, and the generator's diagnostics.</summary>
    public List<string> Output =>
        [.. Result.GeneratedSources.Select(source => $"{source.HintName}\n{source.SourceText}"), .. Result.Diagnostics.Select(Describe)];

    /// <summary>What an analyzer is given: the sources as they are now, with the files that were last generated.</summary>
    public Compilation WithGeneratedFiles => Compilation.AddSyntaxTrees(Result.GeneratedSources.Select(source => source.SyntaxTree));

    private GeneratorRunResult Result => _driver.GetRunResult().Results.Single();

    /// <summary>The same sources, parsed anew and given to a new driver.</summary>
    public EditedProject Reopened()
    {
        var trees = Compilation.SyntaxTrees.Select(tree =>
            CSharpSyntaxTree.ParseText(tree.ToString(), _project.ParseOptions, tree.FilePath)
        );
        return new(_project, Compilation.RemoveAllSyntaxTrees().AddSyntaxTrees(trees));
    }

    /// <summary>Edits a file without running the generator, as Visual Studio does until the file is saved.</summary>
    public void Type(SyntaxTree file, TextChange change) =>
        Compilation = Compilation.ReplaceSyntaxTree(file, file.WithChangedText(file.GetText().WithChanges(change)));

    public void Type(string oldText, string newText)
    {
        var file = Compilation.SyntaxTrees.Single(tree => tree.ToString().Contains(oldText, StringComparison.Ordinal));
        Type(file, new(new(file.ToString().IndexOf(oldText, StringComparison.Ordinal), oldText.Length), newText));
    }

    public void Run(Compilation? compilation = null, CancellationToken cancellationToken = default)
    {
        Compilation = compilation ?? Compilation;
        _driver = _driver.RunGenerators(Compilation, cancellationToken);
        Assert.Null(Result.Exception);

        var views = OutputOf(LikeTypesGenerator.ViewSearchStep);
        var stubs = ((ProjectPlan)OutputOf(LikeTypesGenerator.PlanningStep)).Stubs;
        ReusedViews = ReferenceEquals(views, _views);
        ReusedPlan = stubs is not null && ReferenceEquals(stubs, _stubs);
        _views = views;
        _stubs = stubs;
    }

    /// <summary>LIKE301 in the user's files.</summary>
    public async Task<List<string>> WarningsAsync()
    {
        var analyzed = WithGeneratedFiles.WithAnalyzers([new RuntimeBinderAnalyzer()], new AnalyzerOptions([], _project.MSBuildProperties));
        var found = await analyzed.GetAnalyzerDiagnosticsAsync();
        Assert.DoesNotContain(found, warning => warning.Location.SourceTree is { } tree && GeneratedTrees.IsFromLikeTypes(tree));
        return [.. found.Select(Describe).Order(StringComparer.Ordinal)];
    }

    private static string Describe(Diagnostic diagnostic) =>
        $"{diagnostic.Location.GetLineSpan()} {diagnostic.Id} {diagnostic.GetMessage(CultureInfo.InvariantCulture)}";

    private object OutputOf(string step) => Result.TrackedSteps[step].Single().Outputs.Single().Value;
}
