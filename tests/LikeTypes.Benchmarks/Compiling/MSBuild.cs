using System.Text.Json.Nodes;

namespace LikeTypes.Benchmarks.Compiling;

/// <summary>Builds projects, and reads what the build knew.</summary>
internal sealed class MSBuild(Scratch scratch)
{
    /// <summary>The folder of the SDK's <c>csc.dll</c> and its server.</summary>
    public string CompilerFolder(string project)
    {
        var properties = Ask("msbuild", project, "-getProperty:RoslynTargetsPath,TargetPath")["Properties"];
        return Path.Combine((string)properties["RoslynTargetsPath"], "bincore");
    }

    /// <summary>Builds a project in Release, and returns the path of its assembly.</summary>
    public string BuildAssembly(string project, string framework)
    {
        var result = Ask("build", project, "-c", "Release", "-f", framework, "-getTargetResult:Build");
        return (string)result["TargetResults"]["Build"]["Items"][0]["FullPath"];
    }

    /// <summary>Builds a project, and returns how the build called the compiler.</summary>
    public CompilerCall CompilerCallOf(string project, string configuration, string framework = null)
    {
        string[] frameworkOption = framework is null ? [] : ["-f", framework];

        // An output that never exists makes the build call the compiler even if the project is up to date.
        string[] query = ["-t:Build", "-p:NonExistentFile=never", "-p:ProvideCommandLineArgs=true", "-getItem:CscCommandLineArgs"];
        var items = Ask(["build", project, "-c", configuration, .. frameworkOption, .. query])["Items"]["CscCommandLineArgs"].AsArray();
        if (items.Count == 0)
            throw new BenchmarkException($"{project} did not call the compiler. If it has several frameworks, give --framework.");
        return new(Path.GetDirectoryName(project), [.. items.Select(item => (string)item["Identity"])]);
    }

    // The answer goes to a file, because the build prints its warnings.
    private JsonNode Ask(params string[] arguments)
    {
        var answer = scratch.Write("answer.json", "");
        Dotnet.Run(scratch.Folder, Timeout.InfiniteTimeSpan, [.. arguments, "-getResultOutputFile:" + answer]);
        return JsonNode.Parse(File.ReadAllText(answer));
    }
}
