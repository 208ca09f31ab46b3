// Every way to be optional. The runtime binder fills in some of them otherwise than the compiler.
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

[assembly: LikeTypes.VarDyn]

public enum Size : long { Small, Huge = long.MaxValue }

public class Fallback
{
    public string Reference(long value) => "fallback";
}

public partial class Defaults : Fallback
{
    public string Missing([Optional] object value) => Probe.Show(value);
    public string Unknown([Optional, MarshalAs(UnmanagedType.IUnknown)] object value) => Probe.Show(value);
    public string Dispatch([Optional, MarshalAs(UnmanagedType.IDispatch)] dynamic value) => Probe.Show((object)value);
    public string Contract([Optional, MarshalAs((short)UnmanagedType.Interface)] object value) => Probe.Show(value);
    public string Variant([Optional, MarshalAs(UnmanagedType.Struct)] object value) => Probe.Show(value);
    public string Wrapped([Optional, IUnknownConstant] object value) => Probe.Show(value);
    public string Generic<T>([Optional] T value) => Probe.Show(value);
    public string Boxed([Optional, DefaultParameterValue((byte)5)] object value) => Probe.Show(value);
    public string BoxedEnum([Optional, DefaultParameterValue(Size.Huge)] object value) => Probe.Show(value);
    public string BoxedText([Optional, DefaultParameterValue("text")] object value) => Probe.Show(value);
    public string BoxedMoney([Optional, DecimalConstant(2, 1, 0u, 0u, 150u)] object value) => Probe.Show(value);
    public string Date([Optional, DateTimeConstant(630822816000000000)] DateTime? value) => Probe.Show(value) + value?.Kind;
    public string Enums(Size one = Size.Huge, Size? other = Size.Huge, Size? none = null) => $"{one} {other} {none}";
    public string Caller([CallerMemberName] string name = "none", [CallerLineNumber] int line = -1) => name + line;
    public string Text(int value, [CallerArgumentExpression("value")] string text = "none") => text;
    public string Reference(int value, [Optional] ref int count) => "reference";
    public partial string Parts(int declared = 1);
    public partial string Parts(int implemented) => Probe.Show(implemented);
}

public static class Program
{
    public static void Run() => Use(new Defaults());

    static void Use(dynamic defaults)
    {
        Probe.Value(() => defaults.Missing());
        Probe.Value(() => defaults.Unknown());
        Probe.Value(() => defaults.Dispatch());
        Probe.Value(() => defaults.Contract());
        Probe.Value(() => defaults.Variant());
        Probe.Value(() => defaults.Wrapped());
        Probe.Value(() => defaults.Generic<object>());
        Probe.Value(() => defaults.Generic<int?>());
        Probe.Value(() => defaults.Boxed());
        Probe.Value(() => defaults.BoxedEnum());
        Probe.Value(() => defaults.BoxedText());
        Probe.Value(() => defaults.BoxedMoney());
        Probe.Value(() => defaults.Date());
        Probe.Value(() => defaults.Enums());
        Probe.Value(() => defaults.Caller());
        Probe.Value(() => defaults.Text(1));
        Probe.Value(() => defaults.Reference(1));
        Probe.Value(() => defaults.Parts());
        Probe.Value(() => defaults.Parts(declared: 2));
    }
}
