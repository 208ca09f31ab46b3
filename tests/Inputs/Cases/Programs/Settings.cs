// A dictionary as a record, dynamic objects and a null from JSON: the program works, and prints "h:80 3 True".
using System.Dynamic;

[assembly: LikeTypes.VarDyn]

var settings = new Dictionary<string, dynamic> { ["port"] = 80, ["host"] = "h" };
int port = settings["port"];
string host = settings["host"];

dynamic two = new Two(), slot = 1;
var item = new[] { 1, 2, 3 }[two];
new Two()[slot] = "text"; // A DynamicObject gets the operation even where it has a static type.
bool isNull = System.Text.Json.JsonSerializer.Deserialize<dynamic>("null") == null;
Console.WriteLine($"{host}:{port} {item} {isNull}");

class Two : DynamicObject
{
    public int this[int slot] { get => 0; set { } }
    public override bool TryConvert(ConvertBinder binder, out object result) { result = 2; return true; }
    public override bool TrySetIndex(SetIndexBinder binder, object[] indexes, object value) => true;
}
