using System.IO.Compression;
using System.Runtime.InteropServices;
using LikeTypes.PackageTests.Support;

namespace LikeTypes.PackageTests;

[Collection(nameof(PackedClone))]
public class OldestCompilerTests(PackedClone clone)
{
    private static readonly string Compiler = BuildPaths.OldestCompiler;

    [Fact]
    public void ChecksStubsAndCopiesWork()
    {
        var folder = clone.Folder("Oldest");
        Assert.StartsWith("4.14.", Dotnet.Run(folder, Compiler, "-version").Succeeded(), StringComparison.Ordinal);

        ZipFile.ExtractToDirectory(clone.Package, Path.Combine(folder, "package"));
        File.Copy(Path.Combine(folder, "package/lib/net10.0/LikeTypes.dll"), Path.Combine(folder, "LikeTypes.dll"));
        File.WriteAllText(
            Path.Combine(folder, "options.globalconfig"),
            "is_global = true\nbuild_property.LikeTypesRuntimeBinder = false\nbuild_property.LikeTypesSpecialize = true\n"
        );
        File.WriteAllText(
            Path.Combine(folder, "App.runtimeconfig.json"),
            """{ "runtimeOptions": { "framework": { "name": "Microsoft.NETCore.App", "version": "10.0.0" } } }"""
        );

        Assert.Contains("error LIKE001", Compile(folder, Consumer.WithTypo).Failed(), StringComparison.Ordinal);
        Assert.Contains(
            "need C# 14",
            Compile(folder, Consumer.Source + "class Viewer { int Read(Like<Point> view) => view.X; }").Failed(),
            StringComparison.Ordinal
        );
        Assert.Empty(Compile(folder, Consumer.Source).Succeeded());
        Assert.Equal(Consumer.Moved + "by stubs\n", Dotnet.Run(folder, "App.dll").Succeeded());
        var reported = Compile(folder, Consumer.Specializable, "-features:InterceptorsNamespaces=LikeTypes.Generated").Succeeded();

        // Nothing calls 'Unused', so it has no copy, and no type is known for its parameter.
        Assert.Collection(
            reported.Split('\n', StringSplitOptions.RemoveEmptyEntries),
            line => Assert.Contains("info LIKE303: Calls of 'Unused'", line, StringComparison.Ordinal),
            line => Assert.Contains("warning LIKE301: 'number' may come", line, StringComparison.Ordinal)
        );
        Assert.Equal(Consumer.ByCopy, Dotnet.Run(folder, "App.dll").Succeeded());
    }

    private static Dotnet Compile(string folder, string source, string option = "-nologo")
    {
        File.WriteAllText(Path.Combine(folder, "Source.cs"), source);
        var framework = Directory
            .GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "*.dll")
            .Where(file => Path.GetFileName(file).Split('.') is ["System", ..] and not [.., "Native", _] or ["Microsoft", "CSharp", _]);
        File.WriteAllLines(Path.Combine(folder, "references.rsp"), framework.Append("LikeTypes.dll").Select(file => $"-r:\"{file}\""));
        return Dotnet.Run(
            folder,
            Compiler,
            "-nologo",
            option,
            "@references.rsp",
            "-out:App.dll",
            "-analyzerconfig:options.globalconfig",
            "-analyzer:package/analyzers/dotnet/cs/LikeTypes.Analyzers.dll",
            "Source.cs"
        );
    }
}
