namespace LikeTypes.PackageTests.Support;

/// <summary>A test that publishes with Native AOT, which links with the machine's C toolchain.</summary>
internal sealed class NativeAotFactAttribute : FactAttribute
{
    public NativeAotFactAttribute()
    {
        if (!HasToolchain())
            Skip = "Native AOT needs a C toolchain: clang or gcc on PATH, or Visual Studio's C++ tools on Windows.";
    }

    private static bool HasToolchain()
    {
        if (!OperatingSystem.IsWindows())
            return (Environment.GetEnvironmentVariable("PATH") ?? "")
                .Split(Path.PathSeparator)
                .Any(folder => File.Exists(Path.Combine(folder, "clang")) || File.Exists(Path.Combine(folder, "gcc")));

        var locator = Path.Combine(
            Environment.GetFolderPath(Environment.SpecialFolder.ProgramFilesX86),
            "Microsoft Visual Studio/Installer/vswhere.exe"
        );
        return File.Exists(locator)
            && Dotnet
                .Start(
                    locator,
                    ".",
                    "-products",
                    "*",
                    "-requires",
                    "Microsoft.VisualStudio.Component.VC.Tools.*",
                    "-property",
                    "installationPath"
                )
                .Output.Trim()
                .Length > 0;
    }
}
