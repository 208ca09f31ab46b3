using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.LikeTyping;

namespace LikeTypes.Analyzers.Inference.Faults;

/// <summary>How far a candidate's type can be trusted.</summary>
internal enum CandidateKind
{
    Exact,

    /// <summary>The operand is not dynamic, and binds by its static type.</summary>
    Static,

    /// <summary>A like type declares the type, and nothing verifies that.</summary>
    Declared,

    /// <summary>The type is one of the project's concrete classes that an open type of the project stands for.</summary>
    Subclass,

    /// <summary>The type is from another assembly, and a subclass may add any member.</summary>
    Open,
    Null,
    Unknown,

    /// <summary>The type is unknown here. A caller supplies the value, so the use is checked at each call.</summary>
    Supplied,
    Suppressed,
}

/// <summary>One run-time type that an operand may have.</summary>
/// <param name="Operand">The operand that the runtime binder sees.</param>
/// <param name="Kind">How far that type can be trusted.</param>
/// <param name="Value">The part of the operand's value that has this type.</param>
internal sealed record Candidate(Operand Operand, CandidateKind Kind, PossibleTypes Value)
{
    /// <summary>The open type that a subclass stands for, if another assembly can add to its subclasses.</summary>
    public ITypeSymbol? Extensible { get; init; }

    /// <summary>Whether it is an object that stores its members, and has not been given the one in question.</summary>
    public bool LacksMember => Operand.Presence == Presence.Missing;

    /// <summary>The members that such an object has been given.</summary>
    public ImmutableArray<string> StoredMembers { get; init; } = [];

    public bool IsUnknown => Kind >= CandidateKind.Unknown;

    /// <summary>Whether its type is inferred, and the caveat holds for all of the value that has this type.</summary>
    public bool Has(Caveats caveat) => Kind is not (CandidateKind.Static or CandidateKind.Declared) && (Value.Caveats & caveat) != 0;

    /// <summary>This candidate with another operand, which keeps the argument's name and modifier.</summary>
    public Candidate As(Operand operand) => this with { Operand = operand.PassedAs(Operand) };
}

/// <summary>One operand of a dynamic operation.</summary>
/// <param name="Operation">Its expression.</param>
/// <param name="Dynamism">Its annotation; null if it is not dynamic.</param>
/// <param name="Value">The union of the operand's possible types.</param>
/// <param name="Candidates">The value split into one candidate for each run-time type.</param>
internal sealed record DynamicOperand(IOperation Operation, Dynamism? Dynamism, PossibleTypes Value, ImmutableArray<Candidate> Candidates)
{
    /// <summary>For a like-typed value whose types are also inferred: the candidate that the like type alone would give.</summary>
    public Candidate? AsDeclared { get; init; }

    /// <summary>Whether each of its types must support the operation.</summary>
    public bool IsStrict => Dynamism == LikeTyping.Dynamism.Var;

    /// <summary>Whether its annotation asks for inference to report on it.</summary>
    public bool IsJudged => Dynamism is LikeTyping.Dynamism.Var or LikeTyping.Dynamism.VarDyn;

    /// <summary>The part of the operand that has one of its types.</summary>
    public DynamicOperand Only(Candidate candidate) => this with { Value = candidate.Value, Candidates = [candidate] };

    /// <summary>This operand with its candidates replaced by a single unknown one.</summary>
    public DynamicOperand Hidden(CandidateKind kind) =>
        this with
        {
            Candidates = [new(Operand.Unknown.PassedAs(Candidates[0].Operand), kind, Value)],
        };
}

internal enum Outcome
{
    Works,
    Unknown,
    Fails,

    /// <summary>The row fails on a class of the project, but might work on a subclass in another assembly.</summary>
    FailsOnKnownSubclass,
}

/// <summary>What the runtime binder does with one combination of candidates.</summary>
internal sealed record Row(ImmutableArray<Candidate> Candidates, Outcome Outcome, Verdict Verdict)
{
    /// <summary>Whether the row would fail, but is behind a test that may keep it from running.</summary>
    public bool IsGuarded { get; init; }

