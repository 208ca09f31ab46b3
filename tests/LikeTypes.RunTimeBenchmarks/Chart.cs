using System.Xml.Linq;

namespace LikeTypes.RunTimeBenchmarks;

/// <summary>Draws each workload's speed against plain dynamic's, on a logarithmic scale.</summary>
internal static class Chart
{
    private const int Left = 120;
    private const int Top = 56;
    private const int PerDecade = 180;
    private const int Decades = 3;
    private const int BarHeight = 11;
    private const int RowHeight = 46;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private static readonly (Variant Variant, string Label, string Color)[] Series =
    [
        (Variant.Stubs, "stubs", "#e69f00"),
        (Variant.Specialized, "specialized", "#0072b2"),
        (Variant.Typed, "typed C#", "#999999"),
    ];

    public static XElement Draw(Figures figures)
    {
        var width = Left + (PerDecade * Decades) + 60;
        var height = Top + (RowHeight * Cases.Warm.Length) + 24;
        var rows = Cases.Warm.SelectMany((workload, row) => Row(figures, workload, y: Top + (row * RowHeight)));
        return Element(
            "svg",
            [("width", width), ("height", height), ("font-family", "sans-serif"), ("font-size", 12)],
            [Box(0, 0, width, height, "white"), Text(Left, 18, "Times as fast as plain dynamic"), .. Grid(height), .. Legend(), .. rows]
        );
    }

    private static IEnumerable<XElement> Grid(int height)
    {
        for (var decade = 0; decade <= Decades; decade++)
        {
            var x = Left + (decade * PerDecade);
            yield return Box(x, Top - 6, 1, height - Top - 16, "#cccccc");
            yield return Text(x, height - 8, Figures.Rounded(Math.Pow(10, decade), digits: 0) + "×", "middle");
        }
    }

    private static IEnumerable<XElement> Legend()
    {
        foreach (var (i, series) in Series.Index())
        {
            var x = Left + (i * 110);
            yield return Box(x, 28, BarHeight, BarHeight, series.Color);
            yield return Text(x + 16, 38, series.Label);
        }
    }

    private static IEnumerable<XElement> Row(Figures figures, string workload, int y)
    {
        foreach (var (i, series) in Series.Index())
        {
            var speed = figures.Time(workload, Variant.Plain) / figures.Time(workload, series.Variant);
            var barEnd = Left + (int)(Math.Log10(speed) * PerDecade);
            var barTop = y + (i * (BarHeight + 1));
            yield return Box(Math.Min(Left, barEnd), barTop, Math.Max(1, Math.Abs(barEnd - Left)), BarHeight, series.Color);
            yield return Text(Math.Max(Left, barEnd) + 4, barTop + 10, Figures.Rounded(speed));
        }

        yield return Text(Left - 16, y + 22, workload, "end");
    }

    private static XElement Box(int x, int y, int width, int height, string color) =>
        Element("rect", [("x", x), ("y", y), ("width", width), ("height", height), ("fill", color)], []);

    private static XElement Text(int x, int y, string text, string anchor = "start") =>
        Element("text", [("x", x), ("y", y), ("text-anchor", anchor)], [text]);

    private static XElement Element(string name, (string Name, object Value)[] attributes, object[] content) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)), content);
}
