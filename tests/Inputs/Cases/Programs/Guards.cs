// A helper predicate, a helper that catches, and a flag: the program works, and prints "80 80 80".
using Microsoft.CSharp.RuntimeBinder;

[assembly: LikeTypes.VarDyn]

dynamic options = new { Host = "h" }, found = null;
bool isFound = found != null;
object a = Has(options, "Port") ? options.Port : 80;
object b = Or(() => Defaults().Port, 80);
object c = isFound ? found.Port : 80;
Console.WriteLine($"{a} {b} {c}");

static dynamic Defaults() => new { Host = "h" };
static bool Has(object value, string name) => value.GetType().GetProperty(name) != null;
static object Or(Func<object> read, object otherwise) { try { return read(); } catch (RuntimeBinderException) { return otherwise; } }
