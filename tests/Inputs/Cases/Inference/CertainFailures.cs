// Failures that a like type, a call in between or a short circuit must not hide, and their neighbours that work.
using System.Dynamic;
using System.Text.Json;
using LikeTypes;

namespace Cases.CertainFailures;

public interface IBook { string title { get; } IBook sequel { get; } int Pages(); }

[VarDyn]
public static class BehindLikeTypes
{
    private static string Title([Like<IBook>] dynamic book) => book.title;

    private static int Count(dynamic value) => value.Count;

    [Like<IBook>("book")]
    public static object Json(string json) { var book = JsonSerializer.Deserialize<dynamic>(json); return book.title; } // error LIKE101

    [Like<IBook>("book")]
    public static void KnownObjects(bool flag, object outside)
    {
        dynamic book = new { title = 1, sequel = new { name = "" } };
        _ = book.title;
        _ = book.title.Length; // error LIKE101
        _ = book.sequel.title; // error LIKE101
        book.Pages(); // error LIKE101
        _ = book.titel; // error LIKE001
        Count(book); // error LIKE103
        Title(1); // error LIKE103
        book = new ExpandoObject();
        _ = book.title; // error LIKE105
        book = flag ? new { title = "" } : (object)1;
        _ = book.title;
        book = outside;
        _ = book.title;
    }
}

[VarDyn]
public class Fields
{
    private static readonly dynamic Limit = 3;
    private readonly dynamic _name = "name";
    private readonly dynamic _options = new { Host = "h" };
    private readonly List<string> _log = [];
    private dynamic _count, _mixed, _given;
    private int _turns;

    public Fields(object given) { _count = 0; _mixed = 1; _given = given; }

    public dynamic State { get; set; }

    public void Rename() => _mixed = "one";

    public void EveryStoreIsKnown()
    {
        _ = Limit.Length; // error LIKE101
        _ = _name.Lenght; // error LIKE101
        _ = _count.Length; // error LIKE101
        _ = _mixed.Length + _given.Length;
        if (_options.GetType().GetProperty("Port") != null) ReadPort();
    }

    public void AStoreLasts(Action unseen, IEnumerable<int> lazy)
    {
        State = 3;
        Console.WriteLine($"{_turns++}");
        _log.Add("stored");
        Rename();
        Log("renamed");
        _ = State.Length; // error LIKE101
        Describe();
        _ = State.Length;
        State = 3;
        unseen();
        _ = State.Length;
        State = 3;
        lazy.ToList();
        _ = State.Length;
        State = 3;
        Thread.Sleep(1);
        _ = State.Length;
    }

    private static void Log(string message) => Console.WriteLine(message);

    private void Describe() => State = "text";

    private object ReadPort() => _options.Port;
}

[VarDyn]
public static class ShortCircuits
{
    private sealed class Truthy
    {
        public static bool operator true(Truthy value) => true;
        public static bool operator false(Truthy value) => false;
    }

    private static bool Both(bool flag, dynamic value) => flag && value;

    public static void OnTheRight(bool flag)
    {
        dynamic count = 3, truth = flag, truthy = new Truthy();
        _ = flag && count; // error LIKE101
        _ = flag || count; // error LIKE101
        if (truth && count) { } // error LIKE101
        if (flag && truthy) { }
        _ = count is bool && count;
        _ = count.GetType().Name == "Boolean" && count;
        Both(false, 3);
    }
}
