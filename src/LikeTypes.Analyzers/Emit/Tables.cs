using LikeTypes.Analyzers.Stubs.Code;

namespace LikeTypes.Analyzers.Emit;

/// <summary>
/// Writes the tables that <c>StubTable</c> searches. A string costs the compiler next to nothing, whereas a <see langword="switch"/> takes
/// it a time that grows with the square of the cases, and the first call compiles all of them.
/// </summary>
internal static class Tables
{
    /// <summary>A string literal with a line for each key. The numbers of one key keep their order.</summary>
    public static string Literal(IEnumerable<(string Key, int Number)> entries)
    {
        var byKey = entries.GroupBy(entry => entry.Key + " =", entry => entry.Number).OrderBy(same => same.Key, StringComparer.Ordinal);
        var lines = byKey.Select(same => $"{Literals.InVerbatimString(same.Key)} {string.Join(" ", same)}\n");
        return $"@\"\n{string.Concat(lines)}\"";
    }
}
