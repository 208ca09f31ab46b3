// Conversions of like-typed values and of the results of their members.
using LikeTypes;

public class Holder
{
    public int Number { get; set; }
    public double Real { get; set; }
    public DayOfWeek Day { get; set; }
    public string Text { get; set; }
    public bool Flag { get; set; }
    public List<int> Items { get; set; }
    public Celsius Heat { get; set; }
    public Resource Resource { get; set; }
}

public class Loose
{
    public object Number, Real, Day, Text, Flag, Items, Heat, Resource;
    public Loose(object value) => Number = Real = Day = Text = Flag = Items = Heat = Resource = value;
}

public readonly struct Celsius(double degrees)
{
    private readonly double _degrees = degrees;
    public static implicit operator double(Celsius heat) => Probe.Effect("to double", heat._degrees);
    public static explicit operator int(Celsius heat) => Probe.Effect("unchecked", 1);
    public static explicit operator checked int(Celsius heat) => Probe.Effect("checked", 2);
}

public class Resource : IDisposable
{
    public void Dispose() => Probe.Effect("disposed", 0);
}

public static class Program
{
    public static void Run()
    {
        foreach (var value in new object[] { 1, 300, -1L, long.MaxValue, (byte)2, 'c', 2.9, 1e30, double.NaN, 2.5f, 3.7m, null })
            Numbers(new Loose(value));
        Others(new Holder { Text = "t", Flag = true, Items = [1, 2], Heat = new(2.5), Resource = new(), Day = DayOfWeek.Friday });
        Others(new Holder());
        Itself(new Holder());
        Itself(null);
    }

    private static void Numbers([Like<Holder>] dynamic holder)
    {
        Probe.Value(() => { int number = holder.Number; return number; });
        Probe.Value(() => { long? number = holder.Number; return number; });
        Probe.Value(() => { decimal number = holder.Number; return number; });
        Probe.Value(() => { double number = holder.Real; return number; });
        Probe.Value(() => { IComparable number = holder.Number; return number; });
        Probe.Value(() => (int)holder.Real);
        Probe.Value(() => (ulong)holder.Real);
        Probe.Value(() => (decimal)holder.Real);
        Probe.Value(() => (byte?)holder.Number);
        Probe.Value(() => checked((byte)holder.Number));
        Probe.Value(() => unchecked((byte)holder.Number));
        Probe.Value(() => (DayOfWeek)holder.Number);
    }

    private static void Others([Like<Holder>] dynamic holder)
    {
        Probe.Value(() => { string text = holder.Text; return text; });
        Probe.Value(() => $"{holder.Text} {holder.Number:D2}");
        Probe.Value(() => (int)holder.Day);
        Probe.Value(() => holder.Flag ? "yes" : "no");
        Probe.Value(() => { double heat = holder.Heat; return heat; });
        Probe.Value(() => checked((int)holder.Heat));
        Probe.Value(() => new[] { "zero" }[holder.Number]);
        Probe.Value(() => new int[holder.Number]);
        Probe.Do(() => { foreach (var item in holder.Items) Probe.Effect("item " + (int)item, 0); });
        Probe.Do(() => { foreach (long item in holder.Items) Probe.Effect("item " + item, 0); });
        Probe.Do(() => { using (holder.Resource) Probe.Effect("inside", 0); });
        Probe.Do(() => { using var resource = holder.Resource; });
    }

    private static void Itself([Like<Holder>] dynamic holder) => Probe.Value(() => ReferenceEquals((Holder)holder, (object)holder));
}
