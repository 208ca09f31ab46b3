using System.Globalization;
using LikeTypes.Benchmarks;

// Run from the root of the checkout. The one argument is the number of rounds.
var scratch = Directory.CreateTempSubdirectory("liketypes-benchmark-");
try
{
    var rounds = args is [var given] ? int.Parse(given, CultureInfo.InvariantCulture) : 15;
    new CompileTime(new Compiler(scratch.FullName, Environment.CurrentDirectory), scratch.FullName, rounds).Report();
}
finally
{
    scratch.Delete(recursive: true);
}
