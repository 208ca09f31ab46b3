using System.Diagnostics;

namespace LikeTypes.Benchmarks.Compiling;

/// <summary>
/// The SDK's compiler server, which <c>dotnet build</c> uses too. This one has a pipe of its own, so its time and memory
/// are those of our compilations alone, and it can be stopped without harm to another build.
/// </summary>
internal sealed class CompilerServer(string compilerFolder, Scratch scratch, TimeSpan limit) : IDisposable
{
    private static readonly string PipeFolder = OperatingSystem.IsWindows() ? @"\\.\pipe\" : "/tmp";

    /// <summary>The warnings for an analyzer or generator that threw or did not load, and so did not do the work to be timed.</summary>
    private static readonly string[] CrashWarnings = ["AD0001", "CS8032", "CS8784", "CS8785"];

    private Process _server;
    private string _pipe;
    private double _clientSeconds;

    /// <summary>The largest working set so far.</summary>
    public double PeakMegabytes { get; private set; }

    /// <summary>Lets the calls take turns, so that drift affects all alike, and gives the best cost of each.</summary>
    public Cost[] BestOf(int rounds, params CompilerCall[] calls)
    {
        var best = calls.Select(Compile).ToArray();
        var order = Enumerable.Range(0, calls.Length).Where(i => !best[i].WasStopped).ToList();
        for (var round = 1; round < rounds; round++)
        {
            // A compilation pays for the garbage of the one before it, so the order alternates.
            order.Reverse();
            foreach (var i in order)
                best[i] = best[i].BestOf(Compile(calls[i]));
        }

        return best;
    }

    public Cost Compile(CompilerCall call)
    {
        if (_server is null)
            Start();

        var responses = scratch.Write("arguments.rsp", string.Join('\n', call.Lines));
        var processorTime = _server.TotalProcessorTime;
        var (output, seconds) = RunClient(call.Folder, "-noconfig", "@" + responses);

        // The client compiles by itself if it loses its server.
        _server.Refresh();
        if (_server.HasExited)
            throw new BenchmarkException("The compiler server ended during a compilation.");
        PeakMegabytes = Math.Max(PeakMegabytes, _server.PeakWorkingSet64 / 1e6);
        var cost = new Cost(seconds - _clientSeconds, (_server.TotalProcessorTime - processorTime).TotalSeconds, output is null);

        if (cost.WasStopped)
            Stop();
        else if (output.Split('\n').FirstOrDefault(IsCrash) is { } crash)
            throw new BenchmarkException(crash);
        return cost;
    }

    public void Dispose() => Stop();

    private static bool IsCrash(string line) => CrashWarnings.Any(id => line.Contains($" {id}:", StringComparison.Ordinal));

    private void Start()
    {
        _pipe = $"liketypes-{Guid.NewGuid():N}";
        _server = Process.Start("dotnet", [Path.Combine(compilerFolder, "VBCSCompiler.dll"), "-pipename:" + _pipe]);

        // A client that finds no server would start another.
        while (!Directory.EnumerateFiles(PipeFolder, _pipe).Any())
        {
            if (_server.WaitForExit(TimeSpan.FromMilliseconds(50)))
                throw new BenchmarkException("The compiler server did not start.");
        }

        // MSBuild starts no client process, and that time would flatter every ratio. So it is measured and subtracted.
        _clientSeconds = Enumerable.Range(0, 4).Min(_ => RunClient(scratch.Folder, "-version").Seconds);
    }

    private (string Output, double Seconds) RunClient(string folder, params string[] arguments)
    {
        var watch = Stopwatch.StartNew();
        var output = Dotnet.Run(folder, limit, [Path.Combine(compilerFolder, "csc.dll"), "-shared:" + _pipe, .. arguments]);
        return (output, watch.Elapsed.TotalSeconds);
    }

    private void Stop()
    {
        if (_server is null)
            return;

        _server.Kill();
        _server.WaitForExit();
        _server.Dispose();
        _server = null;
        if (!OperatingSystem.IsWindows())
            File.Delete(Path.Combine(PipeFolder, _pipe));
    }
}
