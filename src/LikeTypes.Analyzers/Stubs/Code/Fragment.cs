using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>
/// A piece of generated C#, with what the planner needs to know about it. Write one as an interpolated string:
/// <c>Fragment call = $"{method}({argument})";</c> refers to the members that its parts refer to, and has their facts.
/// There is no conversion from or to <see cref="string"/>, which would lose both.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Fragment : IEquatable<Fragment>
{
    private const int TypicalPartLength = 16;

    // The compiler fills this while it evaluates an interpolated string. Nothing changes a fragment after that.
    private readonly StringBuilder? _builder;
    private string? _text;
    private int _hash;

    public Fragment(int literalLength, int formattedCount) => _builder = new(literalLength + (formattedCount * TypicalPartLength));

    private Fragment(string text, ImmutableArray<string> members, CodeFacts facts)
    {
        _text = text;
        Members = members;
        Facts = facts;
    }

    public static Fragment Empty { get; } = Of("");

    public static Fragment Null { get; } = Of("null");

    public static Fragment True { get; } = Of("true");

    public static Fragment False { get; } = Of("false");

    public string Text => _text ??= _builder!.ToString();

    /// <summary>The names of the members of the class of stubs that it refers to.</summary>
    public ImmutableArray<string> Members { get; private set; } = [];

    public CodeFacts Facts { get; private set; }

    /// <summary>Whether it only reads a variable, so that it can be dropped if nobody wants its value.</summary>
    public bool IsVariable { get; private init; }

    /// <summary>Whether it has one value for as long as the program runs, whatever the operands are.</summary>
    public bool IsInvariant { get; private init; }

    /// <summary>For a test such as <c>CanBe_Int32(arg1)</c>, the function and the variable that it is applied to.</summary>
    public (Fragment Function, string Variable)? Predicate { get; private init; }

    /// <summary>For a test such as <c>target is Point</c> that only one run-time type passes, the value and the <c>typeof</c>.</summary>
    public (Fragment Value, Fragment Handle)? ExactType { get; private init; }

    /// <summary>Text that refers to no generated member.</summary>
    public static Fragment Of(string text, CodeFacts facts = CodeFacts.None) => new(text, [], facts);

    /// <summary>Makes an interpolated string a fragment where no target type does, as in a lambda.</summary>
    public static Fragment Of(Fragment code) => code;

    public static Fragment Member(string name) => new(name, [name], CodeFacts.None);

    public static Fragment Variable(string name, CodeFacts facts = CodeFacts.None) => new(name, [], facts) { IsVariable = true };

    public static Fragment Invariant(Fragment code, CodeFacts facts = CodeFacts.None) =>
        new(code.Text, code.Members, code.Facts | facts) { IsInvariant = true };

    public static Fragment Test(Fragment function, string variable) =>
        new($"{function.Text}({variable})", function.Members, function.Facts) { Predicate = (function, variable) };

    public static Fragment TestOfExactType(Fragment test, Fragment value, Fragment handle) =>
        new(test.Text, test.Members, test.Facts) { ExactType = (value, handle) };

    /// <summary>The items, if each of them could be written.</summary>
    public static List<Fragment>? AllOrNull(List<Fragment?> items) => items.Contains(null) ? null : items.ConvertAll(item => item!);

    public static Fragment Join(string separator, IEnumerable<Fragment> items)
    {
        var all = items as IReadOnlyList<Fragment> ?? [.. items];
        if (all.Count <= 1)
            return all.Count == 0 ? Empty : all[0];

        var joined = new Fragment(0, all.Count);
        for (var i = 0; i < all.Count; i++)
        {
            joined.AppendLiteral(i == 0 ? "" : separator);
            joined.AppendFormatted(all[i]);
        }

        return joined;
    }

    /// <summary>The items with commas between them.</summary>
    public static Fragment List(params IEnumerable<Fragment> items) => Join(", ", items);

    public static bool operator ==(Fragment? left, Fragment? right) => left?.Text == right?.Text;

    public static bool operator !=(Fragment? left, Fragment? right) => !(left == right);

    public bool Has(CodeFacts facts) => (Facts & facts) != 0;

    public void AppendLiteral(string text) => _builder!.Append(text);

    public void AppendFormatted(string? text) => _builder!.Append(text);

    public void AppendFormatted(int number) => AppendLiteral(number.ToString(CultureInfo.InvariantCulture));

    public void AppendFormatted(Fragment code)
    {
        AppendLiteral(code.Text);
        Facts |= code.Facts;
        if (!code.Members.IsEmpty)
            Members = Members.IsEmpty ? code.Members : Members.AddRange(code.Members);
    }

    /// <summary>Compares only the text, because a fragment's members and facts follow from it.</summary>
    public bool Equals(Fragment? other) => this == other;

    public override bool Equals(object? obj) => Equals(obj as Fragment);

    public override int GetHashCode() => _hash != 0 ? _hash : _hash = StringComparer.Ordinal.GetHashCode(Text);

    /// <summary>Not valid C#, so that a fragment which strays into a plain string fails the first test that compiles it.</summary>
    public override string ToString() => $"`{Text}`";
}

/// <summary>What is true of some code if it is true of any part of it.</summary>
[Flags]
internal enum CodeFacts
{
    None = 0,

    /// <summary>It needs the stub's <c>site</c> parameter, which typed copies and views do not have.</summary>
    UsesSite = 1,

    /// <summary>It needs the local <c>result</c>, in which a test such as <c>TryGetValue</c> gives its value.</summary>
    UsesResult = 2,

    UsesReflection = 4,

    /// <summary>A test that must hold before the rest of its case is even compiled, because a type or a member may be missing.</summary>
    Gate = 8,

    /// <summary>A test that another assembly is as it was compiled against.</summary>
    TestsDependency = 16,

    /// <summary>It needs the local <c>outcome</c>, in which a shared method gives the result of its case.</summary>
    UsesOutcome = 32,
}
