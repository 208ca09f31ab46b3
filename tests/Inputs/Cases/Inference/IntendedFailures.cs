// Code that is handed to a helper which catches the binder's exception is meant to fail.
using LikeTypes;
using Microsoft.CSharp.RuntimeBinder;

namespace Cases.IntendedFailures;

public interface IRunner { void Run(Action action); }

public sealed class Runner : IRunner { public void Run(Action action) { try { action(); } catch (RuntimeBinderException) { } } }

public sealed class Attempt
{
    private readonly Func<object> _read;

    public Attempt(Func<object> read) => _read = read;

    public object OrNull() { try { return _read(); } catch (RuntimeBinderException) { return null; } }
}

[VarDyn]
public static class Helpers
{
    private static dynamic Defaults() => new { Host = "h" };

    private static T Or<T>(this Func<T> read, T otherwise) { try { return read(); } catch (RuntimeBinderException) { return otherwise; } }

    private static object OrElse(Func<object> read, Func<object> other) { try { return read(); } catch (RuntimeBinderException) { return other(); } }

    private static object OrNull(Func<object> read) => Or(read, null);

    private static object Wrapped(Func<object> read) => OrNull(() => read());

    private static bool Works(Action action) { try { action(); return true; } catch { return false; } }

    private static void Filtered(Action action) { try { action(); } catch (Exception e) when (e is RuntimeBinderException) { } }

    private static object With(object value, Func<dynamic, object> read) { try { return read(value); } catch (Exception) { return null; } }

    private static async Task OrSkipAsync(Func<Task> run) { var task = run(); try { await task; } catch (RuntimeBinderException) { } }

    private static object First(params Func<object>[] reads)
    {
        foreach (var read in reads) { try { return read(); } catch (RuntimeBinderException) { } }
        return null;
    }

    private static void Each(Dictionary<string, Action> steps) { foreach (var (_, step) in steps) Works(step); }

    private static object ReadPort() => Defaults().Port;

    public static async Task Intended(IRunner runner)
    {
        dynamic options = Defaults();
        object Local() => options.Port;
        Func<object> kept = () => options.Port, forDynamicCall = () => options.Port;
        Action<Action> quietly = action => { try { action(); } catch (RuntimeBinderException) { } };

        Or(() => options.Port, 80);
        OrNull(Local);
        OrNull(ReadPort);
        kept.Or(80);
        Or(forDynamicCall, options.Host);
        Wrapped(() => options.Port);
        Works(() => options.Close());
        Filtered(() => options.Close());
        With(1, value => value.Port);
        First(() => options.Port, () => options.Host);
        var steps = new Dictionary<string, Action>();
        steps.Add("close", () => options.Close());
        Each(steps);
        runner.Run(() => options.Close());
        quietly(() => options.Close());
        new Attempt(() => options.Port).OrNull();
        await OrSkipAsync(async () => { await Task.Yield(); options.Close(); });
    }

    private static void Plain(Action action) => action();

    private static void Forever(Action action) => Forever(action);

    private static void OnFiles(Action action) { try { action(); } catch (IOException) { } catch (Exception e) when (e is FormatException) { } }

    private static void Logged(Action action) { try { action(); } catch (Exception e) { Console.WriteLine(e); throw; } }

    private static object ReadUser() => Defaults().User; // error LIKE101

    public static void Accidental()
    {
        dynamic options = Defaults();
        Plain(() => options.Close()); // error LIKE101
        OnFiles(() => options.Close()); // error LIKE101
        Logged(() => options.Close()); // error LIKE101
        OrElse(() => 1, () => options.Port); // error LIKE101
        new Dictionary<int, Action>().TryAdd(1, () => options.Close()); // error LIKE101
        Or(() => 1, (object)options.Port); // error LIKE101
        OrNull(ReadUser);
        ReadUser();
        Forever(() => options.Close()); // error LIKE101
    }
}

public sealed class Job
{
    public Action Step, Unguarded;

    public void Run()
    {
        try { Step(); } catch (RuntimeBinderException) { }
        Unguarded?.Invoke();
    }
}

[VarDyn]
public static class DistantHandlers
{
    private static void Close() { dynamic number = 1; number.Close(); }

    private static void CloseAll() => Close();

    private static async Task CloseAsync() { dynamic number = 1; await Task.Yield(); number.Close(); }

    private static void Open() { dynamic number = 1; number.Open(); } // error LIKE101

    private static void Again() { dynamic number = 1; number.Open(); Again(); } // error LIKE101

    public static void Callers()
    {
        try { CloseAll(); Open(); } catch (RuntimeBinderException) { }
        Open();
    }

    public static void Delegates()
    {
        dynamic options = new { Host = "h" };
        foreach (var read in new Func<object>[] { () => options.Port, () => options.Host })
            try { read(); break; } catch (RuntimeBinderException) { }
        foreach (var read in new Func<object>[] { () => options.Port }) // error LIKE101
            try { read(); } catch (IOException) { }
        new Job { Step = () => options.Close() }.Run();
        new Job { Unguarded = () => options.Close() }.Run(); // error LIKE101
    }

    public static async Task Tasks()
    {
        dynamic number = 1;
        async Task Caught() { await Task.Yield(); number.Close(); }
        async Task Uncaught() { await Task.Yield(); number.Close(); } // error LIKE101

        Task local = Caught(), member = CloseAsync(), other = Uncaught();
        try { await local; await member; } catch (RuntimeBinderException) { }
        await other;
    }

    public static void NamedInTheHandler()
    {
        dynamic number = 1, other = 1;
        try { number.Close(); } catch (Exception e) { if (e is not RuntimeBinderException) throw; }
        try { other.Close(); } catch (Exception e) { if (e is IOException) throw; } // warning LIKE101
    }
}

// Whole programs run under a catch-all, so it spares only the code that is handed to it directly.
[VarDyn]
public static class UnderACatchAll
{
    private static void Logged(Action action) { try { action(); } catch (Exception e) { Console.WriteLine(e); } }

    private static void Work() { dynamic number = 1; number.Close(); } // error LIKE101

    public static void Run() => Logged(() => Work());
}
