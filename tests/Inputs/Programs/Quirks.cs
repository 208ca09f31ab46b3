// Calls on which the runtime binder and the C# compiler disagree.
using System.Dynamic;
using LikeTypes;

public interface IParsed { static abstract int Parse(); }

public class Required { public required int Value; }

public interface IQuirks
{
    string Pick(int value);
    string Make<T>();
    string Hold<T>(T value);
    string Take(IParsed value);
    double Zero();
    string Rest();
}

public partial class Quirks
{
    public string Pick(in int value) => "in";
    public string Pick(nint value) => "nint";
    public string Pick(double value) => "double";
    public string Make<T>() where T : new() => typeof(T).Name;
    public string Hold<T>(T value) where T : unmanaged => typeof(T).Name;
    public string Take(IParsed value) => "parsed";
    public double Zero(double value = -0.0) => 1 / value;
    public string Rest(__arglist) => "arglist";
}

public class Ranked
{
    public string Untyped(dynamic value) => "dynamic";
    public string Untyped(IComparable value) => "comparable";
    public string Spread(params int[] values) => "all";
    public string Spread(int first, params int[] values) => "rest";
    public string Text(object value) => "object";
    public string Text(ReadOnlySpan<char> value) => "span";
    public string Omit(int value, ReadOnlySpan<char> text = default) => "omitted";
}

public interface IWriter { string Write(int value); string Write(object value); }

public class Answering : DynamicObject, IWriter
{
    string IWriter.Write(int value) => "explicit";
    string IWriter.Write(object value) => "explicit";

    public override bool TryInvokeMember(InvokeMemberBinder binder, object[] args, out object result) => (result = "answered") != null;
}

public static class Program
{
    private class HalfExplicit : IWriter
    {
        string IWriter.Write(int value) => "explicit";
        public string Write(object value) => "public";
    }

    public static void Run()
    {
        Compile(new Quirks());
        Rank(new Ranked());
        Write(new Answering());
        Write(new HalfExplicit());
    }

    static void Compile([Like<IQuirks>] dynamic p)
    {
        Probe.Value(() => p.Pick(1));
        Probe.Value(() => p.Make<Required>());
        Probe.Value(() => p.Hold(new KeyValuePair<int, string>(1, "")));
        Probe.Value(() => p.Take(default(IParsed)));
        Probe.Value(() => p.Zero());
        Probe.Value(() => p.Rest());
    }

    static void Rank([Like<Ranked>] dynamic p)
    {
        Probe.Value(() => p.Untyped(1));
        Probe.Value(() => p.Spread(1, 2));
        Probe.Value(() => p.Text("text"));
        Probe.Value(() => p.Omit(1));
    }

    static void Write([Like<IWriter>] dynamic p) => Probe.Value(() => p.Write(1));
}
