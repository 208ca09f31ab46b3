using BenchmarkDotNet.Running;
using LikeTypes.RunTimeBenchmarks;

// Run from the root of the checkout. With BenchmarkDotNet's own arguments, such as --filter '*FFT*', it leaves the chart as it is.
var summaries = BenchmarkSwitcher.FromTypes([typeof(Warm), typeof(Cold)]).Run(args.Length == 0 ? ["--filter", "*"] : args).ToList();
var figures = new Figures(summaries);
Console.WriteLine(string.Join('\n', figures.Tables()));
if (summaries.Count == 0 || summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)))
    return 1;

if (args.Length == 0)
    File.WriteAllText("docs/performance.svg", Chart.Draw(figures) + "\n");
return 0;
