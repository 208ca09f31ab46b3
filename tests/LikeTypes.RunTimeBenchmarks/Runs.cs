using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Engines;

namespace LikeTypes.RunTimeBenchmarks;

/// <summary>One workload in one variant, in a process of its own. Its result must be that of typed C#.</summary>
public abstract class Run
{
    private Func<double> _run;

    public abstract string Name { get; set; }

    public static (string Workload, Variant Variant) Parse(string name) => (name.Split('/')[0], Enum.Parse<Variant>(name.Split('/')[1]));

    [GlobalSetup]
    public void Prepare()
    {
        _run = Cases.Prepare(Parse(Name).Workload, Parse(Name).Variant);
        WarmUp();
    }

    [Benchmark]
    public double Once() => _run();

    [GlobalCleanup]
    public void Check()
    {
        if (_run() != Cases.Prepare(Parse(Name).Workload, Variant.Typed)())
            throw new InvalidOperationException($"{Name} disagrees with typed C#.");
    }

    protected virtual void WarmUp() { }
}

/// <summary>What a call allocates, after the JIT has done its last tier. <see cref="Turns"/> measures its time.</summary>
[MemoryDiagnoser]
[WarmupCount(1)]
[IterationCount(1)]
[IterationTime(100)]
public class Allocation : Run
{
    public static Variant[] Variants => [Variant.Typed, Variant.Specialized, Variant.View, Variant.Stubs, Variant.Plain];

    public static IEnumerable<string> All => Cases.Of(Cases.Warm).Where(name => Variants.Contains(Parse(name).Variant));

    [ParamsSource(nameof(All))]
    public override string Name { get; set; }

    // Each tier waits for 30 calls and for a pause in compiling, so a slow workload would change tier while it is measured.
    protected override void WarmUp()
    {
        var clock = Stopwatch.StartNew();
        for (var calls = 0; calls < 150 || clock.Elapsed.TotalSeconds < 1; calls++)
            Once();
    }
}

/// <summary>The first call in a new process, with all that it loads and compiles.</summary>
[SimpleJob(RunStrategy.ColdStart, launchCount: 15, warmupCount: 0, iterationCount: 1)]
public class Cold : Run
{
    public static IEnumerable<string> All => Cases.Of([Cases.FirstCall]);

    [ParamsSource(nameof(All))]
    public override string Name { get; set; }
}
