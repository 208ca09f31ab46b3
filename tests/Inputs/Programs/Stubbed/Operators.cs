// Operators and conversions: the language's own, users', and those in generic code.
using System.Numerics;
using LikeTypes;

[assembly: VarDyn]

[Flags]
public enum Access : byte { Read = 1, Write = 2 }

public readonly record struct Length(int Metres)
{
    public static Length operator +(Length a, Length b) => new(Probe.Effect("added", a.Metres + b.Metres));

    public static Length operator checked +(Length a, Length b) => throw new NotSupportedException();

    public static Length operator ++(Length a) => new(a.Metres + 1);

    public static implicit operator Length(int metres) => new(Probe.Effect("converted", metres));

    public static explicit operator double(Length length) => length.Metres;
}

public struct Ticket
{
    public int Shown;

    public override string ToString() => (Shown++).ToString();
}

public class Maybe(bool isSet)
{
    public bool IsSet => isSet;

    public static bool operator true(Maybe a) => Probe.Effect("true", a.IsSet);

    public static bool operator false(Maybe a) => Probe.Effect("false", !a.IsSet);

    public static Maybe operator &(Maybe a, Maybe b) => new(Probe.Effect("and", a.IsSet && b.IsSet));

    public static Maybe operator |(Maybe a, Maybe b) => new(Probe.Effect("or", a.IsSet || b.IsSet));

    public override string ToString() => "maybe " + isSet;
}

public class Account
{
    public short Balance;
    public double this[double key] { get => key; set => Balance = (short)value; }
}

public class Statistics<T>(params T[] values)
{
    public T Total() => values.Aggregate((sum, value) => (T)((dynamic)sum + value));

    public bool HasLarger<U>(U limit) => values.Any(value => (dynamic)value > limit);
}

public static class Program
{
    public static void Run()
    {
        BuiltIn();
        Constants();
        UserDefined();
        Generic();
    }

    private static void BuiltIn()
    {
        dynamic ticket = new Ticket(), text = "is ";
        Probe.Value(() => "is " + ticket + (ticket + text) + (text + (object)ticket) + ticket.Shown);
        foreach (dynamic value in new object[] { (byte)200, 'a', int.MaxValue, 3u, -4L, 0.5f, 2.5, 1.50m })
        {
            Probe.Value(() => value + value);
            Probe.Value(() => checked(value * 2));
            Probe.Value(() => -value % 3);
            Probe.Value(() => checked((sbyte)value));
            Probe.Value(() => value >= null);
            Probe.Value(() => "is " + value);
            Probe.Value(() => { var copy = value; return ++copy; });
        }

        dynamic access = Access.Read, nothing = null, yes = true;
        Probe.Value(() => (access | Access.Write) & ~access);
        Probe.Value(() => access - Access.Read);
        Probe.Value(() => access != 0);
        Probe.Value(() => (nothing + 1) ?? nothing + "");
        Probe.Value(() => yes || Probe.Effect("right", false));
        Probe.Value(() => !yes && Probe.Effect("right", nothing));
        Probe.Value(() => yes & (bool?)null);
        Probe.Value(() => access.GetType() == typeof(Access));
        Probe.Value(() => (access, 1) == (Access.Read, 1L));
    }

    private static void Constants()
    {
        dynamic unsigned = 1u, small = 1f, account = new Account();
        Probe.Value(() => unsigned + 1);
        Probe.Value(() => unsigned + -1);
        Probe.Value(() => small * 0x1000_0010_0000_0001);
        Probe.Value(() => small / -0.0);
        Probe.Value(() => account.Balance -= 1.5m);
        Probe.Value(() => account.Balance += 2.5);
        Probe.Value(() => account[0.5] += 7.5f);
        Probe.Value(() => account[1.5]++);
    }

    private static void UserDefined()
    {
        dynamic length = new Length(2), yes = new Maybe(true), no = new Maybe(false), big = BigInteger.Pow(10, 20), start = new DateTime(2020, 1, 1);
        Probe.Value(() => checked(length + 3));
        Probe.Value(() => length++ == new Length(2));
        Probe.Value(() => length + (Length?)null);
        Probe.Value(() => (double)length);
        Probe.Value(() => { Length converted = (dynamic)(short)4; return converted; });
        Probe.Value(() => yes && no);
        Probe.Value(() => yes || no);
        Probe.Value(() => no ? 1 : 0);
        Probe.Value(() => big * big - 1);
        Probe.Value(() => start + TimeSpan.FromDays(1) - start);
    }

    private static T Add<T>(T a, T b) => (dynamic)a + b;

    private static TTo Cast<TFrom, TTo>(TFrom value) => (TTo)(dynamic)value;

    private static void Generic()
    {
        Probe.Value(() => Add(1, 2) + Add("a", "b") + Add(0.5, 0.25) + Add(new Length(1), new Length(2)) + Add(TimeSpan.Zero, TimeSpan.MaxValue));
        Probe.Value(() => Add<int?>(1, null));
        Probe.Value(() => Cast<double, byte>(2.5) + Cast<int, Access>(2) + " " + Cast<int, Length>(3));
        Probe.Value(() => new Statistics<decimal>(1.5m, 2m).Total());
        Probe.Value(() => new Statistics<byte>(200, 100).Total());
        Probe.Value(() => new Statistics<long>(1, 5).HasLarger(4.5f));
    }
}
