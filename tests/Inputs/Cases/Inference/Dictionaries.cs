// Constant keys are the members of a record, and a collection's elements alone are no reason for LIKE104.
using LikeTypes;

namespace Cases.Dictionaries;

[VarDyn]
public static class Lenient
{
    private enum Key { Port, Host }

    private sealed class Box { public dynamic Value; }

    private static dynamic Get(Dictionary<string, dynamic> table, string key) => table[key];

    private static void Rename(IDictionary<string, dynamic> table) => table["port"] = "http";

    private static void Take(int number) { }

    private static async Task<dynamic> EitherAsync(bool flag) { await Task.Yield(); return flag ? 1 : "one"; }

    public static void ConstantKeys(bool flag, string key)
    {
        var settings = new Dictionary<string, dynamic> { ["port"] = 80, ["host"] = "h" };
        int port = settings["port"];
        string host = settings["host"];
        port = settings["host"]; // error LIKE101
        _ = settings["port"].Length; // error LIKE101
        if (settings.TryGetValue("port", out var found)) _ = found.Length; // error LIKE101
        if (settings.ContainsKey("timeout")) _ = settings["timeout"].TotalSeconds;
        _ = settings.GetValueOrDefault("timeout")?.TotalSeconds;

        Rename(settings);
        _ = settings["port"].Length;
        settings.TryAdd("host", 1);
        _ = settings["host"].Length;
        settings["port"] = flag ? 80 : "http";
        port = settings["port"]; // error LIKE104
        settings[key] = TimeSpan.Zero;
        _ = settings["host"].TotalSeconds + settings["timeout"].TotalSeconds;
        host = settings["host"];
    }

    public static void OtherDictionaries()
    {
        dynamic byKey = new Dictionary<Key, dynamic> { { Key.Port, 80 }, { Key.Host, "h" } };
        _ = byKey[Key.Port].Length; // error LIKE101
        Dictionary<string, object> plain = [];
        plain.Add("port", 80);
        plain.Add("host", "h");
        _ = ((dynamic)plain["port"]).Length; // error LIKE101

        var loose = new Dictionary<string, dynamic>(StringComparer.OrdinalIgnoreCase) { ["port"] = 80, ["PORT"] = "http" };
        string name = loose["port"];
        var wide = new Dictionary<long, dynamic> { [1L] = 80, [1] = "http" };
        name = wide[1L];
    }

    public static async Task<int> Elements(bool flag)
    {
        List<dynamic> list = [1, "one"];
        dynamic[] array = [1, "one"];
        Box[] boxes = [new() { Value = 1 }, new() { Value = "one" }];
        var table = new Dictionary<string, dynamic> { ["port"] = 80, ["host"] = "h" };
        int number = list[0];
        string text = array[1];
        number = Get(table, "port");
        number = list[0] + 1;
        number = boxes[0].Value;
        number = new Queue<dynamic>(list).Dequeue();
        dynamic first = list.First(), sum = 0;
        Take(first);
        foreach (var pair in table) if (flag) number = pair.Value;
        foreach (var item in list) sum += item;
        number = sum;

        number = flag ? list[0] : (dynamic)"one"; // error LIKE104
        number = await EitherAsync(flag); // error LIKE104
        return array[0];
    }
}

[Var]
public static class Strict
{
    public static void ConstantKeys(string key)
    {
        var settings = new Dictionary<string, dynamic> { ["port"] = 80, ["host"] = "h" };
        _ = settings["port"] - settings["host"].Length;
        _ = settings[key].Length; // error LIKE102
    }
}
