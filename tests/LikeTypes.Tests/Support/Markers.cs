using System.Globalization;
using System.Text.RegularExpressions;

namespace LikeTypes.Tests.Support;

/// <summary>A line that ends in <c>// error LIKE001</c> must get exactly that, and every other line nothing.</summary>
internal static partial class Markers
{
    // Much correct code gets these hints, so only a file that marks one is held to it.
    private static readonly string[] Hints = ["LIKE301", "LIKE302"];

    public static async Task VerifyAsync(TestProject project, bool mustCompile = true)
    {
        var expected = project
            .Sources.SelectMany(
                (source, file) =>
                    source
                        .Split('\n')
                        .SelectMany(
                            (line, number) => Marker().Matches(line).Select(match => $"File{file}.cs:{number + 1}: {match.Groups[1].Value}")
                        )
            )
            .ToList();

        var unwanted = Hints.Where(id => !expected.Any(marker => marker.EndsWith("info " + id, StringComparison.Ordinal))).ToList();
        var differences = new List<string>();
        foreach (
            var diagnostic in await (
                project with
                {
                    Specialize = project.Specialize || expected.Any(marker => marker.EndsWith("LIKE303", StringComparison.Ordinal)),
                }
            ).AnalyzeAsync(mustCompile)
        )
        {
            var place = diagnostic.Location.GetLineSpan();
            var actual =
                $"{place.Path}:{place.StartLinePosition.Line + 1}: {diagnostic.Severity.ToString().ToLowerInvariant()} {diagnostic.Id}";
            if (!expected.Remove(actual) && !(diagnostic.Severity == DiagnosticSeverity.Info && unwanted.Contains(diagnostic.Id)))
                differences.Add($"unexpected {actual}: {diagnostic.GetMessage(CultureInfo.InvariantCulture)}");
        }

        differences.AddRange(expected.Select(marker => "missing " + marker));
        Assert.True(differences.Count == 0, string.Join("\n", differences));
    }

    [GeneratedRegex(@"// ((?:error|warning|info) LIKE\d{3})")]
    private static partial Regex Marker();
}
