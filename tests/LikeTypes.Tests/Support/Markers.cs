using System.Globalization;
using System.Text.RegularExpressions;

namespace LikeTypes.Tests.Support;

/// <summary>A line that ends in <c>// error LIKE001</c> must get exactly that, and every other line nothing.</summary>
internal static partial class Markers
{
    public static async Task VerifyAsync(TestProject project, bool mustCompile = true)
    {
        var expected = project.Sources.SelectMany((source, file) => source.Split('\n')
            .SelectMany((line, number) => Marker().Matches(line).Select(match => $"File{file}.cs:{number + 1}: {match.Groups[1].Value}"))).ToList();

        var wantsHints = expected.Any(marker => marker.EndsWith("info LIKE301", StringComparison.Ordinal));
        var differences = new List<string>();
        foreach (var diagnostic in await project.AnalyzeAsync(mustCompile))
        {
            var place = diagnostic.Location.GetLineSpan();
            var actual = $"{place.Path}:{place.StartLinePosition.Line + 1}: {diagnostic.Severity.ToString().ToLowerInvariant()} {diagnostic.Id}";
            // Every unannotated operation gets this hint, so only a file that marks it is held to it.
            if (!expected.Remove(actual) && !(diagnostic is { Id: "LIKE301", Severity: DiagnosticSeverity.Info } && !wantsHints))
                differences.Add($"unexpected {actual}: {diagnostic.GetMessage(CultureInfo.InvariantCulture)}");
        }

        differences.AddRange(expected.Select(marker => "missing " + marker));
        Assert.True(differences.Count == 0, string.Join("\n", differences));
    }

    [GeneratedRegex(@"// ((?:error|warning|info) LIKE\d{3})")]
    private static partial Regex Marker();
}
