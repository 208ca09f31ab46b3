namespace LikeTypes.PackageTests.Support;

/// <summary>Pieces of project files, and what their builds leave behind.</summary>
internal static class Projects
{
    public const string AsLibrary = "<PropertyGroup><OutputType>Library</OutputType></PropertyGroup>";

    public static string ReferenceTo(string folder) =>
        $"""<ItemGroup><ProjectReference Include="{folder}/{Path.GetFileName(folder)}.csproj" /></ItemGroup>""";

    /// <summary>Runs what a build or a publish has put in <paramref name="output"/>.</summary>
    public static Dotnet RunBuilt(string folder, string output) => Dotnet.Run(folder, $"{output}/{Path.GetFileName(folder)}.dll");

    public static void AssertNoWarning(string printed) => Assert.DoesNotMatch(@"warning [A-Z]+\d+", printed);
}
