using System.Text;

namespace LikeTypes.Analyzers.Emit;

/// <summary>Builds indented source with the same line ending on every system.</summary>
internal sealed class SourceWriter
{
    private const int IndentSize = 4;

    private readonly StringBuilder _text = new();
    private int _depth;

    public void Line(string line = "")
    {
        if (line.Length > 0)
            _text.Append(' ', _depth * IndentSize).Append(line);
        _text.Append('\n');
    }

    public void Lines(string lines)
    {
        foreach (var line in lines.Split('\n'))
            Line(line.TrimEnd('\r'));
    }

    public void Indented(string line)
    {
        _depth++;
        Line(line);
        _depth--;
    }

    public void Block(string header, Action body)
    {
        Line(header);
        Line("{");
        _depth++;
        body();
        _depth--;
        Line("}");
    }

    /// <summary>A switch statement in which each section returns a value.</summary>
    public void Switch(string subject, IEnumerable<(string Label, string Result)> sections, string otherwise) =>
        Block($"switch ({subject})", () =>
        {
            foreach (var (label, result) in sections)
                Line($"case {label}: return {result};");
            Line($"default: return {otherwise};");
        });

    public override string ToString() => _text.ToString();
}
