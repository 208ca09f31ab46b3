using System.Xml;
using System.Xml.Linq;

namespace LikeTypes.Analyzers.Views;

/// <summary>Reads a member's doc comment, so that a view's member and a completion can show it.</summary>
internal static class CopiedDocumentation
{
    // C# ends a line, and so a comment, at each of these.
    private static readonly char[] LineEnds = ['\r', '\n', '\u0085', '\u2028', '\u2029'];

    /// <summary>The summary as plain text, with the names that it refers to.</summary>
    public static string SummaryOf(ISymbol member)
    {
        var summary = Parse(member.OriginalDefinition)?.Descendants("summary").FirstOrDefault();
        if (summary is null)
            return "";
        var text = string.Concat(summary.DescendantNodes().Select(PlainText));
        return string.Join(" ", text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>The lines of a doc comment that says the same, without their slashes.</summary>
    public static IEnumerable<string> LinesOf(ISymbol member)
    {
        var written = Parse(member);
        var root = written?.Element("member") ?? written?.Element("doc") ?? written;
        var elements = root?.Elements().ToList() ?? [];

        // A copied <inheritdoc/> would have nothing to inherit from, and a comment that we cannot read may be in an XML file.
        if (elements.Count == 0 || elements.Any(element => element.Name == "inheritdoc"))
            elements = member.GetDocumentationCommentId() is { } id ? [new("inheritdoc", new XAttribute("cref", id))] : [];

        var lines = elements.SelectMany(element => element.ToString(SaveOptions.DisableFormatting).Split(LineEnds));
        return lines.Select(line => line.Trim()).Where(line => line.Length > 0);
    }

    /// <summary>A text as it is, and a reference such as <c>&lt;see cref="M:Shop.Add(int)"/&gt;</c> as the name <c>Add</c>.</summary>
    private static string? PlainText(XNode node) =>
        node is XElement { IsEmpty: true, FirstAttribute.Value: var name }
            ? name.Split('(')[0].Split('.', ':').Last()
            : (node as XText)?.Value;

    private static XElement? Parse(ISymbol member)
    {
        var xml = member.GetDocumentationCommentXml();
        if (string.IsNullOrEmpty(xml))
            return null;

        try
        {
            return XElement.Parse($"<all>{xml}</all>", LoadOptions.PreserveWhitespace);
        }
        catch (XmlException)
        {
            return null;
        }
    }
}
