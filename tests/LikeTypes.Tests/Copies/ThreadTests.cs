using LikeTypes.Tests.Support;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Tests.Copies;

/// <summary>What threads see of each other in copies: every write in the end, and never half of one.</summary>
[Trait(Speed.Name, Speed.Slow)]
public class ThreadTests
{
    public static TheoryData<int> Seeds => Support.Seeds.All;

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ThreadsShareVariablesAsOnPlainDynamic(int seed)
    {
        var bodies = new RandomThreads(seed).Bodies();
        var project = Optimized(RandomThreads.Program(bodies));
        List<string> Explained(List<string> outcomes) => [.. outcomes.Zip(bodies, (outcome, body) => $"{outcome}\n    {body}")];

        var plain = (project with { Stubs = false }).Run();
        var (copied, copies) = project.RunAndListCopies();

        Assert.All(plain, outcome => Assert.Contains("gives <Int32 ", outcome, StringComparison.Ordinal));
        Outcomes.AssertSame(Explained(plain), Explained(copied));
        Assert.Equal(bodies.Count, copies.Count);
    }

    [Fact]
    public void ALoopThatCallsACopySeesAnotherThreadsWrite()
    {
        var project = Optimized(
                """
                using System.Runtime.CompilerServices;
                public static class Program
                {
                    static bool s_done;
                    static long s_total;

                    [LikeTypes.VarDyn, MethodImpl(MethodImplOptions.AggressiveInlining)]
                    static long Next(long value) { dynamic next = value; return next + 1; }

                    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
                    static void Spin() { long total = 0; while (!s_done) total = Next(total); s_total = total; }

                    public static void Run()
                    {
                        var thread = new Thread(Spin) { IsBackground = true };
                        thread.Start();
                        Thread.Sleep(100);
                        s_done = true;
                        Probe.Value(() => thread.Join(TimeSpan.FromSeconds(30)), "ends");
                    }
                }
                """
            )
            .WithProbe();

        // The log of copies would put a call in the loop, so the program is emitted without it.
        using var image = new MemoryStream();
        var compilation = project.Generate();
        Assert.True(compilation.Emit(image).Success);
        var assembly = System.Reflection.Assembly.Load(image.ToArray());
        assembly.GetType("Program").GetMethod("Run").Invoke(null, null);

        Assert.Single(Copies(compilation));
        Assert.Equal(["ends gives <Boolean True>"], (List<string>)assembly.GetType("Probe").GetField("Lines").GetValue(null));
    }

    // A race shows only by chance, so the choice that prevents it is pinned too.
    [Theory]
    [InlineData("dynamic", "Task.Run(() => value = 2m);")]
    [InlineData("dynamic", "Task.Run(() => value + 1); value = 2m;")]
    [InlineData("dynamic", "void Set(int _) => value = 2m; Parallel.For(0, 2, Set);")]
    [InlineData("dynamic", "void Set() => value = 2m; void Outer() => Set(); Task.Run(() => { _ = step; Outer(); });")]
    [InlineData("dynamic", "async Task Set() { await Task.Yield(); value = 2m; } Set();")]
    [InlineData("dynamic", "IEnumerable<int> Set() { value = 2m; yield break; } Set().AsParallel().Count();")]
    [InlineData("dynamic", "_ = from one in new int[2].AsParallel() select (object)(value = 2m);")]
    [InlineData("decimal", "Task.Run(() => value + 1);")]
    [InlineData("decimal", "void Set() => value = 2m; Set();")]
    [InlineData("decimal", "Task.Run(() => step + 1); value = 2m;")]
    public void AVariableIsTypedUnlessItChangesWhileThreadsMayShareIt(string type, string statements)
    {
        var copy = CopyOf($"dynamic value = 1m; {statements} return value + step;");

        var declaration = copy.DescendantNodes()
            .OfType<VariableDeclarationSyntax>()
            .Single(local => local.Variables[0].Identifier.Text == "value");
        Assert.Equal(type, declaration.Type.ToString());
    }

    [Theory]
    [InlineData(false, "for (dynamic i = 0; i < step; i++) n += i;")]
    [InlineData(false, "for (var i = 0; i < cells.Length; i += 2) n += cells[i];")]
    [InlineData(false, "foreach (var cell in cells) n += cell;")]
    [InlineData(true, "for (var i = 0; i < cells[0]; i++) n += i;")]
    [InlineData(true, "for (var i = 0; i < 9; i++) { i -= cells[0]; n += i; }")]
    [InlineData(true, "var i = 0; void Back() => i -= cells[0]; for (; i < 9; i++) { Back(); n += i; }")]
    [InlineData(true, "foreach (var cell in cells.Select(one => one)) n += cell;")]
    public void OnlyALoopThatMayWaitPaysForAFence(bool hasFence, string loop)
    {
        var copy = CopyOf($"dynamic n = 0; var cells = new int[2]; {loop} return n;");

        Assert.Equal(hasFence, copy.ToString().Contains("Fence()", StringComparison.Ordinal));
    }

    private static TestProject Optimized(string source)
    {
        var project = new TestProject(source) { Specialize = true };
        return project with { Options = project.Options.WithOptimizationLevel(OptimizationLevel.Release) };
    }

    private static MethodDeclarationSyntax CopyOf(string body) =>
        Assert.Single(
            Copies(
                Optimized(
                        $$"""
                        [assembly: LikeTypes.VarDyn]
                        public static class Program { static dynamic Work(dynamic step) { _ = step + 1; {{body}} } public static object Run() => Work(1); }
                        """
                    )
                    .Generate()
            )
        );

    private static IEnumerable<MethodDeclarationSyntax> Copies(Compilation compilation) =>
        compilation
            .SyntaxTrees.Where(tree => tree.FilePath.Contains("LikeTypes_CopiesOf_", StringComparison.Ordinal))
            .SelectMany(tree => tree.GetRoot().DescendantNodes().OfType<MethodDeclarationSyntax>());
}
