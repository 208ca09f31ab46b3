// What the operations in Served.txt and Warned.txt use. Each line of those files is the body of a lambda.
global using System.Collections;
global using System.Collections.Immutable;
global using System.Reflection;
global using System.Text.Json;
global using System.Text.Json.Nodes;
global using static Helpers;
using System.Runtime.CompilerServices;

[assembly: LikeTypes.VarDyn]
[assembly: LikeTypes.Receivers(typeof(PropertyInfo))]

static class Helpers
{
    public static IEnumerable<long> Iterate(dynamic item) { yield return item; }
    public static async Task<long> Later(dynamic item)
    {
        await (dynamic)Task.CompletedTask;
        await foreach (long number in Numbers()) { }
        return await (dynamic)Task.FromResult(item);
    }
    static async IAsyncEnumerable<dynamic> Numbers() { await Task.Yield(); yield return 1; }
    public static string Describe(MemberInfo member) => member.Name;
    public static T Fill<T>(object item) where T : List<long>, new() => [(dynamic)item];
    public static object Make(string type) => Activator.CreateInstance(Type.GetType(type));
    public static Stream OpenFile() => (Stream)Activator.CreateInstance(typeof(FileStream), typeof(object).Assembly.Location, FileMode.Open, FileAccess.Read);
    public static object Wait(Func<Task<object>> start) => start().GetAwaiter().GetResult();
    public static Task UnseenTask() => (Task)typeof(Task).GetMethod("FromResult").MakeGenericMethod(typeof(Guid)).Invoke(null, [Guid.Empty]);
    public static string Generic<T>(T value) => typeof(T).Name;
    public static Exception Catch(Action action) { try { action(); return null; } catch (Exception thrown) { return thrown; } }
}

class Parent { public virtual object Size { get => 9; set { } } }
class Child : Parent { public override dynamic Size { set { } } }
class Lax { public virtual dynamic Size { get => 9; set { } } }
class Strict : Lax { public override object Size { set { } } }
struct Tick { public static Tick operator ++(Tick tick) => tick; }
class Timer { public virtual object Time { get => new Tick(); set { } } }
class Clock : Timer { public override dynamic Time { set { } } }

class Bag : IEnumerable
{
    public string Log;
    public void Add(int item) => Log += "int ";
    public void Add(string item) => Log += "string ";
    public void Add(object item) => Log += "object ";
    public IEnumerator GetEnumerator() => null;
}

struct Counter : IEnumerable<long>
{
    public int Count;
    public void Add(long item) => Count++;
    public IEnumerator<long> GetEnumerator() => null;
    IEnumerator IEnumerable.GetEnumerator() => null;
}

[InterpolatedStringHandler]
struct Tally(int literalLength, int formattedCount)
{
    int _parts = literalLength - literalLength + formattedCount;
    public static int Of(Tally tally) => tally._parts;
    public bool AppendLiteral(string text) => true;
    public bool AppendFormatted<T>(T value) => ++_parts > 0;
}

class Wrapper
{
    public string Name;
    public static implicit operator Wrapper(Stream stream) => new() { Name = stream.GetType().Name };
    public static string NameOf(Wrapper wrapper) => wrapper.Name;
    public static string Kind(object value) => "object";
    public static string Kind(int value) => "int";
    public static string Kind(object value, int other) => "object";
    public static string Kind(int value, int other) => "int";
}

class Holder
{
    public List<long> Items = [];
    public dynamic Any = new List<string>(), Loose = 1;
    public long Number;
    public event Action Changed;
}

record Rec(long N);
record Derived(dynamic D) : Rec((long)D);
class Named : MemoryStream { public string Name => "named"; }
class Own : Exception { public string ParamName => "own"; }
class Message { public Payload Inner { get; set; } }
class Payload { public dynamic Data { get; set; } = 0; }
record Reply(dynamic Data);
class Bound { public dynamic Data { get; set; } = null; }
class Looked { public dynamic Data; }

class SelfBinding : System.Dynamic.IDynamicMetaObjectProvider, IEnumerable
{
    public System.Dynamic.DynamicMetaObject GetMetaObject(System.Linq.Expressions.Expression self) => new(self, System.Dynamic.BindingRestrictions.Empty, this);
    public IEnumerator GetEnumerator() => null;
}
