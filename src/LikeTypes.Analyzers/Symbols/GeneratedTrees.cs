namespace LikeTypes.Analyzers.Symbols;

/// <summary>
/// Separates generated files from the user's own. Roslyn has no API for that, so we go by position and path: generated files come last,
/// each under <c>assembly/generator/</c> in one output folder.
/// </summary>
internal static class GeneratedTrees
{
    /// <summary>Where the members of views are, as Roslyn will name the file.</summary>
    public const string ViewsPath = LikeTypesFolder + ViewsFile;
    public const string ViewsFile = "Views.g.cs";

    private const string LikeTypesFolder = "LikeTypes.Analyzers/LikeTypes.Analyzers.Generation.LikeTypesGenerator/";

    public static bool IsFromLikeTypes(SyntaxTree tree) => PathOf(tree).Contains(LikeTypesFolder);

    public static bool HoldsViews(SyntaxTree tree) => PathOf(tree).EndsWith(ViewsPath, StringComparison.Ordinal);

    /// <summary>The files that the user wrote, which are the generator's input.</summary>
    public static IEnumerable<SyntaxTree> UserTrees(Compilation compilation) => compilation.SyntaxTrees.Take(CountUserTrees(compilation));

    /// <summary>
    /// The files of all generators. We find their folder from a file that LikeTypes generated, so without one this is empty.
    /// </summary>
    public static IEnumerable<SyntaxTree> AllGenerated(Compilation compilation) =>
        compilation.SyntaxTrees.Skip(CountUserTrees(compilation));

    private static int CountUserTrees(Compilation compilation)
    {
        var trees = compilation.SyntaxTrees.ToImmutableArray();
        if (trees.LastOrDefault(IsFromLikeTypes) is not { } generated)
            return trees.Length;

        var root = PathOf(generated).Substring(0, PathOf(generated).LastIndexOf(LikeTypesFolder, StringComparison.Ordinal));
        var count = trees.Length;
        while (count > 0 && IsGenerated(PathOf(trees[count - 1]), root))
            count--;
        return count;
    }

    // Without an output folder the root is empty, so a user's `src/Models/A.cs` also looks like `assembly/generator/file`. The second
    // folder must therefore look like a generator's class: its name has a namespace, or contains "Generat" as in "Generator" and
    // "Generation".
    private static bool IsGenerated(string path, string root)
    {
        if (!path.StartsWith(root, StringComparison.Ordinal))
            return false;
        if (path.Substring(root.Length).Split('/') is not [_, var generator, _, ..])
            return false;
        return generator.Contains('.') || generator.Contains("Generat");
    }

    private static string PathOf(SyntaxTree tree) => tree.FilePath.Replace('\\', '/');
}
