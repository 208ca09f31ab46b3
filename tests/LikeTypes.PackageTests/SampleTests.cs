using LikeTypes.PackageTests.Support;
using LikeTypes.Tests.Support;

namespace LikeTypes.PackageTests;

/// <summary>Runs the README's commands in a fresh copy of the checkout.</summary>
[Collection(nameof(PackedClone))]
public class SampleTests(PackedClone clone)
{
    [Fact]
    public void TheTourRuns()
    {
        var output = Dotnet.Run(clone.Root, "run", "--project", "samples/Tour").Succeeded();

        Assert.Contains("point is at 2\ncursor is at 21\nsketch is at 3\n", output, StringComparison.Ordinal);
        Assert.Contains("same object: True, still a Cursor", output, StringComparison.Ordinal);
        Assert.Contains("no dynamic:\ncursor is at 31\n", output, StringComparison.Ordinal);
        Assert.Contains("3 stops, 60 minutes of pauses", output, StringComparison.Ordinal);
    }

    [Fact]
    public void EachOfTheToursMistakesIsReportedOnItsLine()
    {
        var output = Dotnet.Run(clone.Root, "build", "samples/Tour", "-p:Mistakes=true").Failed();

        var marked = Repository
            .Read("samples/Tour/Mistakes.cs")
            .Split('\n')
            .Index()
            .Where(line => line.Item.Contains(" LIKE", StringComparison.Ordinal))
            .ToList();
        Assert.NotEmpty(marked);
        Assert.All(marked, line => Assert.Matches($@"Mistakes\.cs\({line.Index + 1},\d+\): error {line.Item.Split(' ')[^1]}:", output));
    }

    [Fact]
    public void LikeTypesServeDapperRowsAndJsonObjects() =>
        Assert.Equal(
            """
            Emma, 474 pages, from a DapperRow
            Ulysses, 730 pages, from a DapperRow
            Walden, 352 pages, from a JObject
            1204 pages in the database

            """,
            Dotnet.Run(clone.Root, "run", "--project", "samples/DataRows").Succeeded()
        );
}
