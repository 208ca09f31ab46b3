using System.ComponentModel;

namespace LikeTypes.CompilerServices;

/// <summary>
/// For generated code only: looks a key up in one of a project's tables. A table is a string that starts with a line feed and has a line
/// for each key, in ordinal order: <c>Canvas: GetMember X(dynamic) = 8 17</c>. It is searched where it is, so it need not be loaded.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StubTable
{
    /// <summary>What <see cref="NumberOf"/> gives past a key's last number. It is too large to be the number of anything.</summary>
    public const int None = int.MaxValue;

    /// <summary>One of the numbers that are filed under a key.</summary>
    /// <param name="key">The key.</param>
    /// <param name="position">Which of its numbers to give, from zero.</param>
    /// <param name="table">The table.</param>
    public static int NumberOf(string? key, int position, string table)
    {
        // One method with plain loops: each method, and each of the framework's searches of strings, is compiled on its first use.
        // With its separator, no key is the start of another. None has a line feed, so a comparison ends within the line.
        var wanted = key + " =";
        var low = 0;
        var high = table.Length;
        var next = -1;
        while (low < high && next < 0)
        {
            var middle = low + ((high - low) / 2);
            var start = middle;
            while (start > 0 && table[start - 1] != '\n')
                start--;

            var matched = 0;
            while (matched < wanted.Length && table[start + matched] == wanted[matched])
                matched++;
            if (matched == wanted.Length)
                next = start + matched;
            else if (table[start + matched] > wanted[matched])
                high = start;
            else
                low = middle + 1;
        }

        // Each number follows a space.
        for (var current = 0; next >= 0 && table[next] == ' '; current++)
        {
            var number = 0;
            for (next++; table[next] is >= '0' and <= '9'; next++)
                number = (number * 10) + (table[next] - '0');
            if (current == position)
                return number;
        }

        return None;
    }
}
