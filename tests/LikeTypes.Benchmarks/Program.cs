using System.Globalization;
using LikeTypes.Benchmarks;

// Run from the root of the checkout, with "build" or "edit" and the number of rounds.
if (args is not [("build" or "edit") and var subject, var given] || !int.TryParse(given, CultureInfo.InvariantCulture, out var rounds) || rounds < 1)
{
    Console.Error.WriteLine("Usage: build|edit ROUNDS");
    return 2;
}

var scratch = Directory.CreateTempSubdirectory("liketypes-benchmark-");
try
{
    var compiler = new Compiler(scratch.FullName, Environment.CurrentDirectory);
    if (subject == "build")
        new CompileTime(compiler, scratch.FullName, rounds).Report();
    else
        await new EditTime(compiler, scratch.FullName, rounds).ReportAsync();
    return 0;
}
finally
{
    scratch.Delete(recursive: true);
}
