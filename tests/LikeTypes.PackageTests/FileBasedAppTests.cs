using LikeTypes.PackageTests.Support;

namespace LikeTypes.PackageTests;

/// <summary>A file-based app has <c>PublishAot</c> by default, and runs on the JIT until it is published.</summary>
[Collection(nameof(PackedClone))]
public class FileBasedAppTests(PackedClone clone)
{
    [Fact]
    public void ItKeepsTheBinderAndIsWarnedOfWhatNeedsIt()
    {
        var (built, ran) = BuildAndRun("OnTheJit", "");

        Assert.Contains("warning LIKE301", built, StringComparison.Ordinal);
        Assert.Equal("Emma\n", ran.Succeeded());
    }

    [Fact]
    public void AnExplicitFalseStillHolds()
    {
        var (_, ran) = BuildAndRun("Forbidden", "#:property LikeTypesRuntimeBinder=false");

        Assert.Contains("No generated stub can read 'title'", ran.Failed(), StringComparison.Ordinal);
    }

    private (string Built, Dotnet Ran) BuildAndRun(string name, string directive)
    {
        var folder = clone.Folder(name);
        var restore = clone.RestoreProperties.Select(property => $"#:property {property.Key}={property.Value}");
        File.WriteAllText(
            Path.Combine(folder, name + ".cs"),
            $$"""
            #:package LikeTypes@{{clone.Version}}
            #:package Newtonsoft.Json@13.0.4
            {{string.Join("\n", restore)}}
            {{directive}}
            [assembly: LikeTypes.VarDyn]

            dynamic book = Newtonsoft.Json.Linq.JObject.Parse("{ 'title': 'Emma' }");
            Console.WriteLine((string)book.title);
            """
        );

        // Else the SDK would build in the user's profile.
        var built = Dotnet.Run(folder, "build", name + ".cs", "--artifacts-path", "artifacts", "-o", "bin").Succeeded();
        return (built, Projects.RunBuilt(folder, "bin"));
    }
}
