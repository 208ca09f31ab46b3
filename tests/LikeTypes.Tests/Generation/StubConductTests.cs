using System.Diagnostics;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Generation;

/// <summary>What stubs promise besides their results.</summary>
public class StubConductTests
{
    private static readonly TestProject Host = new(
        """
        [assembly: LikeTypes.VarDyn]
        public class Job { public virtual int Work(int amount) => amount; }
        public static class Host
        {
            public static object Use([LikeTypes.Like<Job>] dynamic job) => job.Work(2) + "" + job.ToString() + (job == null) + Kind(job);
            static string Kind(Job job) => "job";
            static string Kind(object other) => "other";
        }
        """
    )
    {
        Name = "Host",
        RuntimeBinder = false,
    };

    [Fact]
    public void ManyThreadsMayMakeTheFirstCall()
    {
        var numbers = Enumerable.Range(0, 16).ToList();
        var project = new TestProject(
            $$"""
            {{string.Concat(numbers.Select(n => $"public class Job{n} : Job {{ public override int Work(int amount) => amount * {n}; }}"))}}
            public static class Program
            {
                public static void Run()
                {
                    object[] jobs = [{{string.Join(", ", numbers.Select(n => $"new Job{n}()"))}}];
                    var (start, results) = (new Barrier(8), new string[8]);
                    var threads = Enumerable.Range(0, 8).Select(i => new Thread(() =>
                    {
                        start.SignalAndWait();
                        try { results[i] = string.Concat(Enumerable.Range(0, 2000).Select(n => Host.Use(jobs[(n + i) % jobs.Length]))); }
                        catch (Exception failure) { results[i] = failure.Message; }
                    })).ToList();
                    threads.ForEach(thread => thread.Start());
                    threads.ForEach(thread => thread.Join());
                    Probe.Lines.AddRange(results);
                }
            }
            """
        );

        Assert.Equal((project with { Stubs = false }).Run(Host with { Stubs = false }), (project with { RuntimeBinder = false }).Run(Host));
    }

    [Theory]
    [InlineData("new Open()")]
    [InlineData("new Closed()")]
    [InlineData("new Generic<Closed>()")]
    public void ACalleesExceptionComesThroughAsItIs(string receiver) =>
        Assert.Equal(
            ["same gives <Boolean True>"],
            new TestProject(
                $$"""
                [assembly: LikeTypes.VarDyn]
                public static class Program
                {
                    static readonly Exception Thrown = new System.Reflection.TargetInvocationException(new FormatException());
                    public class Open { public void Fail() => throw Thrown; }
                    class Closed { public void Fail() => throw Thrown; }
                    class Generic<T> { public void Fail() => throw Thrown; }
                    public static void Run()
                    {
                        try { ((dynamic){{receiver}}).Fail(); }
                        catch (Exception caught) { Probe.Value(() => caught == Thrown && caught.StackTrace.Split('\n')[0].Contains("Fail"), "same"); }
                    }
                }
                """
            )
            {
                RuntimeBinder = false,
            }.Run()
        );

    [Theory]
    [InlineData("public class Plugin : Job { }", true)]
    [InlineData("public class Plugin : Job { }", false)]
    [InlineData("public class Plugin { public long Work(long amount) => amount; }", true)]
    [Trait(Speed.Name, Speed.Slow)]
    public void ACollectibleAssemblyUnloadsAfterItsObjectsWereServed(string plugin, bool hasStubs)
    {
        var image = Host.Emit();
        var host = new AssemblyLoadContext("Host").LoadFromStream(new MemoryStream(image));
        var context = ServeOnce(
            host,
            new TestProject(plugin)
            {
                Name = "Plugin",
                Stubs = hasStubs,
                References = [MetadataReference.CreateFromImage(image)],
            }.Emit()
        );
        for (var i = 0; i < 20 && context.IsAlive; i++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        Assert.False(context.IsAlive);
        GC.KeepAlive(host);
    }

    [Fact]
    public void ADebuggerStepsOverGeneratedCode()
    {
        var assembly = new AssemblyLoadContext("Host").LoadFromStream(new MemoryStream(Host.Emit()));
        var generated = assembly
            .GetTypes()
            .Where(type => type is { IsNested: false, Namespace: not (null or "Microsoft.CodeAnalysis") })
            .ToList();

        Assert.Contains(generated, type => type.Name == "Stubs");
        Assert.All(generated, type => Assert.True(type.IsDefined(typeof(DebuggerNonUserCodeAttribute)), type.FullName));
    }

    // A frame of its own, so that no local holds the context afterwards.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference ServeOnce(Assembly host, byte[] plugin)
    {
        var context = new AssemblyLoadContext("Plugin", isCollectible: true);
        context.Resolving += (_, _) => host;
        var job = Activator.CreateInstance(context.LoadFromStream(new MemoryStream(plugin)).GetType("Plugin"));

        Assert.StartsWith("2PluginFalse", (string)host.GetType("Host").GetMethod("Use").Invoke(null, [job]), StringComparison.Ordinal);
        context.Unload();
        return new(context);
    }
}
