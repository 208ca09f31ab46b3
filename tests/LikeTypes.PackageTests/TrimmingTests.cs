using LikeTypes.PackageTests.Support;

namespace LikeTypes.PackageTests;

[Collection(nameof(PackedClone))]
public class TrimmingTests(PackedClone clone)
{
    // What is left are the binder's exception and its enums. The whole assembly has about a megabyte.
    private const int SizeWithoutBinder = 40_000;

    // The oldest trimmer, which knows neither the attribute of a feature switch nor the newer library.
    [Fact]
    public void WithTheBinderOffNet8DropsItWithoutAWarning()
    {
        var project = clone.Project(
            "Trimmed",
            """
            [assembly: LikeTypes.VarDyn]

            dynamic guest = new Guest();
            dynamic bag = new System.Dynamic.ExpandoObject();
            bag.Count = 2;
            string text = guest.Name + bag.Count * 2;
            System.Console.Write(text);

            public class Guest { public string Name = "guest"; }
            """,
            clone.PackageReference
                + """
                <PropertyGroup>
                  <TargetFramework>net8.0</TargetFramework>
                  <PublishTrimmed>true</PublishTrimmed>
                  <DebuggerSupport>false</DebuggerSupport>
                  <LikeTypesRuntimeBinder>false</LikeTypesRuntimeBinder>
                  <DisableTransitiveFrameworkReferenceDownloads>true</DisableTransitiveFrameworkReferenceDownloads>
                </PropertyGroup>
                """
        );

        Projects.AssertNoWarning(Dotnet.Run(project, "publish", "-o", "bin/trimmed").Succeeded());
        Assert.Equal("guest4", Dotnet.Start(Path.Combine(project, "bin/trimmed/Trimmed"), project).Succeeded());
        Assert.InRange(new FileInfo(Path.Combine(project, "bin/trimmed/Microsoft.CSharp.dll")).Length, 1, SizeWithoutBinder);
    }
}
