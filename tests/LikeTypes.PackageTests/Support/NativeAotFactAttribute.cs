namespace LikeTypes.PackageTests.Support;

/// <summary>A test that publishes with Native AOT, which links with the machine's C toolchain.</summary>
internal sealed class NativeAotFactAttribute : FactAttribute
{
    public NativeAotFactAttribute()
    {
        if (!HasToolchain())
            Skip = "Native AOT needs a C toolchain: clang or gcc on PATH, or Visual Studio's C++ tools on Windows.";
    }

    private static bool HasToolchain() => OperatingSystem.IsWindows() ? HasVisualCpp() : IsOnPath("clang") || IsOnPath("gcc");

    private static bool IsOnPath(string program)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return folders.Any(folder => File.Exists(Path.Combine(folder, program)));
    }

    private static bool HasVisualCpp()
    {
        var programFiles = Environment.GetFolderPath(Environment.SpecialFolder.ProgramFilesX86);
        var locator = Path.Combine(programFiles, "Microsoft Visual Studio/Installer/vswhere.exe");
        if (!File.Exists(locator))
            return false;

        string[] query = ["-products", "*", "-requires", "Microsoft.VisualStudio.Component.VC.Tools.*", "-property", "installationPath"];
        return !string.IsNullOrWhiteSpace(Dotnet.Start(locator, ".", query).Output);
    }
}
