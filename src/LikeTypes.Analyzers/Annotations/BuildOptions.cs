using Microsoft.CodeAnalysis.Diagnostics;

namespace LikeTypes.Analyzers.Annotations;

/// <summary>The project's MSBuild properties. The package's targets fill in their defaults.</summary>
internal sealed record BuildOptions(bool Stubs, bool RuntimeBinder)
{
    public static BuildOptions From(AnalyzerConfigOptionsProvider provider)
    {
        bool IsOn(string property) =>
            !provider.GlobalOptions.TryGetValue("build_property." + property, out var value) || !string.Equals(value.Trim(), "false", StringComparison.OrdinalIgnoreCase);

        return new(IsOn("LikeTypesStubs"), IsOn("LikeTypesRuntimeBinder"));
    }
}
