using System.Reflection;

namespace LikeTypes.PackageTests.Support;

/// <summary>Paths that only MSBuild knows. The project file writes them into this assembly.</summary>
internal static class BuildPaths
{
    public static string OldestCompiler => Read(nameof(OldestCompiler));

    public static string CompilerServer => Read(nameof(CompilerServer));

    public static string GlobalPackages => Read(nameof(GlobalPackages));

    private static string Read(string key) =>
        typeof(BuildPaths).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == key).Value;
}
