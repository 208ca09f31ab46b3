using LikeTypes.Tests.Support;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.Tests.Generation;

/// <summary>Whatever is typed, output that was reused is the output of a fresh run.</summary>
[Trait(Speed.Name, Speed.Slow)]
public class RandomEditTests
{
    private const int Edits = 30;

    private static readonly string[] Statements =
    [
        "_ = 1;",
        "\n",
        "/* Kept, Like */",
        "_ = \"dynamic\";",
        "int Local() => 0;",
        "_ = new System.Drawing.Point();",
        "_ = new { X = 'x' };",
        "Store.Kept = new Cursor();",
        "LikeTypes.Like<Cursor> cursor = new(new Point());",
        "_ = typeof(Store).GetField(\"Kept\");",
        "\n#line 500\n",
        "\n#if NEVER\n_ = 2;\n#endif\n",
        "if (",
    ];

    private static readonly string[] Trivia = [" ", "\n", "/* */", "\n/// <summary>More.</summary>\n", "\n#pragma warning disable\n"];

    public static TheoryData<int> AllSeeds => Seeds.All;

    [Theory]
    [MemberData(nameof(AllSeeds))]
    public Task WithCopies(int seed) => EditAsync(ReuseTests.Project.Optimized() with { Specialize = true }, seed);

    [Theory]
    [MemberData(nameof(AllSeeds))]
    public Task WithoutTheBinder(int seed) => EditAsync(ReuseTests.Project with { RuntimeBinder = false }, seed);

    private static async Task EditAsync(TestProject project, int seed)
    {
        var random = new Random(seed);
        var edited = new EditedProject(project);
        var reuses = 0;
        for (var i = 0; i < Edits; i++)
        {
            var file = edited.Compilation.SyntaxTrees.ElementAt(random.Next(project.Sources.Length));
            edited.Type(file, RandomChange(file, random));
            edited.Run();
            if (!edited.ReusedPlan && !edited.ReusedViews)
                continue;

            var fresh = edited.Reopened();
            Assert.Equal(fresh.Output, edited.Output);
            if (edited.ReusedPlan && !project.RuntimeBinder)
                Assert.Equal(await fresh.WarningsAsync(), await edited.WarningsAsync());
            reuses += edited.ReusedPlan ? 1 : 0;
        }

        Assert.InRange(reuses, 2, Edits - 2);
    }

    private static TextChange RandomChange(SyntaxTree file, Random random)
    {
        T OneOf<T>(IEnumerable<T> items) => random.GetItems([.. items], 1)[0];

        var nodes = file.GetRoot().DescendantNodes().ToList();
        return random.Next(4) switch
        {
            0 => new(new(OneOf(file.GetRoot().DescendantTokens()).SpanStart, 0), OneOf(Trivia)),
            1 => new(OneOf(nodes.OfType<LiteralExpressionSyntax>()).Span, OneOf(["0", "300", "1L"])),
            _ => new(new(OneOf(nodes.OfType<BlockSyntax>()).OpenBraceToken.Span.End, 0), OneOf(Statements)),
        };
    }
}
