using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Stubs.Code;

namespace LikeTypes.Analyzers.Copies.Values;

/// <summary>What a round of typing finds in a copy: how it differs from its original. The writer copies all other syntax.</summary>
internal sealed class TypedBody
{
    /// <summary>The value that stands in place of an expression. The code around it sees the static type that it saw before.</summary>
    public Dictionary<SyntaxNode, TypedValue> Replacements { get; } = [];

    /// <summary>
    /// The value that a declarator, a <c>return</c>, a <c>=&gt;</c> or a local function's argument stores in a typed variable or
    /// result. It is already widened to the types there.
    /// </summary>
    public Dictionary<SyntaxNode, TypedValue> Stores { get; } = [];

    public Dictionary<SyntaxNode, TypedLoop> Loops { get; } = [];

    public HashSet<Copy> Callees { get; } = [];

    /// <summary>The tests that other assemblies are as its cases take them to be. The copy's entry makes them.</summary>
    public HashSet<Fragment> DependencyTests { get; } = [];

    /// <summary>Whether the copy does any dynamic operation without a site.</summary>
    public bool IsFaster { get; set; }

    /// <summary>The locals that could be doubles instead of unions.</summary>
    public IReadOnlyList<Lifetime> Promotable { get; set; } = [];
}

/// <summary>A <c>foreach</c> whose collection or whose variable is typed.</summary>
/// <param name="Collection">Null if it stays as it is written.</param>
/// <param name="Variable">Null if it stays as it is written.</param>
internal sealed record TypedLoop(TypedValue? Collection, LoopVariable? Variable);

/// <summary>A typed variable that is set from each element: <c>foreach (var element in …) { T variable = value; … }</c></summary>
internal sealed record LoopVariable(Temporary Element, Lifetime Variable, TypedValue Value);

/// <summary>A local that the copy has and the original has not. The writer names it after <paramref name="stem"/>.</summary>
internal sealed class Temporary(string stem)
{
    public string Stem => stem;
}
