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
        Dotnet.Run(Root, "pack", "nuget", "-c", "Release", "-o", Feed).Succeeded();
        Package = Assert.Single(Directory.GetFiles(Feed));
    }

    public string Root => Path.Combine(_scratch.FullName, "clone");

    public string Package { get; }

    public string PackageReference => $"""<ItemGroup><PackageReference Include="LikeTypes" Version="{Path.GetFileNameWithoutExtension(Package)["LikeTypes.".Length..]}" /></ItemGroup>""";

    private string Feed => Path.Combine(_scratch.FullName, "feed");

    /// <summary>A new folder outside the clone.</summary>
    public string Folder(string name) => _scratch.CreateSubdirectory(name).FullName;

    /// <summary>Writes a project outside the clone, with one source file, and returns its folder.</summary>
    public string Project(string name, string source, string settings, string sdk = "Microsoft.NET.Sdk")
    {
        var folder = Folder(name);
        File.WriteAllText(Path.Combine(folder, "Source.cs"), source);

        // NuGet caches a package by its version, so a freshly packed one needs a packages folder of its own.
        File.WriteAllText(Path.Combine(folder, name + ".csproj"), $"""
            <Project Sdk="{sdk}">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <OutputType>Exe</OutputType>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <NuGetAudit>false</NuGetAudit>
                <RestoreAdditionalProjectSources>{Feed}</RestoreAdditionalProjectSources>
                <RestorePackagesPath>{Folder("packages")}</RestorePackagesPath>
              </PropertyGroup>
              {settings}
            </Project>
            """);
        return folder;
    }

    public void Dispose() => _scratch.Delete(recursive: true);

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
