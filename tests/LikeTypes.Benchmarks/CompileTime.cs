using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace LikeTypes.Benchmarks;

/// <summary>Measures what the package adds to a compilation. The variants take turns, so that drift affects all alike.</summary>
internal sealed class CompileTime(Compiler compiler, string folder, int rounds)
{
    private const int Lines = SyntheticProject.Lines;

    private string Annotation => Path.Combine(folder, "Annotation.cs");

    private string WithoutStubs => Path.Combine(folder, "WithoutStubs.globalconfig");

    public void Report()
    {
        File.WriteAllText(WithoutStubs, "is_global = true\nglobal_level = 1000\nbuild_property.LikeTypesStubs = false\n");
        File.WriteAllText(Annotation, "[assembly: LikeTypes.VarDyn]");
        var sources = SyntheticProject.Write(Path.Combine(folder, "sparse"), Lines, dynamicMethods: 1);
        Overhead("As dotnet build compiles, with the SDK's analyzers", [.. compiler.Arguments, .. sources]);
        Overhead("With no other analyzer", [.. OnlyOurs(), .. sources]);

        List<string> Dense(int lines) => [.. OnlyOurs(), "-reportanalyzer", "-parallel-", Annotation, .. SyntheticProject.Write(Path.Combine(folder, $"dense{lines}"), lines, dynamicMethods: 10)];
        List<string>[] sizes = [Dense(Lines / 10), Dense(Lines)];
        foreach (var part in new[] { "analyzer", "generator" })
        {
            var times = Best(sizes, arguments => double.Parse(Regex.Match(compiler.Compile(arguments), $@"Total {part} execution time: ([\d.]+)").Groups[1].Value, CultureInfo.InvariantCulture));
            Console.WriteLine($"The {part}'s time, half of the methods dynamic: {times[0]:F3} s for {Lines / 10} lines, {times[1]:F3} s for {Lines}: {times[1] / times[0]:F1} times");
        }
    }

    private static bool IsAnalyzer(string argument) => argument.StartsWith("/analyzer:", StringComparison.Ordinal);

    private static bool IsOurs(string argument) => IsAnalyzer(argument) && Path.GetFileName(argument).StartsWith("LikeTypes.", StringComparison.Ordinal);

    private IEnumerable<string> OnlyOurs() => compiler.Arguments.Where(argument => !IsAnalyzer(argument) || IsOurs(argument));

    private void Overhead(string title, List<string> arguments)
    {
        var times = Best([[.. arguments.Where(argument => !IsOurs(argument))], arguments, [.. arguments, Annotation, "/analyzerconfig:" + WithoutStubs], [.. arguments, Annotation]], variant =>
        {
            var watch = Stopwatch.StartNew();
            compiler.Compile(variant);
            return watch.Elapsed.TotalSeconds;
        });
        Console.WriteLine($"{title}: {times[0]:F2} s without the package, {(times[1] / times[0]) - 1:+0.0%;-0.0%} with no annotation, "
            + $"{(times[2] / times[0]) - 1:+0.0%;-0.0%} with [assembly: VarDyn] and checks only, {(times[3] / times[0]) - 1:+0.0%;-0.0%} with stubs and copies too");
    }

    /// <summary>The best time of each variant: a cold compiler and other processes can only add to one.</summary>
    private double[] Best(List<string>[] variants, Func<List<string>, double> measure)
    {
        var best = variants.Select(_ => double.MaxValue).ToArray();
        for (var round = 0; round < rounds; round++)
        {
            // A compilation pays for the garbage of the one before it, so the order alternates.
            foreach (var i in round % 2 == 0 ? Enumerable.Range(0, best.Length) : Enumerable.Range(0, best.Length).Reverse())
                best[i] = Math.Min(best[i], measure(variants[i]));
        }

        return best;
    }
}
