namespace LikeTypes.Analyzers.Checks;

/// <summary>Finds the name that a typo was meant to be.</summary>
internal static class NameSuggestions
{
    // Comparing is quadratic, and nobody mistypes a longer name by hand.
    private const int MaxLength = 128;

    /// <summary>The closest name, if at most a third of the letters differ. Case and underscores are ignored.</summary>
    public static string? Nearest(string typed, IEnumerable<string> names)
    {
        var wanted = Normalized(typed);
        var allowed = wanted.Length < 3 ? 0 : Math.Max(1, wanted.Length / 3);
        return names
            .Distinct()
            .Where(name => name != typed && name.Length <= MaxLength && Math.Abs(Normalized(name).Length - wanted.Length) <= allowed)
            .Select(name => (Name: name, Distance: Distance(wanted, Normalized(name))))
            .Where(candidate => candidate.Distance <= allowed)
            .OrderBy(candidate => candidate.Distance)
            .ThenBy(candidate => candidate.Name, StringComparer.Ordinal)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }

    private static string Normalized(string name) => name.Replace("_", "").ToUpperInvariant();

    /// <summary>The fewest insertions, deletions, substitutions and swaps of neighbours.</summary>
    private static int Distance(string left, string right)
    {
        // row[j] is the distance between the first i letters of left and the first j of right. Only three rows are kept.
        var beforeLast = new int[right.Length + 1];
        var last = Enumerable.Range(0, right.Length + 1).ToArray();
        var row = new int[right.Length + 1];
        for (var i = 1; i <= left.Length; i++)
        {
            row[0] = i;
            for (var j = 1; j <= right.Length; j++)
            {
                var byInsertionOrDeletion = Math.Min(last[j], row[j - 1]) + 1;
                var bySubstitution = last[j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1);
                row[j] = Math.Min(byInsertionOrDeletion, bySubstitution);

                var areSwapped = i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1];
                if (areSwapped)
                    row[j] = Math.Min(row[j], beforeLast[j - 2] + 1);
            }

            (beforeLast, last, row) = (last, row, beforeLast);
        }

        return last[right.Length];
    }
}
