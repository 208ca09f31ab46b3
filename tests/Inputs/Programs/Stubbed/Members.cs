// Reads and writes on unrelated classes, structs and ExpandoObject.
using System.Dynamic;
using LikeTypes;

public interface IItem
{
    int Count { get; set; }
    string Name { get; set; }
    object Tag { get; set; }
    DateTime When { get; }
    int[] Sizes { get; }
    IItem Next { get; set; }
}

public class Real : IItem
{
    public int Count { get; set; } = 1;
    public string Name { get; set; } = "real";
    public object Tag { get; set; }
    public DateTime When => new(2020, 2, 3);
    public int[] Sizes => [1, 2];
    public IItem Next { get; set; }
}

public class Fields
{
    public long Count = 2;
    public string Name;
    public dynamic Tag;
    public Fields Next;
}

public class Hiding : Real
{
    public new decimal Count { get; set; } = 3;
}

public class Virtual
{
    public virtual int Count { get => Probe.Effect("get", 4); set => Probe.Effect("set " + value, 0); }
    public virtual object Name => "base";
}

public class GetterOnlyOverride : Virtual
{
    public override int Count => Probe.Effect("override", 5);
    public override string Name => "covariant";
}

public class Restricted
{
    public readonly int Count = 6;
    public string Name { get; init; } = "init";
    public object Tag { private get; set; }
    public static DateTime When => default;
}

public class Throwing
{
    public int Count { get => throw new InvalidOperationException(); set => throw new FormatException(); }
}

public struct Mutable
{
    public int Count;
    private int _reads;
    public string Name { get => "read " + ++_reads; set => _reads = 100; }
}

public record Positional(int Count, string Name);

internal sealed class Internal
{
    internal byte Count { get; set; } = 7;
}

public static class Program
{
    public static void Run()
    {
        dynamic bag = new ExpandoObject();
        ((System.ComponentModel.INotifyPropertyChanged)(object)bag).PropertyChanged += (_, change) => Probe.Effect("changed " + change.PropertyName, 0);
        object[] items =
        [
            new Real(), new Fields(), new Hiding(), new Virtual(), new GetterOnlyOverride(), new Restricted(), new Throwing(),
            new Mutable(), new Positional(8, "p"), new Internal(), bag, new object(), null,
        ];
        foreach (var item in items)
            Use(item, 9, new Mutable());
    }

    private static void Use([Like<IItem>] dynamic item, dynamic number, dynamic boxed)
    {
        var variable = 10;
        Probe.Value(() => item.Count);
        Probe.Value(() => item.Count = 11);
        Probe.Value(() => item.Count = 300);
        Probe.Value(() => item.Count = variable);
        Probe.Value(() => item.Count = number);
        Probe.Value(() => item.Count);
        Probe.Value(() => item.Name);
        Probe.Value(() => item?.Name);
        Probe.Value(() => item.Name.Length);
        Probe.Value(() => item.Name = null);
        Probe.Value(() => item.Name ??= "filled");
        Probe.Value(() => item.Name = Probe.Effect("value", "new"));
        Probe.Value(() => item.Name);
        Probe.Value(() => item.Tag = boxed);
        Probe.Value(() => ReferenceEquals((object)item.Tag, (object)boxed));
        Probe.Value(() => item.Tag = number);
        Probe.Value(() => ReferenceEquals((object)item.Tag, (object)number));
        Probe.Value(() => item.When.Year);
        Probe.Value(() => item.Sizes.Length);
        Probe.Value(() => item.Next = (dynamic)item);
        Probe.Value(() => ReferenceEquals((object)item.Next, (object)item));
        Probe.Value(() => item.GetType());
        Probe.Value(() => item.ToString());
        Probe.Value(() => item.Equals(item));
    }
}
