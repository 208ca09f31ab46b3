using LikeTypes.Tests.Support;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Tests.Fixes;

/// <summary>The steps from dynamic to a concrete type.</summary>
public class RefactoringTests
{
    private const string Types = """
        public interface IShape { int Size { get; set; } void Move(int by); string this[int corner] { get; set; } event Action Changed; }
        public class Square : IShape { public int Size { get; set; } public void Move(int by) { } public string this[int corner] { get => ""; set { } } public event Action Changed { add { } remove { } } }
        public class Blob { public int Size; public void Move(string to) { } }
        """;

    [Theory]
    [InlineData("void M($$dynamic p) => p.Move(p.Size);", "void M([Like<IShape>] dynamic p) => p.Move(p.Size);")]
    [InlineData("void M([Dyn] dynamic p$$) => p.Move(1);", "void M([Like<IShape>] dynamic p) => p.Move(1);")]
    [InlineData(
        "void M() { dyn$$amic p = new Square(); p.Move(1); }",
        "[Like<IShape>(\"p\")]\n    void M() { dynamic p = new Square(); p.Move(1); }"
    )]
    [InlineData(
        "void M(dynamic all) { foreach (var $$p in all) p.Move(1); }",
        "[Like<IShape>(\"p\")]\n    void M(dynamic all) { foreach (var p in all) p.Move(1); }"
    )]
    [InlineData(
        "/// <summary>Doc</summary>\n    private dynamic $$_p = null; void M() => _p.Move(1);",
        "/// <summary>Doc</summary>\n    [Like<IShape>]\n    private dynamic _p = null; void M() => _p.Move(1);"
    )]
    [InlineData(
        "$$dynamic Make() => null; void M() => Make().Move(1);",
        "[return: Like<IShape>]\n    dynamic Make() => null; void M() => Make().Move(1);"
    )]
    public Task DynamicGetsATypeThatFits(string before, string after) => VerifyAsync(before, "Annotate with [Like<IShape>]", after);

    [Fact]
    public async Task OnlyTypesThatFitAreOffered() =>
        Assert.Equal(
            ["Annotate with [Like<Blob>]", "Generate 'IP' from the uses, and annotate with it"],
            await TitlesAsync("void M($$dynamic p) => p.Move(\"home\");")
        );

    [Fact]
    public async Task AnInterfaceIsGeneratedFromTheUses()
    {
        const string Body = """
                {
                    string name = row.Name;
                    row.Count = 2;
                    row.Count++;
                    if (row.IsValid(limit, out int code))
                        row.Save(path: "a");
                    row.Save();
                    foreach (var cell in row)
                        Console.WriteLine(row[limit] + row.Extra + row.ToString());
                }
            } // end
            """;
        const string Head = "namespace App;\r\n\r\npublic class C\r\n{\r\n    public void M($$dynamic row, long limit)\r\n";
        using var editor = new Editor(new TestProject(Head + Body.ReplaceLineEndings("\r\n") + "\r\n"));
        Assert.Equal(
            $$"""
            using LikeTypes;

            namespace App;

            public class C
            {
                public void M([Like<IRow>] dynamic row, long limit)
            {{Body}}

            public interface IRow : System.Collections.IEnumerable
            {
                string Name { get; }
                int Count { get; set; }
                bool IsValid(long limit, out int code);
                void Save(string path);
                void Save();
                dynamic Extra { get; }
                dynamic this[long limit] { get; }
            }

            """.ReplaceLineEndings("\r\n"),
            (await Editor.ApplyAsync(Assert.Single(await editor.RefactoringsAsync())))[0]
        );
    }

