using System.Xml.Linq;
using LikeTypes.PackageTests.Support;

namespace LikeTypes.PackageTests;

/// <summary>A library with stubs, a view and a typed copy is fully covered by tests that would cover it on plain dynamic.</summary>
[Collection(nameof(PackedClone))]
public class CoverageTests(PackedClone clone)
{
    private const string Library = """
        using LikeTypes;
        [assembly: VarDyn]

        public interface INamed { string Name { get; } }

        public static class Series
        {
            public static double Harmonic() => Sum(4);

            public static string Greet(object named) => "hello " + named.Like<INamed>().Name;

            private static dynamic Sum(dynamic count)
            {
                dynamic total = 0;
                for (dynamic i = 1; i <= count; i++)
                {
                    if (i % 2 == 0)
                        total += 1.0 / i;
                    else
                        total += i;
                }

                return total;
            }
        }
        """;

    // Twice, because the compiler's code for a dynamic operation has a branch for its first run.
    private const string Tests = """
        public class Tests
        {
            public string Name => "tests";

            [Xunit.Fact]
            public void All() => Xunit.Assert.Equal((4.75, 4.75, "hello tests"), (Series.Harmonic(), Series.Harmonic(), Series.Greet(this)));
        }
        """;

    private const string Packages = """
        <ItemGroup>
          <PackageReference Include="coverlet.collector" Version="6.0.4" />
          <PackageReference Include="coverlet.msbuild" Version="10.1.1" />
          <PackageReference Include="Microsoft.NET.Test.Sdk" Version="18.0.1" />
          <PackageReference Include="xunit" Version="2.9.3" />
          <PackageReference Include="xunit.runner.visualstudio" Version="3.1.5" />
        </ItemGroup>
        """;

    private static readonly string[][] Drivers =
    [
        ["--collect", "XPlat Code Coverage"],
        ["-p:CollectCoverage=true", "-p:CoverletOutputFormat=cobertura"],
        ["--collect", "Code Coverage;Format=cobertura"],
    ];

    [Fact]
    public void EachToolCountsTheUsersCodeAndNoOther()
    {
        var keepsGenerated = "<PropertyGroup><EmitCompilerGeneratedFiles>true</EmitCompilerGeneratedFiles></PropertyGroup>";
        var library = clone.Project("Covered", Library, clone.PackageReference + Projects.AsLibrary + keepsGenerated);
        var tests = clone.Project("Covering", Tests, Projects.ReferenceTo(library) + Packages);
        Projects.AssertNoWarning(Dotnet.Run(tests, "build", "-c", "Release").Succeeded());
        Assert.Single(Directory.GetFiles(library, "*CopiesOf_Series.g.cs", SearchOption.AllDirectories));

        Assert.All(Drivers, driver =>
        {
            Dotnet.Run(tests, ["test", "-c", "Release", "--no-build", .. driver]).Succeeded();
            var assembly = Assert.Single(TakeReport(tests).Descendants("package"), package =>
                package.Attribute("name").Value != "Covering"
            );

            Assert.Equal("Series", Assert.Single(assembly.Descendants("class")).Attribute("name").Value);
            Assert.Equal((1, 1), ((double)assembly.Attribute("line-rate"), (double)assembly.Attribute("branch-rate")));
        });
    }

    private static XDocument TakeReport(string project)
    {
        var files = Directory.GetFiles(project, "*.cobertura.xml", SearchOption.AllDirectories);
        var report = XDocument.Load(files[0]);
        Array.ForEach(files, File.Delete);
        return report;
    }
}
