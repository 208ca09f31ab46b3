namespace LikeTypes.Analyzers.Symbols;

/// <summary>
/// Tells generators' files from the project's own. Roslyn puts them last, each under <c>assembly/generator/</c> in one folder.
/// </summary>
internal static class GeneratedTrees
{
    /// <summary>Where the members of views are, as Roslyn will name the file.</summary>
    public const string ViewsPath = OurFolder + ViewsFile;
    public const string ViewsFile = "Views.g.cs";

    private const string OurFolder = "LikeTypes.Analyzers/LikeTypes.Analyzers.Generation.LikeTypesGenerator/";

    public static bool IsFromLikeTypes(SyntaxTree tree) => PathOf(tree).Contains(OurFolder);

    public static bool HoldsViews(SyntaxTree tree) => PathOf(tree).EndsWith(ViewsPath, StringComparison.Ordinal);

    /// <summary>The files that the generator was given.</summary>
    public static IEnumerable<SyntaxTree> UserTrees(Compilation compilation) => compilation.SyntaxTrees.Take(CountOwn(compilation));

    /// <summary>The files of all generators. They can be told only beside one of ours, which shows where their folder is.</summary>
    public static IEnumerable<SyntaxTree> AllGenerated(Compilation compilation) => compilation.SyntaxTrees.Skip(CountOwn(compilation));

    private static int CountOwn(Compilation compilation)
    {
        var trees = compilation.SyntaxTrees.ToImmutableArray();
        if (trees.LastOrDefault(IsFromLikeTypes) is not { } ours)
            return trees.Length;

        var root = PathOf(ours).Substring(0, PathOf(ours).LastIndexOf(OurFolder, StringComparison.Ordinal));
        var count = trees.Length;
        while (count > 0 && IsGenerated(PathOf(trees[count - 1]), root))
            count--;
        return count;
    }

    // Without an output folder the root is empty, so the generator's name must tell its files from those in a user's folder.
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
