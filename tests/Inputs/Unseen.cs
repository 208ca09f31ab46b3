// The library that random programs call. The analysis cannot see into it, and it does all that unseen code may.
using System.Collections;
using System.Dynamic;
using Microsoft.CSharp.RuntimeBinder;

public static class Unseen
{
    private const int Runs = 24;
    private const int FlipsPerRun = 60;

    private static readonly List<object> Kept = [];
    private static readonly HashSet<string> Events = [];
    private static Random _random;
    private static int _flips, _line, _failures;

    /// <summary>Runs a program with different choices, and returns what happened on which line.</summary>
    public static IEnumerable<string> Run(Action program)
    {
        Events.Clear();
        for (var run = 0; run < Runs; run++)
        {
            (_random, _flips) = (new Random(run), FlipsPerRun);
            Kept.Clear();
            try { program(); }
            catch (RuntimeBinderException exception) { Failed(_line, exception); }
            catch (Exception exception) when (exception is InvalidOperationException or ArgumentOutOfRangeException or IndexOutOfRangeException or NullReferenceException) { }
        }

        return [.. Events];
    }

    public static int Starts(int line)
    {
        _line = line;
        return _failures;
    }

    /// <summary>A call has not worked if a probe inside it failed.</summary>
    public static void Ends(int line, int failuresBefore) => Events.Add($"{line} {(failuresBefore == _failures ? "works" : "has a failure inside")}");

    public static void Failed(int line, Exception exception)
    {
        _failures++;
        Events.Add($"{line} {(exception.Message.Contains("null") ? "meets null" : "fails: " + exception.Message)}");
    }

    public static bool Flip() => _flips-- > 0 && _random.Next(5) < 3;

    public static object Any() => _random.Next(4) switch { 0 => 1, 1 => "text", 2 when Kept.Count > 0 => Kept[_random.Next(Kept.Count)], _ => new ExpandoObject() };

    public static void Keep(object value) => Kept.Add(value);

    public static void Meddle()
    {
        for (var i = 0; i < Kept.Count && i < FlipsPerRun && Flip(); i++)
        {
            switch (Kept[i])
            {
                case Action action:
                    action();
                    break;
                case IDictionary<string, object> bag:
                    Kept.AddRange(bag.Values);
                    bag["A"] = Any();
                    break;
                case IList { Count: > 0 } list:
                    Kept.Add(list[0]);
                    list[0] = Any();
                    break;
                case { } other when other.GetType().GetField("A") is { } field:
                    Kept.Add(field.GetValue(other));
                    field.SetValue(other, Any());
                    break;
            }
        }
    }
}
