// What tells a boxed struct from an unboxed one: its identity, and changes in place.
using System.Dynamic;
using LikeTypes;

[assembly: VarDyn]

public struct Counter
{
    public int Count;
    public int Next() => ++Count;
}

public readonly record struct Meters(double Value)
{
    public static Meters operator +(Meters a, Meters b) => Probe.Effect("+", new Meters(a.Value + b.Value));
    public static implicit operator Meters(int value) => Probe.Effect("implicit", new Meters(value));
}

public class Keeper : DynamicObject
{
    public readonly List<object> Kept = new();
    public override bool TryBinaryOperation(BinaryOperationBinder binder, object arg, out object result) { Kept.Add(result = arg); return true; }
}

public static class Program
{
    static dynamic _first, _second;

    public static void Run() // because it makes a delegate
    {
        object box = 1;
        Probe.Value(() => Twice(1));
        Probe.Value(() => Copied(1));
        Probe.Value(() => InLoop(1));
        Probe.Value(() => FreshInLoop(1));
        Probe.Value(() => ReferenceEquals((object)StoredAndReturned(1), (object)_first));
        Probe.Value(() => Larger(1, 2));
        Probe.Value(() => ReferenceEquals((object)Larger(box, 0), box));
        Probe.Value(() => { dynamic zero = 0; return ReferenceEquals((object)Larger(box, zero), box); });
        Probe.Value(() => { dynamic one = box; return ReferenceEquals((object)Larger(one, 0), box); });
        Probe.Value(() => Chosen(1));
        Probe.Value(() => Captured(1));
        Probe.Value(() => Recursive(1));
        Probe.Value(() => InExpando(1));
        Probe.Value(() => InOperator(1));
        Probe.Value(() => Matched(1));
        Probe.Value(() => Decided(1));
        Probe.Value(() => Stepped(1));
        Probe.Value(() => Passed(1));
        Probe.Value(() => Mutated(1));
        Probe.Value(() => Element(new Counter[1]));
        Probe.Value(() => Measured(new Meters(1)));
        Probe.Value(() => ByReference(1));
    }

    static bool Same() => ReferenceEquals((object)_first, (object)_second);

    static bool Twice(dynamic a) { dynamic x = a + 1; _first = x; _second = x; return Same(); } // copied

    static bool Copied(dynamic a) { dynamic x = a + 1, y = x; _first = x; _second = y; return Same(); } // copied

    static bool InLoop(dynamic a) // copied
    {
        dynamic x = a + 1;
        var all = new object[2];
        for (var i = 0; i < 2; i++)
            all[i] = x;
        return all[0] == all[1];
    }

    static bool FreshInLoop(dynamic a) // copied
    {
        var all = new object[2];
        for (var i = 0; i < 2; i++)
        {
            dynamic x = a + 1;
            all[i] = x;
        }

        return all[0] == all[1];
    }

    static dynamic StoredAndReturned(dynamic a) { dynamic x = a + 1; _first = x; return x; } // copied

    static dynamic Larger(dynamic a, dynamic b) => a > b ? a : b; // copied

    static bool Chosen(dynamic a) { dynamic x = a + 1; _first = a > 0 ? x : 0; _second = (dynamic)x ?? 1; return Same(); } // copied

    static bool Captured(dynamic a) { dynamic x = a + 1; Func<object> get = () => x; return get() == get(); } // copied

    static bool Recursive(dynamic a) // copied
    {
        var all = new List<object>();
        Keep(a + 1, 2);
        return all[0] == all[1];

        void Keep(dynamic value, int times)
        {
            all.Add((object)value);
            if (times > 1)
                Keep(value, times - 1);
        }
    }

    static bool InExpando(dynamic a) // copied
    {
        dynamic x = a + 1, bag = new ExpandoObject();
        bag.A = x;
        bag.B = x;
        return (object)bag.A == (object)bag.B;
    }

    static bool InOperator(dynamic a) // copied
    {
        var keeper = new Keeper();
        dynamic x = a + 1, left = keeper;
        _ = left + x;
        _ = keeper * x;
        return keeper.Kept[0] == keeper.Kept[1];
    }

    static bool Matched(dynamic a) { dynamic x = a + 1; return x is object one && x is IComparable other && one == other; } // copied

    static bool Decided(dynamic a) { dynamic no = a > 1; _first = no && true; _second = no && true; return Same(); } // copied

    static bool Stepped(dynamic a) { dynamic x = a + 1; _first = x; _second = x++; return Same(); } // copied

    static bool Passed(dynamic a) { dynamic x = a + 1; return ReferenceEquals(x, x); } // typed

    static dynamic Mutated(dynamic a) // copied
    {
        dynamic counter = new Counter(), alias = counter;
        counter.Next();
        alias.Count += a + 1;
        Advance(counter, a);
        return counter.Count;
    }

    static void Advance(dynamic counter, dynamic by) => counter.Count += by * 10; // copied

    static dynamic Element(dynamic all) { all[0].Next(); all[0].Count = 5; return all[0].Count; } // copied

    static dynamic Measured(dynamic length) { length += Probe.Effect("operand", 2); return (length + length).Value; } // typed

    static void Replace(ref dynamic place) => place = "other";

    static dynamic ByReference(dynamic a) { dynamic x = a + 1, y = a - 1; Replace(ref x); (y, a) = (a, "swapped"); return x + y + a; } // copied
}
