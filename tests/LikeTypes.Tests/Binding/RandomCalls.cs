using System.Text;
using static System.FormattableString;

namespace LikeTypes.Tests.Binding;

/// <summary>Writes a program of random overloads and random calls of them, one call a line.</summary>
internal sealed class RandomCalls(int seed)
{
    private const string Zoo = """
        using LikeTypes;
        public interface IPet { }
        public class Animal { public override string ToString() => GetType().Name; }
        public class Dog : Animal, IPet { }
        public enum Color { Red, Green }
        public struct Meters
        {
            public double Value;
            public static implicit operator Meters(double value) => new() { Value = value };
            public static implicit operator string(Meters meters) => "m" + meters.Value;
            public override string ToString() => Value + "m";
        }
        public class Small
        {
            public string From = "";
            public static implicit operator Small(byte value) => new() { From = "byte" };
            public static implicit operator Small(long value) => new() { From = "long" };
            public override string ToString() => From;
        }
        public static class V
        {
            public static int Int = 3; public static long Long = 4; public static byte Byte = 5; public static uint UInt = 6; public static int? Maybe = 7;
            public static string Text = "t"; public static object Boxed = 8; public static Animal Pet = new Dog(); public static IPet Contract = new Dog();
        }

        """;

    private static readonly string[] ParameterTypes =
    [
        "int",
        "int",
        "long",
        "byte",
        "uint",
        "ulong",
        "short",
        "double",
        "float",
        "decimal",
        "char",
        "string",
        "string",
        "object",
        "object",
        "dynamic",
        "int?",
        "long?",
        "Color",
        "Color?",
        "Animal",
        "Dog",
        "IPet",
        "Meters",
        "Meters?",
        "Small",
        "IComparable",
        "int[]",
        "object[]",
        "IEnumerable<int>",
        "IEnumerable<object>",
        "(int, int)",
        "(long, long)",
        "nint",
        "ReadOnlySpan<char>",
    ];

    private static readonly string[] GenericTypes = ["T", "T", "T", "T[]", "IEnumerable<T>", "List<T>", "Func<T>", "Action<T>"];

    private static readonly string[] Arguments =
    [
        "0",
        "1",
        "1",
        "-1",
        "300",
        "70000",
        "1L",
        "0L",
        "2.5",
        "0.0",
        "2.5f",
        "2m",
        "'c'",
        "\"s\"",
        "\"s\"",
        "null",
        "(string)null",
        "Color.Green",
        "Color.Red",
        "false",
        "0.00m",
        "-0.0",
        "0u",
        "V.Int",
        "V.Int",
        "V.Long",
        "V.Byte",
        "V.UInt",
        "V.Maybe",
        "V.Text",
        "V.Boxed",
        "V.Pet",
        "V.Contract",
        "new Dog()",
        "new Meters()",
        "new[] { 1 }",
        "new[] { \"a\" }",
        "new List<int>()",
        "new List<Dog>()",
        "(1, 2)",
        "(nint)V.Int",
        "(Func<Dog>)null",
        "(Action<Animal>)null",
    ];

    private static readonly string[] Constraints =
    [
        " where T : struct",
        " where T : class",
        " where T : Animal",
        " where T : IComparable<T>",
    ];

    private readonly Random _random = new(seed);

    /// <summary>Whether some arguments are dynamic, which the checks can say nothing about.</summary>
    public bool HasDynamicArguments { get; init; }

