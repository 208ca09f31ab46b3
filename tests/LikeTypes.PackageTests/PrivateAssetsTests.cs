using LikeTypes.PackageTests.Support;

namespace LikeTypes.PackageTests;

/// <summary>A reference that withholds the run-time library either works or has a warning.</summary>
[Collection(nameof(PackedClone))]
public class PrivateAssetsTests(PackedClone clone)
{
    private const string Greeter = """
        public interface INamed { string Name { get; } }
        public static class Greeter { public static string Greet([LikeTypes.Like<INamed>] dynamic named) => "hello " + named.Name; }
        """;

    private const string Warning = "warning LIKE903";

    private string PrivateReference => clone.Reference("LikeTypes", """PrivateAssets="all" """);

    [Fact]
    public void APrivateLibraryServesProjectsAndWarnsWhenItIsPacked()
    {
        var library = clone.Project("PrivateLibrary", Greeter, PrivateReference + Projects.AsLibrary);
        var project = clone.Project(
            "AbovePrivate",
            """System.Console.Write(Greeter.Greet(new Guest())); public class Guest { public string Name = "guest"; }""",
            Projects.ReferenceTo(library)
        );

        Projects.AssertNoWarning(Dotnet.Run(project, "publish", "-o", "bin/published").Succeeded());
        Assert.Equal("hello guest", Projects.RunBuilt(project, "bin/Release/net10.0").Succeeded());
        Assert.Equal("hello guest", Projects.RunBuilt(project, "bin/published").Succeeded());
        Assert.Matches(Warning + ".*Remove PrivateAssets", Dotnet.Run(library, "pack", "--no-build").Succeeded());
    }

    [Fact]
    public void APrivateApplicationIsPublishedWhole()
    {
        var project = clone.Project("PrivateApplication", Consumer.Source, PrivateReference);

        Projects.AssertNoWarning(Dotnet.Run(project, "publish", "-o", "bin/published").Succeeded());
        Assert.StartsWith(Consumer.Moved, Projects.RunBuilt(project, "bin/published").Succeeded(), StringComparison.Ordinal);
    }

    [Fact]
    public void ALibraryThatUsesNothingOfThePackageIsPackedInSilence()
    {
        var project = clone.Project("Unannotated", "public class Empty { }", PrivateReference + Projects.AsLibrary);

        Projects.AssertNoWarning(Dotnet.Run(project, "pack").Succeeded());
    }

    [Theory]
    [InlineData("Excluded", """ExcludeAssets="runtime" """, "true", "without ExcludeAssets")]
    [InlineData("PrivateRuntime", """PrivateAssets="runtime" """, "true", "Remove 'runtime' from PrivateAssets")]
    [InlineData("PrivateGenerator", """PrivateAssets="all" """, "false", "keeps the generator from")]
    public void WhatCannotWorkIsAWarning(string name, string attributes, string runtimeBinder, string expected)
    {
        var project = clone.Project(name, Greeter, clone.Reference("LikeTypes", attributes) + Projects.AsLibrary);

        Assert.Matches($"{Warning}.*{expected}", Dotnet.Run(project, "build", $"-p:LikeTypesRuntimeBinder={runtimeBinder}").Succeeded());
    }
}
