using System.Diagnostics;
using System.Text.Json;

namespace LikeTypes.Benchmarks;

/// <summary>The SDK's compiler, in its server, with the arguments that <c>dotnet build</c> gives it for a project that uses LikeTypes.</summary>
internal sealed class Compiler
{
    private readonly string _folder;
    private readonly string _path;

    public Compiler(string folder, string checkout)
    {
        _folder = folder;
        File.WriteAllText(Path.Combine(folder, "Synthetic.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><Nullable>enable</Nullable><EnableDefaultCompileItems>false</EnableDefaultCompileItems></PropertyGroup>
              <Import Project="{checkout}/nuget/FromSource.targets" />
            </Project>
            """);
        using var result = JsonDocument.Parse(Run("build", "-c", "Release", "-t:Build", "-p:ProvideCommandLineArgs=true", "-getItem:CscCommandLineArgs", "-getProperty:RoslynTargetsPath"));
        _path = Path.Combine(result.RootElement.GetProperty("Properties").GetProperty("RoslynTargetsPath").GetString(), "bincore", "csc.dll");
        Arguments = [.. result.RootElement.GetProperty("Items").GetProperty("CscCommandLineArgs").EnumerateArray().Select(item => item.GetProperty("Identity").GetString()).Where(argument => argument != "/noconfig")];
    }

    public IReadOnlyList<string> Arguments { get; }

    /// <summary>Compiles once, and returns what the compiler printed.</summary>
    public string Compile(IEnumerable<string> arguments)
    {
        var responses = Path.Combine(_folder, "arguments.rsp");
        File.WriteAllLines(responses, arguments.Select(argument => File.Exists(Path.Combine(_folder, argument)) ? $"\"{argument}\"" : argument));
        return Run(_path, "-shared", "-noconfig", "@" + responses);
    }

    private string Run(params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = _folder, RedirectStandardOutput = true, Environment = { ["DOTNET_CLI_UI_LANGUAGE"] = "en" } });
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException(output);
    }
}
