namespace LikeTypes.Tests.Support;

/// <summary>Compares what a program does with stubs to what it does on plain dynamic.</summary>
internal static class Outcomes
{
    /// <summary>How a probe ends when no stub served it and the runtime binder is off.</summary>
    public const string Miss = "throws RuntimeBinderException (no stub)";

    public const string BinderFailure = "throws RuntimeBinderException";

    /// <summary>Without the binder, a site in a copy must find the stub of its original.</summary>
    public static void AssertCopiesMissNoMore(TestProject project, IReadOnlyList<string> plain)
    {
        var copied = (project with { RuntimeBinder = false }).Run();
        var stubbed = (project with { RuntimeBinder = false, Specialize = false }).Run();

        AssertSame(plain, copied, mayMiss: true);
        Assert.All(copied.Zip(stubbed), pair => Assert.True(!IsMiss(pair.First) || IsMiss(pair.Second), pair.First));
    }

    public static void AssertSame(IReadOnlyList<string> plain, IReadOnlyList<string> stubbed, bool mayMiss = false)
    {
        Assert.NotEmpty(plain);
        Assert.Equal(plain.Count, stubbed.Count);

        var differences = new List<string>();
        foreach (var (expected, actual) in plain.Zip(stubbed))
        {
            // Where the binder fails too, a miss is the same outcome.
            var isSame = expected == actual.Replace(Miss, BinderFailure, StringComparison.Ordinal);
            if (!isSame && !(mayMiss && IsMiss(actual)))
                differences.Add($"plain: {expected}\nstubs: {actual}");
        }

        Assert.True(differences.Count == 0, $"{differences.Count} differences\n{string.Join("\n", differences.Take(25))}");
    }

    private static bool IsMiss(string outcome) => outcome.Contains(Miss, StringComparison.Ordinal);
}
