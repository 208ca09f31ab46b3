using LikeTypes.Tests.Support;

namespace LikeTypes.PackageTests.Support;

/// <summary>A copy of the checkout in a temporary folder, and the package that it packs.</summary>
public sealed class PackedClone : IDisposable
{
    private static readonly string[] BuildFolders = ["bin", "obj", "artifacts", "TestResults", ".git", ".vs", ".idea"];

    private readonly DirectoryInfo _scratch = Directory.CreateTempSubdirectory("liketypes-");

    public PackedClone()
    {
        Copy(new(Repository.Root), Directory.CreateDirectory(Root));

        // The build of the checkout has analyzed this source already, and that takes longer than compiling it.
        foreach (var project in Directory.GetFiles(Path.Combine(Root, "src"), "*.csproj", SearchOption.AllDirectories))
            File.WriteAllText(project + ".user", "<Project><PropertyGroup><RunAnalyzers>false</RunAnalyzers></PropertyGroup></Project>");

        Dotnet.Run(Root, "pack", "nuget", "-c", "Release", "-o", Feed).Succeeded();
        SignedPackage = Assert.Single(Directory.GetFiles(Feed, "LikeTypes.StrongName.*"));
        Package = Assert.Single(Directory.GetFiles(Feed), file => file != SignedPackage);
    }

    public string Root => Path.Combine(_scratch.FullName, "clone");

    public string Package { get; }

    public string SignedPackage { get; }

    public string Version => Path.GetFileNameWithoutExtension(Package)["LikeTypes.".Length..];

    public string PackageReference => Reference("LikeTypes");

    /// <summary>The properties with which a project finds the packed packages.</summary>
    public IReadOnlyDictionary<string, string> RestoreProperties =>
        new Dictionary<string, string>
        {
            ["NuGetAudit"] = "false",
            ["RestoreAdditionalProjectSources"] = Feed,

            // NuGet caches a package by its version, so a freshly packed one needs a packages folder of its own.
            ["RestorePackagesPath"] = Folder("packages"),

            // Other packages need not be fetched again, unless a stale LikeTypes would come with them.
            ["RestoreAdditionalProjectFallbackFolders"] = Directory.EnumerateDirectories(BuildPaths.GlobalPackages, "liketypes*").Any()
                ? ""
                : BuildPaths.GlobalPackages,
        };

    private string Feed => Path.Combine(_scratch.FullName, "feed");

    /// <summary>A reference to one of the packed packages, with more attributes if given.</summary>
    public string Reference(string package, string attributes = "") =>
        $"""<ItemGroup><PackageReference Include="{package}" Version="{Version}" {attributes} /></ItemGroup>""";

    /// <summary>A new folder outside the clone.</summary>
    public string Folder(string name) => _scratch.CreateSubdirectory(name).FullName;

    /// <summary>Writes a project outside the clone, with one source file, and returns its folder.</summary>
    public string Project(string name, string source, string settings, string sdk = "Microsoft.NET.Sdk")
    {
        var folder = Folder(name);
        File.WriteAllText(Path.Combine(folder, "Source.cs"), source);
        File.WriteAllText(
            Path.Combine(folder, name + ".csproj"),
            $"""
            <Project Sdk="{sdk}">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <OutputType>Exe</OutputType>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                {string.Concat(RestoreProperties.Select(property => $"<{property.Key}>{property.Value}</{property.Key}>"))}
              </PropertyGroup>
              {settings}
            </Project>
            """
        );
        return folder;
    }

    public void Dispose()
    {
        CompilerServer.Stop();
        _scratch.Delete(recursive: true);
    }

    private static void Copy(DirectoryInfo from, DirectoryInfo to)
    {
        foreach (var file in from.EnumerateFiles().Where(file => file.Name != ".git"))
            file.CopyTo(Path.Combine(to.FullName, file.Name));
        foreach (var folder in from.EnumerateDirectories().Where(folder => !BuildFolders.Contains(folder.Name)))
            Copy(folder, to.CreateSubdirectory(folder.Name));
    }
}

[CollectionDefinition(nameof(PackedClone))]
public sealed class SharesPackedClone : ICollectionFixture<PackedClone>;
