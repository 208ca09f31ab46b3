using System.Globalization;
using LikeTypes.Analyzers.Checks;
using LikeTypes.Analyzers.Generation;
using LikeTypes.CodeFixes.Fixes;
using LikeTypes.Tests.Support;
using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace LikeTypes.Tests;

/// <summary>Each C# block of the manual is a file that must compile and get exactly the diagnostics that it marks.</summary>
public class ManualTests
{
    private static readonly DiagnosticDescriptor[] AllRules = [.. Descriptors.All, Refusals.NotSpecialized];

    public static TheoryData<string> Pages => ["README.md", "nuget/README.md", .. Repository.Files("docs", "*.md")];

    public static TheoryData<string> Rules => [.. AllRules.Select(rule => rule.Id)];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task ExamplesHoldAndLinksResolve(string page)
    {
        foreach (var example in Blocks(page, "csharp"))
            await Markers.VerifyAsync(new(example), mustCompile: !example.Contains("// error LIKE009", StringComparison.Ordinal));

        var links = Markdown
            .Parse(Repository.Read(page))
            .Descendants<LinkInline>()
            .Select(link => Path.Combine(Path.GetDirectoryName(page), link.Url.Split('#')[0]));
        Assert.All(links, link => Assert.True(Path.Exists(Repository.PathOf(link)), link));
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void EachRuleHasAPageThatShowsIt(string id)
    {
        var (page, rule) = ($"docs/rules/{id}.md", AllRules.Single(rule => rule.Id == id));
        var severity = rule.DefaultSeverity.ToString().ToLowerInvariant();

        Assert.StartsWith($"# {id}: {rule.Title}", Repository.Read(page), StringComparison.Ordinal);
        Assert.Contains($"// {severity} {id}", Blocks(page, "csharp").First(), StringComparison.Ordinal);
        Assert.Contains($"| [{id}]({id}.md) | {severity} |", Repository.Read("docs/rules/README.md"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task TheReadmeShowsTheRealMessage()
    {
        var diagnostic = Assert.Single(await new TestProject(Blocks("README.md", "csharp").First()).AnalyzeAsync());

        Assert.All(["README.md", "docs/diagnostic.svg"], file =>
            Assert.Contains(
                $"{diagnostic.Id}: {diagnostic.GetMessage(CultureInfo.InvariantCulture)}",
                Repository.Read(file),
                StringComparison.Ordinal
            )
        );
    }

    [Fact]
    public async Task TheGuidesStepsAreWhatTheRefactoringsMake()
    {
        static async Task<string> StepAsync(string source, string declaration, string title)
        {
            using var editor = new Editor(new TestProject(source.Replace(declaration, "$$" + declaration, StringComparison.Ordinal)));
            return (
                await Editor.ApplyAsync(
                    Assert.Single(await editor.RefactoringsAsync(), action => action.Title.StartsWith(title, StringComparison.Ordinal))
                )
            )[0];
        }

        var steps = Blocks("docs/guide.md", "csharp")
            .Select(step => step.Replace(" // info LIKE302", "", StringComparison.Ordinal))
            .ToList();
        Assert.EndsWith(
            steps[2]
                [steps[2].IndexOf("internal interface", StringComparison.Ordinal)..]
                .Replace("string Text", "dynamic Text", StringComparison.Ordinal),
            await StepAsync(steps[0], "dynamic page", "Generate 'IPage' from the uses"),
            StringComparison.Ordinal
        );
        Assert.Equal(steps[3], await StepAsync(steps[2], "dynamic page", "Change to 'Like<IPage>'"));

        using var last = new Editor(new TestProject(await StepAsync(steps[3], "dynamic text", "Change to 'string'")));
        Assert.Equal(steps[4], (await Editor.ApplyAsync(await last.FixAsync(new UseConcreteTypeFix())))[0]);
    }

    [Fact]
    public void TheGuidesProgramThrowsUntilItsBugIsFound() =>
        Assert.Equal(
            ["throws RuntimeBinderException", .. Enumerable.Repeat("gives <String Home: the [wiki>", 3)],
            Blocks("docs/guide.md", "csharp")
                .Where(step => step.Contains("Run()", StringComparison.Ordinal))
                .Select(step =>
                    new TestProject(step, "public static class Program { public static void Run() => Probe.Value(Wiki.Run, \"\"); }")
                        .Run()
                        .Single()
                        .Trim()
                )
        );

    private static IEnumerable<string> Blocks(string page, string language) =>
        Markdown
            .Parse(Repository.Read(page))
            .Descendants<FencedCodeBlock>()
            .Where(block => block.Info == language)
            .Select(block => block.Lines.ToString());
}
