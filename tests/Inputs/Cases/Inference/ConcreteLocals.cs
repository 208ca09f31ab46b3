using System.Diagnostics;
using System.Dynamic;
using System.Runtime.CompilerServices;
using LikeTypes;

struct Counter { public int Count; public void Bump() => Count++; }

[VarDyn]
class WouldDo
{
    static dynamic Max(dynamic a, dynamic b) => a > b ? a : b;

    double Numbers(int limit, dynamic unknown)
    {
        dynamic sum = 0.0; // info LIKE302
        for (dynamic i = 0; i < limit; i++) // info LIKE302
            sum += 1.0 / (i + 1);
        dynamic larger = Max(1, 2); // info LIKE302
        unknown.Take(larger * 2);
        return sum;
    }

    int Objects()
    {
        dynamic text = "a"; // info LIKE302
        text = text + "b";
        Console.WriteLine(text.ToUpperInvariant().Length);
        dynamic list = new List<int>(); // info LIKE302
        list.Add(1);
        list[0] = 2;
        dynamic pause = TimeSpan.FromSeconds(1.0); // info LIKE302
        return list[0] + list.Count + (int)(pause + pause).TotalSeconds;
    }
}

[VarDyn]
class WouldChange
{
    static string Log(object value, [CallerMemberName] string caller = "") => caller;
    [Conditional("NEVER")] static void Trace(int value) { }
    public class Grid { public virtual int this[int a, int b = 1] { get => b; set { } } }
    public class SetOnly : Grid { public override int this[int a, int b = 2] { set { } } }
    static int Pick(object value) => 1;
    static int Pick(ReadOnlySpan<int> value) => 2;
    static int Rank(long value) => 1;
    [OverloadResolutionPriority(1)] static int Rank(double value) => 2;

    void SeveralTypes() { dynamic x = 1; x = "a"; _ = x.ToString(); }
    void Widens() { dynamic x = (byte)1; x += 1; _ = x.ToString(); }
    void Promotes() { dynamic x = 1; x = x * 1.5; _ = x.ToString(); }
    void MayBeNull(string text) { dynamic x = text; _ = x.Length; }
    void MayBeASubclass(Exception failure) { dynamic x = failure; _ = x.Message; }
    void SharesItsBox() { dynamic x = new Counter(); dynamic y = x; y.Bump(); _ = x.Count; }
    bool KeepsItsBox() { dynamic x = 1; object a = x, b = x; return ReferenceEquals(a, b); }
    void GainsCallerInfo() { dynamic x = "a"; Log(x); }
    void GainsASpan() { dynamic x = new[] { 1 }; Pick(x); }
    void GainsAPriority() { dynamic x = 1; Rank(x); }
    void GainsADefault() { dynamic x = new SetOnly(); _ = x[1]; }
    void RetypesAnother() { dynamic x = 1; var y = x + 1; y = "a"; }
    void RetypesALambda(List<int> all) { dynamic x = 1.5; _ = all.Select(item => x); }
    void RetypesABranch(bool flag) { dynamic x = 1; object y = flag ? x : 2.5; }
    void LosesASign() { dynamic x = -0.0; double y = x + -0.0; }
    void DividesByZero() { dynamic x = 1; int y = x / 0; }
    void PassedByReference() { dynamic x = 1; Swap(ref x); }
    void Enumerated() { dynamic x = new List<int>(); foreach (var item in x) item.ToString(); }
    void ResultMayBeASubclass() { dynamic x = new List<object>(); Console.WriteLine(x[0]); }
    void BindsItself() { dynamic x = new ExpandoObject(); x.A = 1; }
    void Unknown(dynamic given) { dynamic x = given; _ = x + 1; }
    void Unused() { dynamic x = 1; }
    void Swap(ref dynamic value) { }
}

class Unannotated
{
    object Sum() { dynamic x = 1; return x + 1; }
}
