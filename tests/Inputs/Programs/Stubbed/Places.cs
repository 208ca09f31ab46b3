// A site's key holds the type around it, wherever in that type the site is.
using LikeTypes;
using Named = LikeTypes.LikeAttribute<@class.@event>;

namespace @class
{
    public class @event
    {
        public string @int => "keyword";
        public string Größe(string 名前 = "a\"b\\c\n\u2028", char @char = '\'', double @double = -0.0, float nan = float.NaN) => 名前 + @char + 1 / @double + nan;
        public string var => "contextual";
        public int Value { get; set; }
    }
}

// Names that generated code also uses.
public class Stub { public string @int => "stub"; }
public class Type { public string @int => "type"; }
public class Binder { public string @int => "binder"; }
public class CallSite { public string @int => "site"; }
public class Func<T1, T2, T3> { }

public class Outer<T>
{
    public class Inner<U>
    {
        public static object Read([Named] dynamic value) => value.@int;
    }
}

public class Parent(object first)
{
    public object First => first;
}

public class Primary([Named] dynamic value) : Parent((object)value.@int)
{
    [Named] private static readonly dynamic Shared = new @class.@event();
    public object Field = value.var;
    public object Property { get; } = Shared.Größe();
    public object Computed => value.Value;
    public object this[int index] { get { return value.Größe(名前: "n"); } }
}

public class Wrapper
{
    [Named] public dynamic Inner { get; } = new @class.@event();
}

public interface IDefaults
{
    static object Read([Named] dynamic value) => value.@int;
}

file static class Local
{
    public static object Read([Named] dynamic value) => value.@int;
}

public static class Extensions
{
    extension(string text)
    {
        public object Read([Named] dynamic value) => value.@int;
    }
}

public static class Program
{
    public static void Run()
    {
        foreach (var value in new object[] { new @class.@event(), new Stub(), new Type(), new Binder(), new CallSite() })
            Probe.Value(() => Outer<int>.Inner<string>.Read(value));

        object real = new @class.@event();
        Probe.Value(() => new Primary(real) is var made ? $"{made.First} {made.Field} {made.Property} {made.Computed} {made[0]}" : null);
        Probe.Value(() => new Wrapper { Inner = { Value = 3 } }.Inner.Value);
        Probe.Value(() => IDefaults.Read(real));
        Probe.Value(() => Local.Read(real));
        Probe.Value(() => "".Read(real));
        Probe.Value(() => Hidden.ReadAsync(real).Result);
        Probe.Value(() => Hidden.ReadAll([real]).Single());
    }

    private static class Hidden
    {
        public static async Task<object> ReadAsync([Named] dynamic value)
        {
            await Task.CompletedTask;
            return Read();

            object Read() => value.@int;
        }

        public static IEnumerable<object> ReadAll([Named] List<dynamic> values)
        {
            foreach (var text in values.Select(value => value.var))
                yield return text;
        }
    }
}
