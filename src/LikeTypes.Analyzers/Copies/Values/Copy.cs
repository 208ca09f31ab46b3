using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Copies.Values;

/// <summary>A method, typed for some arguments. Its types start empty and only grow, until a round of typing changes none.</summary>
internal sealed class Copy
{
    public Copy(Original original, EquatableArray<RunTimeTypes?> parameters, string name)
    {
        Original = original;
        Parameters = parameters;
        Name = name;
        ForgetTypes();
    }

    public Original Original { get; }

    public IMethodSymbol Method => Original.Method;

    /// <summary>What each parameter is given; null for one that keeps its declared type.</summary>
    public EquatableArray<RunTimeTypes?> Parameters { get; }

    public string Name { get; }

    public string FullClassName =>
        string.Concat(Method.ContainingType.Namespaces().Select(part => TypeNames.Identifier(part) + ".")) + Original.Class;

    /// <summary>Null if the method's result is not dynamic.</summary>
    public RunTimeTypes? Result { get; set; }

    public Dictionary<Lifetime, RunTimeTypes> Variables { get; } = [];

    /// <summary>The locals that are doubles, though the original stores ints in them too.</summary>
    public HashSet<Lifetime> Promoted { get; } = [];

    /// <summary>What the last round has found.</summary>
    public TypedBody Body { get; private set; } = new();

    /// <summary>The copies whose bodies call it.</summary>
    public HashSet<Copy> Callers { get; } = [];

    public int Rounds { get; set; }

    /// <summary>Whether the copy is given up, so that calls go to the original.</summary>
    public bool IsDropped { get; set; }

    /// <summary>These copies, and all that they call.</summary>
    public static List<Copy> WithCallees(IEnumerable<Copy> copies) => Closure(copies, copy => copy.Body.Callees);

    /// <summary>These copies, and all that call them.</summary>
    public static List<Copy> WithCallers(IEnumerable<Copy> copies) => Closure(copies, copy => copy.Callers);

    public void SetBody(TypedBody body)
    {
        foreach (var callee in Body.Callees)
            callee.Callers.Remove(this);
        Body = body;
        foreach (var callee in Body.Callees)
            callee.Callers.Add(this);
    }

    /// <summary>Resets the copy to its state before the first round.</summary>
    public void ForgetTypes()
    {
        Result = Method.ReturnType.IsDynamic() ? RunTimeTypes.None : null;
        foreach (var lifetime in Original.Lifetimes.All)
            Variables[lifetime] = RunTimeTypes.None;
        Promoted.Clear();
        Rounds = 0;
        SetBody(new());
    }

    /// <summary>A call of the copy, which is static and takes the receiver of an instance method first.</summary>
    public Fragment Call(Fragment receiver, IEnumerable<Fragment> arguments) =>
        $"global::{FullClassName}.{Name}({Fragment.List(Method.IsStatic ? arguments : arguments.Prepend(receiver))})";

    private static List<Copy> Closure(IEnumerable<Copy> start, Func<Copy, IEnumerable<Copy>> neighbours)
    {
        var seen = new HashSet<Copy>();
        var found = start.Where(seen.Add).ToList();
        for (var i = 0; i < found.Count; i++)
            found.AddRange(neighbours(found[i]).Where(seen.Add));
        return found;
    }
}
