using System.Diagnostics;
using LikeTypes.Analyzers.Checks;
using LikeTypes.Analyzers.Generation;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.Benchmarks;

/// <summary>Measures what an editor does after a keystroke: it makes a new compilation, and asks for the diagnostics of the one file. Each figure is a median.</summary>
internal sealed class EditTime(Compiler compiler, string folder, int rounds)
{
    public async Task ReportAsync()
    {
        var arguments = CSharpCommandLineParser.Default.Parse(compiler.Arguments, folder, sdkDirectory: null);
        var trees = SyntheticProject.Write(Path.Combine(folder, "sparse"), SyntheticProject.Lines, dynamicMethods: 1)
            .Select(file => CSharpSyntaxTree.ParseText(File.ReadAllText(file), arguments.ParseOptions, file)).ToList();
        var project = CSharpCompilation.Create(
            "Synthetic",
            [.. trees, CSharpSyntaxTree.ParseText("[assembly: LikeTypes.VarDyn]", arguments.ParseOptions)],
            arguments.MetadataReferences.Select(reference => MetadataReference.CreateFromFile(reference.Reference)),
            arguments.CompilationOptions);

        // A typo, so that the analyzer has something to report.
        var (file, edits) = (trees[trees.Count / 2], 0);
        var typed = file.GetText().ToString().Replace("ToUpperInvariant", "ToUperInvariant", StringComparison.Ordinal);
        (Compilation Compilation, SyntaxTree File) Edit(Compilation whole)
        {
            var edited = file.WithChangedText(SourceText.From($"{typed}// {edits++}"));
            return (whole.ReplaceSyntaxTree(file, edited), edited);
        }

        GeneratorDriver Driver(IncrementalGeneratorOutputKind skipped) =>
            CSharpGeneratorDriver.Create([new LikeTypesGenerator().AsSourceGenerator()], parseOptions: arguments.ParseOptions, driverOptions: new(skipped));
        var withStubs = Driver(IncrementalGeneratorOutputKind.None).RunGeneratorsAndUpdateCompilation(project, out var generated, out _);
        var withoutStubs = Driver(IncrementalGeneratorOutputKind.Implementation).RunGenerators(project);

        var times = await MediansAsync(rounds, () => Task.FromResult(CompilersOwn(Edit(generated))), () => OursAsync(Edit(generated)));
        Console.WriteLine($"Diagnostics of one edited file: {times[0]:F1} ms for the compiler's own, {times[1]:F1} ms for ours: {times[1] / times[0]:F2} times");

        times = await MediansAsync(Math.Min(rounds, 5), () => Task.FromResult(withoutStubs.RunGenerators(Edit(project).Compilation)), () => Task.FromResult(withStubs.RunGenerators(Edit(project).Compilation)));
        Console.WriteLine($"The generator after that edit: {times[0]:F1} ms in a host that skips the stubs, {times[1]:F0} ms with them");
    }

    private static int CompilersOwn((Compilation Compilation, SyntaxTree File) edit) => edit.Compilation.GetSemanticModel(edit.File).GetDiagnostics().Length;

    // This includes binding the file, which the analyzer's driver does for itself.
    private static async Task OursAsync((Compilation Compilation, SyntaxTree File) edit)
    {
        var analyzed = edit.Compilation.WithAnalyzers([new LikeTypesAnalyzer(), new RuntimeBinderAnalyzer()], new CompilationWithAnalyzersOptions(new([]), null, concurrentAnalysis: false, false));
        var found = await analyzed.GetAnalyzerSemanticDiagnosticsAsync(analyzed.Compilation.GetSemanticModel(edit.File), null, default);
        if (found is not [{ Id: "LIKE101" }])
            throw new InvalidOperationException($"The typo alone should be reported: {string.Join('\n', found)}");
    }

    /// <summary>The variants take turns, and the first half of the rounds only warms the JIT.</summary>
    private static async Task<double[]> MediansAsync(int count, params Func<Task>[] variants)
    {
        var times = variants.Select(_ => new List<double>()).ToList();
        for (var round = 0; round < count * 2; round++)
        {
            foreach (var (variant, samples) in variants.Zip(times))
            {
                var watch = Stopwatch.StartNew();
                await variant();
                samples.Add(watch.Elapsed.TotalMilliseconds);
            }
        }

        return [.. times.Select(samples => samples.Skip(count).Order().ElementAt(count / 2))];
    }
}
