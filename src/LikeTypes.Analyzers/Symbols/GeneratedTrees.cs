namespace LikeTypes.Analyzers.Symbols;

/// <summary>Tells generators' files from the project's own. Roslyn puts them last, each under <c>assembly/generator/</c> in one folder.</summary>
internal static class GeneratedTrees
{
    private const string OwnFolder = "LikeTypes.Analyzers/LikeTypes.Analyzers.Generation.LikeTypesGenerator/";

    /// <summary>Where the members of views are, as Roslyn will name the file.</summary>
    public const string ViewsPath = OwnFolder + ViewsFile;
    public const string ViewsFile = "Views.g.cs";

    public static bool IsOurs(SyntaxTree tree) => PathOf(tree).Contains(OwnFolder);

    public static bool HoldsViews(SyntaxTree tree) => PathOf(tree).EndsWith(ViewsPath, StringComparison.Ordinal);

    /// <summary>The compilation as the generator was given it.</summary>
    public static Compilation Without(Compilation compilation) => compilation.RemoveSyntaxTrees(In(compilation));

    /// <summary>The files that the generator was given.</summary>
    public static IEnumerable<SyntaxTree> Own(Compilation compilation) => compilation.SyntaxTrees.Except(In(compilation));

    private static IEnumerable<SyntaxTree> In(Compilation compilation)
    {
        if (compilation.SyntaxTrees.LastOrDefault(IsOurs) is not { } ours)
            return [];
        var root = PathOf(ours).Substring(0, PathOf(ours).LastIndexOf(OwnFolder, StringComparison.Ordinal));
        bool IsGenerated(string path) =>
            path.StartsWith(root, StringComparison.Ordinal)
            && path.Substring(root.Length).Split('/') is [_, var generator, _, ..]
            && (generator.Contains('.') || generator.Contains("Generat"));

        return compilation.SyntaxTrees.Reverse().TakeWhile(tree => IsGenerated(PathOf(tree)));
    }

    private static string PathOf(SyntaxTree tree) => tree.FilePath.Replace('\\', '/');
}
