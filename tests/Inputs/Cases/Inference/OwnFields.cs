// A private field holds what is stored in that very field, whatever else in the file has its name.
using LikeTypes;

namespace Cases.OwnFields;

public interface IHolder { dynamic Value { get; set; } }

[VarDyn]
public class Text
{
    private readonly dynamic _value;

    public Text() { _value = "text"; }

    public object Length() => _value.Length;

    public object Misspelled() => _value.Lenght; // error LIKE101
}

[VarDyn]
public class Number
{
    private readonly dynamic _value = 1;
    private dynamic _late = 1;

    public object Length() => _value.Length; // error LIKE101

    public void StoreAtRunTime() { ((dynamic)this)._late = "text"; }

    public object LateLength() => _late.Length;
}

[VarDyn]
public class Explicit : IHolder
{
    dynamic IHolder.Value { get; set; } = 1;

    public static object Length(Explicit holder) => ((IHolder)holder).Value.Length;
}
