// Instance and private members, overloads, nulls, caller information, local functions and like-typed parameters.
using System.Runtime.CompilerServices;
using LikeTypes;
using static System.Math;
using Text = System.Text.StringBuilder;

[assembly: VarDyn]

public static class Program
{
    public static void Run() => Shop.@event.Tests.Run();
}

namespace Shop.@event
{
    using System.Globalization;

    public interface IShape { double Area(); }
    public class Square(double side) { public double Area() => side * side; }
    public class Circle(double radius) : IShape { public virtual double Area() => 3 * radius * radius; }
    public class Ring() : Circle(2) { public override double Area() => 1; }
    public class Hiding() : Square(1) { public new string Area() => "hidden"; }
    public class Explicit : IShape { double IShape.Area() => 7; }
    public sealed class Node { public Node Next; public int Value; public string Name; public event Action Changed; public void Raise() => Changed?.Invoke(); }

    public class Truth(bool value)
    {
        readonly bool _value = value;
        public static bool operator true(Truth a) => Probe.Effect("true", a._value);
        public static bool operator false(Truth a) => Probe.Effect("false", !a._value);
        public static Truth operator &(Truth a, Truth b) => Probe.Effect("&", b);
        public static Truth operator |(Truth a, Truth b) => Probe.Effect("|", b);
    }

    public class Base
    {
        protected int Level = 3;
        protected string Told(int number) => "base " + number;
        public virtual dynamic Rate(dynamic a) => a * 2; // copied
    }

    public class Account : Base
    {
        private const decimal Fee = 0.50m;
        private const string Unit = "eur";
        private static int _count;
        private readonly List<dynamic> _log = new();
        private readonly (int Low, int High) _range = (1, 9);
        private dynamic _balance = 0;
        private int _stamp;

        private Account(int stamp) => _stamp = stamp;

        public Account() { }

        public enum Kind { Plain, Gold }

        private event Action<string> Changed;

        public int Deposits { get; private set; }

        private string Label => "account " + _stamp;

        public override dynamic Rate(dynamic a) => a * 3; // copied

        public dynamic Deposit(dynamic amount) // copied
        {
            _balance += amount - Fee;
            _count++;
            Deposits += 1;
            this._stamp = amount;
            _log.Add(1);
            Changed?.Invoke(Unit);
            return $"{_balance}{Unit} {_count} {Label} {_range.High} {Deposits} {Kind.Gold} {nameof(_balance)} {Pick(_log[0])} {new Account(4).Label} {Level} {Told(Level)}";
        }

        public dynamic Private(dynamic a) => Twice(a) + Twice(1.5) + Pick(a) + Pick(a + 1L) + Told(a) + Describe(); // copied

        private dynamic Twice(dynamic a) => a + a + _stamp; // typed

        private static string Pick(int a) => "int";

        private static string Pick(long a) => "long";

        public static string Pick(object a) => "object";

        private string Describe(int width = 2, string fill = null) => width + fill;

        public dynamic Unknown(dynamic a, object other) => a + 1 + Pick((dynamic)other) + ((dynamic)other).ToString() + ((dynamic)(object)this)._stamp; // copied

        public static dynamic Rated(dynamic one, Base other) => one.Rate(2) + other.Rate((dynamic)2); // copied
    }

    public static class Extensions
    {
        public static dynamic Scaled(this string text, dynamic by, int extra = 1, params int[] more) => text.Length * by + extra + more.Length; // typed
    }

