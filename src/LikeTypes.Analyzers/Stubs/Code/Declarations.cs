using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>Collects the members of the generated class. Equal ones are written once, and each gets a name of its own.</summary>
/// <param name="isEditable">Whether hot reload may replace the class, which it cannot do once a nested class changes.</param>
internal sealed class Declarations(bool isEditable)
{
    /// <summary>What stands before a member's name in a typed copy, which is outside the class.</summary>
    public const string Outside = "__Stubs.";
    public const string OutsideAlias = "using __Stubs = global::LikeTypes.Generated.Stubs;";

    private readonly Dictionary<Declaration, string> _names = [];
    private readonly Dictionary<string, Declaration> _byName = [];
    private readonly Dictionary<string, int> _counts = [];
    private readonly List<string> _order = [];

    /// <summary>Adds a member whose name is only a wish, and gives the name that it gets.</summary>
    public string Add(Declaration declaration)
    {
        if (_names.TryGetValue(declaration, out var known))
            return known;

        var wish = string.Concat(declaration.Name.Where(SyntaxFacts.IsIdentifierPartCharacter));
        var name = wish;
        while (_byName.ContainsKey(name))
            name = wish + "_" + (_counts[wish] = _counts.TryGetValue(wish, out var count) ? count + 1 : 2);
        _byName[name] = declaration with { Name = name };
        _order.Add(name);
        return _names[declaration] = name;
    }

    /// <summary>An expression for a value that is computed once, when a case first asks for it.</summary>
    public string Once(string name, string type, string value)
    {
        const string Own = Snippet.OwnName;

        // The JIT takes a read-only field for a constant. Unoptimized code gains nothing by that.
        return isEditable
            ? Add(
                new Snippet(
                    name,
                    $"private static object _{Own};\nprivate static {type} {Own} => ({type})(_{Own} ?? (_{Own} = (object)({value})));"
                )
            )
            : Add(new Snippet(name, $"private static class {Own} {{ public static readonly {type} Value = {value}; }}")) + ".Value";
    }

    /// <summary>The members that some code needs. A case that was tried and given up may have left others behind. A user's word may bring one along, so each must compile.</summary>
    public EquatableArray<Declaration> NeededBy(IEnumerable<string> code)
    {
        var needed = new HashSet<string>();
        var read = new HashSet<string>();
        var pending = new Stack<string>(code);
        while (pending.Count > 0)
        {
            foreach (var name in Words(pending.Pop()).Where(word => _byName.ContainsKey(word) && needed.Add(word)))
            {
                foreach (var text in TextOf(_byName[name]).Where(read.Add))
                    pending.Push(text);
            }
        }

        return [.. _order.Where(needed.Contains).Select(name => _byName[name])];
    }

    private static IEnumerable<string> TextOf(Declaration declaration) =>
        declaration is Method method
            ? method
                .Cases.SelectMany(call => call.Code)
                .Append(method.Otherwise)
                .Concat(method.Parameters.Select(parameter => parameter.Type))
                .Append(method.ReturnType)
            : [((Snippet)declaration).Text];

    public static IEnumerable<string> Words(string text)
    {
        for (int start = 0, end = 0; end <= text.Length; end++)
        {
            if (end < text.Length && SyntaxFacts.IsIdentifierPartCharacter(text[end]))
                continue;
            if (end > start)
                yield return text.Substring(start, end - start);
            start = end + 1;
        }
    }
}
