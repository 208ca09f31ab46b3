// LIKE006 needs an exact argument, a known callee, and a use on every path.
using System.Dynamic;
using LikeTypes;
using Microsoft.CSharp.RuntimeBinder;

namespace Cases.Arguments;

public interface INamed { string Name { get; } int Age { get; } }
public class Open { }
public sealed class Closed { }
public sealed class Explicit : INamed { string INamed.Name => ""; int INamed.Age => 0; }
public sealed class Private { private string Name => ""; }

public class Callees
{
    public Callees() { }
    public Callees([Like<INamed>] dynamic named) => _ = named.Name;

    public static void Always([Like<INamed>] dynamic named) => _ = named.Name;
    public static void BothBranches([Like<INamed>] dynamic named, bool flag) { if (flag) _ = named.Name; else _ = named.Name + named.Age; }
    public static void AfterNullGuard([Like<INamed>] dynamic named) { if (named == null) throw new ArgumentNullException(); _ = named.Name; }
    public static void Conditionally([Like<INamed>] dynamic named) => _ = named?.Name;
    public static void OneBranch([Like<INamed>] dynamic named, bool flag) { if (flag) _ = named.Name; }
    public static void AfterTypeGuard([Like<INamed>] dynamic named) { if (named is int) return; _ = named.Name; }
    public static void AfterThrow([Like<INamed>] dynamic named) { if (named is int) throw new ArgumentException(); _ = named.Name; }
    public static void InLoop([Like<INamed>] dynamic named, int times) { for (var i = 0; i < times; i++) _ = named.Name; }
    public static void InTry([Like<INamed>] dynamic named) { try { _ = named.Name; } catch { } }
    public static void AfterHandler([Like<INamed>] dynamic named) { try { int.Parse(""); } catch { return; } _ = named.Name; }
    public static void ShortCircuit([Like<INamed>] dynamic named, bool flag) => _ = flag && named.Age > 1;
    public static void Replaced([Like<INamed>] dynamic named) { named = new Explicit(); _ = named.Name; }
    public static Func<string> Deferred([Like<INamed>] dynamic named) => () => named.Name;
    public static IEnumerable<string> Lazy([Like<INamed>] dynamic named) { yield return named.Name; }
    public static string OnlyNamed([Like<INamed>] dynamic named) => nameof(named.Name);
    public virtual void Overridable([Like<INamed>] dynamic named) => _ = named.Name;

    public static void Throws<T>(Action action) { }

    public void Calls(Open open, Closed closed, object anything, int? maybe)
    {
        var created = new Open();
        var replaced = new Open();
        replaced = open;

        Always(42); // warning LIKE006
        Always("text"); // warning LIKE006
        Always(new Open()); // warning LIKE006
        Always(created); // warning LIKE006
        Always(closed); // warning LIKE006
        Always(new { Nmae = "" }); // warning LIKE006
        Always(new Private()); // warning LIKE006
        BothBranches(42, true); // warning LIKE006
        AfterNullGuard(42); // warning LIKE006
        Conditionally(42); // warning LIKE006
        _ = new Callees(42); // warning LIKE006
        new Callees().Overridable(42); // warning LIKE006
        Local(42); // warning LIKE006

        Always(open);
        Always(replaced);
        Always(anything);
        Always(null);
        Conditionally(maybe);
        Always(new Explicit());
        Always(new ExpandoObject());
        BothBranches(new { Name = "" }, true);
        OneBranch(42, false);
        AfterTypeGuard(42);
        AfterThrow(42);
        InLoop(42, 0);
        InTry(42);
        AfterHandler(42);
        ShortCircuit(42, false);
        Replaced(42);
        Deferred(42);
        Lazy(42);
        OnlyNamed(42);
        Overridable(42);
        Throws<RuntimeBinderException>(() => Always(42));
        try { Always(42); } catch (RuntimeBinderException) { }

        static void Local([Like<INamed>] dynamic named) => _ = named.Name;
    }
}
