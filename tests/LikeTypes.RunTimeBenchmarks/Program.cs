using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using LikeTypes.RunTimeBenchmarks;

// Run from the root of the checkout. "turns" measures only the warm times, and "turns FFT" only one workload's.
if (args is [Turns.Command, var workload])
{
    Turns.Measure(workload);
    return 0;
}

if (args is not ([] or [Turns.Command]))
{
    Console.Error.WriteLine($"Usage: [{Turns.Command} [WORKLOAD]]");
    return 2;
}

List<Summary> summaries = args is [] ? [.. BenchmarkSwitcher.FromTypes([typeof(Allocation), typeof(Cold)]).Run(["--filter", "*"])] : [];
var figures = new Figures(Turns.MeasureAll(), summaries);
Console.WriteLine(string.Join('\n', figures.Tables()));
if (summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)))
    return 1;

File.WriteAllText("docs/performance.svg", Chart.Draw(figures) + "\n");
return 0;
