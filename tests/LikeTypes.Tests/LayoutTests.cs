using LikeTypes.Analyzers.Generation;
using LikeTypes.Tests.Support;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Tests;

/// <summary>Holds the order of the source folders that docs/architecture.md describes.</summary>
public class LayoutTests
{
    private const int MaxColumns = 140;
    private const string Analyzer = "src/LikeTypes.Analyzers";

    private static readonly string[] Stages =
    [
        "Symbols",
        "Annotations",
        "Binding",
        "Operations",
        "LikeTyping",
        "Inference",
        "Reachability",
        "Stubs",
        "Views",
        "Copies",
        "Plans",
        "Emit",
        "Checks",
        "Generation",
    ];

    private static readonly Lazy<List<Dependency>> InAnalyzer = new(() => DependenciesIn(Analyzer));

    [Fact]
    [Trait(Speed.Name, Speed.Slow)]
    public void EachStageUsesOnlyThoseBeforeIt()
    {
        static int StageOf(string file) => Array.IndexOf(Stages, file.Split('/')[0]);

        Assert.Equal(Stages.Order(), SourcesIn(Analyzer).Select(file => file.Split('/')[0]).Distinct().Order());
        Assert.Contains(InAnalyzer.Value, dependency => StageOf(dependency.From) > StageOf(dependency.To));
        AssertNone(InAnalyzer.Value.Where(dependency => StageOf(dependency.From) < StageOf(dependency.To)));
    }

    [Theory]
    [Trait(Speed.Name, Speed.Slow)]
    [InlineData(Analyzer)]
    [InlineData("src/LikeTypes.CodeFixes")]
    [InlineData("src/LikeTypes/CompilerServices")]
    public void FoldersHaveNoCycle(string project)
    {
        var dependencies = project == Analyzer ? InAnalyzer.Value : DependenciesIn(project);

        Assert.NotEmpty(dependencies);
        AssertNone(OnCycles(dependencies));
    }

    [Fact]
    public void ACycleIsFoundThroughAnyNumberOfFolders()
    {
        Dependency[] cycle = [new("A/X.cs", "B/Y.cs", "Y"), new("B/Y.cs", "C/Z.cs", "Z"), new("C/Z.cs", "A/W.cs", "W")];

        Assert.Equal(cycle, OnCycles([.. cycle, new("D/V.cs", "A/X.cs", "X")]));
        Assert.Empty(OnCycles([.. cycle.Skip(1)]));
    }

    [Fact]
    public void TheManualListsTheStagesInOrder()
    {
        var rows = Repository.Read("docs/architecture.md").Split('\n').Where(line => line.StartsWith("| `", StringComparison.Ordinal));

        Assert.Equal(Stages, rows.Select(row => row.Split('`')[1]).Where(Stages.Contains).Distinct());
    }

    [Fact]
    public void NoTwoTypesHaveOneName()
    {
        var types = typeof(LikeTypesGenerator)
            .Assembly.GetTypes()
            .Where(type => !type.IsNested && type.Namespace?.StartsWith("LikeTypes", StringComparison.Ordinal) == true);

        AssertNone(types.GroupBy(type => type.Name).Where(same => same.Count() > 1).Select(same => same.Key));
    }

    // CSharpier wraps code, but leaves comments and strings as they are.
    [Fact]
    public void NoLineIsTooLong() =>
        AssertNone(
            from file in SourcesIn("src")
            from line in File.ReadLines(Repository.PathOf($"src/{file}")).Index()
            where line.Item.Length > MaxColumns
            select $"{file}:{line.Index + 1}"
        );

    private static void AssertNone<T>(IEnumerable<T> offenders)
    {
        var lines = string.Join("\n", offenders);
        Assert.True(lines.Length == 0, lines);
    }

    private static IEnumerable<string> SourcesIn(string folder) =>
        Directory
            .EnumerateFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Repository.PathOf(folder), file).Replace('\\', '/'))
            .Where(file => !file.Split('/').Any(part => part is "bin" or "obj"));

    /// <summary>Binds a folder's source, since a name from an enclosing namespace needs no <c>using</c> that would show it.</summary>
    private static List<Dependency> DependenciesIn(string folder)
    {
        const string Usings = """
            global using System;
            global using System.Collections.Generic;
            global using System.Collections.Immutable;
            global using System.Linq;
            global using System.Threading;
            global using Microsoft.CodeAnalysis;
            """;

        var trees = SourcesIn(folder).Select(file => CSharpSyntaxTree.ParseText(Repository.Read($"{folder}/{file}"), path: file)).ToList();
        var roslyn = new[] { typeof(Compilation), typeof(CSharpCompilation) };
        var references = roslyn.Select(type => MetadataReference.CreateFromFile(type.Assembly.Location));
        var compilation = CSharpCompilation.Create(
            "Layout",
            [.. trees, CSharpSyntaxTree.ParseText(Usings)],
            [.. Basic.Reference.Assemblies.Net100.References.All, .. references]
        );
        return [.. trees.SelectMany(tree => DependenciesOf(compilation.GetSemanticModel(tree))).Distinct()];
    }

    private static IEnumerable<Dependency> DependenciesOf(SemanticModel model) =>
        from name in model.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
        where !name.IsVar
        let symbol = model.GetSymbolInfo(name).Symbol
        where symbol is not (null or INamespaceSymbol)
        let file = symbol.OriginalDefinition.Locations.FirstOrDefault()?.SourceTree
        where file is not null
        let dependency = new Dependency(model.SyntaxTree.FilePath, file.FilePath, symbol.Name)
        where dependency.FromFolder != dependency.ToFolder
        select dependency;

    private static List<Dependency> OnCycles(List<Dependency> dependencies)
    {
        var used = dependencies.ToLookup(dependency => dependency.FromFolder, dependency => dependency.ToFolder);
        var reached = used.ToDictionary(folder => folder.Key, folder => Reached(used, folder.Key));
        return dependencies.FindAll(dependency => reached.GetValueOrDefault(dependency.ToFolder, []).Contains(dependency.FromFolder));
    }

    private static HashSet<string> Reached(ILookup<string, string> used, string start)
    {
        var reached = new HashSet<string>();
        var pending = new Stack<string>([start]);
        while (pending.TryPop(out var folder))
        {
            foreach (var next in used[folder].Where(reached.Add))
                pending.Push(next);
        }

        return reached;
    }

    /// <summary>One file names a symbol that another declares.</summary>
    private sealed record Dependency(string From, string To, string Name)
    {
        public string FromFolder => Path.GetDirectoryName(From);

        public string ToFolder => Path.GetDirectoryName(To);

        public override string ToString() => $"{From} uses {Name} of {To}";
    }
}
