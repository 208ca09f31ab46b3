// Compiled into every test program: records what each operation gave, did and threw.
using System;
using System.Collections;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using System.Runtime.CompilerServices;

public static class Probe
{
    public static readonly List<string> Lines = new List<string>();
    private static readonly List<string> Effects = new List<string>();

    public static void Value(Func<object> operation, [CallerArgumentExpression("operation")] string text = "")
    {
        string outcome;
        try
        {
            outcome = "gives " + Show(operation());
        }
        catch (Exception exception)
        {
            outcome = "throws " + exception.GetType().Name + (exception.Message.StartsWith("No generated stub") ? " (no stub)" : "");
        }

        Lines.Add(text + " " + outcome + string.Concat(Effects.Select(effect => ", after " + effect)));
        Effects.Clear();
    }

    public static void Do(Action operation, [CallerArgumentExpression("operation")] string text = "") => Value(() => { operation(); return null; }, text);

    public static T Effect<T>(string name, T value)
    {
        Effects.Add(name);
        return value;
    }

    public static string Show(object value) =>
        value == null ? "<null>"
        : value is Array array ? "<" + value.GetType() + string.Concat(array.Cast<object>().Select(Show)) + ">"
        : "<" + value.GetType().Name + " " + Convert.ToString(value, CultureInfo.InvariantCulture) + ">";
}
