using LikeTypes.Analyzers.Checks;
using LikeTypes.Tests.Support;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;

namespace LikeTypes.Tests.Checks;

/// <summary>Pins the exact span and the words of each kind of mistake.</summary>
public class MessageTests
{
    [Theory]
    [InlineData("_ = p.Name.{|#0:Lenght|};", "'string' has no member 'Lenght'; did you mean 'Length'?")]
    [InlineData("p?.{|#0:move|}(1);", "'Point' has no member 'move'; did you mean 'Move'?")]
    [InlineData("p.{|#0:Hog|}();", "'Point' has no member 'Hog'; declare it there, or cast the value to 'dynamic' to skip the check")]
    [InlineData("p.{|#0:Name|} = \"\";", "'Point.Name' is read-only here; give it an accessible setter, or do not assign it")]
    [InlineData("_ = p.{|#0:Secret|};", "'Point.Secret' is not accessible here; use a member that is")]
    [InlineData("_ = p.{|#0:Origin|};", "'Point.Origin' is static, so no value has it; use it through the type")]
    [InlineData("p.{|#0:X|}();", "'Point.X' is not a method or a delegate; remove the parentheses")]
    [InlineData(
        "_ = p.{|#0:Move|};",
        "'Point.Move' is a method, and dynamic cannot make a delegate of it; call it, in a lambda if need be"
    )]
    [InlineData("_ = p.{|#0:Move|}(1);", "'Point.Move' returns void, so using its result throws; call it as a statement")]
    [InlineData("_ = p{|#0:[0]|};", "'Point' has no indexer; use one of its members, or cast the value to 'dynamic' to skip the check")]
    [InlineData(
        "_ = p.Bins.{|#0:Max|}();",
        "'Max' is an extension of 'int[]', and dynamic cannot find extensions at run time; call it as 'Enumerable.Max((IEnumerable<int>)value)'"
    )]
    [InlineData("_ = p.Bins.{|#0:Count|};", "'int[]' has no member 'Count'; did you mean 'Length'?")]
    [InlineData("_ = p.Pair.{|#0:Left|};", "'Left' is the name of a tuple element, which does not exist at run time; use 'Item1'")]
    [InlineData(
        "_ = p.Maybe.{|#0:Value|};",
        "A dynamic 'int?' is null or a plain 'int', which has no member 'Value'; compare it with null, or cast it to 'int?'"
    )]
    [InlineData(
        "foreach (var item in {|#0:p|}) { }",
        "'Point' does not implement IEnumerable, which dynamic needs to enumerate it; enumerate a collection instead"
    )]
    [InlineData("using ({|#0:p|}) { }", "'Point' does not implement 'IDisposable'; implement it, or remove the 'using'")]
    public Task InvalidUse(string statement, string message) =>
        VerifyAsync(statement, new DiagnosticResult(Descriptors.InvalidUse).WithMessage(message));

    [Theory]
    [InlineData("p.Move({|#0:\"far\"|});", "Argument 1 of 'Move(int by)' must be 'int', not 'string'; use a value of that type")]
    [InlineData("p.Move({|#0:1.5|});", "Argument 1 of 'Move(int by)' must be 'int', not 'double'; cast it to 'int' if that is intended")]
    [InlineData("p.Move(1, {|#0:2|});", "'Move(int by)' does not take 2 arguments; pass those that it declares")]
    [InlineData("p.Move{|#0:()|};", "'Move(int by)' does not take 0 arguments; pass those that it declares")]
    [InlineData("p.Move({|#0:By|}: 1);", "'Move(int by)' has no parameter 'By'; did you mean 'by'?")]
    [InlineData("p.Move{|#0:<int>|}(1);", "'Move(int by)' has 0 type parameters; give that many type arguments")]
    [InlineData("p.Scale({|#0:\"\"|});", "No overload takes (string); pass arguments for 'Scale(int by)' or 'Scale(double by)'")]
    [InlineData("_ = p.Name {|#0:*|} 2;", "Operator '*' cannot be applied to 'string' and 'int'; convert an operand to a type that has it")]
    [InlineData("string text = {|#0:p.X|};", "'int' does not convert to 'string'; use a value of that type")]
    [InlineData("p.X = {|#0:2L|};", "'long' does not convert to 'int'; cast it to 'int' if that is intended")]
    [InlineData(
        "_ = new[] { 1 }.Sum(_ => {|#0:p.X * 0.5m|});",
        "'decimal' does not convert to 'int'; cast it to 'decimal', so that the compiler chooses the overload for that"
    )]
    public Task Misfit(string statement, string message) =>
        VerifyAsync(statement, new DiagnosticResult(Descriptors.TypeMismatch).WithMessage(message));

