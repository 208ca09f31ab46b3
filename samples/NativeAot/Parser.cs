using System.Globalization;
using System.Text.RegularExpressions;

namespace NativeAot;

/// <summary>Reads one line of the language, such as <c>area = width * 2.5</c>.</summary>
internal sealed partial class Parser(string line)
{
    // From the loosest to the tightest.
    private static readonly string[] Operators = ["<>", "+-", "*/%"];

    private readonly Queue<string> _tokens = new(Token().Matches(line).Select(match => match.Value));

    public Node Line() => Expression() is var node && _tokens.Count == 0 ? node : throw Unexpected(_tokens.Peek());

    private Node Expression()
    {
        var node = Operation(0);
        if (node is Variable variable && Accept("="))
            return new Assignment(variable.Name, Expression());

        return Accept("?") ? new Choice(node, Before(":"), Expression()) : node;
    }

    private Node Operation(int level)
    {
        if (level == Operators.Length)
            return Operand();

        var node = Operation(level + 1);
        while (_tokens.TryPeek(out var token) && Operators[level].Contains(token[0]))
            node = new Binary(node, Next()[0], Operation(level + 1));

        return node;
    }

    private Node Operand() => Next() switch
    {
        "-" => new Negation(Operand()),
        "(" => Before(")"),
        ['\'', .. var text, '\''] => new Literal(text),
        var token when long.TryParse(token, CultureInfo.InvariantCulture, out var whole) => new Literal(whole),
        var token when char.IsDigit(token[0]) => new Literal(double.Parse(token, CultureInfo.InvariantCulture)),
        var token => char.IsLetter(token[0]) ? new Variable(token) : throw Unexpected(token),
    };

    private Node Before(string end) => Expression() is var node && Accept(end) ? node : throw Unexpected(Next());

    private bool Accept(string token) => _tokens.TryPeek(out var next) && next == token && _tokens.TryDequeue(out _);

    private string Next() => _tokens.TryDequeue(out var token) ? token : throw new FormatException("The line ends too soon.");

    private static FormatException Unexpected(string token) => new($"Unexpected '{token}'.");

    [GeneratedRegex(@"[0-9]+(\.[0-9]+)?|\w+|'[^']*'|\S")]
    private static partial Regex Token();
}
