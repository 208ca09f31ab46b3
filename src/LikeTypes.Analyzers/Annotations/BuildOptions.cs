using Microsoft.CodeAnalysis.Diagnostics;

namespace LikeTypes.Analyzers.Annotations;

/// <summary>The project's MSBuild properties. The package's targets fill in their defaults.</summary>
internal sealed record BuildOptions(bool Stubs, bool RuntimeBinder, bool Specialize)
{
    public static BuildOptions From(AnalyzerConfigOptionsProvider provider)
    {
        bool Is(string property, string wanted) =>
            provider.GlobalOptions.TryGetValue("build_property." + property, out var value) && string.Equals(value.Trim(), wanted, StringComparison.OrdinalIgnoreCase);

        return new(!Is("LikeTypesStubs", "false"), !Is("LikeTypesRuntimeBinder", "false"), Is("LikeTypesSpecialize", "true"));
    }
}
