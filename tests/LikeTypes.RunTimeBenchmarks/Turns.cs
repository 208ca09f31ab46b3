using System.Diagnostics;
using System.Globalization;

namespace LikeTypes.RunTimeBenchmarks;

/// <summary>
/// Times the variants of a warm workload in turns of about a millisecond. A shared machine's speed changes by half from
/// one second to the next, which hides a difference of a tenth between two processes, but hardly between two turns.
/// </summary>
internal static class Turns
{
    public const string Command = "turns";

    private const int Rounds = 301;
    private static readonly TimeSpan Turn = TimeSpan.FromMilliseconds(1);
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(3);

    /// <summary>Nanoseconds for each variant. Each workload has a process of its own, so that the JIT's profile is its own.</summary>
    public static Dictionary<(string Workload, Variant Variant), double> MeasureAll() =>
        Cases
            .Warm.SelectMany(InNewProcess)
            .ToDictionary(line => Run.Parse(line.Split('=')[0]), line => double.Parse(line.Split('=')[1], CultureInfo.InvariantCulture));

    /// <summary>Prints each variant's time: plain's median, times the median of the variant's ratio to plain in a round.</summary>
    public static void Measure(string workload)
    {
        var names = Cases.Of([workload]).ToList();
        var runs = names.ConvertAll(name => Cases.Prepare(workload, Run.Parse(name).Variant));
        if (runs.Select(run => run()).Distinct().Count() != 1)
            throw new InvalidOperationException($"The variants of {workload} disagree.");

        // Each tier waits for 30 calls and for a pause in compiling, so a slow workload would change tier while it is measured.
        var clock = Stopwatch.StartNew();
        for (var calls = 0; calls < 150 || clock.Elapsed < WarmUp; calls++)
            runs.ForEach(run => run());

        var callsInTurn = runs.ConvertAll(run => Math.Max(1, (int)(Turn.TotalNanoseconds / Time(run, calls: 10))));
        var rounds = Enumerable.Range(0, Rounds).Select(_ => runs.Zip(callsInTurn, Time).ToList()).ToList();
        var plain = names.FindIndex(name => Run.Parse(name).Variant == Variant.Plain);
        var plainTime = Median(rounds.Select(round => round[plain]));
        foreach (var (variant, name) in names.Index())
        {
            var ratio = Median(rounds.Select(round => round[variant] / round[plain]));
            Console.WriteLine(FormattableString.Invariant($"{name}={plainTime * ratio}"));
        }
    }

    private static double Time(Func<double> run, int calls)
    {
        var start = Stopwatch.GetTimestamp();
        for (var i = 0; i < calls; i++)
            run();
        return Stopwatch.GetElapsedTime(start).TotalNanoseconds / calls;
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Rounds / 2);

    private static string[] InNewProcess(string workload)
    {
        using var process = Process.Start(
            new ProcessStartInfo(Environment.ProcessPath, [Command, workload]) { RedirectStandardOutput = true }
        );
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output.Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries)
            : throw new InvalidOperationException($"{workload} failed.");
    }
}
