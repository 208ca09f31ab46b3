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
        var expected = project.Sources.SelectMany(MarkersIn).ToList();
        bool IsMarked(string ending) => expected.Any(marker => marker.EndsWith(ending, StringComparison.Ordinal));
        var ignoredHints = Hints.Where(id => !IsMarked("info " + id)).ToList();
        if (IsMarked("LIKE303"))
            project = project with { Specialize = true };

        var differences = new List<string>();
        foreach (var diagnostic in await project.AnalyzeAsync(mustCompile))
        {
            var actual = AsMarker(diagnostic);
            var isIgnored = diagnostic.Severity == DiagnosticSeverity.Info && ignoredHints.Contains(diagnostic.Id);
            if (!expected.Remove(actual) && !isIgnored)
                differences.Add($"unexpected {actual}: {diagnostic.GetMessage(CultureInfo.InvariantCulture)}");
        }

        differences.AddRange(expected.Select(marker => "missing " + marker));
        Assert.True(differences.Count == 0, string.Join("\n", differences));
    }

    /// <summary>Each as in "File0.cs:12: error LIKE001".</summary>
    private static IEnumerable<string> MarkersIn(string source, int file)
    {
        foreach (var (index, line) in source.Split('\n').Index())
        {
            foreach (Match match in Marker().Matches(line))
                yield return $"File{file}.cs:{index + 1}: {match.Groups[1].Value}";
        }
    }

    private static string AsMarker(Diagnostic diagnostic)
    {
        var place = diagnostic.Location.GetLineSpan();
        var severity = diagnostic.Severity.ToString().ToLowerInvariant();
        return $"{place.Path}:{place.StartLinePosition.Line + 1}: {severity} {diagnostic.Id}";
    }

    [GeneratedRegex(@"// ((?:error|warning|info) LIKE\d{3})")]
    private static partial Regex Marker();
}
