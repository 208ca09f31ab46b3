using static System.FormattableString;

namespace LikeTypes.Tests.Copies;

/// <summary>Writes methods in which two threads share a variable, one a line. Each gives the same on every run of plain dynamic.</summary>
internal sealed class RandomThreads(int seed)
{
    private const string Common = """
        using System.Runtime.CompilerServices;
        [assembly: LikeTypes.VarDyn]
        public class Flag
        {
            public bool Typed;
            public dynamic Loose = false;
            public int Limit = int.MaxValue;
            public bool IsSet() => Typed;
        }

        public static class Threads
        {
            // Only a test that fails waits this long.
            private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

            public static Thread Start(Action work) { var thread = new Thread(() => work()) { IsBackground = true }; thread.Start(); return thread; }
            public static Thread Start(Func<Task> work) => Start(() => work().Wait());
            public static Thread Start(IEnumerable<int> work) => Start(() => { foreach (var _ in work) { } });

            // The pause lets the other thread enter its loop. If it has not, the test merely proves less.
            public static int Pause() { Thread.Sleep(15); return 0; }

            public static object Watch(Func<object> work)
            {
                object outcome = "hangs";
                Start(() => { try { outcome = work(); } catch (Exception failure) { outcome = failure.GetType(); } }).Join(Patience);
                return outcome;
            }
        }
        """;

    // Compiled at once as a hot method is in the end.
    private const string Head = "[MethodImpl(MethodImplOptions.AggressiveOptimization)] public static dynamic";

    // Each runs the expression WORK on another thread.
    private static readonly string[] Starters =
    [
        "var thread = Threads.Start(() => { _ = WORK; });",
        "var thread = Threads.Start(delegate { _ = WORK; });",
        "void Work() { _ = WORK; } var thread = Threads.Start(() => { _ = step; Work(); });",
        "void Inner() { _ = WORK; } void Outer() => Inner(); var thread = Threads.Start(() => { _ = step; Outer(); });",
        "void Work(int _0) { _ = WORK; } var works = new List<int> { 0 }; var thread = Threads.Start(() => works.ForEach(Work));",
        "var thread = Threads.Start(async () => { await Task.Yield(); _ = WORK; });",
        "async Task Work() { await Task.Delay(1).ConfigureAwait(false); _ = WORK; } var task = Work(); var thread = Threads.Start(() => task);",
        "IEnumerable<int> Work() { _ = WORK; yield break; } var thread = Threads.Start(Work());",
        "var thread = Threads.Start(from one in new[] { 1 } let done = (object)WORK select one);",
    ];

    // What is declared, what the other thread does, and the test that it has.
    private static readonly (string Declaration, string Signal, string Test)[] Signals =
    [
        ("dynamic set = false;", "set = true", "set"),
        ("dynamic set = 0;", "set = 0.5", "set > 0"),
        ("dynamic set = 0m;", "++set", "set == 1"),
        ("dynamic set = null;", "set = \"set\"", "set is not null"),
        ("", "given = 1", "given == 1"),
        ("var set = false;", "set = true", "set"),
        ("var flag = new Flag();", "flag.Typed = true", "flag.Typed"),
        ("var flag = new Flag();", "flag.Typed = true", "flag.IsSet()"),
        ("var flag = new Flag();", "flag.Loose = true", "flag.Loose is true"),
        ("var flag = new Flag();", "flag.Limit = -1", "flag.Limit < 0"),
        ("dynamic flag = new Flag();", "flag.Typed = true", "flag.Typed"),
        ("dynamic flag = new Flag();", "flag.Loose = true", "flag.Loose"),
        ("dynamic cells = new bool[1];", "cells[0] = true", "cells[0]"),
    ];

    private static readonly string[] Loops =
    [
        "while (!(TEST)) n += step;",
        "do { n += step; } while (!(TEST));",
        "for (; !(TEST); n += step) { }",
        "while (true) { if (TEST) break; n += step; }",
        "for (dynamic i = 0L; i < long.MaxValue; i++) { if (TEST) break; }",
        "for (var seen = 0; seen < 1; n++) { if (TEST) seen = 1; }",
        "again: n += step; if (!(TEST)) goto again;",
    ];

    // A mix of the two is neither.
    private static readonly (string One, string Other)[] Pairs =
    [
        ("1m", "79228162514264337593543950335m"),
        ("1", "2.5"),
        ("-1L", "\"text\""),
        ("1m", "null"),
    ];

    private readonly Random _random = new(seed);

    /// <summary>Each way to start a thread and each signal occurs, with a random choice of the rest.</summary>
    public List<string> Bodies() =>
        [.. Starters.Select(Tearing), .. Signals.Select(Waiting), .. Loops.Select(loop => Waiting(Pick(Signals), loop))];

    public static string Program(List<string> bodies) =>
        $$"""
            {{Common}}
            public static class Program
            {
            {{string.Join("\n", bodies.Select((body, i) => Invariant($"{Head} Shared{i}(dynamic step, dynamic given) {{ {body} }}")))}}
                public static void Run()
                {
            {{string.Join("\n", bodies.Select((_, i) => Invariant($"Probe.Value(() => Threads.Watch(() => Shared{i}(1, 0)));")))}}
                }
            }
            """;

    private static string With(string template, string hole, string code) => template.Replace(hole, code, StringComparison.Ordinal);

    private string Waiting((string Declaration, string Signal, string Test) signal) => Waiting(signal, Pick(Loops));

    private string Waiting((string Declaration, string Signal, string Test) signal, string loop)
    {
        var start = With(Pick(Starters), "WORK", $"(Threads.Pause(), (object)({signal.Signal}))");
        return $"{signal.Declaration} dynamic n = 0L; {start} {With(loop, "TEST", signal.Test)} thread.Join(); return step + 1;";
    }

    private string Tearing(string starter)
    {
        var (one, other) = Pick(Pairs);
        var (name, declaration) = _random.Next(3) == 0 ? ("given", "given") : ("value", "dynamic value");
        var flips = $"Enumerable.Range(0, 300_000).Count(i => {{ if (i % 2 == 0) {name} = {other}; else {name} = {one}; return true; }})";

        // The reader uses a pattern, because a variable that it handed on as an object would keep its box anyway.
        return $"{declaration} = {one}; var torn = 0; {With(starter, "WORK", flips)} "
            + $"while (thread.IsAlive) {{ if ({name} is not ({one} or {other})) torn++; }} "
            + "return torn + step * 0;";
    }

    private T Pick<T>(T[] choices) => choices[_random.Next(choices.Length)];
}
