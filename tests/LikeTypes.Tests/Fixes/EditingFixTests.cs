using LikeTypes.CodeFixes.Fixes;
using LikeTypes.Tests.Support;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Tests.Fixes;

/// <summary>Each case is applied by Fix All, in a file with line feeds and spaces and in one with CRLF and tabs.</summary>
public class EditingFixTests
{
    private const string Either = "dynamic id = flag ? \"a\" : (dynamic)7;";

    private const string Events = """
        abstract record Event;
        sealed record Opened : Event;
        sealed record Closed : Event;
        sealed record Moved : Event;
        """;

    [Theory]
    [InlineData("_ = row.Like<Uri>(); // row", "_ = ((object)row).Like<Uri>(); // row")]
    [InlineData("_ = (row + 1).Next /* a */.Like<Uri>().Port;", "_ = ((object)(row + 1).Next) /* a */.Like<Uri>().Port;")]
    [InlineData("_ = row?.Like<Uri>();", "_ = ((object)row)?.Like<Uri>();")]
    [InlineData("_ = row?.Next.Like<Uri>();", "_ = ((object)row?.Next)?.Like<Uri>();")]
    [InlineData("Like<Uri> a = row, b = (Like<Uri>)row;", "Like<Uri> a = ((object)row).Like<Uri>(), b = ((object)row).Like<Uri>();")]
    [InlineData("_ = row.IsLike<Uri>(); M(1, row, true);", "_ = ((object)row).IsLike<Uri>(); M(1, ((object)row).Like<Uri>(), true);")]
    [InlineData(
        "\n#nullable enable\n dynamic? none = null; _ = none?.Like<Uri>();",
        "\n#nullable enable\n dynamic? none = null; _ = ((object?)none)?.Like<Uri>();"
    )]
    [Trait(Speed.Name, Speed.Slow)]
    public Task MakeView(string before, string after) => VerifyAsync(new MakeViewFix(), Around(before), Around(after));

    [Theory]
    [InlineData("", "using LikeTypes;\n\n")]
    [InlineData("// Header\n\n/// <summary>Doc</summary>\n", "// Header\n\nusing LikeTypes;\n\n/// <summary>Doc</summary>\n")]
    [InlineData("using System.Text; // text\n\n", "using System.Text; // text\nusing LikeTypes;\n\n")]
    [InlineData("using System.Text;\nusing Microsoft.CSharp;\n", "using System.Text;\nusing LikeTypes;\nusing Microsoft.CSharp;\n")]
    [InlineData("#define A\n#if A\nusing System.Text;\n#endif\n", "#define A\nusing LikeTypes;\n\n#if A\nusing System.Text;\n#endif\n")]
    [Trait(Speed.Name, Speed.Slow)]
    public Task TheUsingIsAdded(string before, string after) =>
        VerifyAsync(
            new MakeViewFix(),
            before + "class C\n{\n    object M([LikeTypes.Dyn] dynamic row) => row.Like<Uri>().Port + row.Like<Uri>().Port;\n}",
            after
                + "class C\n{\n    object M([LikeTypes.Dyn] dynamic row) => "
                + "((object)row).Like<Uri>().Port + ((object)row).Like<Uri>().Port;\n}"
        );

    [Theory]
    [InlineData("object a = view, b = flag ? view : view;", "object a = view.Underlying, b = (flag ? view : view).Underlying;")]
    [InlineData("Like<Uri>? maybe = view; Console.WriteLine(maybe);", "Like<Uri>? maybe = view; Console.WriteLine(maybe?.Underlying);")]
    public Task UseUnderlying(string before, string after) => VerifyAsync(new UseUnderlyingFix(), Around(before), Around(after));

    [Theory]
    [InlineData(
        "[Var]",
        "dynamic /* a */ n = 1; dynamic m = n + 1; Console.WriteLine(m * 2);",
        "[Var]",
        "int /* a */ n = 1; int m = n + 1; Console.WriteLine(m * 2);"
    )]
    [InlineData(
        "[Var(\"text\"), Dyn]",
        "dynamic text = new System.Text.StringBuilder(); text.Clear();",
        "[Dyn]",
        "System.Text.StringBuilder text = new System.Text.StringBuilder(); text.Clear();"
    )]
    public Task UseConcreteType(string attribute, string before, string attributeAfter, string after) =>
        VerifyAsync(new UseConcreteTypeFix(), Around(before, attribute), Around(after, attributeAfter));

    // Either local alone can be typed, but with both the compiler would bind the call, and fill in the caller's name.
    [Fact]
    public Task FixAllStopsWhereTwoTypesTogetherWouldChangeACall()
    {
        const string Log = "static void Log(int a, int b, [System.Runtime.CompilerServices.CallerMemberName] string caller = \"\") { }";
        return VerifyAsync(
            new UseConcreteTypeFix(),
            Around("dynamic a = 1; dynamic b = 2; Log(a, b);", Log + " [Var]"),
            Around("int a = 1; dynamic b = 2; Log(a, b);", Log + " [Var]")
        );
    }

