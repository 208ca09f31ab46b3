// Each construct of C# that moves, joins or narrows a value.
using LikeTypes;
using Microsoft.CSharp.RuntimeBinder;

namespace Cases.ControlFlow;

public sealed class Circle { public double Radius; }
public sealed class Square { public double Side; }

[Var]
public class Joins
{
    private static dynamic Either(bool flag) => flag ? 1 : "one";

    public int Initialized = ((dynamic)"text").Lenght; // error LIKE101

    public int Getter { get { dynamic value = 1; return value.Length; } } // error LIKE101

    public int Arrow => ((dynamic)1).Length; // error LIKE101

    public Joins() { dynamic value = 1; value.Run(); } // error LIKE101

    public void Switch(int choice)
    {
        dynamic value;
        switch (choice)
        {
            case 0: value = "zero"; break;
            case 1: value = 1; goto case 0;
            default: value = new int[choice]; break;
        }

        _ = value.Length;
        _ = value.ToUpper(); // error LIKE102
        value = choice switch { 0 => 1, 1 => (dynamic)2.5, _ => throw new ArgumentException() };
        _ = value * 2;
        _ = value << 1; // error LIKE102
    }

    public void Goto(bool again)
    {
        dynamic value = "text";
    top:
        _ = value.Length; // error LIKE102
        value = 1;
        if (again) goto top;
        _ = value - 1;
    }

    public void LoopsReachAFixedPoint(int times)
    {
        dynamic a = 1, b = 1, c = 1;
        while (times-- > 0) { _ = a - 1; a = b; b = c; c = "text"; } // error LIKE102
        dynamic sum = 0;
        foreach (var part in new[] { 0.5, 1.5 }) sum += part;
        int whole = sum; // error LIKE102
        do { sum = "text"; } while (times > 0);
        _ = sum.Length;
    }

    public void Finally(string input)
    {
        dynamic value = 1;
        try { value = input.Trim(); }
        finally { _ = value.Length; } // error LIKE102
        _ = value.Length;

        try { value = 1; using var stream = new MemoryStream(); }
        finally { value = new Circle(); }
        _ = value.Radius;
    }

    public void Filter(string input)
    {
        dynamic value = "text";
        try { value = 1; int.Parse(input); value = "again"; }
        catch (FormatException) when ((value = "filtered") != null) { _ = value.Length; }
        _ = value.Length;
    }

    public void Coalescing(bool flag)
    {
        dynamic maybe = flag ? null : "text";
        _ = maybe.Length;
        _ = maybe?.Lenght; // error LIKE101
        _ = (maybe ?? 1).Length; // error LIKE102
        dynamic nothing = null;
        _ = nothing?.Anything;
        _ = (nothing ?? "text").Length;
        nothing ??= 1;
        _ = nothing.Length; // error LIKE101
    }

    public void Narrowing(bool flag)
    {
        dynamic value = Either(flag);
        if (value is string) _ = value.Length; else _ = value - 1;
        if (value is not int) _ = value.Length;
        if (!(value is int)) _ = value.Length;
        if (value is string && value.Length > 1) _ = value.ToUpper();
        if (value is int || value.Length > 1) _ = value.Length; // error LIKE102
        if (value != null && value is int && value > 1) _ = value - 1;
        if (value is 1 or 2) _ = value - 1;
        if (value is string { Length: > 1 }) _ = value.Length; else _ = value - 1; // error LIKE102
        if (value.GetType() == typeof(string)) _ = value.Length;
        if (value is var same) _ = same.Length; // error LIKE102
        _ = value switch { int => value - 1, _ => value.Length };
        _ = (value, flag) switch { (string, true) => value.Length, _ => 0 };
        switch (value) { case int: _ = value - 1; break; default: _ = value.Length; break; }
        if (value is int) return;
        _ = value.Length;
    }

