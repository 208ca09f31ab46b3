using System.Reflection;

namespace LikeTypes.CompilerServices;

/// <summary>Recognizes the tools that measure code coverage. They rewrite an assembly on disk, or as a profiler while it runs.</summary>
internal static class CoverageTools
{
    // Only the coverage profiler is looked for. Others, such as those that monitor a server, must not slow the program down.
    private const string MicrosoftProfilerVariable = "CODE_COVERAGE_SESSION_NAME";

    /// <summary>Whether a tool measures the assembly. It runs before the first typed copy, so loads no type and never throws.</summary>
    public static bool Measure(Assembly assembly)
    {
        try
        {
            return Environment.GetEnvironmentVariable(MicrosoftProfilerVariable) is not null || IsRewritten(assembly);
        }
        catch (Exception)
        {
            // Not every platform, and not every sandbox, shows an assembly's bytes.
            return false;
        }
    }

    // Each tool adds a type that counts the hits, and these are the namespaces.
#if NET
    private static unsafe bool IsRewritten(Assembly assembly)
    {
        if (!System.Reflection.Metadata.AssemblyExtensions.TryGetRawMetadata(assembly, out var start, out var length))
            return false;

        var metadata = new ReadOnlySpan<byte>(start, length);
        return metadata.IndexOf("Coverlet.Core.Instrumentation.Tracker"u8) >= 0
            || metadata.IndexOf("Microsoft.CodeCoverage.Instrumentation.Static.Tracker"u8) >= 0;
    }
#else
    private static bool IsRewritten(Assembly assembly)
    {
        // Here the file must be read, which only a test run is made to pay for. Its domain may have no entry assembly.
        if (Assembly.GetEntryAssembly() is { FullName: var entry } && !entry.StartsWith("testhost", StringComparison.Ordinal))
            return false;
        if (assembly.Location.Length == 0)
            return false;

        var image = System.Text.Encoding.ASCII.GetString(File.ReadAllBytes(assembly.Location));
        return image.Contains("Coverlet.Core.Instrumentation.Tracker")
            || image.Contains("Microsoft.CodeCoverage.Instrumentation.Static.Tracker");
    }
#endif
}
