// Less common ways in which values and failures travel.
using LikeTypes;
using Microsoft.CSharp.RuntimeBinder;

namespace Cases.Corners;

[VarDyn]
public static class Lenient
{
    private sealed record Note(dynamic Value);

    private static class One { public class Base { public dynamic Value = "text"; } }

    private static class Other { public sealed class Base : One.Base { public new dynamic Value = 1; } }

    private static void Put<T>(T item) { dynamic streams = new List<MemoryStream>(); streams.Add(item); }

    public static void TypeArgumentsComeFromTheRunTimeType(IEnumerable<object> items, Stream stream)
    {
        List<string> names = Enumerable.ToList((dynamic)items);
        Put((dynamic)stream);
    }

    public static unsafe int AnyIntegerIndexesAPointer(int* numbers) => numbers[(dynamic)1L];

    [System.Diagnostics.Conditional("NEVER")]
    private static void Trace(object value) { }

    public static void AStoreInAConditionalCallMayNotHappen()
    {
        dynamic value = "text";
        Trace((object)(value = 1));
        _ = value.Length;
    }

    public static void Copies()
    {
        (dynamic Left, dynamic Right) pair = (1, "text");
        (pair.Left, pair.Right) = (pair.Right, pair.Left);
        _ = pair.Left.Length;
        pair.Left = pair.Right = "text";
        _ = pair.Right.Length;

        var note = new Note("text");
        _ = (note with { Value = 1 }).Value.Length; // error LIKE101
        _ = note.Value.Length;
        _ = new Other.Base().Value - 1;
    }

    public static void AnIteratorRunsLater()
    {
        dynamic value = 1;
        IEnumerable<int> Later() { value = "text"; yield break; }
        var later = Later();
        value = 1;
        foreach (var _ in later) { }
        value.Trim();
    }

    private static void Take(string text) { }

    private static int ByAlias(in dynamic value, Action change) { change(); return value.Length; }

    private struct Blank { public static implicit operator string(Blank blank) => null; }

    public static void NullsAndAliases(object outside)
    {
        var table = new Dictionary<object, dynamic> { [DayOfWeek.Sunday] = 1 };
        table.TryGetValue("name", out var found);
        Take(found);
        Take(table.Values.FirstOrDefault());
        int? number = (dynamic)(outside as string);
        table[0] = "text";
        if (table[DayOfWeek.Sunday] is int) _ = table[0].Length;

        dynamic value = 1, blank = new Blank(), first = 1, second = 1;
        ByAlias(in value, () => value = "text");
        if (first.GetType() != typeof(int?)) first = "text";
        if (blank == null) second = "text";
        _ = first.Length + second.Length;
    }

    public sealed class Worker
    {
        private dynamic _state;
        private volatile bool _isDone;

        public Worker() { _state = 1; _ = _state.Length; } // error LIKE101

        public void Run(Worker other, Action unseen)
        {
            other._state = 1;
            _ = other._state.Length; // error LIKE101
            _state = "text";
            _ = other._state.Length;
            _state = 1;
            unseen();
            _ = _state.Length;
            _state = 1;
            while (!_isDone) { }
            _ = _state.Length;
        }
    }

    private static void Require(bool holds) { if (!holds) throw new ArgumentException(); }

    private static int Checked(dynamic value) { Require(value is string); return value.Length; }

    private static int NotNull(dynamic value) { ArgumentNullException.ThrowIfNull((object)value); return value.Length; }

    private static void Throws<T>(Action action) { }

    public static void FailuresThatAreMeant()
    {
        Checked(1);
        NotNull(null);
        NotNull(1); // error LIKE103

        dynamic value = 1;
        void Called() => value.Close();
        void Passed() => value.Close();
        try { Called(); } catch (RuntimeBinderException) { }
        Throws<RuntimeBinderException>(Passed);
    }
}

[Var]
public static class Strict
{
    private sealed class Sum
    {
        public dynamic Value = 1;

        public static Sum operator +(Sum sum, dynamic text) { _ = text.Length; return sum; }

        public static implicit operator int(Sum sum) => sum.Value.Length;
    }

    private static int _slot;

    private static ref int ByReference(dynamic text) { _ = text.Length; return ref _slot; }

    private static Func<int> Deferred(dynamic text) => () => text.Length;

    extension(string text)
    {
        private int Longer(dynamic other) => other.Length;
    }

    public static void Conversions()
    {
        foreach (int number in new List<dynamic> { "text" }) { } // error LIKE101
        foreach (int number in new dynamic[] { "text" }) { } // error LIKE101
        int[] numbers = [.. new List<dynamic> { "text" }]; // error LIKE101
        _ = new Action((dynamic)"text"); // error LIKE101
    }

    public static void Requirements()
    {
        _ = new Sum() + 1; // error LIKE103
        int total = new Sum(); // error LIKE103
        ByReference(1); // error LIKE103
        "text".Longer(1); // error LIKE103
        Deferred(1)(); // error LIKE103
    }

    public static void AWarningDoesNotExcuseItself(object outside, bool again)
    {
        dynamic value = outside;
        while (again)
            if (value is Sum or System.Dynamic.ExpandoObject) value = value.Value; // warning LIKE106
    }

    public static void AnIteratorReadsLater()
    {
        dynamic value = "text";
        IEnumerable<int> Later() { yield return value.Length; }
        var later = Later(); // warning LIKE106
        value = 1;
    }
}
