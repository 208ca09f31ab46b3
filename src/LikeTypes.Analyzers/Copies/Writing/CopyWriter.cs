using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;

namespace LikeTypes.Analyzers.Copies.Writing;

/// <summary>The text of a copy.</summary>
/// <param name="Signature">The method up to the end of its parameters.</param>
/// <param name="Body">The rest of it.</param>
/// <param name="Members">The members of the class of stubs that it refers to.</param>
/// <param name="Obstacle">Why the method cannot be copied after all. The text is then of no use.</param>
internal sealed record WrittenCopy(string Signature, string Body, IReadOnlyCollection<string> Members, string? Obstacle);

/// <summary>Writes a copy whose types are stable, in one pass. This class holds what the writers of its parts share.</summary>
internal sealed class CopyWriter
{
    /// <summary>The parameter that stands for the receiver of an instance method.</summary>
    public const string This = "@this";

    private readonly Dictionary<Lifetime, string> _variableNames = [];
    private readonly Dictionary<Temporary, string> _temporaryNames = [];
    private readonly Dictionary<string, int> _lastSuffix = [];
    private readonly HashSet<string> _members = [];
    private string? _obstacle;

    public CopyWriter(Planning planning, Storage storage, LineDirectives lines, Copy copy)
    {
        Planning = planning;
        Storage = storage;
        Lines = lines;
        Copy = copy;
        Syntax = new(this);
        Values = new(this);
        Variables = new(this);
        Members = new(this);
    }

    public Planning Planning { get; }

    public Storage Storage { get; }

    public LineDirectives Lines { get; }

    public Copy Copy { get; }

    public SyntaxWriter Syntax { get; }

    public ValueWriter Values { get; }

    public DeclarationWriter Variables { get; }

    public StaticMemberWriter Members { get; }

    public Original Original => Copy.Original;

    public WrittenCopy Write()
    {
        var (signature, body) = Variables.Method();
        return new(signature, body, _members, _obstacle);
    }

    /// <summary>Gives up on the method. The text that this returns is never used.</summary>
    public string Refuse(string obstacle) => _obstacle ??= obstacle;

    /// <summary>Makes planned code part of the copy's text, and notes the generated members that it refers to.</summary>
    public string Use(Fragment code)
    {
        foreach (var member in code.Members)
            _members.Add(member);
        return code.Text;
    }

    /// <summary>The name of one of the <see cref="Helpers"/>.</summary>
    public string Use(Snippet helper) => Use(Declarations.FromOutside(Planning.Declarations.Add(helper)));

    public string TypeOf(RunTimeTypes types) => Use(Storage.NameOf(types));

    public string TypeOf(Lifetime variable) => TypeOf(Copy.Variables[variable]);

    public string Widen(string code, RunTimeTypes types, RunTimeTypes wider) => Use(Storage.Widen(Fragment.Of(code), types, wider));

    /// <summary>A variable's first lifetime keeps its name.</summary>
    public string NameOf(Lifetime lifetime)
    {
        var variable = lifetime.Variable;
        if (Original.Lifetimes.Of(variable)[0] == lifetime)
            return TypeNames.Identifier(variable.Name);
        if (!_variableNames.TryGetValue(lifetime, out var name))
            _variableNames[lifetime] = name = NewName(variable.Name);
        return name;
    }

    public string NameOf(Temporary temporary)
    {
        if (!_temporaryNames.TryGetValue(temporary, out var name))
            _temporaryNames[temporary] = name = NewName(temporary.Stem);
        return name;
    }

    /// <summary>A name such as <c>sum_2</c>, which neither the original nor the copy has yet.</summary>
    public string NewName(string stem)
    {
        var suffix = _lastSuffix.TryGetValue(stem, out var last) ? last + 1 : 2;
        while (Original.HasIdentifier($"{stem}_{suffix}"))
            suffix++;
        _lastSuffix[stem] = suffix;
        return $"{stem}_{suffix}";
    }
}
