// System.Text.Json fills an ExpandoObject with JsonElements, under names that only the data knows.
using System.Dynamic;
using System.Text.Json;
using LikeTypes;

namespace Cases.DeserializedExpandos;

[VarDyn]
public static class Lenient
{
    public static void Members(string json, bool flag)
    {
        dynamic settings = JsonSerializer.Deserialize<ExpandoObject>(json);
        int port = settings.port; // error LIKE101
        _ = settings.database.host; // error LIKE101
        port = settings.port.GetInt32();
        if (settings.host != null) _ = settings.host.GetString();
        settings.port = 80;
        port = settings.port;
        if (flag) settings.timeout = 5;
        if (flag) port = settings.timeout;
        _ = settings.ToString();
    }

    public static void Converted(string json, JsonSerializerOptions options)
    {
        dynamic custom = JsonSerializer.Deserialize<ExpandoObject>(json, options);
        int port = custom.port;

        var expando = JsonSerializer.Deserialize<ExpandoObject>(json);
        IDictionary<string, object> entries = expando;
        entries["port"] = 80;
        port = ((dynamic)expando).port;

        dynamic other = JsonSerializer.Deserialize<ExpandoObject>(json);
        ((IDictionary<string, object>)other)["port"] = 80;
        port = other.port;

        dynamic either = json.Length > 2 ? JsonSerializer.Deserialize<ExpandoObject>(json) : new ExpandoObject();
        _ = either.port.GetInt32();
    }
}

[Var]
public static class Strict
{
    public static object Port(string json)
    {
        dynamic settings = JsonSerializer.Deserialize<ExpandoObject>(json);
        return settings.port; // warning LIKE106
    }
}
