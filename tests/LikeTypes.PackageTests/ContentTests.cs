using System.IO.Compression;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using LikeTypes.PackageTests.Support;

namespace LikeTypes.PackageTests;

/// <summary>What the two packages hold.</summary>
[Collection(nameof(PackedClone))]
public class ContentTests(PackedClone clone)
{
    private const string Signed = "LikeTypes.StrongName";

    [Theory]
    [InlineData("LikeTypes")]
    [InlineData(Signed)]
    public void APackageHoldsEveryPart(string id)
    {
        using var package = Open(id);
        string[] expected =
        [
            $"{id}.nuspec",
            "README.md",
            "analyzers/dotnet/cs/LikeTypes.Analyzers.dll",
            "analyzers/dotnet/cs/LikeTypes.CodeFixes.dll",
            $"build/{id}.props",
            $"build/{id}.targets",
            $"buildTransitive/{id}.props",
            $"buildTransitive/{id}.targets",
            "lib/net10.0/LikeTypes.dll",
            "lib/net10.0/LikeTypes.xml",
            "lib/net8.0/LikeTypes.dll",
            "lib/net8.0/LikeTypes.xml",
            "lib/netstandard2.0/LikeTypes.dll",
            "lib/netstandard2.0/LikeTypes.xml",
            "targets/Assets.targets",
            "targets/Options.targets",
            "targets/PathMap.targets",
            "targets/Twins.targets",
        ];

        var names = package.Entries.Select(entry => entry.FullName);
        var content = names.Where(name => name.Split('/')[0] is not ("_rels" or "package" or "[Content_Types].xml"));
        Assert.Equal(expected, content.Order(StringComparer.Ordinal));
    }

    // What was compiled against a library needs the same key, or the same lack of one, in each later release.
    [Theory]
    [InlineData("LikeTypes", "")]
    [InlineData(Signed, "28f2b2097ca065d7")]
    public void EachLibraryHasItsPackagesKey(string id, string token) => Assert.All(Assemblies(id, "lib/"), assembly =>
        {
            var name = assembly.GetMetadataReader().GetAssemblyDefinition().GetAssemblyName();
            Assert.Equal(token, Convert.ToHexStringLower(name.GetPublicKeyToken() ?? []));
        });

    [Theory]
    [InlineData("LikeTypes")]
    [InlineData(Signed)]
    public void EachAssemblyHasSymbolsThatNameNoLocalFolder(string id) => Assert.All(Assemblies(id, ""), assembly =>
        {
            var entry = Assert.Single(assembly.ReadDebugDirectory(), entry => entry.Type == DebugDirectoryEntryType.EmbeddedPortablePdb);
            using var provider = assembly.ReadEmbeddedPortablePdbDebugDirectoryData(entry);
            var symbols = provider.GetMetadataReader();
            var documents = symbols.Documents.Select(document => symbols.GetString(symbols.GetDocument(document).Name)).ToList();

            Assert.NotEmpty(documents);
            Assert.All(documents, document => Assert.StartsWith("/_/LikeTypes/src/", document, StringComparison.Ordinal));
        });

    private ZipArchive Open(string id) => ZipFile.OpenRead(id == Signed ? clone.SignedPackage : clone.Package);

    private IEnumerable<PEReader> Assemblies(string id, string folder)
    {
        using var package = Open(id);
        var entries = package.Entries.Where(entry => entry.FullName.StartsWith(folder, StringComparison.Ordinal));
        foreach (var entry in entries.Where(entry => Path.GetExtension(entry.Name) == ".dll"))
        {
            using var content = entry.Open();
            using var image = new MemoryStream();
            content.CopyTo(image);
            yield return new PEReader([.. image.ToArray()]);
        }
    }
}
