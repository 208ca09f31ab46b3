using System.Globalization;

namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>Gives out names that differ in more than their case, because a class gives its name to a file.</summary>
internal sealed class UniqueNames
{
    // For each name that is taken, the last number that has been tried after it.
    private readonly Dictionary<string, int> _lastSuffix = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The name itself if it is free, else with a number after it.</summary>
    public string Take(string stem)
    {
        var name = stem;
        while (_lastSuffix.ContainsKey(name))
        {
            var suffix = ++_lastSuffix[stem];
            name = stem + "_" + suffix.ToString(CultureInfo.InvariantCulture);
        }

        _lastSuffix[name] = 1;
        return name;
    }
}
