using LikeTypes.PackageTests.Support;

namespace LikeTypes.PackageTests;

[Collection(nameof(PackedClone))]
public class HotReloadTests(PackedClone clone)
{
    private const string Wide = "public void Wide(ref long n, int by) => n += by;";
    private const string Better = Wide + """ public string Of(int n) => "int";""";
    private const string Subtract = "a.Sub(x: 10, y: 1)";
    private const string Mixed = "dynamic o = new { A = 1 }; return a.Of(1) + o.A + Math.Max((dynamic)1, 2L);";

    // The results are those of plain dynamic, whose binder does not see an overload that is added once it has looked the name up.
    private static readonly (string First, string Second, string Members, string Results)[] Edits =
    [
        ("return 0;", Subtract, "", "0 9"),
        ("return a.Sub(y: 5, x: 7);", Subtract, "", "2 9"),
        ("long n = 1; a.Wide(ref n, 4); return n;", Subtract, Wide, "5 9"),
        (Mixed, Subtract, Wide, "object12 9"),
        (Mixed, Subtract, Better, "object12 9"),
        ("return 0;", "0", Better, "0 0"),
        ("return a.Sub(1, 2);", "0", Better, "-1 0"),
    ];

    [Fact]
    public void UnderDotnetWatchEachEditGivesPlainResultsWithoutARestart()
    {
        var folder = clone.Project("Watched", Source(0), clone.PackageReference);
        using var watcher = new Watcher(folder);
        var first = watcher.ReadUntil("edit 0");
        var process = first[..first.IndexOf(' ', StringComparison.Ordinal)];
        if (!watcher.Log.Contains("Loaded", StringComparison.Ordinal))
            watcher.ReadUntil("Loaded");

        Assert.EndsWith(": " + Edits[0].Results, first, StringComparison.Ordinal);
        for (var edit = 1; edit < Edits.Length; edit++)
        {
            File.WriteAllText(Path.Combine(folder, "Source.cs"), Source(edit));
            Assert.Equal($"{process} edit {edit}: {Edits[edit].Results}", watcher.ReadUntil($"edit {edit}"));
        }
    }

    private static string Source(int edit) =>
        $$"""
            using System;
            [assembly: LikeTypes.VarDyn]
            class Calc { public int Sub(int x, int y) => x - y; public string Of(object any) => "object"; {{Edits[edit].Members}} }
            static class First { public static object Run(dynamic a) { {{Edits[edit].First}} } }
            static class Second { public static object Run(dynamic a) => {{Edits[edit].Second}}; }
            static class Program
            {
                static string Tick()
                {
                    try { return $"edit {{edit}}: {First.Run(new Calc())} {Second.Run(new Calc())}"; }
                    catch (Exception thrown) { return $"edit {{edit}}: {thrown.Message}"; }
                }

                static void Main()
                {
                    string last = null;
                    for (var i = 0; i < 6000; i++)
                    {
                        var now = Tick();
                        if (now != last)
                            Console.WriteLine($"{Environment.ProcessId} {last = now}");
                        System.Threading.Thread.Sleep(100);
                    }
                }
            }
            """;
}
