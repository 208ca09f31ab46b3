using System.Globalization;
using LikeTypes.Benchmarks.Shapes;

namespace LikeTypes.Benchmarks;

internal enum Command
{
    Release,
    Debug,
    Project,
    Scale,
    Edit,
}

/// <summary>The command line.</summary>
internal sealed record Options(Command Command)
{
    private static readonly string Usage = $"""
        Usage: COMMAND [OPTION...]

          release, debug      What the package adds to a project of 50,000 lines.
          project PATH...     What it adds to each .csproj, or .rsp file with one compiler argument on a line.
                              Name a library before the projects that reference it.
          scale [SHAPE...]    What ten times the size costs.
          edit                What the analyzer and the generator cost after a keystroke.

          --rounds N          How often each variant is measured.
          --limit SECONDS     When to give up on one compilation. The default is 90.
          --checkout PATH     The clone whose package is measured. The default is the current folder.
          --framework NAME    For project: the target framework, if a project has several.
          --alone             For release, debug and project: leave out the other analyzers and generators.

        Shapes: {string.Join(", ", Shape.All.Select(shape => shape.Name))}
        """;

    /// <summary>The paths of projects, or the names of shapes.</summary>
    public IReadOnlyList<string> Subjects { get; private init; } = [];

    /// <summary>Null where the command chooses.</summary>
    public int? Rounds { get; private init; }

    public TimeSpan Limit { get; private init; } = TimeSpan.FromSeconds(90);

    public string Checkout { get; private init; } = Environment.CurrentDirectory;

    public string Framework { get; private init; }

    public bool WithoutOtherAnalyzers { get; private init; }

    public static Options Parse(string[] arguments)
    {
        var words = new Queue<string>(arguments);
        string Next() => words.TryDequeue(out var word) ? word : throw Mistake("An argument is missing.");

        var options = new Options(ParseCommand(Next()));
        while (words.TryDequeue(out var word))
        {
            options = word switch
            {
                "--rounds" => options with { Rounds = ParseCount(Next()) },
                "--limit" => options with { Limit = TimeSpan.FromSeconds(ParseCount(Next())) },
                "--checkout" => options with { Checkout = Path.GetFullPath(Next()) },
                "--framework" => options with { Framework = Next() },
                "--alone" => options with { WithoutOtherAnalyzers = true },
                _ when options.IsSubject(word) => options with { Subjects = [.. options.Subjects, word] },
                _ => throw Mistake($"'{word}' is no option, nor a file or shape for this command."),
            };
        }

        return options is { Command: Command.Project, Subjects: [] } ? throw Mistake("Name a project.") : options;
    }

    private bool IsSubject(string word) =>
        Command switch
        {
            Command.Project => File.Exists(word),
            Command.Scale => Shape.All.Any(shape => shape.Name == word),
            _ => false,
        };

    private static Command ParseCommand(string word) =>
        Enum.TryParse<Command>(word, ignoreCase: true, out var command) && Enum.IsDefined(command)
            ? command
            : throw Mistake($"'{word}' is no command.");

    private static int ParseCount(string word) =>
        int.TryParse(word, CultureInfo.InvariantCulture, out var count) && count > 0
            ? count
            : throw Mistake($"'{word}' is no positive number.");

    private static BenchmarkException Mistake(string problem) => new($"{problem}\n\n{Usage}");
}