    public void TestsOfTheUnknown(object outside)
    {
        dynamic value = outside;
        if (value is Circle) _ = value.Radius;
        if (value is Circle) _ = value.Side; // error LIKE101
        _ = value == null;
        Console.WriteLine(value);
        _ = "text" + value;
        _ = value.Side.And.More; // warning LIKE106
        _ = (int)value; // warning LIKE106
    }

    public void Deconstruction()
    {
        dynamic a = 1, b = "text";
        (a, b) = (b, a);
        _ = a.Length + (b - 1);
        var pair = (First: a, Second: b);
        var (first, second) = pair;
        _ = first.Length + second.Length; // error LIKE101
        var copy = pair;
        copy.First = 1;
        _ = copy.First - pair.First.Length;
    }

    private static void Retype(ref dynamic value) => value = "text";

    private static void Give(out dynamic value) => value = 1;

    public void References(bool flag)
    {
        dynamic value = 1, other = 1;
        Retype(ref value);
        _ = value.Length;
        Give(out value);
        _ = value.Length; // error LIKE101
        ref dynamic alias = ref value;
        alias = "text";
        _ = value.Length;
        alias = ref flag ? ref value : ref other;
        alias = new Circle();
        _ = value.Length; // error LIKE102
        Interlocked.Exchange(ref other, new object());
        _ = other.Length; // warning LIKE106
    }

    public void Closures()
    {
        dynamic changed = 1, kept = 1, shared = 1;
        Action change = () => changed = "text";
        _ = changed - 1;
        change();
        _ = changed.Length;
        Task.Run(() => kept.Length); // error LIKE101
        _ = kept - 1;
        Task.Run(() => shared = "text");
        _ = shared - 1; // warning LIKE106
    }

    public void ALambdaSeesLaterValues()
    {
        dynamic value = new Circle();
        value = "text";
        Task.Run(() => value.Length); // error LIKE102
        value = 1;
    }

    private static async Task<dynamic> LaterAsync(dynamic value) { await Task.Yield(); return value; }

    private static IEnumerable<dynamic> Both() { yield return 1; yield return "text"; }

    public async Task Suspended()
    {
        dynamic text = await LaterAsync("text").ConfigureAwait(false);
        _ = text.Lenght; // error LIKE101
        dynamic task = Task.FromResult(1);
        _ = (await task).Length; // error LIKE101
        await text; // error LIKE101
        foreach (var item in Both()) _ = item.Length; // error LIKE102
    }

    public void Statements()
    {
        dynamic numbers = new List<int> { 1 }, number = 1, stream = new MemoryStream();
        foreach (var item in numbers) _ = item.Length; // error LIKE101
        foreach (var item in number) _ = item.Length; // error LIKE101
        foreach (string item in numbers) { } // error LIKE101
        using (stream) { }
        using (number) { } // error LIKE101
        if (number) { } // error LIKE101
        if (number && true) { } // error LIKE101
        number++;
        number += 0.5;
        _ = number << 1; // error LIKE101
    }

    public void OneVariableHasOneType(bool flag)
    {
        dynamic value = flag ? 1m : (dynamic)1.0;
        _ = value * value;
    }
}

[VarDyn]
public class Intended
{
    private static void Throws<T>(Action action) { }

    private static void Expect(Action action, Type exception) { }

    private static void Close(dynamic value) => value.Close();

    private static void Probe(dynamic value) { try { value.Close(); } catch (RuntimeBinderException) { } }

    public void Failures()
    {
        dynamic value = 1;
        Throws<RuntimeBinderException>(() => value.Close());
        Throws<RuntimeBinderException>(() => Close(1));
        Expect(() => value.Close(), typeof(RuntimeBinderException));
        Action later = () => value.Close();
        Throws<RuntimeBinderException>(later);
        try { value.Close(); } catch (Exception e) when (e is RuntimeBinderException) { }
        Probe(1);
        try { value.Close(); } catch { } // warning LIKE101
        try { Close(1); } catch (Exception) { } // warning LIKE103
        try { value.Close(); } catch (IOException) { } // error LIKE101
    }
}
