using LikeTypes.Tests.Support;
using Microsoft.CodeAnalysis.Completion;

namespace LikeTypes.Tests.Fixes;

/// <summary>Completion, and the types under the caret.</summary>
public class HintTests
{
    private const string Either = "dynamic id = flag ? \"a\" : (dynamic)new Point();";

    [Theory]
    [InlineData("p.$$", "Move X Name @class", "Secret Origin")]
    [InlineData("p.$$\n var next = 1;", "Move", "Length")]
    [InlineData("p.Mo$$", "Move", "")]
    [InlineData("Console.WriteLine(p?.Name.$$", "Length", "Move Reverse")]
    [InlineData("if (p?.$$)", "X", "")]
    [InlineData("new[] { p }.Select(each => each.$$);", "Move", "")]
    [InlineData($"{Either} id.$$", "Length Move", "")]
    [InlineData($"{Either}\n if (id is string)\n id.$$\n id = 1;", "Length", "Move")]
    [InlineData("dynamic strict = flag ? \"a\" : (dynamic)new int[1]; int broken = ; strict.$$", "Length", "Trim Rank")]
    [InlineData("dynamic bag = new System.Dynamic.ExpandoObject(); bag.Title = 1; bag.$$\n bag.Later = 2;", "Title", "Later")]
    [InlineData("given.$$", "Host", "Move")]
    [InlineData("any.$$", "", "Move ToString")]
    [InlineData("// p.$$", "", "Move")]
    public async Task MembersComplete(string statements, string present, string absent)
    {
        using var editor = new Editor(Around(statements));
        var names = (await editor.CompletionsAsync()).Select(item => item.DisplayText).ToList();
        Assert.All(present.Split(' ', StringSplitOptions.RemoveEmptyEntries), name => Assert.Single(names, name));
        Assert.Empty(names.Intersect(absent.Split(' ')));
    }

    [Fact]
    public async Task TheMembersOfAViewCompleteWithoutHelp()
    {
        using var editor = new Editor(Around("new object().Like<Point>().$$"));
        Assert.Superset(
            new HashSet<string> { "Move", "X", "Underlying" },
            (await editor.CompletionsAsync()).Select(item => item.DisplayText).ToHashSet()
        );
    }

    [Fact]
    public async Task AnItemSaysWhichTypesHaveItAndWhatItIs()
    {
        using var editor = new Editor(Around($"{Either} id.$$"));
        var item = Assert.Single(await editor.CompletionsAsync(), item => item.DisplayText == "Move");
        Assert.Equal("Point", item.InlineDescription);
        Assert.Equal(
            "void Point.Move(int by)\nMoves by steps.",
            (await CompletionService.GetService(editor.Document).GetDescriptionAsync(editor.Document, item)).Text
        );
    }

    [Theory]
    [InlineData($"{Either} _ = i$$d;", "'id' is Point or string")]
    [InlineData($"{Either} if (id is string) _ = id.Len$$gth;", "'id.Length' is int")]
    [InlineData("dynamic n$$ = 1;", "'n' is int")]
    [InlineData("dynamic n = 1; $$n = n * 1.5;", "'n' is double")]
    [InlineData("_ = $$given;", "'given' is Uri or what other callers pass")]
    [InlineData("dynamic n = AppContext.GetData(\"a\"); _ = $$n;", "'n' is unknown")]
    [InlineData("_ = $$p;", "'p' is like Point")]
    [InlineData("_ = $$any;", null)]
    [InlineData("_ = $$flag;", null)]
    public async Task TheTypesUnderTheCaretAreShown(string statements, string? expected)
    {
        using var editor = new Editor(Around(statements));
        var action = (await editor.RefactoringsAsync()).SingleOrDefault(action =>
            action.Title.EndsWith("comment)", StringComparison.Ordinal)
        );
        Assert.Equal(expected, action?.Title.Replace(" (add as a comment)", "", StringComparison.Ordinal));
        if (action is not null)
            Assert.Contains($" /* {expected.Split("' is ")[1]} */", (await Editor.ApplyAsync(action))[0], StringComparison.Ordinal);
    }

    private static TestProject Around(string statements) =>
        new(
            $$"""
            using LikeTypes;
            class Point
            {
                public static Point Origin;
                public int X, @class;
                private int Secret;
                public string Name => "";
                /// <summary>Moves <paramref name="by"/> steps.</summary>
                public void Move(int by) { }
            }
            [VarDyn]
            class C
            {
                void Caller() => M(new Point(), 1, new Uri(""), true);
                [Var("strict")]
                void M([Like<Point>] dynamic p, [Dyn] dynamic any, dynamic given, bool flag)
                {
                    {{statements}}
                }
            }
            """
        );
}
