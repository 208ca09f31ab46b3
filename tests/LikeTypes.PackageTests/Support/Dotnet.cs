using System.Diagnostics;

namespace LikeTypes.PackageTests.Support;

/// <summary>What a <c>dotnet</c> command printed, and how it ended.</summary>
public sealed record Dotnet(int ExitCode, string Output)
{
    public static string Host => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public static Dotnet Run(string folder, params string[] arguments) => Start(Host, folder, arguments);

    /// <summary>Runs another program, such as one that has just been published.</summary>
    public static Dotnet Start(string program, string folder, params string[] arguments)
    {
        using var process = Process.Start(StartInfo(program, folder, arguments));
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, (output + errors.Result).ReplaceLineEndings("\n"));
    }

    public static ProcessStartInfo StartInfo(string program, string folder, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // The build that started the tests leaves its own settings in the environment.
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("MSBUILD", StringComparison.OrdinalIgnoreCase)).ToList())
            start.Environment.Remove(name);

        // A server that outlives the command would hold its output and the temporary files open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_CLI_USE_MSBUILD_SERVER"] = "0";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        start.Environment["DOTNET_ROLL_FORWARD"] = "Major";
        start.Environment["SharedCompilationId"] = CompilerServer.Pipe;

        // These processes end before the JIT's profiling of them would pay.
        start.Environment["DOTNET_TieredPGO"] = "0";
        return start;
    }

    public string Succeeded()
    {
        Assert.True(ExitCode == 0, Output);
        return Output;
    }

    public string Failed()
    {
        Assert.True(ExitCode != 0, Output);
        return Output;
    }
}
