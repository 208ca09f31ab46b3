using LikeTypes.PackageTests.Support;

namespace LikeTypes.PackageTests;

/// <summary>The signed twin, alone and in one program with the unsigned package.</summary>
[Collection(nameof(PackedClone))]
public class StrongNameTests(PackedClone clone)
{
    private string SignedSettings =>
        $"""
            {clone.Reference("LikeTypes.StrongName")}
            <PropertyGroup>
              <SignAssembly>true</SignAssembly>
              <AssemblyOriginatorKeyFile>{clone.Root}/nuget/LikeTypes.snk</AssemblyOriginatorKeyFile>
            </PropertyGroup>
            """;

    [Fact]
    public void ASignedProjectGetsCopiesAndNoWarning()
    {
        var project = clone.Project("Signed", Consumer.Specializable, SignedSettings);

        Projects.AssertNoWarning(Dotnet.Run(project, "build", "-c", "Release").Succeeded());
        Assert.Equal(Consumer.ByCopy, Projects.RunBuilt(project, "bin/Release/net10.0").Succeeded());
    }

    [Fact]
    public void AnApplicationServesTheLibrariesOfBothPackages()
    {
        static string Library(string name) =>
            $$"""
                using LikeTypes;
                namespace {{name}};

                public interface INamed { string Name { get; } }
                public static class Greeter
                {
                    public static string Greet([Like<INamed>] dynamic named) => "hello " + named.Name;
                    public static string Address(Like<INamed> named) => ", dear " + named.Name;
                }
                """;

        var signed = clone.Project("SignedLibrary", Library("Signed"), SignedSettings + Projects.AsLibrary);
        var unsigned = clone.Project("UnsignedLibrary", Library("Unsigned"), clone.PackageReference + Projects.AsLibrary);
        var project = clone.Project(
            "Both",
            """
            using System;
            [assembly: LikeTypes.VarDyn]

            dynamic guest = new Guest();
            Console.WriteLine((string)guest.Name);
            Console.WriteLine(Signed.Greeter.Greet(new Guest()) + Signed.Greeter.Address(new(new Guest())));
            Console.WriteLine(Unsigned.Greeter.Greet(new Guest()) + Unsigned.Greeter.Address(new(new Guest())));

            public class Guest { public string Name = "guest"; }
            """,
            $"""
            {Projects.ReferenceTo(signed)}{Projects.ReferenceTo(unsigned)}
            <PropertyGroup><LikeTypesRuntimeBinder>false</LikeTypesRuntimeBinder></PropertyGroup>
            """
        );

        Projects.AssertNoWarning(Dotnet.Run(project, "build").Succeeded());
        Assert.Equal(
            "guest\nhello guest, dear guest\nhello guest, dear guest\n",
            Projects.RunBuilt(project, "bin/Debug/net10.0").Succeeded()
        );
    }

    [Fact]
    public void BothPackagesOnNetFrameworkAreAWarning()
    {
        var project = clone.Project(
            "BothOnFramework",
            Consumer.Source,
            $"""
            {clone.PackageReference}{clone.Reference("LikeTypes.StrongName")}
            <PropertyGroup><TargetFramework>net48</TargetFramework></PropertyGroup>
            """
        );

        Assert.Contains("warning LIKE904", Dotnet.Run(project, "build").Succeeded(), StringComparison.Ordinal);
    }
}
