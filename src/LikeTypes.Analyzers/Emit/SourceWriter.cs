using System.Text;

namespace LikeTypes.Analyzers.Emit;

/// <summary>Builds indented source with the same line ending on every system.</summary>
internal sealed class SourceWriter
{
    private const int IndentSize = 4;

    private readonly StringBuilder _text = new();
    private int _depth;

    public void Line(string line = "") => (line.Length == 0 ? _text : _text.Append(' ', _depth * IndentSize).Append(line)).Append('\n');

    public void Lines(string lines)
    {
        foreach (var line in lines.Split('\n'))
            Line(line.TrimEnd('\r'));
    }

    public void Indented(string line) => Line(new string(' ', IndentSize) + line);

    public void Block(string header, Action body)
    {
        Line(header);
        Line("{");
        _depth++;
        body();
        _depth--;
        Line("}");
    }

    public override string ToString() => _text.ToString();
}
