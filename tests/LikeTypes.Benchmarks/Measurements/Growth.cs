using LikeTypes.Benchmarks.Compiling;
using LikeTypes.Benchmarks.Shapes;

namespace LikeTypes.Benchmarks.Measurements;

/// <summary>
/// Measures how a Release compilation grows with ten times the source. Other analyzers are left out, because their time
/// would hide ours. Each shape gets a new server, because a process has only one peak of memory.
/// </summary>
internal sealed class Growth(Workbench workbench, Options options)
{
    private const int Factor = 10;
    private const int DefaultRounds = 3;

    private readonly CompilerCall _empty = workbench.EmptyProject("Release").WithoutAnalyzers();

    public void Report()
    {
        foreach (var shape in Shape.All.Where(shape => options.Subjects is [] || options.Subjects.Contains(shape.Name)))
            Report(shape);
    }

    private void Report(Shape shape)
    {
        Console.WriteLine($"{shape.Name}, from {shape.SmallSize:N0} to {shape.SmallSize * Factor:N0}");
        var small = Prepare(shape, shape.SmallSize);
        var large = Prepare(shape, shape.SmallSize * Factor);
        if (small is null || large is null)
        {
            Row("time", $"over {options.Limit.TotalSeconds:F0} s for the shape's library");
            return;
        }

        using var server = workbench.NewServer(options.Limit);
        if (server.Compile(small.Call) is { WasStopped: true } first)
        {
            Row("time", $"{first} at the small size");
            return;
        }

        var smallPeak = server.PeakMegabytes;
        CompilerCall[] plain = shape.NeedsGenerator ? [] : [large.Call.WithoutAnalyzers()];
        var costs = server.BestOf(options.Rounds ?? DefaultRounds, [small.Call, large.Call, .. plain]);
        var (smallCost, largeCost) = (costs[0], costs[1]);

        Row("time", $"{smallCost} to {largeCost}: {largeCost.TimesOf(smallCost)}");
        if (!largeCost.WasStopped)
        {
            Row("peak memory", Grown(smallPeak, server.PeakMegabytes, " MB"));
            Row("generated lines", Grown(small.CountGeneratedLines(), large.CountGeneratedLines()));
        }

        if (costs is [_, _, var plainCost])
            Row("against plain", $"{plainCost} at the large size: {largeCost.TimesOf(plainCost)}");
    }

    /// <summary>Null if the shape has a library that does not compile within the limit.</summary>
    private SizedShape Prepare(Shape shape, int size)
    {
        var project = _empty.With(workbench.Scratch.WriteSources(shape.Sources(size)));
        if (shape.Library is not null)
        {
            if (BuildLibrary(shape.Library(size)) is not { } library)
                return null;
            project = project.With($"/reference:\"{library}\"");
        }

        var generated = workbench.Scratch.NewFolder();
        var withPackage = shape.Library is null ? workbench.Package.Annotate(project) : workbench.Package.AddTo(project);
        return new(withPackage.With($"/generatedfilesout:\"{generated}\""), generated);
    }

    /// <summary>Compiles in a server of its own, so that the library's memory is not counted.</summary>
    private string BuildLibrary(string source)
    {
        var file = workbench.Scratch.Write("Library.cs", source);
        var library = _empty.With(file, "/out:Library.dll").WritingTo(workbench.Scratch.NewFolder());
        using var server = workbench.NewServer(options.Limit);
        return server.Compile(workbench.Package.Annotate(library)).WasStopped ? null : library.OutputPath;
    }

    private static string Grown(double from, double to, string unit = "") =>
        $"{from:N0} to {to:N0}{unit}" + (from > 0 ? $": {to / from:F2} times" : "");

    private static void Row(string title, string figures) => Console.WriteLine($"  {title.PadRight(17)}{figures}");

    private sealed record SizedShape(CompilerCall Call, string GeneratedFolder)
    {
        public int CountGeneratedLines() =>
            Directory.EnumerateFiles(GeneratedFolder, "*.cs", SearchOption.AllDirectories).Sum(file => File.ReadLines(file).Count());
    }
}
