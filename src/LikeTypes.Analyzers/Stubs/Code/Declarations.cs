using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>Collects the members of the class of stubs. Equal ones are written once, and each gets a name of its own.</summary>
/// <param name="isEditable">Whether hot reload may replace the class, which it cannot do once a nested class changes.</param>
internal sealed class Declarations(bool isEditable)
{
    /// <summary>The directive that a file needs for <see cref="FromOutside"/>.</summary>
    public const string OutsideAlias = "using __Stubs = global::LikeTypes.Generated.Stubs;";

    private readonly Dictionary<Declaration, Fragment> _references = [];
    private readonly Dictionary<string, Declaration> _byName = [];
    private readonly Dictionary<string, int> _lastSuffix = [];
    private readonly List<Declaration> _inOrder = [];

    /// <summary>A member as code outside the class of stubs names it.</summary>
    public static Fragment FromOutside(Fragment member) => $"__Stubs.{member}";

    /// <summary>Adds a member, and gives a reference to it. Its name gets a number if it is taken.</summary>
    public Fragment Add(Declaration declaration)
    {
        if (_references.TryGetValue(declaration, out var known))
            return known;

        var named = declaration with { Name = UnusedName(declaration.Name) };
        _byName[named.Name] = named;
        _inOrder.Add(named);
        return _references[declaration] = Fragment.Member(named.Name);
    }

    /// <summary>An expression for a value that is computed once, when a case first asks for it.</summary>
    public Fragment Once(string name, string type, Fragment value, CodeFacts facts = CodeFacts.None)
    {
        // The JIT treats the read-only field of a nested class as a constant. But each class costs build time, which does not pay in
        // unoptimized code, or where the case goes on to use reflection.
        var isNestedClass = !isEditable && !facts.HasFlag(CodeFacts.UsesReflection);
        var member = Add(new CachedValue(name, type, value, isNestedClass));
        return Fragment.Invariant(isNestedClass ? $"{member}.Value" : member, facts);
    }

    /// <summary>The named members and all that they refer to. A case that was tried and given up may have left others behind.</summary>
    public EquatableArray<Declaration> NeededBy(IEnumerable<string> members)
    {
        var needed = new HashSet<string>(members);
        var pending = new Stack<string>(needed);
        while (pending.Count > 0)
        {
            foreach (var code in _byName[pending.Pop()].Code)
            {
                foreach (var member in code.Members)
                {
                    if (needed.Add(member))
                        pending.Push(member);
                }
            }
        }

        return [.. _inOrder.Where(declaration => needed.Contains(declaration.Name))];
    }

    private string UnusedName(string suggestion)
    {
        var stem = string.Concat(suggestion.Where(SyntaxFacts.IsIdentifierPartCharacter));
        var name = stem;
        while (_byName.ContainsKey(name))
        {
            var suffix = _lastSuffix.TryGetValue(stem, out var last) ? last + 1 : 2;
            _lastSuffix[stem] = suffix;
            name = $"{stem}_{suffix}";
        }

        return name;
    }
}
