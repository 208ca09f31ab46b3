using LikeTypes.Benchmarks.Compiling;

namespace LikeTypes.Benchmarks.Measurements;

/// <summary>Measures projects that do not use the package yet, against themselves with it and <c>[assembly: VarDyn]</c>.</summary>
internal sealed class ProjectCost(Workbench workbench, Options options)
{
    /// <summary>A small project needs many rounds before the JIT has optimized the server. A large one has no time for them.</summary>
    private const int SmallProjectRounds = 10;
    private const int LargeProjectRounds = 2;
    private const int LargeProjectLines = 50_000;

    /// <summary>The annotated builds of the projects so far, which a later project references in place of the plain ones.</summary>
    private readonly List<string> _annotatedAssemblies = [];

    public void Report()
    {
        using var server = workbench.NewServer(options.Limit);
        foreach (var path in options.Subjects)
            Report(server, Path.GetFullPath(path));
    }

    private void Report(CompilerServer server, string path)
    {
        var project = Read(path);
        var plain = project.WritingTo(workbench.Scratch.NewFolder());
        var onAnnotatedLibraries = _annotatedAssemblies.Aggregate(project, (call, assembly) => call.WithReferenceReplaced(assembly));
        var annotated = workbench.Package.Annotate(onAnnotatedLibraries).WritingTo(workbench.Scratch.NewFolder());

        var lines = project.Parse().SourceFiles.Sum(file => File.ReadLines(file.Path).Count());
        var rounds = options.Rounds ?? (lines < LargeProjectLines ? SmallProjectRounds : LargeProjectRounds);
        var costs = server.BestOf(rounds, plain, annotated);

        var ratio = costs[1].TimesOf(costs[0]);
        Console.WriteLine($"{Path.GetFileName(path)}, {lines:N0} lines: {costs[0]} plain, {costs[1]} annotated: {ratio}");
        if (!costs[1].WasStopped)
            _annotatedAssemblies.Add(annotated.OutputPath);
    }

    private CompilerCall Read(string path)
    {
        var call =
            Path.GetExtension(path) == ".rsp"
                ? CompilerCall.FromResponseFile(path)
                : workbench.MSBuild.CompilerCallOf(path, "Release", options.Framework);

        var parsed = call.Parse();
        if (parsed.SourceFiles.Where(file => !File.Exists(file.Path)).Select(file => file.Path).FirstOrDefault() is { } missing)
            throw new BenchmarkException($"{path} names {missing}, which does not exist.");
        if (parsed.MetadataReferences.Any(reference => Path.GetFileName(reference.Reference) == "LikeTypes.dll"))
            throw new BenchmarkException($"{path} references LikeTypes already, so there is no plain build to compare with.");
        return options.WithoutOtherAnalyzers ? call.WithoutAnalyzers() : call;
    }
}
