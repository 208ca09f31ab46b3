using System.Diagnostics;

namespace LikeTypes.Benchmarks.Compiling;

/// <summary>Runs the <c>dotnet</c> command.</summary>
internal static class Dotnet
{
    /// <summary>Returns what the command printed, or null if it was stopped at the limit. A command that fails throws.</summary>
    public static string Run(string folder, TimeSpan limit, params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = folder, RedirectStandardOutput = true }
        );
        var output = process.StandardOutput.ReadToEndAsync();
        if (!process.WaitForExit(limit))
        {
            process.Kill();
            return null;
        }

        return process.ExitCode == 0 ? output.Result : throw Failure(arguments, output.Result);
    }

    // A real project may print thousands of warnings around its errors.
    private static BenchmarkException Failure(string[] arguments, string output)
    {
        var errors = output.Split('\n').Where(line => line.Contains("error ", StringComparison.Ordinal)).Take(10);
        return new($"dotnet {string.Join(' ', arguments)} failed:\n{string.Join('\n', errors.DefaultIfEmpty(output))}");
    }
}
