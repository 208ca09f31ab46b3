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
            Assert.Equal(number % 2 == 1 ? [number, 0] : [], StubTable.NumbersOf(Key(number), table));
    }
}
