// Dynamic objects and nulls that make an operation work where its static types would not.
using System.Dynamic;
using System.Text.Json;
using LikeTypes;

namespace Cases.WorkingCode;

public interface ISlots { int this[int slot] { get; set; } }

public class Two : DynamicObject, ISlots
{
    public int this[int slot] { get => 0; set { } }

    public void Put(int number) { }

    public override bool TryConvert(ConvertBinder binder, out object result) { result = 2; return true; }

    public override bool TrySetIndex(SetIndexBinder binder, object[] indexes, object value) => true;

    public override bool TryInvokeMember(InvokeMemberBinder binder, object[] args, out object result) { result = 2; return true; }

    public override bool TryBinaryOperation(BinaryOperationBinder binder, object arg, out object result) { result = 2; return true; }
}

public class Animal;

public sealed class Dog : Animal;

[VarDyn]
public static class Works
{
    public static void DynamicObjects()
    {
        dynamic two = new Two(), slot = 1, text = "text";
        ISlots slots = new Two();
        object boxed = new Two();
        _ = new[] { 1, 2, 3 }[two];
        _ = new int[two];
        new Two()[slot] = "text";
        slots[slot] = "text";
        new Two().Put(text);
        _ = boxed - slot;
        _ = new[] { 1, 2, 3 }[text]; // error LIKE101
        new List<int> { 1, 2 }[slot] = "text"; // error LIKE101
    }

    public static void JsonNulls(string json)
    {
        bool isNull = JsonSerializer.Deserialize<dynamic>("null") == null;
        string nothing = JsonSerializer.Deserialize<dynamic>(" null ");
        nothing = JsonSerializer.Deserialize<Dictionary<string, dynamic>>("{\"name\":null}")["name"];
        isNull = JsonSerializer.Deserialize<dynamic>(json) != null;
        isNull = JsonSerializer.Deserialize<List<dynamic>>(json)[0] == null;
        isNull = JsonSerializer.Deserialize<dynamic>("{}") == null; // error LIKE101
        nothing = JsonSerializer.Deserialize<dynamic>(json); // warning LIKE101
        int number = JsonSerializer.Deserialize<dynamic>(json); // error LIKE101
    }

    public static void CollectionsOfNulls()
    {
        dynamic unset = new Animal[2], written = new Animal[] { null }, listed = new List<Animal> { null }, names = new string[1];
        Animal[] spelled = [null];
        foreach (string name in unset) { }
        foreach (string name in written) { }
        foreach (string name in listed) { }
        foreach (string name in (dynamic)spelled) { }
        foreach (Uri address in names) { }
        foreach (Dog dog in new dynamic[1]) { }
        foreach (Dog dog in new dynamic[] { null }) { }
        foreach (string name in (dynamic)new Animal[] { new Dog() }) { } // warning LIKE108
    }
}
