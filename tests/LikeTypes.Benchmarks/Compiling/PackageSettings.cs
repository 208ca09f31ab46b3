using Microsoft.CodeAnalysis.Diagnostics;

namespace LikeTypes.Benchmarks.Compiling;

/// <summary>What a user may set in a project file. The defaults are the package's.</summary>
internal sealed record PackageSettings(bool Stubs = true, bool RuntimeBinder = true)
{
    /// <summary>The options that the compiler gets for these settings. They mirror nuget/targets/Options.targets.</summary>
    public Dictionary<string, string> AnalyzerOptions(bool isOptimized) =>
        new(AnalyzerConfigOptions.KeyComparer)
        {
            ["build_property.LikeTypesStubs"] = Text(Stubs),
            ["build_property.LikeTypesRuntimeBinder"] = Text(RuntimeBinder),
            ["build_property.LikeTypesForbidsRuntimeBinder"] = Text(!RuntimeBinder),
            ["build_property.LikeTypesSpecialize"] = Text(isOptimized),
        };

    private static string Text(bool value) => value ? "true" : "false";
}
