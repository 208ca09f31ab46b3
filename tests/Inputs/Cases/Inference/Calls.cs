// Requirements on arguments, instances of polymorphic code, virtual calls and open types.
using LikeTypes;

namespace Cases.Calls;

internal abstract class Source { public abstract dynamic Get(); }
internal sealed class Numbers : Source { public override dynamic Get() => 1; }
internal sealed class Words : Source { public override dynamic Get() => "text"; }
public class Plugin { public virtual dynamic Get() => 1; }

public abstract class Shape { public double X; }
public sealed class Circle : Shape { public double Radius; }
public sealed class Square : Shape { }
public sealed class Star : Shape { }
public interface ILeft { }
public interface IRight { }
public sealed class Both : ILeft, IRight { }
public interface IRow { int Age { get; } void Rename(string name); }

[Var]
public static class Strict
{
    private static void Sometimes(dynamic value, bool flag) { if (flag) _ = value.Length; }

    private static void Forwards(dynamic value) => Sometimes(value, false);

    private static void OwnMistake(dynamic value) { if (value is string) _ = value.Lenght; } // error LIKE101

    private static T Add<T>(T left, T right) => (dynamic)left + right;

    private static dynamic Apply(Func<dynamic, dynamic> function, dynamic value) => function(value);

    public static void Requirements(object outside, bool flag)
    {
        Sometimes("text", false);
        Sometimes(1, false); // error LIKE103
        Forwards(1); // error LIKE103
        Forwards(flag ? 1 : (dynamic)"text"); // error LIKE103
        Forwards(outside); // warning LIKE106
        Forwards(null); // error LIKE103
        OwnMistake("text");
        Add(1, 2);
        Add(DateTime.Now, DateTime.Now); // error LIKE103
        Add<byte>(1, 2); // error LIKE103
    }

    public static void Functions(List<string> names)
    {
        Func<dynamic, dynamic> negate = value => -value;
        int number = negate(1);
        negate("text"); // error LIKE103
        _ = Apply(negate, 1.5).Length; // error LIKE101
        dynamic Count(dynamic n) => n == 0 ? 0 : 1 + Count(n - 1);
        number = Count(3);
        Count("text"); // error LIKE103
        names.ForEach(Forwards); // warning LIKE106
        _ = names.Select<dynamic, dynamic>(name => name.Length); // warning LIKE106
    }

    internal static void Virtual(Source source, Plugin plugin)
    {
        dynamic covered = source.Get(), exact = new Words().Get(), open = plugin.Get(), own = new Plugin().Get();
        _ = covered.Length; // error LIKE102
        _ = exact.Length;
        _ = open.Length; // warning LIKE106
        _ = own.Length; // error LIKE101
    }

    private static int Draw(Circle circle) => 0;
    private static string Draw(Square square) => "";
    private static void Pick(ILeft left) { }
    private static void Pick(IRight right) { }

    public static void OpenTypes(Shape shape, Stream stream, IList<int> list)
    {
        dynamic any = shape;
        _ = any.X;
        _ = any.Radius; // error LIKE102
        _ = any.Corners; // warning LIKE108
        Draw(any); // error LIKE102
        if (shape is not Star) _ = Draw((dynamic)shape).Length; // error LIKE102
        Pick((dynamic)new Both()); // error LIKE101
        _ = ((dynamic)stream).Length;
        _ = ((dynamic)stream).Name; // warning LIKE106
        _ = ((dynamic)list).Count; // warning LIKE106
    }

    public static void Mixed([Like<IRow>] dynamic row, [Dyn] dynamic loose, [VarDyn] dynamic lenient)
    {
        dynamic number = 1, text = "text";
        _ = number - row.Age;
        _ = text - row.Age; // error LIKE002
        row.Rename(text);
        row.Rename(number); // error LIKE002
        _ = (number + loose).Anything;
        int sum = number + loose; // error LIKE003
        number.Run(loose); // error LIKE101
        dynamic age = row.Age;
        _ = age - 1; // warning LIKE106
        _ = (number - lenient).Anything;
    }

    [VarDyn("lenient")]
    public static void EachOperandByItsOwnAnnotation(bool flag)
    {
        dynamic strict = flag ? 1 : (dynamic)2.5, lenient = flag ? 1 : (dynamic)"text", mixed = lenient;
        _ = strict - lenient;
        _ = mixed - lenient; // error LIKE102
        _ = (strict + lenient).Length;
    }
}

[VarDyn]
public static class Lenient
{
    private static void Sometimes(dynamic value, bool flag) { if (flag) _ = value.Length; }

    private static void EveryPath(dynamic value, bool flag) { if (flag) _ = value.Length; else _ = value.Count; }

    private static int Guarded(dynamic value) => value == null ? 0 : value.Length;

    private static void OrThrows(dynamic value, bool flag) { if (flag) throw new ArgumentException(); _ = value.Length; }

    private static void OnAnObject(object value) => ((dynamic)value).Run();

    private static void Single(int number) { }

    public static int Paths(bool flag, Shape shape, int[] numbers)
    {
        dynamic union = flag ? 1 : (dynamic)"text";
        Sometimes(1, flag);
        EveryPath("text", flag);
        EveryPath(union, flag);
        EveryPath(1, flag); // error LIKE103
        Guarded(null);
        Guarded(1); // error LIKE103
        OrThrows(1, flag);
        OnAnObject(1); // error LIKE103
        int number = union; // error LIKE104
        Single(union); // error LIKE104
        number = (int)union + Math.Abs(union) + numbers[union];
        if (flag ? true : union) { }
        Circle circle = (dynamic)shape;
        return union; // error LIKE104
    }

    public static void NullMayWork(bool flag)
    {
        dynamic maybe = flag ? null : "text";
        _ = maybe - 1;
        string nothing = null;
        Uri address = (dynamic)nothing;
    }

    public static void BinderOddities()
    {
        dynamic never = new Never(), day = DayOfWeek.Monday;
        _ = never && never;
        _ = day.value__;
    }

    private sealed class Never
    {
        public static bool operator true(Never value) => false;
        public static bool operator false(Never value) => true;
    }

    public static void HiddenClasses() => _ = Factory.Make().Name; // error LIKE101
}

[VarDyn]
public static class Factory
{
    public static dynamic Make() => new Hidden();

    public static object Inside() => Make().Name;

    private sealed class Hidden { public string Name => ""; }
}

public static class Unannotated
{
    [Var] private static int Measure(dynamic value) => value.Length;

    private static dynamic Helper(dynamic value) => value.Missing;

    public static void Callers(object outside)
    {
        dynamic number = 1;
        Measure(number);
        Measure(outside);
        Measure(1); // error LIKE103
    }

    [Var] public static void NothingIsRequiredByUnannotatedCode() => Helper(1);
}
