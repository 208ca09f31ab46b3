using System.Text.RegularExpressions;
using LikeTypes.Tests.Support;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Tests.Copies;

/// <summary>
/// Runs programs specialized and on plain dynamic. A copy must run of each method whose line ends in <c>// copied</c>; of
/// one that ends in <c>// typed</c>, that copy must have nothing dynamic left in it.
/// </summary>
public partial class SpecializedProgramTests
{
    public static TheoryData<string> Programs => Repository.Files("tests/Inputs/Specialized", "*.cs");

    [Theory]
    [MemberData(nameof(Programs))]
    [Trait(Speed.Name, Speed.Slow)]
    public void CopiesRunAndChangeNothing(string file) => Compare(Project(file));

    [Theory]
    [MemberData(nameof(Programs))]
    [Trait(Speed.Name, Speed.Slow)]
    public void CopiesChangeNothingInACheckedOptimizedProjectWithWindowsLineEnds(string file)
    {
        var project = Project(file);

        Compare(
            project with
            {
                Sources = [project.Sources[0].ReplaceLineEndings("\r\n")],
                Options = project.Options.WithOverflowChecks(true).WithOptimizationLevel(OptimizationLevel.Release),
            }
        );
    }

    [Theory]
    [MemberData(nameof(Programs))]
    [Trait(Speed.Name, Speed.Slow)]
    public void CopiesNeedNoBinder(string file)
    {
        var project = Project(file);

        Outcomes.AssertCopiesMissNoMore(project, (project with { Stubs = false }).Run());
    }

    [Theory]
    [MemberData(nameof(Programs))]
    public void TypedMethodsHaveNothingDynamicLeft(string file)
    {
        var project = Project(file);
        var generated = CSharpSyntaxTree.ParseText(
            string.Concat(
                project
                    .WithProbe()
                    .Generate()
                    .SyntaxTrees.Where(tree => tree.FilePath.EndsWith(".g.cs", StringComparison.Ordinal))
                    .Select(tree =>
                        string.Concat(tree.GetRoot().DescendantNodes().OfType<ClassDeclarationSyntax>().Select(type => $"\n{type}\n"))
                    )
            )
        );
        var methods = generated
            .GetRoot()
            .DescendantNodes()
            .OfType<MethodDeclarationSyntax>()
            .ToLookup(method => method.Identifier.ValueText);

        foreach (var name in Marked(project, "typed"))
        {
            var copies = methods.Where(same => same.Key.StartsWith(name + "_", StringComparison.Ordinal)).SelectMany(same => same).ToList();
            Assert.NotEmpty(copies);
            Assert.All(copies, copy =>
                Assert.False(
                    copy.DescendantTokens()
                        .Any(token =>
                            token.ValueText == "dynamic"
                            || methods[token.ValueText].Any(helper => ReturnsFromSite().IsMatch(helper.ToString()))
                        ),
                    copy.ToString()
                )
            );
        }
    }

    [Theory]
    [MemberData(nameof(Programs))]
    public async Task EachOtherMethodSaysWhyItIsNotCopied(string file)
    {
        var project = Project(file).WithProbe();
        var lines = project.Sources[0].Split('\n');

        var reported = (await project.AnalyzeAsync())
            .Where(diagnostic => diagnostic.Id == "LIKE303")
            .Select(diagnostic => (Line: diagnostic.Location.GetLineSpan().StartLinePosition.Line, Message: diagnostic.GetMessage(null)))
            .ToList();

        Assert.All(reported, refusal =>
            Assert.True(
                lines[refusal.Line].Split("// because ") is [_, var reason] && refusal.Message.Contains(reason, StringComparison.Ordinal),
                refusal.Message
            )
        );
        Assert.Equal(
            lines.Index().Where(line => line.Item.Contains("// because ", StringComparison.Ordinal)).Select(line => line.Index),
            reported.Select(refusal => refusal.Line)
        );
    }

    private static TestProject Project(string file) => new(Repository.Read(file)) { Specialize = true, IsApplication = true };

    private static void Compare(TestProject project)
    {
        var (lines, copies) = project.RunAndListCopies();

        Outcomes.AssertSame((project with { Stubs = false }).Run(), lines);
        Assert.NotEmpty(copies);
        Assert.All(Marked(project, "(copied|typed)"), name =>
            Assert.True(copies.Any(copy => copy.StartsWith(name + "_", StringComparison.Ordinal)), name)
        );
    }

    private static IEnumerable<string> Marked(TestProject project, string marker) =>
        Regex
            .Matches(project.Sources[0], $@"^[^(\n]*?(?<name>\w+)\(.*// {marker}\r?$", RegexOptions.Multiline)
            .Select(match => match.Groups["name"].Value);

    [GeneratedRegex(@"(?<!throw )BySite_|\.Target\(")]
    private static partial Regex ReturnsFromSite();
}
