// Each marked line throws whenever it is reached.
using System.Text.Json;
using LikeTypes;

public interface IBook { string title { get; } }

[VarDyn]
public class Missed
{
    private dynamic _state;

    // The like type does not hide what inference knows.
    [Like<IBook>("book")]
    public object LikeTypeHidesIt(string json) { var book = JsonSerializer.Deserialize<dynamic>(json); return book.title; } // error LIKE101

    // No call of this method is in sight, as with an action or a test.
    public object OwnField() { _state = 3; Console.WriteLine(); return _state.Length; } // error LIKE101

    public object RightOfAnd(bool isShown) { dynamic count = 3; return isShown && count; } // error LIKE101

    // One diagnostic names all three uses.
    public void EveryUse() => Describe("text"); // error LIKE103

    private static void Describe(dynamic item) { _ = item.Lenght; _ = item.ToUper(); _ = item - 1; }
}
