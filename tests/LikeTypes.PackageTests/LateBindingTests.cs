using LikeTypes.PackageTests.Support;

namespace LikeTypes.PackageTests;

/// <summary>A program meets other code at run time than it was built against, or no runtime binder.</summary>
[Collection(nameof(PackedClone))]
public class LateBindingTests(PackedClone clone)
{
    private const string Library =
        "<PropertyGroup><OutputType>Library</OutputType><TargetFramework>netstandard2.0</TargetFramework></PropertyGroup>";
    private const string Draw = """public string Draw(object any) => "object";""";

    [Fact]
    public void ANewerDependencyAndANewerRuntimeAreBoundAsTheyAreLoaded()
    {
        var widgets = clone.Project("Widgets", $$"""public class Widget { {{Draw}} public string Old() => "old"; }""", Library);
        clone.Project(
            "Spans",
            """
            using System;
            [LikeTypes.VarDyn]
            public static class Spans
            {
                public static object All() => Milliseconds(900_719_925_474_099L) + " " + Days(int.MaxValue);
                static object Milliseconds(dynamic n) => TimeSpan.FromMilliseconds(n).Ticks;
                static object Days(dynamic n) { try { return TimeSpan.FromDays(n); } catch (Exception thrown) { return thrown.GetType().Name; } }
            }
            """,
            Library + clone.PackageReference + "<PropertyGroup><LangVersion>11</LangVersion></PropertyGroup>"
        );
        var application = clone.Project(
            "Late",
            """
            using System;
            [assembly: LikeTypes.VarDyn]
            dynamic widget = new Widget();
            Console.WriteLine((object)widget.Draw(1));
            try { Console.WriteLine((object)widget.Old()); } catch (Microsoft.CSharp.RuntimeBinder.RuntimeBinderException) { Console.WriteLine("fallback"); }
            Console.WriteLine(Spans.All());
            """,
            clone.PackageReference
                + """<ItemGroup><ProjectReference Include="../Widgets/Widgets.csproj;../Spans/Spans.csproj" /></ItemGroup>"""
        );
        const string OnNewerRuntime = "9007199254740990000 ArgumentOutOfRangeException\n";
        var output = Path.Combine(application, "bin/Release/net10.0");

        Dotnet.Run(application, "build", "-c", "Release").Succeeded();
        Assert.Equal("object\nold\n" + OnNewerRuntime, Dotnet.Run(output, "Late.dll").Succeeded());

        File.WriteAllText(Path.Combine(widgets, "Source.cs"), $$"""public class Widget { {{Draw}} public string Draw(int n) => "int"; }""");
        Dotnet.Run(widgets, "build", "-c", "Release", "--no-restore").Succeeded();
        File.Copy(Path.Combine(widgets, "bin/Release/netstandard2.0/Widgets.dll"), Path.Combine(output, "Widgets.dll"), overwrite: true);
        Assert.Equal("int\nfallback\n" + OnNewerRuntime, Dotnet.Run(output, "Late.dll").Succeeded());
    }

    [Fact]
    public void ADefaultBuildWithoutTheBinderPrintsEachWarning()
    {
        const string Unseen = """(dynamic)System.Activator.CreateInstance(System.Type.GetType("System.Text.StringBuilder"))""";
        const string Lenient = "<PropertyGroup><TreatWarningsAsErrors>false</TreatWarningsAsErrors></PropertyGroup>";
        string Reader(string name, string settings) =>
            Projects.ReferenceTo(
                clone.Project(
                    name,
                    $"[LikeTypes.VarDyn] public static class {name} {{ public static object Read() => ({Unseen}).Length; }}",
                    Projects.AsLibrary + Lenient + clone.PackageReference + settings
                )
            );
        var libraries =
            Reader("Ordinary", "") + Reader("Compatible", "<PropertyGroup><IsAotCompatible>true</IsAotCompatible></PropertyGroup>");
        var project = clone.Project(
            "Warned",
            $"""
            [assembly: LikeTypes.VarDyn]
            dynamic value = {Unseen};
            System.Console.WriteLine((object)value.Length);
            """,
            clone.PackageReference
                + Lenient
                + libraries
                + "<PropertyGroup><LikeTypesRuntimeBinder>false</LikeTypesRuntimeBinder></PropertyGroup>"
        );

        var printed = Dotnet.Run(project, "build").Succeeded();

        Assert.Contains("Source.cs(3,40): warning LIKE301: 'value' may come from", printed, StringComparison.Ordinal);
        Assert.Matches(@"Compatible.Source\.cs\(1,\d+\): warning LIKE301", printed);
        Assert.Contains("warning LIKE301: 'Ordinary' has dynamic operations", printed, StringComparison.Ordinal);
        Assert.DoesNotContain("'Compatible' has", printed, StringComparison.Ordinal);
        Assert.Contains(
            "No generated stub can read 'Length'",
            Projects.RunBuilt(project, "bin/Debug/net10.0").Failed(),
            StringComparison.Ordinal
        );
    }
}
