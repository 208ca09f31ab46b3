using LikeTypes.Analyzers.Emit;
using LikeTypes.CompilerServices;

namespace LikeTypes.Tests.Generation;

public class StubTableTests
{
    [Theory]
    [InlineData(0, "\n")]
    [InlineData(1, "\n")]
    [InlineData(2, "\r\n")]
    [InlineData(300, "\n")]
    public void EachKeyHasItsOwnNumbersAndNoOtherKeyHasAny(int count, string lineEnd)
    {
        static string Key(int number) => $"C{number}: GetMember {new string('X', number % 7)}(dynamic)";

        var listed = Enumerable.Range(0, count).Select(number => (2 * number) + 1).OrderBy(Key, StringComparer.Ordinal);
        var table = lineEnd + string.Concat(listed.Select(number => $"{Key(number)} = {number} 0{lineEnd}"));

        for (var number = 0; number <= 2 * count; number++)
            Assert.Equal(number % 2 == 1 ? [number, 0] : [], NumbersOf(Key(number), table));
    }

    [Fact]
    public void AKeyMayBeTheStartOfAnother()
    {
        string[] keys = ["Shop.Order", "Shop.Order+Line", "Shop.Order2", "Shop.Order`1", "Shop"];
        var table = Tables.Literal(keys.Select((key, number) => (key, number)))[2..^1];

        Assert.Equal(
            [
                [0],
                [1],
                [2],
                [3],
                [4],
            ],
            keys.Select(key => NumbersOf(key, table))
        );
        Assert.All(["Shop.Ord", "Shop.Order22", "", null], key => Assert.Empty(NumbersOf(key, table)));
    }

    private static int[] NumbersOf(string key, string table) =>
        [.. Enumerable.Range(0, 3).Select(position => StubTable.NumberOf(key, position, table)).Where(number => number != StubTable.None)];
}