    public string Program(int classes, int callsPerClass)
    {
        var (types, calls) = (new StringBuilder(), new StringBuilder());
        for (var i = 0; i < classes; i++)
        {
            var arity = _random.Next(1, 3);
            var modifier = Chance(10) ? "partial " : "";
            types.AppendLine(Invariant($"public class Base{i} {{ {Methods("Base", _random.Next(3), arity)} }}"));
            types.AppendLine(Invariant($"public {modifier}class Type{i} : Base{i} {{ {Methods("Type", _random.Next(1, 5), arity)} }}"));
            types.Replace(" M(", $" M{i}(").Replace(" M<", $" M{i}<");
            calls.AppendLine(Invariant($"static void Use{i}([Like<Type{i}>] dynamic p) {{"));
            for (var j = 0; j < callsPerClass; j++)
            {
                var typeArguments = Chance(4) ? Pick(["<int>", "<object>", "<Animal>"]) : "";
                calls.AppendLine(Invariant($"Probe.Value(() => p.M{i}{typeArguments}({ArgumentList(arity)}));"));
            }

            calls.AppendLine("}");
        }

        var uses = string.Concat(Enumerable.Range(0, classes).Select(i => $"Use{i}(new Type{i}()); "));
        return $"{Zoo}{types}public static class Program {{\npublic static void Run() {{ {uses}}}\n{calls}}}";
    }

    private string Methods(string owner, int count, int arity)
    {
        var signatures = new HashSet<string>();
        var methods = new List<string>();
        for (var i = 0; i < count; i++)
        {
            var isGeneric = Chance(20);
            var types = Enumerable
                .Range(0, Chance(75) ? arity : _random.Next(4))
                .Select(_ => isGeneric && Chance(70) ? Pick(GenericTypes) : Pick(ParameterTypes))
                .ToList();
            var parameters = types.Select((type, position) => Parameter(type, position, isLast: position == types.Count - 1)).ToList();
            var parameterTypes = string.Join(",", parameters.Select(parameter => parameter.Type));
            var signature = isGeneric + parameterTypes.Replace("dynamic", "object", StringComparison.Ordinal);
            if (!signatures.Add(signature))
                continue;

            var modifiers = Modifiers();
            var constraint = isGeneric && Chance(30) ? Pick(Constraints) : "";
            var name = isGeneric ? "M<T>" : "M";
            var parameterList = string.Join(", ", parameters.Select(parameter => parameter.Declaration));

            // Each method tells which one it is, and what it was given.
            var result = $"\"{owner}{i}\"" + (isGeneric ? " + typeof(T)" : "") + string.Concat(types.Select(ShowParameter));
            methods.Add($"{modifiers} string {name}({parameterList}){constraint} => {result};");
        }

        return string.Join(" ", methods);
    }

    private static bool IsSpan(string type) => type.Contains("Span", StringComparison.Ordinal);

    private static string ShowParameter(string type, int position) =>
        IsSpan(type) ? $" + Probe.Show(p{position}.ToString())" : $" + Probe.Show(p{position})";

    private static string DefaultOf(string type) =>
        type switch
        {
            "int" or "long" or "int?" or "double" or "decimal" => "9",
            "string" => "\"d\"",
            "Color" or "Color?" => "Color.Green",
            _ => "default",
        };

    private string Modifiers()
    {
        if (Chance(4))
            return "public static";
        return Chance(4) ? "private" : "public";
    }

    private (string Type, string Declaration) Parameter(string type, int position, bool isLast)
    {
        if (isLast && Chance(15) && !IsSpan(type))
            return (type + "[]", $"params {type}[] p{position}");
        if (isLast && Chance(25))
            return (type, $"{type} p{position} = {DefaultOf(type)}");

        var modifier = Chance(3) ? "in " : "";
        return (type, $"{modifier}{type} p{position}");
    }

    private string ArgumentList(int arity)
    {
        var arguments = Enumerable
            .Range(0, Chance(80) ? arity : _random.Next(4))
            .Select(_ => HasDynamicArguments && Chance(50) ? $"(dynamic)({Pick(Arguments)})" : Pick(Arguments))
            .ToList();
        if (!Chance(12))
            return string.Join(", ", arguments);
        var named = arguments.Select((argument, position) => $"p{position}: {argument}");
        return string.Join(", ", Chance(50) ? named.Reverse() : named);
    }

    private bool Chance(int percent) => _random.Next(100) < percent;

    private string Pick(string[] choices) => choices[_random.Next(choices.Length)];
}
