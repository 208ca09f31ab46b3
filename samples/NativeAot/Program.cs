using LikeTypes;
using Microsoft.CSharp.RuntimeBinder;
using NativeAot;

// This line is all that Native AOT needs.
[assembly: VarDyn]

string[] demonstration =
[
    "count = 7", "count / 2", "count / 2.0", "-count % 4", "'ab' * 3 + count", "count > 6.5 ? 'many' : 'few'",
    "step = 3 * east + north * 4", "step * step", "-step - east", "count / 0", "'ab' - 1",
];

var interpreter = new Interpreter();
foreach (var line in args.Length > 0 ? args : demonstration)
{
    try
    {
        object value = interpreter.Evaluate(new Parser(line).Line());
        Console.WriteLine($"{line} gives the {value.GetType().Name} {value}");
    }
    catch (Exception failure) when (failure is RuntimeBinderException or FormatException or ArithmeticException or KeyNotFoundException)
    {
        Console.WriteLine($"{line} fails: {failure.Message}");
    }
}
