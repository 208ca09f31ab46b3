using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Copies;

/// <summary>A method, typed for some arguments. Its types only grow, until a round of writing it changes none.</summary>
internal sealed class Copy(Original original, EquatableArray<RunTimeTypes?> parameters, string name)
{
    public Original Original => original;

    /// <summary>What each parameter is given; null for one that keeps its declared type.</summary>
    public EquatableArray<RunTimeTypes?> Parameters => parameters;

    public string Name => name;

    /// <summary>Null if the method's result is not dynamic.</summary>
    public RunTimeTypes? Result { get; set; } = original.Method.ReturnType.IsDynamic() ? RunTimeTypes.None : null;

    public Dictionary<Lifetime, RunTimeTypes> Variables { get; } =
        original.Lifetimes.All.ToDictionary(lifetime => lifetime, _ => RunTimeTypes.None);

    /// <summary>The locals that could be doubles, by the last round.</summary>
    public IReadOnlyList<Lifetime> Promotable { get; set; } = [];

    /// <summary>The locals that are doubles, though the original stores ints in them too.</summary>
    public HashSet<Lifetime> Promoted { get; } = [];

    /// <summary>The copies that must be typed again when the result grows.</summary>
    public List<Copy> Callers { get; } = [];

    public IReadOnlyList<Copy> Callees { get; set; } = [];

    /// <summary>What it takes for granted about other assemblies.</summary>
    public HashSet<Fragment> DependencyTests { get; } = [];

    /// <summary>Whether it does any dynamic operation without a site.</summary>
    public bool IsFaster { get; set; }

    public int Rounds { get; set; }

    public string Text { get; set; } = "";

    /// <summary>The members of the generated class that the text refers to.</summary>
    public HashSet<string> Members { get; } = [];

    public string FullClassName =>
        string.Concat(original.Method.ContainingType.Namespaces().Select(part => TypeNames.Identifier(part) + ".")) + original.Class;

    /// <summary>These copies, and all that they call.</summary>
    public static List<Copy> Reachable(IEnumerable<Copy> entered)
    {
        var found = entered.ToList();
        var seen = new HashSet<Copy>(found);
        for (var i = 0; i < found.Count; i++)
            found.AddRange(found[i].Callees.Where(seen.Add));
        return found;
    }

    public Fragment Call(Fragment receiver, IEnumerable<Fragment> arguments) =>
        $"global::{FullClassName}.{name}({Fragment.List(original.Method.IsStatic ? arguments : arguments.Prepend(receiver))})";
}
