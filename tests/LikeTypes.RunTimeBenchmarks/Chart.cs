using System.Xml.Linq;

namespace LikeTypes.RunTimeBenchmarks;

/// <summary>Draws each workload's speed against plain dynamic's, on a logarithmic scale.</summary>
internal static class Chart
{
    private const int Left = 120,
        Top = 56,
        PerDecade = 180,
        Decades = 3,
        BarHeight = 11,
        RowHeight = 46;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private static readonly (Variant Variant, string Label, string Color)[] Series =
    [
        (Variant.Stubs, "stubs", "#e69f00"),
        (Variant.Specialized, "specialized", "#0072b2"),
        (Variant.Typed, "typed C#", "#999999"),
    ];

    public static XElement Draw(Figures figures)
    {
        var (width, height) = (Left + (PerDecade * Decades) + 60, Top + (RowHeight * Cases.Warm.Length) + 24);
        var grid = Enumerable
            .Range(0, Decades + 1)
            .SelectMany(decade =>
                new[]
                {
                    Box(Left + (decade * PerDecade), Top - 6, 1, height - Top - 16, "#cccccc"),
                    Text(Left + (decade * PerDecade), height - 8, Figures.Rounded(Math.Pow(10, decade), digits: 0) + "×", "middle"),
                }
            );
        var legend = Series.SelectMany(
            (series, i) =>
                new[] { Box(Left + (i * 110), 28, BarHeight, BarHeight, series.Color), Text(Left + (i * 110) + 16, 38, series.Label) }
        );
        var rows = Cases.Warm.SelectMany(
            (workload, row) =>
                Series
                    .SelectMany(
                        (series, i) =>
                        {
                            var speed = figures.Time(workload, Variant.Plain) / figures.Time(workload, series.Variant);
                            var (end, y) = (Left + (int)(Math.Log10(speed) * PerDecade), Top + (row * RowHeight) + (i * (BarHeight + 1)));
                            return new[]
                            {
                                Box(Math.Min(Left, end), y, Math.Max(1, Math.Abs(end - Left)), BarHeight, series.Color),
                                Text(Math.Max(Left, end) + 4, y + 10, Figures.Rounded(speed)),
                            };
                        }
                    )
                    .Append(Text(Left - 16, Top + (row * RowHeight) + 22, workload, "end"))
        );
        return Element(
            "svg",
            [("width", width), ("height", height), ("font-family", "sans-serif"), ("font-size", 12)],
            [Box(0, 0, width, height, "white"), Text(Left, 18, "Times as fast as plain dynamic"), .. grid, .. legend, .. rows]
        );
    }

    private static XElement Box(int x, int y, int width, int height, string color) =>
        Element("rect", [("x", x), ("y", y), ("width", width), ("height", height), ("fill", color)], []);

    private static XElement Text(int x, int y, string text, string anchor = "start") =>
        Element("text", [("x", x), ("y", y), ("text-anchor", anchor)], [text]);

    private static XElement Element(string name, (string Name, object Value)[] attributes, object[] content) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)), content);
}
