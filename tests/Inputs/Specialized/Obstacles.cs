// Methods that are not copied, each with its reason.
using System.Diagnostics;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using LikeTypes;

[assembly: VarDyn]

public class Started
{
    static Started() => Probe.Effect("static constructor", 0);
    public static dynamic Next(dynamic a) => a + 1; // because a copy would not run the static constructor
}

public struct Value
{
    public dynamic Next(dynamic a) => a + 1; // because it is a member of a struct
}

public class Parent
{
    public virtual dynamic Next(dynamic a) => a + 1; // because it is virtual
}

public class Child(int step) : Parent
{
    event Action Changed;

    public dynamic Up(dynamic a) => a + base.GetHashCode() * 0; // because it uses 'base'
    public dynamic Step(dynamic a) => a + step; // because it uses a parameter of a primary constructor

    public dynamic Toggle(dynamic on) // because it makes a delegate
    {
        Action handler = () => Probe.Effect("handler", GetHashCode());
        if (on) Changed += handler; else Changed -= handler;
        return Changed is null;
    }
}

public class WovenAttribute : Attribute { }

public static class Program
{
    private class Secret { public int Value = 1; }

    private static int Guarded { get => 1; set => Probe.Effect("set", value); }

    public static void Run() // because it makes a delegate
    {
        var child = new Child(2);
        Probe.Value(() => Started.Next(1));
        Probe.Value(() => new Value().Next(1) + new Parent().Next(1) + child.Up(1) + child.Step(1));
        Probe.Value(() => child.Toggle(true) + " " + child.Toggle(false));
        Probe.Value(() => Generic<int>(1) + Later(1).Result + Lazy(1).Count() + Locked(1) + Woven(1) + Hidden(1) + Set(1) + Tree(1) + Stack(1) + Out(1, out _) + Pattern(1));
        Probe.Value(() => Unknown(AppContext.GetData("nothing")));
        Probe.Value(() => Caller(1));
        Probe.Value(() => $"{Many(1)}{Many(1L)}{Many(1u)}{Many(1f)}{Many(1d)}{Many(1m)}{Many('a')}{Many("")}{Many((byte)1)}");
    }

    static dynamic Generic<T>(dynamic a) => a + 1; // because it is generic
    static async Task<dynamic> Later(dynamic a) { await Task.Yield(); return a + 1; } // because it is async
    static IEnumerable<dynamic> Lazy(dynamic a) { yield return a + 1; } // because it is an iterator
    [MethodImpl(MethodImplOptions.Synchronized)] static dynamic Locked(dynamic a) => a + 1; // because it is synchronized
    [Woven] static dynamic Woven(dynamic a) => a + 1; // because it has the attribute 'WovenAttribute'
    static dynamic Hidden(dynamic a) => a + new Secret().Value; // because generated code cannot reach
    static dynamic Set(dynamic a) { Guarded = 2; return a + 1; } // because generated code cannot reach 'Program.Guarded'
    static dynamic Tree(dynamic a) { Expression<Func<int>> tree = () => Guarded; return a + tree.ToString(); } // because it has an expression tree
    static dynamic Stack(dynamic a) => a + MethodBase.GetCurrentMethod().Name; // because it looks at the call stack
    static dynamic Out(dynamic a, out int b) => a + (b = 1); // because it is virtual or has an 'out' parameter
    static dynamic Unknown(dynamic a) => a == null; // copied
    static dynamic Unused(dynamic a) => a + 1; // because no call of it is in sight
    static dynamic Many(dynamic a) => a + 1; // because it has 8 copies already
    static dynamic Caller(dynamic a) => Hidden(a) + Hidden(1) + a * 2; // copied

    public class Sized { public virtual object Size { get => 9; set { } } }
    public class Resized : Sized
    {
        public override dynamic Size { set { } }
        public dynamic Grown(dynamic by) => Size + (by + 1); // because it reads 'Size', which is dynamic in only one of its declarations
    }

    public class Filled : List<int> { private void Add(int a, int b) => Add(a + b); public static dynamic Make(dynamic a) => new Filled { { a, 1 } }.Count + a; } // because its copy would not compile

    static dynamic Pattern(dynamic a) => Filled.Make(1);
}
