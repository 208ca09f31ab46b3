using System.ComponentModel;

namespace LikeTypes.CompilerServices;

/// <summary>
/// For generated code only: finds a site's stubs in a project's table. The table is a string that starts with a line feed and has a line
/// for each key, in ordinal order: <c>Canvas: GetMember X(dynamic) = 8 17</c>. It is searched where it is, so it need not be loaded.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StubTable
{
    private const string Separator = " =";

    /// <summary>The numbers of the stubs that are filed under a key, in the order in which to try them.</summary>
    public static int[] NumbersOf(string key, string table)
    {
        // The line, if there is one, starts at or after low and before high.
        var low = table.IndexOf('\n') + 1;
        var high = table.Length;
        while (low < high)
        {
            var start = low + ((high - low) / 2);
            while (start > low && table[start - 1] != '\n')
                start--;

            // A key ends at its only closing parenthesis, so none is the start of another.
            var order = string.CompareOrdinal(table, start, key, 0, key.Length);
            if (order == 0)
                return ReadNumbers(table, start + key.Length + Separator.Length);
            if (order > 0)
                high = start;
            else
                low = table.IndexOf('\n', start) + 1;
        }

        return [];
    }

    // Plain loops, because a process compiles this on its first dynamic operation.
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
