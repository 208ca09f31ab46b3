// The code may know which value a key or an argument selects, where inference sees only their union.
using System.Text.Json;
using LikeTypes;

namespace Cases.Lookups;

[VarDyn]
public static class Keys
{
    private sealed class Settings
    {
        private readonly Dictionary<string, dynamic> _values = new();

        public void Set(string key, dynamic value) => _values[key] = value;

        public dynamic Get(string key, dynamic otherwise) => _values.TryGetValue(key, out var value) ? value : otherwise;
    }

    private static Dictionary<string, dynamic> Loose() => new(StringComparer.OrdinalIgnoreCase) { ["host"] = "h" };

    public static void Tested(string key)
    {
        var settings = new Settings();
        settings.Set("host", "h");
        int port = settings.Get("port", 80);
        if (Loose().TryGetValue("port", out var found)) port = found;
        var loose = Loose();
        port = loose.ContainsKey("port") ? loose["port"] : 80;
        var other = new Dictionary<string, dynamic> { [key] = "h" };
        var hasPort = other.ContainsKey("port");
        if (hasPort) port = other["port"];
    }

    public static void Certain(string json)
    {
        int port = Loose()["HOST"]; // error LIKE101
        var exact = new Dictionary<string, dynamic> { ["host"] = "h" };
        if (exact.ContainsKey("host")) port = exact["host"]; // error LIKE101
        if (JsonSerializer.Deserialize<Dictionary<string, dynamic>>(json).TryGetValue("port", out var found)) port = found; // error LIKE101
    }

    public static void Replaced()
    {
        var converted = new Dictionary<string, dynamic> { ["one"] = "1" };
        foreach (var key in converted.Keys.ToList()) converted[key] = int.Parse(converted[key]);
        int one = converted["one"];
        Guid id = converted["one"]; // error LIKE101

        var renewed = new Dictionary<string, dynamic> { ["one"] = "1" };
        renewed.Remove("one");
        renewed.TryAdd("one", 1);
        one = renewed["one"];
    }
}

[VarDyn]
public static class Arguments
{
    private static dynamic Get(string key) { if (key == "port") return 80; return "h"; }

    private static dynamic Either(bool isNumber) => isNumber ? 1 : "one";

    private static dynamic Default<T>() => typeof(T) == typeof(int) ? 0 : "";

    private static dynamic ByChance(string text) => Environment.TickCount > 0 ? 1 : text;

    public static void Results(bool flag)
    {
        int number = Get("port");
        number = Either(true);
        number = Default<int>();
        Guid id = Get("port"); // error LIKE101
        number = Either(flag); // error LIKE104
        number = ByChance("one"); // error LIKE104
    }
}
