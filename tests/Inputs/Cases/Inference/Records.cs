// The types of members and elements follow each object, until it escapes.
using System.Dynamic;
using System.Text.Json;
using LikeTypes;

namespace Cases.Records;

[Var]
public class Box
{
    public dynamic Value = 0;

    public dynamic Label { get; set; }

    public void Fill(dynamic value) => Value = value;

    public int Measure() => Value.Length;
}

[Var] public sealed record Pair(dynamic Left, dynamic Right);

[Var] public sealed class Captor(dynamic held) { public dynamic Give() => held; }

[Var] public sealed class Link { public dynamic Data, Next; }

public sealed class Holder<T> { public T Item { get; set; } }

[Var]
public static class Objects
{
    private static object _kept;

    public static void WritesReplace(bool flag)
    {
        var box = new Box();
        _ = box.Value - 1;
        box.Measure(); // error LIKE103
        box.Fill("text");
        box.Measure();
        dynamic alias = box;
        alias.Value = 1;
        _ = box.Value.Length; // error LIKE101
        _ = box.Label.Length; // error LIKE105
        if (flag) box.Value = "text";
        _ = box.Value.Length; // error LIKE102
        if (box.Value is string) { Console.WriteLine(); _ = box.Value.Length; }
    }

    public static void AWriteToOneOfTwoAdds(bool flag)
    {
        Box one = new(), other = new();
        (flag ? one : other).Value = "text";
        _ = one.Value.Length; // error LIKE102
    }

    public static void EachTurnHasItsOwnObject(int times)
    {
        Box last = new() { Value = "text" };
        for (var i = 0; i < times; i++)
        {
            var box = new Box { Value = 1 };
            _ = box.Value - last.Value.Length;
            box.Value = "text";
            last = box;
        }
    }

    public static void Escapes()
    {
        Box stored = new(), passed = new(), inner = new();
        _kept = stored;
        _ = stored.Value.Length; // warning LIKE106
        passed.Value = inner;
        GC.KeepAlive(passed);
        _ = inner.Value.Length; // warning LIKE106
    }

    public static void OtherKinds()
    {
        var pair = new Pair(1, "text");
        var (left, right) = pair;
        _ = left - right.Length;
        _ = pair.Left.Length; // error LIKE101
        if (pair is { Right: var text }) _ = text - 1; // error LIKE101
        _ = new Captor(1).Give().Length; // error LIKE101
        _ = new Holder<dynamic> { Item = 1 }.Item.Length; // error LIKE101
        dynamic anonymous = new { Name = "text", Any = left };
        _ = anonymous.Nmae; // error LIKE101
        _ = anonymous.Any.Length; // error LIKE101
        anonymous.Name = ""; // error LIKE101
    }

    private static dynamic Build(int length) => length == 0 ? 0 : new Link { Data = length, Next = Build(length - 1) };

    private static dynamic Grow(int length, dynamic list) => length == 0 ? list : Grow(length - 1, new Link { Data = "text", Next = list });

    public static void RecursiveStructuresFold(int length)
    {
        dynamic list = Build(length);
        for (; list is Link; list = list.Next) _ = list.Data - 1;
        _ = list - 1;
        dynamic last = new Link { Data = "first", Next = Grow(length, 0) };
        while (last.Next is Link) last = last.Next;
        _ = last.Data.Length;
        _ = last.Data - 1; // error LIKE101
    }

    public static void Expando(bool flag)
    {
        dynamic bag = new ExpandoObject();
        bag.Count = 1;
        bag.Count += 0.5;
        int count = bag.Count; // error LIKE101
        bag.Total += 1; // error LIKE105
        if (flag) bag.Extra = 1;
        _ = bag.Extra; // error LIKE102
        bag.Twice = (Func<dynamic, dynamic>)(value => value + value);
        _ = bag.Twice("ab").Length;
        bag.Twice(true); // error LIKE103
        bag.Count(); // error LIKE101
        bag.Run(); // error LIKE105
        _ = bag.ToString().Length;
        _ = bag["Count"]; // error LIKE101
        if (bag != null) bag.Child = new ExpandoObject();
        bag.Child.Name = "text";
        _ = bag.Child.Nmae; // error LIKE105
    }

    public static void Elements(int index)
    {
        var list = new List<dynamic> { "text" };
        _ = list[0].Length;
        list.Add(1);
        _ = list[index].Length; // error LIKE102
        if (list[index] is string) _ = list[index].Length;
        foreach (var item in list.ToArray()) _ = item.Size; // error LIKE101
        _ = list.First().Size; // error LIKE101
        dynamic[] array = [1, .. new List<dynamic> { 2.5 }];
        _ = array[^1] * 2;
        var table = new Dictionary<string, dynamic> { ["a"] = 1 };
        foreach (var (_, value) in table) _ = value.Length; // error LIKE101
        foreach (var pair in table) _ = pair.Value - 1;
        if (table.TryGetValue("a", out var found)) _ = found - 1;
        var queue = new Queue<dynamic>(table.Values);
        _ = queue.Dequeue().Length; // error LIKE101
        list.ForEach(Console.WriteLine);
        _ = list[0].Length; // warning LIKE106
    }
}

[VarDyn]
public static class Sources
{
    public static async Task Json(string text, Stream stream, JsonSerializerOptions options)
    {
        _ = JsonSerializer.Deserialize<dynamic>(text).port; // error LIKE101
        _ = JsonSerializer.Deserialize<dynamic>(text).GetProperty("port");
        _ = JsonSerializer.Deserialize<dynamic>(text, options).port;
        _ = (await JsonSerializer.DeserializeAsync<dynamic>(stream)).port; // error LIKE101
        _ = JsonSerializer.Deserialize<List<dynamic>>(text)[0].port; // error LIKE101
        dynamic bag = JsonSerializer.Deserialize<ExpandoObject>(text);
        _ = bag.port;
    }

    public static void DynamicObjectsAnswerForThemselves()
    {
        dynamic any = new Anything();
        _ = any.Whatever().More + any.Name.Lenght;
        int number = any;
    }

    private sealed class Anything : DynamicObject { public string Name => ""; }
}
