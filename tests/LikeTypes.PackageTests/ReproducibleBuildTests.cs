using LikeTypes.PackageTests.Support;

namespace LikeTypes.PackageTests;

[Collection(nameof(PackedClone))]
public class ReproducibleBuildTests(PackedClone clone)
{
    private const string Source = """
        using System;
        using System.Runtime.CompilerServices;
        [assembly: LikeTypes.VarDyn]

        static class Program
        {
            static void Main()
            {
                Console.WriteLine((string)Own(1));
                Console.WriteLine((string)Template(1));
                Console.WriteLine((string)Rooted.Mapped(1));
            }

            [MethodImpl(MethodImplOptions.NoInlining)]
            internal static string Here([CallerFilePath] string path = "")
            {
                var frame = new System.Diagnostics.StackFrame(1, needFileInfo: true);
                return $" {frame.GetMethod().Name} {frame.GetFileName()}:{frame.GetFileLineNumber()} {path}";
            }

            [MethodImpl(MethodImplOptions.NoInlining)]
            static dynamic Own(dynamic a) => a + 1 + Here();

        #line 200 "tpl/Source.tt"
            [MethodImpl(MethodImplOptions.NoInlining)]
            static dynamic Template(dynamic a) => a + 1 + Here();
        }
        """;

    private const string Rooted = """
        using System.Runtime.CompilerServices;
        static class Rooted { [MethodImpl(MethodImplOptions.NoInlining)] internal static dynamic Mapped(dynamic a) => a + 1 + Program.Here(); }
        """;

    // One folder is mapped as a build server maps a repository, and the rest to a relative path.
    private const string Settings = """
        <PropertyGroup>
          <ContinuousIntegrationBuild>true</ContinuousIntegrationBuild>
          <PathMap>$(MSBuildProjectDirectory)=./app</PathMap>
        </PropertyGroup>
        <ItemGroup><SourceRoot Remove="@(SourceRoot)" /><SourceRoot Include="$(MSBuildProjectDirectory)/Repository/" /></ItemGroup>
        """;

    [Fact]
    public void TwoFoldersGiveTheSameBytesAndTheMappedPaths()
    {
        var (first, second) = (Build("Here"), Build("Somewhere/Else"));

        // The symbols embed the generated code, so they would differ if it held the folder.
        Assert.Equal(File.ReadAllBytes(Path.Combine(first, "Reproduced.pdb")), File.ReadAllBytes(Path.Combine(second, "Reproduced.pdb")));
        Assert.Equal(File.ReadAllBytes(Path.Combine(first, "Reproduced.dll")), File.ReadAllBytes(Path.Combine(second, "Reproduced.dll")));
        Assert.Equal(
            """
            2 Own_Int32 ./app/Source.cs:22 ./app/Source.cs
            2 Template_Int32 ./app/tpl/Source.tt:201 ./app/tpl/Source.tt
            2 Mapped_Int32 /_/Rooted.cs:2 /_/Rooted.cs

            """,
            Dotnet.Run(first, "Reproduced.dll").Succeeded()
        );
    }

    private string Build(string parent)
    {
        var written = clone.Project("Reproduced", Source, clone.PackageReference + Settings);
        File.WriteAllText(Path.Combine(clone.Folder("Reproduced/Repository"), "Rooted.cs"), Rooted);
        var project = Path.Combine(clone.Folder(parent), "Reproduced");
        Directory.Move(written, project);

        Projects.AssertNoWarning(Dotnet.Run(project, "build", "-c", "Release").Succeeded());
        return Path.Combine(project, "bin/Release/net10.0");
    }
}