    /// <summary>Whether the row fails, but would work if an operand that is a struct or null were null.</summary>
    public bool WorksOnNull { get; init; }

    public bool Fails => Outcome >= Outcome.Fails;

    public Inputs Inputs => Candidates.Aggregate(Inputs.None, static (all, candidate) => all | candidate.Value.Inputs);

    public bool Has(CandidateKind kind)
    {
        foreach (var candidate in Candidates)
        {
            if (candidate.Kind == kind)
                return true;
        }

        return false;
    }
}

/// <summary>One dynamic operation, tried on every combination of its operands' types.</summary>
/// <param name="Operation">Where it is.</param>
/// <param name="Action">What it asks of the runtime binder.</param>
/// <param name="Operands">The receiver if it has one, the arguments, and last the value if it stores one.</param>
internal sealed record Trial(IOperation Operation, DynamicAction Action, ImmutableArray<DynamicOperand> Operands)
{
    public ActionKind Kind => Action.Kind;

    /// <summary>The name of the member, or the symbol of the operator.</summary>
    public string? Name => Action is DynamicAction.Apply apply ? apply.Operator.Symbol : Action.MemberName ?? MethodName;

    public Access Access =>
        Action switch
        {
            DynamicAction.Member member => member.Access,
            DynamicAction.Index index => index.Access,
            _ => Access.Read,
        };

    public bool HasReceiver => Action.HasReceiver;

    /// <summary>The position of the first operand that is not the receiver.</summary>
    public int FirstArgument => HasReceiver ? 1 : 0;

    /// <summary>In a call among overloads that the compiler has found, their name. Constructors have none.</summary>
    public string? MethodName { get; init; }

    /// <summary>The <see langword="this"/> of a call such as <c>Print(value)</c>. It binds by its static type.</summary>
    public PossibleTypes ImplicitReceiver { get; init; } = PossibleTypes.Empty;

    /// <summary>The class of a call that has no receiver.</summary>
    public ITypeSymbol? Owner { get; init; }

    /// <summary>Whether a value is assigned, returned or passed as one type, which all of a union must then fit.</summary>
    public bool HasOneDestination { get; init; }

    /// <summary>Whether the operation may finish without this step, so that a failure here is not certain.</summary>
    public bool IsAvoidable { get; init; }

    /// <summary>Whether it compares a value with <see langword="null"/>.</summary>
    public bool IsNullTest { get; init; }

    /// <summary>Whether the trial uses the inferred types of a like-typed value. Only a certain failure is then reported.</summary>
    public bool IsLikeTyped { get; init; }

    /// <summary>
    /// Set where a base class dispatches on itself and on an argument, and it is not known which pairs occur: the inputs that choose the
    /// pairs. See <see cref="Bodies.SelfDispatch"/>.
    /// </summary>
    public Inputs? UnknownPairs { get; init; }

    public ImmutableArray<Row> Rows { get; init; } = [];

    /// <summary>The part of an operand's value that takes part in some rows.</summary>
    public PossibleTypes PartIn(List<Row> rows, int position)
    {
        var operand = Operands[position];
        if (operand.Candidates.Length == 1)
            return operand.Value;

        List<Candidate> candidates = rows is [var only]
            ? [only.Candidates[position]]
            : [.. rows.Select(row => row.Candidates[position]).Distinct()];
        if (candidates.Count == operand.Candidates.Length)
            return operand.Value;

        // A subclass in another assembly may choose the same overload.
        static PossibleTypes AsArgument(Candidate candidate) =>
            candidate.Extensible is null ? candidate.Value : candidate.Value.Join(PossibleTypes.Suppressed);
        return PossibleTypes.Union(
            position < FirstArgument ? candidates.Select(candidate => candidate.Value) : candidates.Select(AsArgument)
        );
    }
}
