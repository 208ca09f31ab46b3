using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Copies.Values;

namespace LikeTypes.Analyzers.Copies.Typing;

/// <summary>
/// One pass over a copy's method, with the types that its variables have so far. It joins each stored value to its
/// variable's types. If none grows, the <see cref="TypedBody"/> of the round is final.
/// </summary>
internal sealed class Round
{
    private readonly SharedBoxes _boxes = new();

    public Round(TypingContext context, Copy copy)
    {
        Context = context;
        Copy = copy;
        Promotions = new(copy);
        Syntax = new(this);
        Values = new(this);
        Operations = new(this);
        Assignments = new(this);
    }

    public TypingContext Context { get; }

    public Copy Copy { get; }

    public TypedBody Body { get; } = new();

    public Promotions Promotions { get; }

    public SyntaxTyper Syntax { get; }

    public ValueTyper Values { get; }

    public OperationTyper Operations { get; }

    public AssignmentTyper Assignments { get; }

    public Original Original => Copy.Original;

    public Lifetimes Lifetimes => Original.Lifetimes;

    public OperationSites Sites => Context.AnnotatedMethods.Sites;

    public StaticTypes StaticTypes => Context.StaticTypes;

    public bool HasGrown { get; private set; }

    /// <summary>A value as it is first evaluated, and as it is used again without its side effects.</summary>
    public static (TypedValue First, TypedValue Again) Keep(TypedValue value)
    {
        var temporary = new Temporary("kept");
        var first = new TemporaryStore(temporary, value) { Aliases = value.Aliases };
        var again = new TemporaryRead(temporary, value.Types) { Aliases = value.Aliases };
        return (first, again);
    }

    public TypedBody Run()
    {
        Syntax.VisitMethod();
        foreach (var variable in _boxes.ThatMustStay(Lifetimes.Uses.HasGoto))
            Grow(variable, RunTimeTypes.Boxed);
        Body.Promotable = Promotions.Found();
        return Body;
    }

    public RunTimeTypes TypesOf(Lifetime variable) => Copy.Variables[variable].Read;

    public TypedValue Read(Lifetime variable, IOperation reference) =>
        new VariableRead(variable, TypesOf(variable)) { Aliases = [variable], Reference = reference };

    /// <summary>Notes a store, and gives the value as the variable holds it.</summary>
    public TypedValue StoreIn(Lifetime variable, TypedValue value, SyntaxNode at)
    {
        if (Copy.Promoted.Contains(variable))
            return new Cast(value, Copy.Variables[variable].Only!);

        Promotions.NoteStore(variable, value);
        Grow(variable, value.Types);
        if (Copy.Variables[variable].HasStruct)
            _boxes.NoteStore(variable, value);
        return Widen(value, Copy.Variables[variable], at);
    }

    /// <summary>Notes a result of the method, and gives the value as the copy returns it.</summary>
    public TypedValue Return(TypedValue value, SyntaxNode at)
    {
        var result = Copy.Result!.Join(value.Types);
        HasGrown |= result != Copy.Result;
        Copy.Result = result;
        NoteEscape(value, at);
        return new Widened(value, result);
    }

    public TypedValue Widen(TypedValue value, RunTimeTypes wider, SyntaxNode at)
    {
        if (!wider.HasStruct)
            NoteEscape(value, at);
        return new Widened(value, wider);
    }

    /// <summary>Notes that other code gets a value, and so could compare its box with another by reference.</summary>
    public void NoteEscape(TypedValue value, SyntaxNode at) => _boxes.NoteEscape(value, at);

    private void Grow(Lifetime variable, RunTimeTypes types)
    {
        var before = Copy.Variables[variable];
        var after = before.Join(types);
        HasGrown |= after != before;
        Copy.Variables[variable] = after;
    }
}
