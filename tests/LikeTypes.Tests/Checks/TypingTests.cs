using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Checks;

/// <summary>Every prefix of a file, as if it were being typed. Each analysis fails on a crash, and on a fault in generated code.</summary>
[Trait(Speed.Name, Speed.Slow)]
public class TypingTests
{
    public static TheoryData<string> Files => Repository.Files("tests/Inputs/Typed", "*.cs");

    [Theory]
    [MemberData(nameof(Files))]
    public async Task EveryPrefixIsSurvived(string file)
    {
        var source = Repository.Read(file);
        var ids = new HashSet<string>();
        for (var length = 0; length <= source.Length; length++)
        {
            ids.UnionWith(
                (await new TestProject(source[..length]) { RuntimeBinder = length % 2 == 0 }.AnalyzeAsync(mustCompile: false)).Select(
                    found => found.Id
                )
            );
        }

        Assert.Contains(ids, id => id is "LIKE001" or "LIKE008");
    }

    [Theory]
    [InlineData("tests/Inputs/Typed/Annotations.cs")]
    [InlineData("tests/Inputs/Cases/Inference/Records.cs")]
    public async Task CompletionSurvivesEveryDot(string file)
    {
        var source = Repository.Read(file);
        var dots = Enumerable.Range(1, source.Length).Where(position => source[position - 1] == '.').ToList();
        foreach (var position in dots)
        {
            using var editor = new Editor(new TestProject(source[..position]));
            Assert.Null(await Record.ExceptionAsync(() => editor.CompleteAsync(position)));
        }

        Assert.NotEmpty(dots);
    }
}
