using LikeTypes.Benchmarks.Compiling;

namespace LikeTypes.Benchmarks.Measurements;

/// <summary>Measures what the package adds to a compilation of the synthetic project.</summary>
internal sealed class BuildCost(Workbench workbench, Options options)
{
    private const int DefaultRounds = 6;

    public void Report(string configuration)
    {
        var sources = workbench.Scratch.WriteSources(SyntheticProject.Sources(SyntheticProject.Lines, dynamicMethods: 1));
        var callers = workbench.Scratch.Write("Callers.cs", SyntheticExtras.Callers(sources.Count));
        var project = workbench.EmptyProject(configuration).With(sources);
        var plain = options.WithoutOtherAnalyzers ? project.WithoutAnalyzers() : project;

        var package = workbench.Package;
        (string Title, CompilerCall Call)[] variants =
        [
            ("No annotation", package.AddTo(plain)),
            ("[assembly: VarDyn], the checks alone", package.Annotate(plain, new(Stubs: false))),
            ("[assembly: VarDyn]", package.Annotate(plain)),
            ("[assembly: VarDyn], Report methods called", package.Annotate(plain.With(callers))),
        ];

        using var server = workbench.NewServer(options.Limit);
        var costs = server.BestOf(options.Rounds ?? DefaultRounds, [plain, .. variants.Select(variant => variant.Call)]);

        var company = options.WithoutOtherAnalyzers ? "with no other analyzer" : "beside the SDK's analyzers";
        Console.WriteLine($"{SyntheticProject.Lines:N0} lines, {configuration}, {company}: {costs[0]} without the package");
        foreach (var (variant, cost) in variants.Zip(costs.Skip(1)))
            Console.WriteLine($"  {variant.Title.PadRight(44)}{cost.AddedTo(costs[0])}");
    }
}
