using LikeTypes.Benchmarks;
using LikeTypes.Benchmarks.Compiling;
using LikeTypes.Benchmarks.Measurements;

try
{
    var options = Options.Parse(args);
    using var workbench = new Workbench(options.Checkout);
    switch (options.Command)
    {
        case Command.Release or Command.Debug:
            new BuildCost(workbench, options).Report(configuration: options.Command.ToString());
            break;
        case Command.Project:
            new ProjectCost(workbench, options).Report();
            break;
        case Command.Scale:
            new Growth(workbench, options).Report();
            break;
        case Command.Edit:
            await new EditCost(workbench, options).ReportAsync();
            break;
    }

    return 0;
}
catch (BenchmarkException failure)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}
