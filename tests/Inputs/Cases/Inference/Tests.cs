// What a test shows, and how long that lasts.
using System.Dynamic;
using LikeTypes;

namespace Cases.Tests;

[Var] public sealed class Box { public dynamic Value; public Exception Error; }

[VarDyn]
public static class NoLongerHolds
{
    private sealed class Parser
    {
        private readonly List<dynamic> _tokens = [1, "text"];
        private int _position;

        public dynamic Current => _tokens[_position];

        public void Next() => _position++;
    }

    private static void Drop(List<dynamic> list) => list.RemoveAt(0);

    private static void Replace(Box box) => box.Error = new IOException();

    public static void AfterAChange()
    {
        var parser = new Parser();
        if (parser.Current is int) { parser.Next(); _ = parser.Current.Length; }

        var list = new List<dynamic> { 1, "text" };
        var cursor = list.GetEnumerator();
        if (cursor.MoveNext() && cursor.Current is int) { cursor.MoveNext(); _ = cursor.Current.Length; }
        if (list[0] is int) { Drop(list); _ = list[0].Length; }

        var table = new Dictionary<object, dynamic> { [1] = 1, ["1"] = "text" };
        if (table[1] is int) _ = table["1"].Length;

        var box = new Box();
        box.Error = null;
        Replace(box);
        _ = ((dynamic)box.Error).Message;
    }

    [Var]
    public static void ThroughAnAlias()
    {
        var list = new List<dynamic> { "text", 1 };
        var index = 0;
        ref var alias = ref index;
        if (list[index] is string) { alias++; _ = list[index].Length; } // error LIKE102

        Box box = new() { Value = list[0] }, same = box;
        if (box.Value is string) { same.Value = 1; _ = box.Value.Length; } // error LIKE101
    }

    public static void NullGuards()
    {
        dynamic nothing = null, no = false;
        if (!ReferenceEquals(nothing, null)) _ = nothing.Length;
        if (!string.IsNullOrEmpty(nothing)) _ = nothing.Length;
        _ = no && 1;
    }
}

[Var]
public static class StillHolds
{
    private static dynamic Either(bool flag) => flag ? 1 : "text";

    private static void Fail() => throw new InvalidOperationException();

    private static int ByTypeArgument<T>(T value) => typeof(T) == typeof(string) ? ((dynamic)value).Length : 0;

    public static void Members(bool flag)
    {
        var (box, others) = (new Box { Value = Either(flag) }, new List<dynamic>());
        if (box.Value is string) { others.Add(1); _ = box.Value.Length; }
        if (box is { Value: string }) _ = box.Value.Length;
        if (box?.Value is string) _ = box.Value.Length;
        if (box.Value is int) box.Value = "text";
        _ = box.Value.Length;

        others.Add("text");
        for (var i = 0; i < others.Count; i++)
            if (others[i] is string) { Console.WriteLine(); _ = others[i].Length; }

        foreach (var bag in new List<dynamic> { new ExpandoObject(), new ExpandoObject() }) { bag.Seen = true; _ = !bag.Seen; }
    }

    public static void Variables(bool flag)
    {
        dynamic value = Either(flag), number = flag ? 1.5 : (dynamic)2m;
        if (value as string != null) _ = value.Length;
        if ((value is int) == false) _ = value.Length;
        _ = (value, flag) switch { (int, _) => 0, _ => value.Length };
        number += number;
        Math.Max(number, number);
        ByTypeArgument(1);
        if (value is int) Fail();
        _ = value.Length;
    }

    public abstract class Shape { public int Size() => this is Circle ? ((dynamic)this).Radius : 0; }

    public sealed class Circle : Shape { public int Radius; }

    public sealed class Square : Shape;
}
