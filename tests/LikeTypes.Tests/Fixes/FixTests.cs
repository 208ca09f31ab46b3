using LikeTypes.Analyzers.Checks;
using LikeTypes.CodeFixes.Fixes;
using LikeTypes.Tests.Support;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;

namespace LikeTypes.Tests.Fixes;

/// <summary>Each case is applied one fix at a time and by Fix All, and its result must compile.</summary>
public class FixTests
{
    [Theory]
    [InlineData("p.{|LIKE001:Mvoe|}(1); _ = p?.Name.{|LIKE001:Lenght|};", "p.Move(1); _ = p?.Name.Length;")]
    [InlineData("_ = p. /* a */ {|LIKE001:name|} /* b */;", "_ = p. /* a */ Name /* b */;")]
    [InlineData("_ = p.{|LIKE001:Class|};", "_ = p.@class;")]
    [InlineData("_ = p.Pair.{|LIKE001:Right|};", "_ = p.Pair.Item2;")]
    [InlineData("p.Move({|LIKE002:By|}: 1);", "p.Move(by: 1);")]
    [InlineData("[Dyn({|LIKE201:\"itme\"|})] void F() { dynamic item = 1; }", "[Dyn(\"item\")] void F() { dynamic item = 1; }")]
    [InlineData(
        "[Var] void F() { dynamic text = \"\"; _ = text.{|LIKE101:Lenght|}; }",
        "[Var] void F() { dynamic text = \"\"; _ = text.Length; }"
    )]
    public Task UseSuggestedName(string before, string after) => VerifyAsync<UseSuggestedNameFix>(before, after);

    [Theory]
    [InlineData("int n = {|LIKE003:any|};", "int n = (int)any;")]
    [InlineData("int n = /* a */ {|LIKE003:any + 1|} /* b */;", "int n = /* a */ (int)(any + 1) /* b */;")]
    [InlineData("List<Point> all = {|LIKE003:any?.All|};", "List<Point> all = (List<Point>)any?.All;")]
    [InlineData("System.IO.Stream s = {|LIKE003:any|};", "System.IO.Stream s = (System.IO.Stream)any;")]
    [InlineData("Point real = {|LIKE004:p|};", "Point real = (Point)p;")]
    [InlineData("Visit({|LIKE005:p|});", "Visit((dynamic)p);")]
    [InlineData("p.Move({|LIKE002:-1.5|});", "p.Move((int)(-1.5));")]
    [InlineData("byte small = {|LIKE002:p.X|};", "byte small = (byte)p.X;")]
    [InlineData("p.Move({|LIKE003:any.Pick(new int[{|LIKE003:any|}])|});", "p.Move((int)any.Pick(new int[(int)any]));")]
    [InlineData(
        "[VarDyn] int F(bool b) { dynamic d = b ? 1 : (dynamic)b; return {|LIKE104:d|}; }",
        "[VarDyn] int F(bool b) { dynamic d = b ? 1 : (dynamic)b; return (int)d; }"
    )]
    [Trait(Speed.Name, Speed.Slow)]
    public Task InsertCast(string before, string after) => VerifyAsync<InsertCastFix>(before, after);

    [Theory]
    [InlineData("_ = p.Bins.{|LIKE001:Max|}();", "_ = Enumerable.Max((IEnumerable<int>)p.Bins);")]
    [InlineData("_ = p.Bins.{|LIKE001:Take|}(/* few */ 2); // all", "_ = Enumerable.Take((IEnumerable<int>)p.Bins, /* few */ 2); // all")]
    [InlineData(
        "_ = p.Bins\n            .{|LIKE001:Cast|}<object>();",
        "_ = Enumerable.Cast<object>((System.Collections.IEnumerable)p.Bins);"
    )]
    [InlineData(
        "_ = p.Bins.{|LIKE001:Skip|}(p.Bins.{|LIKE001:Min|}());",
        "_ = Enumerable.Skip((IEnumerable<int>)p.Bins, Enumerable.Min((IEnumerable<int>)p.Bins));"
    )]
    [Trait(Speed.Name, Speed.Slow)]
    public Task CallExtensionStatically(string before, string after) => VerifyAsync<CallExtensionStaticallyFix>(before, after);

    [Fact]
    public Task NoNameIsOfferedWithoutANearOne() => VerifyNoneAsync<UseSuggestedNameFix>("p.{|LIKE001:Hog|}();");

    [Fact]
    public Task NoCastIsOfferedThatCannotWork() => VerifyNoneAsync<InsertCastFix>("p.Move({|LIKE002:\"far\"|});");

    [Fact]
    public Task NoStaticCallIsOfferedThatWouldLoseANullTest() =>
        VerifyNoneAsync<CallExtensionStaticallyFix>("_ = p?.Bins.{|LIKE001:Max|}();");

    private static Task VerifyNoneAsync<TFix>(string statements)
        where TFix : CodeFixProvider, new() => VerifyAsync<TFix>(statements, statements);

    private static Task VerifyAsync<TFix>(string before, string after)
        where TFix : CodeFixProvider, new() =>
        new CSharpCodeFixTest<LikeTypesAnalyzer, TFix, DefaultVerifier>
        {
            TestCode = Snippets.Around(before),
            FixedCode = Snippets.Around(after),
        }
            .WithLibrary()
            .RunAsync();
}