    [Fact]
    public async Task AnOlderLanguageGetsTheTypeofForm()
    {
        using var editor = new Editor(
            new TestProject("using LikeTypes; class C { public int X; int M($$dynamic p) => p.X; }")
            {
                Language = LanguageVersion.CSharp7_3,
            }
        );
        Assert.Contains(
            "M([Like(typeof(C))] dynamic p)",
            (await Editor.ApplyAsync((await editor.RefactoringsAsync())[0]))[0],
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(
        "void M([Like<IShape>] $$dynamic p, dynamic d) { p.Move(p.Size); p.Move(d + 1); p.Size += 1; M(p, 1); "
            + "M(new Blob(), 1); M(d, 1); M(d: 1, p: null); }",
        "void M(Like<IShape> p, dynamic d) { p.Move(p.Size); p.Move((int)(d + 1)); p.Size += 1; M(p, 1); "
            + "M(new Blob().Like<IShape>(), 1); M(((object)d).Like<IShape>(), 1); M(d: 1, p: default); }"
    )]
    [InlineData(
        "void M([Like<IShape>] $$dynamic p, Action a) { p[0] = p[1]; p.Changed += a; "
            + "if (p == null || p is Blob) Console.WriteLine($\"{p}\"); var q = p; object o = p; _ = p?.Size; }",
        "void M(Like<IShape> p, Action a) { p.SetItem(0, p.GetItem(1)); p.AddChanged(a); "
            + "if (p.Underlying == null || p.Underlying is Blob) Console.WriteLine($\"{p}\"); "
            + "var q = (dynamic)p.Underlying; object o = p.Underlying; _ = ((dynamic)p.Underlying)?.Size; }"
    )]
    [InlineData(
        "[Like<IShape>(\"p\")]\n    int M(object o) { $$dynamic p = o; p = new Blob(); return p.Size; }",
        "int M(object o) { Like<IShape> p = o.Like<IShape>(); p = new Blob().Like<IShape>(); return p.Size; }"
    )]
    [InlineData(
        "[return: Like<IShape>] // why\n    $$dynamic Make(bool b) => b ? new Blob() : new object(); int M() => Make(true).Size;",
        "// why\n    Like<IShape> Make(bool b) => (b ? new Blob() : new object()).Like<IShape>(); int M() => Make(true).Size;"
    )]
    public Task ALikeValueBecomesAView(string before, string after) => VerifyAsync(before, "Change to 'Like<IShape>'", after);

    [Fact]
    public Task AllInAFileBecomeViews() =>
        VerifyAsync(
            "[Like<IShape>] dynamic _kept; void Keep([Like<IShape>] $$dynamic p) { _kept = p; Use(_kept); } "
                + "void Use([Like<IShape>] dynamic q) => q.Move(1);",
            "Change all in this file to 'Like<IShape>'",
            "Like<IShape> _kept; void Keep(Like<IShape> p) { _kept = p; Use(_kept); } void Use(Like<IShape> q) => q.Move(1);"
        );

    [Theory]
    [InlineData(
        "void M([Like<IShape>] $$dynamic p, dynamic d) { p.Move(1); M(new Square(), 1); M(d, 1); }",
        "void M(IShape p, dynamic d) { p.Move(1); M(new Square(), 1); M((IShape)d, 1); }"
    )]
    [InlineData(
        "void M($$Like<IShape> p, dynamic d) { M(new Square().Like<IShape>(), 1); M(((object)d).Like<IShape>(), 1); "
            + "M(p, 1); Keep(p); object o = p.Underlying; } void Keep(Like<IShape> q) => M(q, 1);",
        "void M(IShape p, dynamic d) { M(new Square(), 1); M((IShape)d, 1); M(p, 1); Keep(p.Like<IShape>()); "
            + "object o = p; } void Keep(Like<IShape> q) => M((IShape)q.Underlying, 1);"
    )]
    [InlineData(
        "void M(Like<IShape> $$p, Action a) { p.SetItem(0, p.GetItem(1)); p.AddChanged(a); p.SetSize(2); }",
        "void M(IShape p, Action a) { p[0] = p[1]; p.Changed += a; p.Size = 2; }"
    )]
    public Task EitherBecomesTheTypeItself(string before, string after) => VerifyAsync(before, "Change to 'IShape'", after);

    [Theory]
    [InlineData("void M([Like<IShape>] $$dynamic p) => M(new Blob());", "Change to 'Like<IShape>'")]
    [InlineData("void M($$Like<IShape> p) => M(new Blob().Like<IShape>());")]
    [InlineData("public virtual void M([Like<IShape>] $$dynamic p) { }")]
    [InlineData("void M([Like<IShape>] $$dynamic p, dynamic other) => other.M(1, 2);")]
    [InlineData("void M([Like<IShape>] $$dynamic p) { Action<object> call = M; }")]
    [InlineData("void M([Like<IShape>] $$dynamic p) => Swap(ref p); void Swap(ref dynamic q) { }")]
    [InlineData("[return: Like<IShape>] $$dynamic Make(int n) => null; int M(dynamic d) => Make(d).Size;")]
    [InlineData("void M($$dynamic p) { }")]
    [InlineData("void M($$int p) { }")]
    public async Task WhatWouldBreakIsNotOffered(string members, params string[] expected) =>
        Assert.Equal(expected, await TitlesAsync(members));

    [Fact]
    public async Task CallersInOtherProjectsFollow()
    {
        using var editor = new Editor(
            new TestProject("using LikeTypes; public class Canvas { public Canvas([Like<IShape>] $$dynamic p) => p.Move(1); }", Types)
            {
                Name = "Library",
            },
            new TestProject("class App { Canvas M() => new(new Blob()); }")
        );
        var texts = await Editor.ApplyAsync(Assert.Single(await editor.RefactoringsAsync()));
        Assert.Equal("using LikeTypes;\n\nclass App { Canvas M() => new(new Blob().Like<IShape>()); }", texts[^1]);
    }

    private static string Around(string members) => $"using LikeTypes;\n\npublic class C\n{{\n    {members}\n}}\n";

    private static async Task<IEnumerable<string>> TitlesAsync(string members)
    {
        using var editor = new Editor(new TestProject(Around(members), Types));
        return (await editor.RefactoringsAsync()).Select(action => action.Title);
    }

    private static async Task VerifyAsync(string before, string title, string after)
    {
        using var editor = new Editor(new TestProject(Around(before), Types));
        var action = Assert.Single(await editor.RefactoringsAsync(), offered => offered.Title == title);
        var files = await Editor.ApplyAsync(action);
        Assert.Equal(Around(after), files[0]);
    }
}
