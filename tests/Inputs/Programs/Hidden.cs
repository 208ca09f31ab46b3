// Types that generated code cannot name go to the runtime binder.
using LikeTypes;

public class Open { public string Name => "open"; }

public class Box<T> { public T Name; }

file class Local { public string Name => "local"; }

public static class Program
{
    private class Secret { public string Name => "secret"; public string Only() => "only"; }

    public static void Run()
    {
        foreach (var value in new object[] { new Open(), new Secret(), new Local(), new Box<int>(), new { Name = "anonymous" }, null })
        {
            LikeOpen(value);
            LikeSecret(value);
        }
    }

    static void LikeOpen([Like<Open>] dynamic p) => Probe.Value(() => p.Name);

    static void LikeSecret([Like<Secret>] dynamic p)
    {
        Probe.Value(() => p.Only());
        Probe.Value(() => ((Secret)p).Name);
    }
}
