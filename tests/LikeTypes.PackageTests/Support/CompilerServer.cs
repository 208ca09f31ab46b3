namespace LikeTypes.PackageTests.Support;

/// <summary>
/// The compiler server that the tests' builds share, which spares each the start of the compiler and of the analyzer.
/// It has a pipe of its own, so that it can be stopped without disturbing the user's other builds.
/// </summary>
internal static class CompilerServer
{
    public static string Pipe { get; } = $"liketypes-{Guid.NewGuid():N}";

    public static void Stop() => Dotnet.Run(AppContext.BaseDirectory, BuildPaths.CompilerServer, "-shutdown", $"-pipename:{Pipe}");
}
