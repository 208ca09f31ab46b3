using System.Globalization;
using LikeTypes.Tests.Support;
using Xunit.Abstractions;

namespace LikeTypes.Tests.Inference;

/// <summary>Holds inference against what random programs do on plain dynamic.</summary>
[Trait(Speed.Name, Speed.Slow)]
public class RandomProgramTests(ITestOutputHelper output)
{
    private const int ProgramsPerSeed = 25;

    private static readonly MetadataReference LibraryReference = RandomPrograms.Library.AsReference();

    public static TheoryData<int> Seeds => Support.Seeds.All;

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task WhatIsCertainToFailNeverWorks(int seed)
    {
        var lines = Programs(seed);
        var marked = (await AnalyzeAsync(lines, "VarDyn")).Where(entry => entry.Id is "LIKE101" or "LIKE103" or "LIKE105").ToList();
        var events = Run(lines);

        var wrong = marked.Where(entry => events[entry.Line].Contains("works")).ToList();
        Assert.True(wrong.Count == 0, Explain(lines, wrong.Select(entry => (entry.Line, entry.Message))));

        var reached = marked.Count(entry => events[entry.Line].Any());
        output.WriteLine($"programs {ProgramsPerSeed} marked {marked.Count} reached {reached}");
        Assert.InRange(reached, ProgramsPerSeed, marked.Count);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task AUseIsSparedOnlyBehindATestOfItsValue(int seed)
    {
        var lines = Programs(seed);
        async Task<List<(int Line, string Message)>> OnGuardedUses(List<Line> version) =>
            [
                .. (await AnalyzeAsync(version, "VarDyn"))
                    .Where(entry => lines[entry.Line].IsGuarded)
                    .Select(entry => (entry.Line, entry.Message)),
            ];

        var events = Run(lines);
        Assert.Equal(["works"], events.Where(line => lines[line.Key].IsGuarded).SelectMany(line => line).Distinct());
        var wrong = await OnGuardedUses(lines);
        Assert.True(wrong.Count == 0, Explain(lines, wrong));

        var mistakes = await OnGuardedUses([.. lines.Select(line => line with { Code = line.Unrelated ?? line.Code })]);
        output.WriteLine($"guarded {lines.Count(line => line.IsGuarded)} reported behind an unrelated test {mistakes.Count}");
        Assert.InRange(mistakes.Count, ProgramsPerSeed / 5, lines.Count);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task AVarProgramWithoutDiagnosticsNeverFails(int seed)
    {
        // Each operation that is reported is replaced or taken out, until none is.
        var lines = Programs(seed);
        while (await AnalyzeAsync(lines, "Var") is { Count: > 0 } reported)
        {
            Assert.All(reported, entry => Assert.NotEqual("", lines[entry.Line].Code));
            foreach (var line in reported.Select(entry => entry.Line).Distinct())
                lines[line] = lines[line].Kind == LineKind.Structure ? WithoutUses(lines[line]) : lines[line].Alternative ?? new("");
        }

        var events = Run(lines);
        var wrong = events
            .SelectMany(line =>
                line.Where(happened => happened.StartsWith("fails", StringComparison.Ordinal)).Select(happened => (line.Key, happened))
            )
            .ToList();
        Assert.True(wrong.Count == 0, Explain(lines, wrong));

        var working = events.Count(line => line.Contains("works"));
        output.WriteLine($"programs {ProgramsPerSeed} working {working}");
        Assert.InRange(working, ProgramsPerSeed, lines.Count);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void AProgramDoesTheSameWhenSpecialized(int seed)
    {
        // A lambda that captures nothing would keep its method from being copied.
        var project = Instrumented([
            .. Programs(seed)
                .Select(line => line with { Code = line.Code.Replace("() => {", "() => { _ = box;", StringComparison.Ordinal) }),
        ]);
        project = project with { Sources = project.Sources.Add("[assembly: LikeTypes.VarDyn]") };

        var (events, copies) = (project with { Specialize = true }).RunAndListCopies(RandomPrograms.Library);

        Assert.Equal((project with { Stubs = false }).Run(RandomPrograms.Library), events);
        output.WriteLine($"programs {ProgramsPerSeed} copies {copies.Count}");
        Assert.InRange(copies.Count(copy => copy.StartsWith("Main_", StringComparison.Ordinal)), ProgramsPerSeed / 2, ProgramsPerSeed);
    }

    /// <summary>A condition can read a member, and the rest can be too much to analyse.</summary>
    private static Line WithoutUses(Line line)
    {
        var harmless = line.Code.StartsWith("if (", StringComparison.Ordinal)
            ? $"if (Unseen.Flip()){line.Code[(line.Code.LastIndexOf(") ", StringComparison.Ordinal) + 1)..]}"
            : "";
        Assert.True(harmless != line.Code && (harmless != "" || line.Code.EndsWith(';')), line.Code);
        return new(harmless);
    }

    private static List<Line> Programs(int seed) =>
        [
            .. RandomPrograms
                .Class.Samples(seed, ProgramsPerSeed)
                .SelectMany((members, i) => (Line[])[new($"public class Program{i} {{"), .. members, new("}")]),
        ];

    private static async Task<List<(int Line, string Id, string Message)>> AnalyzeAsync(List<Line> lines, string annotation)
    {
        var source = string.Join("\n", lines.Select(line => line.Code));
        var project = new TestProject("using System.Dynamic; " + source, RandomPrograms.Types, $"[assembly: LikeTypes.{annotation}]")
        {
            Stubs = false,
            References = [LibraryReference],
        };
        var diagnostics = (await project.AnalyzeAsync()).Where(diagnostic => diagnostic.Id != "LIKE302").ToList();

        Assert.All(diagnostics, diagnostic => Assert.Equal("File0.cs", diagnostic.Location.SourceTree.FilePath));
        return
        [
            .. diagnostics.Select(diagnostic =>
                (
                    diagnostic.Location.GetLineSpan().StartLinePosition.Line,
                    diagnostic.Id,
                    diagnostic.GetMessage(CultureInfo.InvariantCulture)
                )
            ),
        ];
    }

    /// <summary>What happened on each line, in any run.</summary>
    private static ILookup<int, string> Run(List<Line> lines) =>
        (Instrumented(lines) with { Stubs = false })
            .Run(RandomPrograms.Library)
            .Select(happened => happened.Split(' ', 2))
            .ToLookup(parts => int.Parse(parts[0], CultureInfo.InvariantCulture), parts => parts[1]);

    private static TestProject Instrumented(List<Line> lines)
    {
        var source = string.Join(
            "\n",
            lines.Select(
                (line, i) =>
                    line.Kind switch
                    {
                        LineKind.Step => $"{{ var before = Unseen.Starts({i}); {line.Code} Unseen.Ends({i}, before); }}",
                        LineKind.Probe =>
                            $"try {{ {line.Code} Unseen.Ends({i}, Unseen.Starts({i})); }} catch (RuntimeBinderException e) {{ Unseen.Failed({i}, e); }}",
                        _ => line.Code,
                    }
            )
        );
        var runs = string.Concat(
            Enumerable.Range(0, ProgramsPerSeed).Select(i => $"Probe.Lines.AddRange(Unseen.Run(() => Program{i}.Main()));")
        );
        return new(
            "using System.Dynamic; using Microsoft.CSharp.RuntimeBinder; " + source,
            RandomPrograms.Types,
            $"public static class Program {{ public static void Run() {{ {runs} }} }}"
        );
    }

    /// <summary>The first program that went wrong, with the line marked.</summary>
    private static string Explain(List<Line> lines, IEnumerable<(int Line, string Message)> wrong) =>
        string.Concat(
            wrong
                .Take(1)
                .Select(first =>
                {
                    var start = lines.FindLastIndex(first.Line, line => line.Code.StartsWith("public class", StringComparison.Ordinal));
                    var members = lines
                        .Index()
                        .Skip(start)
                        .TakeWhile(line => line.Index == start || !line.Item.Code.StartsWith("public class", StringComparison.Ordinal));
                    return string.Join(
                        " ",
                        members.Select(line => line.Item.Code + (line.Index == first.Line ? $" /* HERE: {first.Message} */" : ""))
                    );
                })
        );
}