    public static class Tests
    {
        public static void Run() // because it makes a delegate
        {
            Account none = null;
            Probe.Value(() => new Account().Deposit(5));
            Probe.Value(() => new Account().Deposit(2.5m));
            Probe.Value(() => none.Private(Probe.Effect("argument", 1)));
            Probe.Value(() => none?.Private(1));
            Probe.Value(() => new Account().Private(1));
            Probe.Value(() => new Account().Unknown(1, 2L));
            Probe.Value(() => Account.Rated(new Account(), new Account()) + Account.Rated(new Base(), new Base()));
            Probe.Value(() => "abc".Scaled(2) + Extensions.Scaled(by: Probe.Effect("by", 0.5), text: Probe.Effect("text", "ab")) + "a".Scaled(1, 2, 3, 4));
            foreach (var shape in new object[] { new Square(2), new Circle(1), new Ring(), new Hiding(), null })
                Probe.Value(() => Doubled(shape));
            Probe.Value(() => Doubled(new Square(3)));
            Probe.Value(() => Walk(new Node { Value = 1, Next = new Node { Value = 2 } }));
            Probe.Value(() => OnNull(new Node()));
            Probe.Value(() => Joined(new Node()));
            Probe.Value(() => Subscribed(new Node(), () => Probe.Effect("raised", 0)));
            Probe.Value(() => Called(1));
            Probe.Value(() => Ordered(1));
            Probe.Value(() => Local(3));
            Probe.Value(() => Names(1));
            Probe.Value(() => Tested(new Truth(true), new Truth(false)));
            Probe.Value(() => Tested(new Truth(false), new Truth(true)));
            Probe.Value(() => Built(2));
            Probe.Value(() => Literals(1));
            Probe.Value(() => { dynamic a = 2; return ByStub(a); });
        }

        static dynamic Doubled([Like<IShape>] dynamic shape) => shape.Area() + shape.Area(); // copied

        static dynamic Walk(dynamic node) // typed
        {
            dynamic sum = 0;
            for (; node != null; node = node.Next)
                sum += node.Value > 0 ? node.Value : 0;
            return sum;
        }

        static dynamic OnNull(dynamic node) => node.Next.Equals(Probe.Effect("argument", 1)); // copied

        static dynamic Joined(dynamic node) => new object[] { node.Name + "a", node.Name + 1, node.Name == null, node.Name?.Length, node.Name ?? "none" }; // copied

        static dynamic Subscribed(dynamic node, Action handler) { node.Changed += handler; node.Value += 2; node.Raise(); return node.Value; } // copied

        static string Where(object value, [CallerMemberName] string name = "", [CallerLineNumber] int line = 0, [CallerFilePath] string file = "", [CallerArgumentExpression("value")] string text = "") =>
            $"{name} {line} {file} {text};";

        internal static string Open([CallerMemberName] string name = "", [CallerLineNumber] long line = 0) => name + line;

        static dynamic Named(dynamic a, [CallerMemberName] string name = "") => name + a; // typed

        static string Called(dynamic a) // copied
        {
            dynamic b = a + 1;
            return Where((int)b + 1) + Where(b)
                + Open() + Open(name: "given") + Named(1) + Named(b);
        }

        internal static string Two(Meter first, Meter second) => "two";

        internal class Meter { public static implicit operator Meter(int value) => Probe.Effect("convert " + value, new Meter()); }

        static dynamic Ordered(dynamic a) => Two(second: a + Probe.Effect("one", 1), first: a + Probe.Effect("two", 2)); // typed

        static dynamic Local(dynamic n) // typed
        {
            dynamic calls = 0;
            return Factorial(n) + Half(value: n) + Half(1.5) + calls + Whole(n);

            dynamic Factorial(dynamic k) { calls++; return k < 2 ? 1L : k * Factorial(k - 1); }
            static dynamic Half(dynamic value) => value / 2;
            int Whole(int value) => value;
        }

        static string Names(dynamic a) // copied
        {
            dynamic @class = a + 1, a_2 = 5;
            a = "text";
            var made = new { @class, a_2 };
            var pair = (a, Second: 2);
            return new Text().Append(Abs(-(int)made.@class)).Append((string)pair.a).Append(1.5.ToString(CultureInfo.InvariantCulture)) + " " + new[] { 1, 2 }.Sum(x => x * (int)made.a_2);
        }

        static string Tested(dynamic a, dynamic b) // copied
        {
            var text = "";
            if (a || b)
                text += "or";
            if (a && b)
                text += "and";
            if ((a || b) || a)
                text += "three";
            dynamic kept = a || b;
            while (b && a)
                break;
            return text + (kept ? 1 : 0);
        }

        static dynamic Built(dynamic a) => new Square(a).Area() + new List<int> { a, 1 }.Count + new Node { Value = a }.Value + new Text(a).Capacity; // copied

        static string Literals(dynamic a) // copied
        {
#if NEVER
            a = "other";
#endif
            /* a comment
               of two lines */
            return a + 1 + @"one
  two" + """
                raw "text"
                  indented
                """ + $"{(a > 0 ? Account.Kind.Gold : default)}";
        }

        static dynamic ByStub(dynamic a) => a * a; // typed
    }
}