    [Fact]
    public Task DynToConcrete() =>
        VerifyAsync(
            "int count = {|#0:any.Count|};",
            new DiagnosticResult(Descriptors.DynToConcrete).WithMessage(
                "A [Dyn] value becomes 'int' without a cast; cast it to 'int' to show that this can fail"
            )
        );

    [Fact]
    public Task LikeToConcrete() =>
        VerifyAsync(
            "Point real = {|#0:p|};",
            new DiagnosticResult(Descriptors.LikeToConcrete).WithMessage(
                "A value that is only like 'Point' becomes 'Point' without a cast; cast it to 'Point' to show that this can fail"
            )
        );

    [Fact]
    [Trait(Speed.Name, Speed.Slow)]
    public Task LikeToUnrelatedLike() =>
        VerifyAsync(
            "Visit({|#0:p|});",
            new DiagnosticResult(Descriptors.LikeToUnrelatedLike).WithMessage(
                "A value like 'Point' becomes like 'Uri', which 'Point' does not derive from; cast it to 'dynamic' if that is intended"
            )
        );

    [Fact]
    public Task NeverServesPointsAtTheUseToo() =>
        VerifyAsync(
            "Read({|#0:5|}); void Read([Like<Point>] dynamic q) => _ = {|#1:q.Name|};",
            new DiagnosticResult(Descriptors.ArgumentLacksMember).WithMessage(
                "'int' has no member 'Name', which 'Read' uses on 'q' on every path; pass an object that has it"
            ),
            locations: 2
        );

    [Theory]
    [InlineData(
        "void F([{|#0:Dyn|}] int n) { }",
        "[Dyn] annotates a dynamic value, but 'n' is 'int'; make it dynamic, or remove the attribute"
    )]
    [InlineData("void F([Dyn, {|#0:Var|}] dynamic n) { }", "[Var] contradicts [Dyn] on the same declaration; keep one of them")]
    [InlineData("[Dyn({|#0:\"itme\"|})] void F() { dynamic item = 1; }", "There is no local named 'itme' here; did you mean 'item'?")]
    [InlineData(
        "void F([{|#0:Like(typeof(List<>))|}] dynamic n) { }",
        "No value can be like 'List<>': it is an unbound generic type; give its type arguments"
    )]
    [InlineData(
        "void F([{|#0:Like(typeof(Math))|}] dynamic n) { }",
        "No value can be like 'Math': a static class has no instances; name a class or an interface"
    )]
    public Task InvalidAnnotation(string statement, string message) =>
        VerifyAsync(statement, new DiagnosticResult(Descriptors.InvalidAnnotation).WithMessage(message));

    private static Task VerifyAsync(string statement, DiagnosticResult expected, int locations = 1)
    {
        var test = new CSharpAnalyzerTest<LikeTypesAnalyzer, DefaultVerifier> { TestCode = Snippets.Around(statement) }.WithLibrary();
        test.ExpectedDiagnostics.Add(Enumerable.Range(0, locations).Aggregate(expected, (result, marker) => result.WithLocation(marker)));
        return test.RunAsync();
    }
}
