using System.Text.RegularExpressions;
using LikeTypes.Tests.Support;
using Xunit.Abstractions;

namespace LikeTypes.Tests.Binding;

/// <summary>Holds the checks and the stubs against plain dynamic on random overloads.</summary>
[Trait(Speed.Name, Speed.Slow)]
public class RandomCallTests(ITestOutputHelper output)
{
    private const int Classes = 40;
    private const int CallsPerClass = 15;

    public static TheoryData<int> Seeds => Support.Seeds.All;

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task AWorkingCallIsNeverAnErrorAndAFailingOneAlwaysIsUnlessItsFormIsUndecided(int seed)
    {
        var source = new RandomCalls(seed).Program(Classes, CallsPerClass);
        var lines = source.Split('\n');
        var outcomes = (new TestProject(source) { Stubs = false }).Run();
        var diagnostics = await new TestProject(source, Repository.Read("tests/Inputs/Probe.cs")).AnalyzeAsync();
        var reported = diagnostics.Select(diagnostic => diagnostic.Location.GetLineSpan().StartLinePosition.Line).ToHashSet();
        var callLines = Enumerable.Range(0, lines.Length).Where(line => lines[line].StartsWith("Probe.", StringComparison.Ordinal));
        var calls = callLines
            .Zip(outcomes, (line, outcome) => (Outcome: outcome, IsReported: reported.Contains(line), Throws: !IsValue(outcome)))
            .ToList();

        var falseErrors = calls.Where(call => call.IsReported && !call.Throws).Select(call => call.Outcome).ToList();
        Assert.True(falseErrors.Count == 0, string.Join("\n", falseErrors.Select(outcome => Explained(outcome, lines))));

        var failing = calls.Where(call => call.Throws).ToLookup(call => HasUndecidedForm(call.Outcome, lines));
        var missed = failing[false].Where(call => !call.IsReported).Select(call => Explained(call.Outcome, lines)).ToList();
        output.WriteLine($"calls {calls.Count} throwing {calls.Count(call => call.Throws)} undecided {failing[true].Count()}");
        Assert.True(missed.Count == 0, "not reported:\n" + string.Join("\n", missed));
        Assert.True(failing[false].Count() > failing[true].Count(), "Most failing calls must be held to an error.");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void AStubDoesWhatPlainDynamicDoes(int seed)
    {
        var source = new RandomCalls(seed) { HasDynamicArguments = true }.Program(Classes, CallsPerClass);
        var plain = (new TestProject(source) { Stubs = false }).Run();
        var stubbed = (new TestProject(source) { RuntimeBinder = false }).Run();

        var lines = source.Split('\n');
        Outcomes.AssertSame(
            [.. plain.Select(outcome => Explained(outcome, lines))],
            [.. stubbed.Select(outcome => Explained(outcome, lines))],
            mayMiss: true
        );

        var (working, served) = (plain.Count(IsValue), stubbed.Count(IsValue));
        output.WriteLine($"calls {plain.Count} working {working} served {served}");
        Assert.InRange(served, working / 2, working);
    }

    /// <summary>The forms on which the binder has quirks that we do not model, and so say nothing about.</summary>
    private static bool HasUndecidedForm(string call, string[] lines)
    {
        var overloads = Explained(call, lines)[call.Length..];
        static bool Has(string text, string pattern) => Regex.IsMatch(text, pattern);
        return Has(overloads, @"Span<|nint p\d =")
            || (Has(call, @"\(p\d: ") && Has(overloads, "params "))
            || Has(call, @"p1: .*p0: ")
            || (Has(call, @"new\[\] \{ 1") && Has(overloads, @"(uint|Color)\[\]"))
            || (Has(call, @"V\.Maybe|null") && Has(overloads, "Meters|Small"));
    }

    private static bool IsValue(string outcome) => !outcome.Contains(" throws ", StringComparison.Ordinal);

    private static string Explained(string outcome, string[] lines)
    {
        var number = string.Concat(outcome.SkipWhile(letter => !char.IsAsciiDigit(letter)).TakeWhile(char.IsAsciiDigit));
        return string.Join("\n    ", [outcome, .. lines.Where(line => line.Contains($"Base{number} {{", StringComparison.Ordinal))]);
    }
}
