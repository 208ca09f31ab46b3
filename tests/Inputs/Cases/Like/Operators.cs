// Operators, conversions, conditions, await, foreach and using.
using System.Collections;
using LikeTypes;

namespace Cases.Operators;

public readonly record struct Money(decimal Amount)
{
    public static Money operator +(Money left, Money right) => default;
    public static Money operator *(Money left, decimal factor) => default;
    public static Money operator -(Money value) => default;
    public static implicit operator Money(int amount) => default;
    public static explicit operator double(Money money) => 0;
}

public class Animal { }
public class Dog : Animal { }
public sealed class StandIn { }
public class Pattern { public List<int>.Enumerator GetEnumerator() => default; }

public interface IOrder
{
    int Count { get; set; }
    long Id { get; }
    byte Level { get; set; }
    ulong Huge { get; }
    double Weight { get; set; }
    bool Paid { get; }
    bool? Shipped { get; }
    string Note { get; set; }
    DayOfWeek Day { get; set; }
    DateTime Placed { get; }
    DateTime? Due { get; }
    Money Total { get; set; }
    Animal Pet { get; }
    nint Handle { get; }
    (int, int) Pair { get; }
    object Tag { get; }
    IReadOnlyList<string> Lines { get; }
    Dictionary<string, int> Stock { get; }
    ArrayList Legacy { get; }
    Pattern Pattern { get; }
    Stream Open();
    Task SaveAsync();
    ValueTask<string> LoadAsync();
}

public static class Uses
{
    private static void Take(int count) { }
    private static void Any(object value) { }
    private static Animal Adopt(int count) => new Dog();
    private static string Label(int count) => "";

    public static async Task<int> Valid([Like<IOrder>] dynamic order, [Like<Money>] dynamic money, [Like<int>] dynamic number, [Like<bool>] dynamic flag, dynamic plain, List<int> numbers)
    {
        long sum = order.Count + order.Id * 2 - -order.Level % 3 + (order.Count << 2);
        ulong next = order.Huge + 1;
        double mean = order.Weight / order.Count;
        order.Level += 1;
        order.Level <<= order.Count;
        order.Weight *= order.Count;
        order.Note += order.Count;
        order.Day++;
        order.Day = 0;
        order.Total += 5;
        order.Total = -(money + order.Total) * 2;
        TimeSpan age = DateTime.Now - order.Placed;
        bool late = order.Due < order.Placed.AddDays(1) && order.Day != DayOfWeek.Sunday || !order.Paid && order.Shipped == true;
        bool none = order == null || money != null || order.Count == null || order == new StandIn() || order.Note == "" || order.Pet == new Dog();
        int doubled = number * 2;
        string text = "no. " + order + order.Id + 'c';
        _ = (order.Count + plain).Unknown;
        int narrowed = (int)order.Id + (int)order.Weight + (int)order.Day + (int)order.Tag + (int)(double)order.Total;
        Dog dog = (Dog)order.Pet;
        IEnumerable<object> lines = order.Lines;
        double? maybe = order?.Count;
        int chosen = order.Paid ? order.Count : 0;
        double widened = order.Paid ? order.Count : 0.5;
        string fallback = order.Note ?? throw new InvalidOperationException();
        _ = (order.Paid ? order.Count : order.Note).Unknown;
        _ = (new string[order.Id])[order.Id];
        numbers[order.Count] = order.Count;
        numbers.Add(order.Level);
        sum += order.Count;
        Take(order.Count);
        Any(order.Id);
        Console.WriteLine("{0} {1}", order.Id, order);
        Console.WriteLine(string.Join(", ", order.Lines));
        Adopt(order.Count).Bark();
        if (order.Paid || flag) { }
        while (flag) { }
        _ = order.Count switch { 0 when flag => 1, _ => 2 };
        foreach (var line in order.Lines) _ = line.Length;
        foreach (object line in order.Lines) { }
        foreach (dynamic line in order.Lines) line.Escape();
        foreach (var entry in order.Stock) _ = entry.Key.Length + entry.Value;
        foreach (var item in order.Legacy) item.Unknown();
        foreach (char letter in order.Note) { }
        List<object> copy = [.. order.Lines];
        using (order.Open()) { }
        using (var stream = order.Open()) stream.Flush();
        using Stream typed = order.Open();
        await using var another = order.Open();
        lock (order) { }
        await order.SaveAsync();
        await order.SaveAsync().ConfigureAwait(false);
        return (await order.LoadAsync()).Length;
    }

    public static void AVariableMayChangeItsType([Like<IOrder>] dynamic order)
    {
        var value = order.Count;
        var follower = order.Count;
        value = "text";
        follower = value;
        _ = value.Length + follower.Length;

        var total = order.Count;
        total += 0.5;
        _ = total.Unknown;

        var kept = order.Note;
        kept = kept.Trim();
        kept += "!";
        _ = kept.Lenght; // error LIKE001
    }

    public static async Task Invalid([Like<IOrder>] dynamic order, [Like<Money>] dynamic money, int total, List<int> numbers)
    {
        _ = order + 1; // error LIKE002
        _ = money - money; // error LIKE002
        _ = order.Total * 1.5; // error LIKE002
        _ = order.Huge + order.Count; // error LIKE002
        _ = -order.Huge; // error LIKE002
        _ = !order.Count; // error LIKE002
        _ = order.Count == "one"; // error LIKE002
        _ = order.Day == 1; // error LIKE002
        _ = order.Handle * 2; // error LIKE002
        _ = order.Pair == (1, 2); // error LIKE002
        _ = order.Paid && order.Count; // error LIKE002
        _ = (order.Note * 2).Then.More + 1; // error LIKE002
        order.Note++; // error LIKE002
        order.Note -= "x"; // error LIKE002
        order.Count += 0.5; // error LIKE002
        order.Level = 256; // error LIKE002
        total += order.Weight; // error LIKE002
        int id = order.Id; // error LIKE002
        int lifted = order?.Count; // error LIKE002
        double amount = order.Total; // error LIKE002
        Dog dog = order.Pet; // error LIKE002
        (long, long) wide = order.Pair; // error LIKE002
        _ = (int)order.Note; // error LIKE002
        if (order.Count) { } // error LIKE002
        _ = order.Shipped ? 1 : 0; // error LIKE002
        Take(order.Id); // error LIKE002
        numbers.Add(order.Note); // error LIKE002
        _ = numbers[order.Note]; // error LIKE002
        _ = new List<int> { order.Note }; // error LIKE002
        _ = new Version(order.Weight); // error LIKE002
        foreach (int line in order.Lines) { } // error LIKE002
        _ = Label(order.Count).Lenght; // error LIKE001
        _ = (order.Count + 1).Length; // error LIKE001
        _ = (order.Note ?? "").Lenght; // error LIKE001
        foreach (var line in order.Lines) _ = line.Lenght; // error LIKE001
        foreach (var item in order) { } // error LIKE001
        foreach (var item in order.Pattern) { } // error LIKE001
        List<object> copy = [.. order.Count]; // error LIKE001
        using (order) { } // error LIKE001
        using var pet = order.Pet; // error LIKE001
        await order; // error LIKE001
        var saved = await order.SaveAsync(); // error LIKE001
        _ = (await order.LoadAsync().ConfigureAwait(false)).Lenght; // error LIKE001
    }
}
