using System.Diagnostics;
using LikeTypes.Benchmarks.Compiling;

namespace LikeTypes.Benchmarks.Measurements;

/// <summary>Measures an editor's work after a keystroke in the synthetic project, in the Debug configuration that editors open.</summary>
internal sealed class EditCost(Workbench workbench, Options options)
{
    private const int DefaultRounds = 30;

    /// <summary>The first statement with this text is in a method that no <c>dynamic</c> value comes near.</summary>
    private const string UnrelatedStatement = "decimal total = 0";
    private const string DynamicStatement = "dynamic total = 0";

    public async Task ReportAsync()
    {
        var sources = SyntheticProject.Sources(SyntheticProject.Lines, dynamicMethods: 1);

        // A typo in the edited file, so that the analyzer has something to report.
        var middle = sources.Count / 2;
        sources[middle] = sources[middle].Replace("ToUpperInvariant", "ToUperInvariant", StringComparison.Ordinal);

        var files = workbench.Scratch.WriteSources(sources);
        var project = workbench.Package.Annotate(workbench.EmptyProject("Debug").With(files));
        var withView = project.With(workbench.Scratch.Write("View.cs", SyntheticExtras.View));
        Editor Open(CompilerCall call, PackageSettings settings) => new(call, settings, workbench.Package.Analyzer, files[middle]);

        await ReportAsync("An unrelated edit", Open(project, new()), UnrelatedStatement);
        await ReportAsync("The same with a view", Open(withView, new()), UnrelatedStatement);
        await ReportAsync("The same with the binder off", Open(project, new(RuntimeBinder: false)), UnrelatedStatement);
        await ReportAsync("An edit of a dynamic statement", Open(project, new()), DynamicStatement);
    }

    private async Task ReportAsync(string title, Editor editor, string statement)
    {
        var samples = await SampleAsync(editor, statement);
        if (samples is [])
        {
            Console.WriteLine($"{title}: over {options.Limit.TotalSeconds:F0} s");
            return;
        }

        // The first half of the edits only warms the JIT.
        var warm = samples.Skip(samples.Count / 2).ToList();
        double Median(Func<Sample, double> part) => warm.Select(part).Order().ElementAt(warm.Count / 2);

        var compiler = Median(sample => sample.Compiler);
        var ours = Median(sample => sample.Analyzer + sample.Generator);
        Console.WriteLine($"{title}: {ours / compiler:F2} times the compiler's own diagnostics, as the median of {warm.Count} edits");
        Console.WriteLine(
            $"  compiler {compiler:F1} ms, analyzer {Median(sample => sample.Analyzer):F1} ms, "
                + $"generator {Median(sample => sample.Generator):F1} ms"
        );
    }

    /// <summary>Edits until there are enough samples, or until the time is up.</summary>
    private async Task<List<Sample>> SampleAsync(Editor editor, string statement)
    {
        using var limit = new CancellationTokenSource(options.Limit);
        var samples = new List<Sample>();
        try
        {
            editor.Generate(limit.Token);
            while (samples.Count < 2 * (options.Rounds ?? DefaultRounds))
            {
                editor.Edit(statement, $"{statement} + {samples.Count}");
                var generator = Milliseconds(() => editor.Generate(limit.Token));
                var compiler = Milliseconds(() => editor.GetCompilerDiagnostics(limit.Token));
                var start = Stopwatch.GetTimestamp();
                await editor.AnalyzeAsync(expectedId: "LIKE101", limit.Token);
                samples.Add(new(compiler, Stopwatch.GetElapsedTime(start).TotalMilliseconds, generator));
            }
        }
        catch (OperationCanceledException)
        {
            // The samples so far still give a figure.
        }

        return samples;
    }

    private static double Milliseconds(Action work)
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    /// <summary>The milliseconds of each part after one edit.</summary>
    private sealed record Sample(double Compiler, double Analyzer, double Generator);
}