    [Theory]
    [InlineData(
        "// why\n        Console.WriteLine(\n            id.Length); // how",
        "// why\n        if (id is string)\n            Console.WriteLine(\n                id.Length); // how"
    )]
    [InlineData("int size = id.Length;", "int size = id is string ? id.Length : throw new InvalidOperationException();")]
    [InlineData("var size = 1 + id.Length;", "var size = 1 + (id is string ? id.Length : throw new InvalidOperationException());")]
    [InlineData("if (row) id.Trim(); else return;", "if (row) { if (id is string) id.Trim(); } else return;")]
    [Trait(Speed.Name, Speed.Slow)]
    public Task GuardUse(string before, string after) =>
        VerifyAsync(
            new GuardUseFix(),
            Around($"{Either}\n        {before}", "[Var(\"id\")]"),
            Around($"{Either}\n        {after}", "[Var(\"id\")]")
        );

    [Theory]
    [InlineData(LanguageVersion.Latest, "change is not Closed")]
    [InlineData(LanguageVersion.CSharp8, "!(change is Closed)")]
    public Task GuardAnArgument(LanguageVersion language, string test)
    {
        static string Source(string guard) =>
            $$"""
                abstract class Event { } sealed class Opened : Event { } sealed class Closed : Event { } sealed class Moved : Event { }
                [LikeTypes.Var] class C { void Apply(Event change) { {{guard}}When((dynamic)change); } void When(Opened e) { } void When(Moved e) { } }
                """;
        return VerifyAsync(new GuardUseFix(), Source(""), Source($"if ({test}) "), language);
    }

    [Fact]
    public async Task NoGuardEvaluatesAValueTwice()
    {
        using var editor = new Editor(
            new TestProject(
                "[LikeTypes.Var] class C { dynamic Next(bool flag) => flag ? \"a\" : (dynamic)7; object M() => Next(true).Length; }"
            )
        );
        Assert.Null(await editor.FixAsync(new GuardUseFix()));
    }

    [Fact]
    public Task AddOverload()
    {
        static string Source(string added) =>
            Events
            + $$"""

                [LikeTypes.Var]
                class Account
                {
                    int Apply(Event change) => When((dynamic)change, 1) + When((dynamic)change, 2);

                    /// <summary>Opens.</summary>
                    protected virtual int When(Opened change, int times) => times; // opens{{added}}

                    void Other() { }
                }
                """;
        static string Overload(string type) =>
            $"\n\n    protected int When({type} change, int times) => throw new NotImplementedException();";
        return VerifyAsync(new AddOverloadFix(), Source(""), Source(Overload("Closed") + Overload("Moved")));
    }

    [Theory]
    [InlineData("[Var]", $"{Either} _ = id.Length + id.Length;", "[Var]\n    [VarDyn(\"id\")]")]
    [InlineData("[Var(\"id\")]", $"{Either} _ = id.Length;", "[VarDyn(\"id\")]")]
    [InlineData("[Var(\"id\", \"n\")]", $"{Either} dynamic n = row; _ = id.Length;", "[Var(\"n\")]\n    [VarDyn(\"id\")]")]
    [InlineData("[Var]", "_ = (flag ? \"a\" : (dynamic)7).Length;", "[VarDyn]")]
    public Task RelaxToVarDyn(string before, string statements, string after) =>
        VerifyAsync(new RelaxToVarDynFix(), Around(statements, before), Around(statements, after));

    private static string Around(string statements, string attributes = "[Obsolete]") =>
        $$"""
            using LikeTypes;

            class C
            {
                {{attributes}}
                static void M(dynamic row, Like<Uri> view, bool flag)
                {
                    {{statements}}
                }
            }
            """;

    private static async Task VerifyAsync(
        CodeFixProvider fix,
        string before,
        string after,
        LanguageVersion language = LanguageVersion.Latest
    )
    {
        await VerifyLayoutAsync(fix, before, after, language);
        await VerifyLayoutAsync(fix, WithCrlfAndTabs(before), WithCrlfAndTabs(after), language);
    }

    private static async Task VerifyLayoutAsync(CodeFixProvider fix, string before, string after, LanguageVersion language)
    {
        using var editor = new Editor(new TestProject(before) { Language = language });
        Assert.NotNull(await editor.FixAsync(fix));

        var files = await Editor.ApplyAsync(await editor.FixAllAsync(fix));
        Assert.Equal(after, files[0]);
    }

    private static string WithCrlfAndTabs(string text) => text.ReplaceLineEndings("\r\n").Replace("    ", "\t", StringComparison.Ordinal);
}
