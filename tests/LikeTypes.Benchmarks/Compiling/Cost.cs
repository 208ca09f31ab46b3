namespace LikeTypes.Benchmarks.Compiling;

/// <summary>What one compilation took.</summary>
/// <param name="Seconds">The time that a user waits.</param>
/// <param name="ProcessorSeconds">The server's time on all cores, which other programs disturb less.</param>
/// <param name="WasStopped">Whether the compilation reached the time limit, so that the figures are lower bounds.</param>
internal sealed record Cost(double Seconds, double ProcessorSeconds, bool WasStopped = false)
{
    /// <summary>The lower of each figure: a cold compiler and other programs can only add to one.</summary>
    public Cost BestOf(Cost other) =>
        new(Math.Min(Seconds, other.Seconds), Math.Min(ProcessorSeconds, other.ProcessorSeconds), WasStopped && other.WasStopped);

    public string TimesOf(Cost baseline)
    {
        if (baseline.WasStopped)
            return "unknown; raise --limit";
        if (WasStopped)
            return $"over {Seconds / baseline.Seconds:F1} times";
        return $"{Seconds / baseline.Seconds:F2} times ({ProcessorSeconds / baseline.ProcessorSeconds:F2} in processor time)";
    }

    public string AddedTo(Cost baseline) =>
        WasStopped || baseline.WasStopped
            ? TimesOf(baseline)
            : $"{Percent(Seconds / baseline.Seconds)} ({Percent(ProcessorSeconds / baseline.ProcessorSeconds)} in processor time)";

    public override string ToString() => WasStopped ? $"over {Seconds:F0} s" : $"{Seconds:F2} s";

    private static string Percent(double ratio) => $"{ratio - 1:+0.0%;-0.0%}";
}
