// What the compiler does that the text does not show: calls that it drops, members that it finds by a pattern, and notes for the trimmer.
using System.Collections;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using LikeTypes;

[assembly: VarDyn]

public class Bag : IEnumerable
{
    public string Got = "";

    public int Count => 2;
    private int Length => 1;
    public int this[int index] => index;

    public IEnumerator GetEnumerator() => null;
    public void Add(object item) => Got += "public";
    private void Add(int item) => Got += "private";
    private void Deconstruct(out int a, out int b) => (a, b) = (1, 2);
    private string Select(Func<int, int> selector) => "private";
    private TaskAwaiter<string> GetAwaiter() => Task.FromResult("private").GetAwaiter();

    public static dynamic Initialized(dynamic a) => new Bag { 1 }.Got + a; // because generated code cannot reach 'Bag.Add(int)'
    public static dynamic Collected(dynamic a) { Bag bag = [1]; return bag.Got + a; } // because generated code cannot reach 'Bag.Add(int)'
    public static dynamic Split(dynamic a) { var (b, (c, d)) = (1, new Bag()); return a + d; } // because generated code cannot reach 'Bag.Deconstruct
    public static dynamic Looped(dynamic a) { foreach (var (b, c) in new[] { new Bag() }) a += c; return a; } // because generated code cannot reach 'Bag.Deconstruct
    public static dynamic Matched(dynamic a) => new Bag() is (1, 2) ? a + 1 : a; // because generated code cannot reach 'Bag.Deconstruct
    public static dynamic Queried(dynamic a) { int step = 1; return (from item in new Bag() select item + step) + a; } // because generated code cannot reach 'Bag.Select
    public static dynamic Last(dynamic a) => new Bag()[^1] + a; // because generated code cannot reach 'Bag.Length
    public static dynamic Listed(dynamic a) => new Bag() is [_] ? a + 1 : a; // because generated code cannot reach 'Bag.Length
    public static dynamic Awaited(dynamic a) { async Task<string> Get() => await new Bag(); return Get().Result + a; } // because generated code cannot reach 'Bag.GetAwaiter
}

public static class Rivals
{
    public static void Deconstruct(this Bag bag, out int a, out int b) => (a, b) = (0, 0);
    public static string Select(this Bag bag, Func<int, int> selector) => "extension";
    public static TaskAwaiter<string> GetAwaiter(this Bag bag) => Task.FromResult("extension").GetAwaiter();
}

public class Typeless
{
    public new string GetType() => Probe.Effect("GetType", "");
    public dynamic Next(dynamic a) => a + 1; // typed
}

[UnconditionalSuppressMessage("Trimming", "IL2070")]
public static class Excused
{
    public static dynamic Count(Type type, dynamic a) => type.GetProperties().Length + a; // because it, or its class, has an attribute for the trimmer
}

public static class Program
{
    public static void Run() // because it makes a delegate
    {
        Probe.Value(() => $"{Bag.Initialized(1)} {Bag.Collected(1)} {Bag.Split(1)} {Bag.Looped(1)} {Bag.Matched(1)} {Bag.Queried(1)} {Bag.Last(1)} {Bag.Listed(1)} {Bag.Awaited(1)}");
        Probe.Value(() => Dropped(1));
        Probe.Value(() => SetEarlier(1));
        Probe.Value(() => SetBeforeAJump(1));
        Probe.Value(() => new Typeless().Next(1));
        Probe.Value(() => Excused.Count(typeof(Bag), 1) + Reflects(typeof(Bag), 1) + Asks(1));
    }

    [Conditional("NEVER")]
    public static void Trace(object value) { }

    static dynamic Dropped(dynamic a) { dynamic twice = a * 2; Trace((object)(twice = "text")); return twice; } // copied

    static dynamic SetEarlier(dynamic a) { Set(); dynamic b; return b + a * 2; void Set() => b = 5; } // copied

    static dynamic SetBeforeAJump(dynamic a) { goto set; read: dynamic b; return b + a * 2; set: b = 5; goto read; } // copied

    static dynamic Reflects([DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicProperties)] Type type, dynamic a) => type.GetProperties().Length + a; // because it, or its class, has

    static int CountIn([DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicProperties)] Type type) => type.GetProperties().Length;

    static dynamic Asks(dynamic a) => CountIn(typeof(Bag)) + a; // because generated code cannot reach 'Program.CountIn
}
