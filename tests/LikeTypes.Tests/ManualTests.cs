using System.Globalization;
using LikeTypes.Analyzers.Checks;
using LikeTypes.Tests.Support;
using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace LikeTypes.Tests;

/// <summary>Each C# block of the manual is a file that must compile and get exactly the diagnostics that it marks.</summary>
public class ManualTests
{
    public static TheoryData<string> Pages => ["README.md", "nuget/README.md", .. Repository.Files("docs", "*.md")];

    public static TheoryData<string> Rules => [.. Descriptors.All.Select(rule => rule.Id)];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task ExamplesHoldAndLinksResolve(string page)
    {
        foreach (var example in Blocks(page, "csharp"))
            await Markers.VerifyAsync(new(example));

        var links = Markdown.Parse(Repository.Read(page)).Descendants<LinkInline>().Select(link => Path.Combine(Path.GetDirectoryName(page), link.Url.Split('#')[0]));
        Assert.All(links, link => Assert.True(Path.Exists(Repository.PathOf(link)), link));
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void EachRuleHasAPageThatShowsIt(string id)
    {
        var (page, rule) = ($"docs/rules/{id}.md", Descriptors.All.Single(rule => rule.Id == id));
        var severity = rule.DefaultSeverity.ToString().ToLowerInvariant();

        Assert.StartsWith($"# {id}: {rule.Title}", Repository.Read(page), StringComparison.Ordinal);
        Assert.Contains($"// {severity} {id}", Blocks(page, "csharp").First(), StringComparison.Ordinal);
        Assert.Contains($"| [{id}]({id}.md) | {severity} |", Repository.Read("docs/rules/README.md"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task TheReadmeShowsTheRealMessage()
    {
        var diagnostic = Assert.Single(await new TestProject(Blocks("README.md", "csharp").First()).AnalyzeAsync());

        Assert.Equal(Blocks("README.md", "text").First(), $"error {diagnostic.Id}: {diagnostic.GetMessage(CultureInfo.InvariantCulture)}");
    }

    private static IEnumerable<string> Blocks(string page, string language) =>
        Markdown.Parse(Repository.Read(page)).Descendants<FencedCodeBlock>().Where(block => block.Info == language).Select(block => block.Lines.ToString());
}
