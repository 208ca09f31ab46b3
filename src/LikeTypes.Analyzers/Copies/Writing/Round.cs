using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;

namespace LikeTypes.Analyzers.Copies.Writing;

/// <summary>
/// One writing of a copy, with the types that its variables have so far. Typing and writing are one walk, so they cannot
/// disagree; the text counts only if no type grew.
/// </summary>
internal sealed class Round
{
    public const string This = "@this";

    private readonly Dictionary<Lifetime, string> _names = [];
    private readonly HashSet<string> _taken = [];
    private readonly SharedBoxes _boxes = new();

    public Round(ProjectCopies project, Copy copy)
    {
        (Project, Copy) = (project, copy);
        Syntax = new(this);
        Values = new(this);
        Assignments = new(this);
        Members = new(this);
        Promotions = new(copy);
        Fences = new(this);
    }

    public ProjectCopies Project { get; }

    public Copy Copy { get; }

    public Original Original => Copy.Original;

    public Planning Planning => Project.Planning;

    public Storage Storage => Project.Storage;

    public SyntaxWriter Syntax { get; }

    public ValueWriter Values { get; }

    public AssignmentWriter Assignments { get; }

    public StaticMemberWriter Members { get; }

    public Promotions Promotions { get; }

    public Fences Fences { get; }

    public List<Copy> Callees { get; } = [];

    public bool HasGrown { get; private set; }

    /// <summary>Why the method cannot be copied after all.</summary>
    public string? Obstacle { get; private set; }

    /// <summary>Gives up on the method. The text that this returns is never used.</summary>
    public string Refuse(string obstacle) => Obstacle ??= obstacle;

    public string NewName(string wish)
    {
        var number = 2;
        while (Original.Names.Contains($"{wish}_{number}") || !_taken.Add($"{wish}_{number}"))
            number++;
        return $"{wish}_{number}";
    }

    public string NameOf(Lifetime lifetime) =>
        _names.TryGetValue(lifetime, out var name)
            ? name
            : _names[lifetime] =
                Original.Lifetimes.Of(lifetime.Variable)[0] == lifetime
                    ? TypeNames.Identifier(lifetime.Variable.Name)
                    : NewName(lifetime.Variable.Name);

    public string TypeOf(Lifetime lifetime) => TypeOf(Copy.Variables[lifetime]);

    public string TypeOf(RunTimeTypes types) => Use(Storage.NameOf(types));

    /// <summary>Makes planned code part of the copy's text, and notes the generated members that it refers to.</summary>
    public string Use(Fragment code)
    {
        Copy.Members.UnionWith(code.Members);
        return code.Text;
    }

    public string Widen(TypedValue value, RunTimeTypes wider) => Use(Storage.Widen(Fragment.Of(value.Code), value.Types, wider));

    public TypedValue Read(Lifetime lifetime, string? code = null) =>
        new(code ?? NameOf(lifetime), Copy.Variables[lifetime].Read) { Sharers = [lifetime] };

    /// <summary>The value as a variable holds it.</summary>
    public string Into(Lifetime lifetime, TypedValue value, SyntaxNode at)
    {
        if (Copy.Promoted.Contains(lifetime))
            return $"((double){value.Code})";

        Promotions.NoteStore(lifetime, value);
        Grow(lifetime, value.Types);
        if (Copy.Variables[lifetime].Structs.Any())
            _boxes.Share(lifetime, value);
        return As(value, Copy.Variables[lifetime], at);
    }

    /// <summary>The value as the copy returns it.</summary>
    public string Returned(TypedValue value, SyntaxNode at)
    {
        var result = Copy.Result!.Join(value.Types);
        (HasGrown, Copy.Result) = (HasGrown || result != Copy.Result, result);
        Show(value, at);
        return Widen(value, result);
    }

    public string As(TypedValue value, RunTimeTypes wider, SyntaxNode at)
    {
        if (!wider.Structs.Any())
            Show(value, at);
        return Widen(value, wider);
    }

    /// <summary>Notes that code outside the copy gets a value as an object.</summary>
    public void Show(TypedValue value, SyntaxNode at) => _boxes.Show(value, at);

    /// <summary>Keeps a value in a new variable as well.</summary>
    public (TypedValue First, TypedValue Again) Keep(TypedValue value)
    {
        var name = NewName("kept");
        return (
            value with
            {
                Code = $"{Helper("Keep", "(T value, out T kept) => kept = value;")}({value.Code}, out var {name})",
            },
            value with
            {
                Code = name,
            }
        );
    }

    public string Helper(string name, string rest)
    {
        var helper = new Snippet(name, $"[MethodImpl(MethodImplOptions.AggressiveInlining)]\ninternal static T ", $"<T>{rest}");
        return Use(Declarations.FromOutside(Planning.Declarations.Add(helper)));
    }

    public void Run()
    {
        Copy.Text = new DeclarationWriter(this).Method();
        foreach (var lifetime in _boxes.ThatShow(Original.Declaration))
            Grow(lifetime, RunTimeTypes.Boxed);
        Copy.Promotable = Promotions.Found();
    }

    private void Grow(Lifetime lifetime, RunTimeTypes types)
    {
        var joined = Copy.Variables[lifetime].Join(types);
        (HasGrown, Copy.Variables[lifetime]) = (HasGrown || joined != Copy.Variables[lifetime], joined);
    }
}
