using System.Globalization;
using BenchmarkDotNet.Reports;

namespace LikeTypes.RunTimeBenchmarks;

/// <summary>The medians of one run, and the tables of docs/performance.md.</summary>
internal sealed class Figures(Dictionary<(string Workload, Variant Variant), double> warmTimes, IEnumerable<Summary> summaries)
{
    private readonly Dictionary<(string Workload, Variant Variant), (double Time, long? Bytes)> _all = summaries
        .SelectMany(summary => summary.Reports)
        .Where(report => report.Success)
        .ToDictionary(
            report => Run.Parse((string)report.BenchmarkCase.Parameters[nameof(Run.Name)]),
            report => (report.ResultStatistics.Median, report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase))
        );

    public IEnumerable<string> Workloads =>
        Cases.Warm.Append(Cases.FirstCall).Where(workload => !double.IsNaN(Time(workload, Variant.Plain)));

    /// <summary>In nanoseconds; not a number if it was not measured.</summary>
    public double Time(string workload, Variant variant)
    {
        if (warmTimes.TryGetValue((workload, variant), out var time))
            return time;
        return workload == Cases.FirstCall && _all.TryGetValue((workload, variant), out var found) ? found.Time : double.NaN;
    }

    public IEnumerable<string> Tables() =>
        [
            .. Table("Microseconds", Enum.GetValues<Variant>(), (workload, variant) => Rounded(Time(workload, variant) / 1000)),
            .. Table("Bytes allocated", Allocation.Variants, (workload, variant) => Rounded(Bytes(workload, variant), digits: 0)),
            "| Ratio | Measured |",
            "|---|---|",
            Ratios("Specialized against typed C#, time", Cases.Numeric, Variant.Specialized, Variant.Typed),
            MeanRatio("Plain against specialized, geometric mean", Cases.Numeric, Variant.Plain, Variant.Specialized),
            Ratios("Plain against stubs", ["visitor", "four classes", "sixteen classes", Cases.FirstCall], Variant.Plain, Variant.Stubs),
            Ratios("Plain against specialized", Cases.Ordinary, Variant.Plain, Variant.Specialized),
            Ratios("Stubs against plain", Cases.Warm, Variant.Stubs, Variant.Plain),
            Ratios("Unannotated against plain", Workloads, Variant.Unannotated, Variant.Plain),
            Ratios("Plain against view", ["four classes", Cases.TwoMembers], Variant.Plain, Variant.View),
            Ratios("View against typed C#", ["four classes"], Variant.View, Variant.Typed),
        ];

    /// <summary>To three figures, but with every digit before the point.</summary>
    public static string Rounded(double value, int? digits = null)
    {
        if (double.IsNaN(value))
            return "";

        digits ??= value switch
        {
            >= 100 => 0,
            >= 10 => 1,
            _ => 2,
        };
        return value.ToString($"N{digits}", CultureInfo.InvariantCulture);
    }

    private double Bytes(string workload, Variant variant) =>
        workload != Cases.FirstCall && _all.TryGetValue((workload, variant), out var found) ? found.Bytes ?? double.NaN : double.NaN;

    private IEnumerable<string> Table(string title, Variant[] variants, Func<string, Variant, string> cell) =>
        [
            $"| {title} | {string.Join(" | ", variants)} |",
            "|---|" + string.Concat(variants.Select(_ => "--:|")),
            .. Workloads
                .Where(workload => variants.Any(variant => cell(workload, variant) != ""))
                .Select(workload => $"| {workload} | {string.Join(" | ", variants.Select(variant => cell(workload, variant)))} |"),
            "",
        ];

    private double Ratio(string workload, Variant one, Variant other) => Time(workload, one) / Time(workload, other);

    private string Ratios(string title, IEnumerable<string> workloads, Variant one, Variant other)
    {
        var ratios = workloads.Select(workload => $"{workload} {Rounded(Ratio(workload, one, other))}");
        return $"| {title} | {string.Join(", ", ratios)} |";
    }

    private string MeanRatio(string title, IEnumerable<string> workloads, Variant one, Variant other)
    {
        var geometricMean = Math.Exp(workloads.Average(workload => Math.Log(Ratio(workload, one, other))));
        return $"| {title} | {Rounded(geometricMean)} |";
    }
}
