using LikeTypes.PackageTests.Support;
using LikeTypes.Tests.Support;

namespace LikeTypes.PackageTests;

/// <summary>Uses the packed package from projects outside the checkout.</summary>
[Collection(nameof(PackedClone))]
public class PackageTests(PackedClone clone)
{
    private const string Typo = "error LIKE001: 'Point' has no member 'Mvoe'; did you mean 'Move'?";

    [Fact]
    public void ThePropertiesChooseBetweenStubsAndTheBinder()
    {
        var project = clone.Project(
            "Properties",
            Consumer.Source,
            clone.PackageReference + "<PropertyGroup><Nullable>enable</Nullable></PropertyGroup>"
        );

        Assert.Equal(Consumer.Moved + "by stubs\n", Dotnet.Run(project, "run", "-p:LikeTypesRuntimeBinder=false").Succeeded());
        Assert.Contains(
            "\"LikeTypes.RuntimeBinder.IsEnabled\": false",
            File.ReadAllText(Path.Combine(project, "bin/Debug/net10.0/Properties.runtimeconfig.json")),
            StringComparison.Ordinal
        );
        Assert.Equal(Consumer.Moved + "by the binder\n", Dotnet.Run(project, "run", "-p:LikeTypesStubs=false").Succeeded());
        Assert.Contains("error LIKE902", Dotnet.Run(project, "build", "-p:LikeTypesStubs=maybe").Failed(), StringComparison.Ordinal);
    }

    [Fact]
    public void OnlyAnOptimizedBuildIsSpecializedByDefault()
    {
        var project = clone.Project(
            "Specialized",
            Consumer.Specializable,
            clone.PackageReference + "<PropertyGroup><InterceptorsNamespaces>Other</InterceptorsNamespaces></PropertyGroup>"
        );

        Assert.Equal(Consumer.ByCopy, Dotnet.Run(project, "run", "-c", "Release").Succeeded());
        Assert.Equal("42 in Twice\n", Dotnet.Run(project, "run").Succeeded());
        Assert.Equal("42 in Twice\n", Dotnet.Run(project, "run", "-c", "Release", "-p:LikeTypesSpecialize=false").Succeeded());

        File.WriteAllText(Path.Combine(project, ".editorconfig"), "[*.cs]\ndotnet_diagnostic.LIKE303.severity = warning\n");
        Assert.Contains(
            "warning LIKE303: Calls of 'Unused'",
            Dotnet.Run(project, "build", "-p:LikeTypesSpecialize=true", "-p:TreatWarningsAsErrors=false").Succeeded(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void AProjectThatReferencesAnAnnotatedOneIsSetUpToo()
    {
        var library = clone.Project(
            "Library",
            "public class Empty { }",
            clone.PackageReference + "<PropertyGroup><OutputType>Library</OutputType></PropertyGroup>"
        );
        var reference = $"""<ItemGroup><ProjectReference Include="{library}/Library.csproj" /></ItemGroup>""";

        var indirect = clone.Project("Indirect", Consumer.WithTypo, reference);
        Assert.Contains(Typo, Dotnet.Run(indirect, "build").Failed(), StringComparison.Ordinal);

        // NuGet lets analyzers through only by an oversight. This project is without those that it finds.
        var withheld = """
            <Target Name="Withhold" BeforeTargets="ResolveLockFileAnalyzers">
              <ItemGroup><ResolvedAnalyzers Remove="@(ResolvedAnalyzers)" /></ItemGroup>
            </Target>
            """;
        var without = clone.Project("Withheld", Consumer.WithTypo, reference + withheld);
        Assert.Contains(Typo, Dotnet.Run(without, "build").Failed(), StringComparison.Ordinal);
        Assert.Equal(
            Consumer.Moved + "by the binder\n",
            Dotnet.Run(clone.Project("Indirect", Consumer.Source, reference), "run", "-p:LikeTypesStubs=false").Succeeded()
        );
    }

    [Fact]
    public void OlderFrameworksBuildWithoutAWarning()
    {
        var project = clone.Project(
            "Older",
            Consumer.Source,
            clone.PackageReference
                + """
                <PropertyGroup>
                  <TargetFramework></TargetFramework>
                  <TargetFrameworks>netstandard2.0;net48</TargetFrameworks>
                  <OutputType>Library</OutputType>
                  <LangVersion>7.3</LangVersion>
                  <EmitCompilerGeneratedFiles>true</EmitCompilerGeneratedFiles>
                </PropertyGroup>
                """
        );

        File.Copy(Repository.PathOf("tests/Inputs/OldLanguage.cs"), Path.Combine(project, "OldLanguage.cs"));

        Assert.Contains(" 0 Warning(s)", Dotnet.Run(project, "build").Succeeded(), StringComparison.Ordinal);
        Assert.Equal(2, Directory.GetFiles(project, "Stubs.g.cs", SearchOption.AllDirectories).Length);
        Assert.Contains(
            " 0 Warning(s)",
            Dotnet.Run(project, "build", "-c", "Release", "-p:LangVersion=11").Succeeded(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void ACompilerThatIsTooOldIsAnError()
    {
        var project = clone.Project("TooOld", Consumer.Source, clone.PackageReference);

        Assert.Contains(
            "error LIKE901: LikeTypes needs C# compiler 4.14",
            Dotnet.Run(project, "build", "-p:CompilerApiVersion=roslyn4.8").Failed(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void ACloneStandsInForThePackage()
    {
        var import = $"""<Import Project="{clone.Root}/nuget/FromSource.targets" />""";

        Assert.Contains(
            Typo,
            Dotnet.Run(clone.Project("FromClone", Consumer.WithTypo, import), "build").Failed(),
            StringComparison.Ordinal
        );
        Assert.Equal(
            Consumer.Moved + "by stubs\n",
            Dotnet.Run(clone.Project("FromClone", Consumer.Source, import), "run", "-p:LikeTypesRuntimeBinder=false").Succeeded()
        );
        Assert.Equal(
            Consumer.ByCopy,
            Dotnet.Run(clone.Project("FromClone", Consumer.Specializable, import), "run", "-c", "Release").Succeeded()
        );
    }
}
