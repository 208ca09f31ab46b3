using LikeTypes.PackageTests.Support;

namespace LikeTypes.PackageTests;

/// <summary>Fixes and severities, through the SDK's own commands.</summary>
[Collection(nameof(PackedClone))]
public class CommandLineTests(PackedClone clone)
{
    private const string Library = "<PropertyGroup><OutputType>Library</OutputType></PropertyGroup>";

    [Fact]
    public void FormatAppliesTheFixes()
    {
        static string Source(string name, string number, string view, string count) =>
            $$"""
                using LikeTypes;

                public class Point { public int X { get; set; } }

                [VarDyn]
                public static class Uses
                {
                    public static int Read([Like<Point>] dynamic p) => p.{{name}}; // reads

                    public static int Number([Dyn] dynamic any) => {{number}};

                    public static int View(dynamic row) => {{view}}.Like<Point>().X;

                    public static int Next()
                    {
                        {{count}} count = 1;
                        return count + 1;
                    }
                }
                """.ReplaceLineEndings("\r\n");

        var project = clone.Project("Formatted", Source("x", "any", "row", "dynamic"), clone.PackageReference + Library);
        Dotnet
            .Run(project, "format", "analyzers", "--severity", "info", "--diagnostics", "LIKE001", "LIKE003", "LIKE008", "LIKE302")
            .Succeeded();
        Assert.Equal(Source("X", "(int)any", "((object)row)", "int"), File.ReadAllText(Path.Combine(project, "Source.cs")));
        Dotnet.Run(project, "build").Succeeded();
    }

    [Fact]
    public void SeveritiesPragmasAndSuppressionsHold()
    {
        var project = clone.Project(
            "Severities",
            """
            using LikeTypes;
            public static class Uses
            {
            #pragma warning disable LIKE001
                public static object ByPragma([Like<string>] dynamic text) => text.Lenght;
            #pragma warning restore LIKE001
                [System.Diagnostics.CodeAnalysis.SuppressMessage("LikeTypes", "LIKE001")]
                public static object ByAttribute([Like<string>] dynamic text) => text.Lenght;
                public static object Kept([Like<string>] dynamic text) => text.Lenght;
                public static int Off([Dyn] dynamic any) => any;
                public static object Lowered(dynamic row) => row.Like<string>();
                public static object Raised(Like<string> view) => view;
            }
            """,
            clone.PackageReference + Library + "<PropertyGroup><TreatWarningsAsErrors>false</TreatWarningsAsErrors></PropertyGroup>"
        );
        File.WriteAllText(
            Path.Combine(project, ".editorconfig"),
            "[*.cs]\ndotnet_diagnostic.LIKE003.severity = none\ndotnet_diagnostic.LIKE008.severity = warning\n"
                + "dotnet_diagnostic.LIKE007.severity = error\n"
        );

        var reported = Dotnet
            .Run(project, "build")
            .Failed()
            .Split('\n')
            .Where(line => line.Contains("Source.cs(", StringComparison.Ordinal))
            .Select(line => line.Split("Source.cs(")[1])
            .Select(rest => $"{rest.Split(',')[0]} {rest.Split(": ")[1]}");
        Assert.Equal(["11 warning LIKE008", "12 error LIKE007", "9 error LIKE001"], reported.Distinct().Order(StringComparer.Ordinal));
    }
}
