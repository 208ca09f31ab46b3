using System.ComponentModel;

namespace LikeTypes.CompilerServices;

/// <summary>
/// For generated code only: finds a site's stubs in a project's table. The table is a string that starts with a line feed and has a line
/// for each key, in ordinal order: <c>Canvas: GetMember X(dynamic) = 8 17</c>. It is searched where it is, so it need not be loaded.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StubTable
{
    // That of " =".
    private const int SeparatorLength = 2;

    /// <summary>The numbers of the stubs that are filed under a key, in the order in which to try them.</summary>
    public static int[] NumbersOf(string key, string table)
    {
        // Plain loops: the framework's searches of strings are compiled on their first use, which takes as long as all the rest.
        // The key's line, if there is one, starts in this range.
        var low = 0;
        var high = table.Length;
        while (low < high)
        {
            var middle = low + ((high - low) / 2);
            var start = middle;
            while (start > 0 && table[start - 1] != '\n')
                start--;

            // A key ends at its only closing parenthesis, so none is the start of another. No key has the line's line feed.
            var matched = 0;
            while (matched < key.Length && table[start + matched] == key[matched])
                matched++;
            if (matched == key.Length)
                return ReadNumbers(table, start + matched + SeparatorLength);
            if (table[start + matched] > key[matched])
                high = start;
            else
                low = middle + 1;
        }

        return [];
    }

    private static int[] ReadNumbers(string table, int start)
    {
        var count = 0;
        for (var i = start; table[i] != '\n'; i++)
            count += table[i] == ' ' ? 1 : 0;

        var numbers = new int[count];
        var current = -1;
        for (var i = start; table[i] != '\n'; i++)
        {
            if (table[i] == ' ')
                current++;
            else if (table[i] is >= '0' and <= '9')
                numbers[current] = (numbers[current] * 10) + (table[i] - '0');
        }

        return numbers;
    }
}
