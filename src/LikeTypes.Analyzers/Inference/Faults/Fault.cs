using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;

namespace LikeTypes.Analyzers.Inference.Faults;

/// <summary>The kinds of fault, the gravest first. Of several at one place, the gravest is reported.</summary>
internal enum FaultKind
{
    /// <summary>No possible type supports the operation.</summary>
    Unsupported,

    /// <summary>No possible type supports the operation, because no store reaches a member or an element.</summary>
    Absent,

    /// <summary>The type that a like type declares does not support the operation.</summary>
    TypeMismatch,

    /// <summary>Some possible types of a [Var] operand do not support the operation.</summary>
    Partial,

    /// <summary>No class of the project supports the operation, though a subclass in another assembly might.</summary>
    NoSubclass,

    /// <summary>Only a part of a [VarDyn] union fits its destination.</summary>
    Narrowing,

    /// <summary>A [Var] operand may have a type that is not known.</summary>
    Unverified,

    /// <summary>The analysis stopped at one of its <see cref="Limits"/>.</summary>
    Limit,
}

/// <summary>A call through which a fault is reached.</summary>
/// <param name="Body">The caller.</param>
/// <param name="At">The call.</param>
/// <param name="Argument">The argument to blame, or the call itself.</param>
/// <param name="Callee">What is called.</param>
/// <param name="Input">The parameter or the captured variable to blame; null for the receiver or a type argument.</param>
internal sealed record FaultyCall(SourceBody Body, IOperation At, SyntaxNode Argument, ISymbol Callee, ISymbol? Input);

/// <summary>Something wrong with an operation, in the method itself or in one that it calls.</summary>
internal sealed record Fault(FaultKind Kind, SourceBody Body, IOperation Operation) : IFailure
{
    public Trial? Trial { get; init; }

    /// <summary>The combinations that are at fault.</summary>
    public ImmutableArray<Row> Rows { get; init; } = [];

    /// <summary>Which limit was reached, in words.</summary>
    public string? Limit { get; init; }

    /// <summary>The inputs whose values lead to the fault.</summary>
    public Inputs Inputs { get; init; }

    /// <summary>Whether the fault counts even if only one branch reaches it, as under [Var].</summary>
    public bool IsStrict { get; init; }

    /// <summary>Whether the fault is only a requirement on callers, and so is not reported in this method.</summary>
    public bool IsDeferred { get; init; }

    /// <summary>Whether a catch-all would take the exception.</summary>
    public bool IsCaught { get; init; }

    /// <summary>The calls that lead to the fault, outermost first.</summary>
    public ImmutableArray<FaultyCall> Calls { get; init; } = [];

    /// <summary>Whether the operation works if its value is null, which is possible but not likely.</summary>
    public bool WorksOnNull { get; init; }

    /// <summary>The other operations that the same call makes fail.</summary>
    public ImmutableArray<Fault> Others { get; init; } = [];

    /// <summary>Whether no known type supports the operation.</summary>
    public bool IsTotal => Kind is FaultKind.Unsupported or FaultKind.Absent or FaultKind.NoSubclass;

    public bool IsCertain => IsTotal && Kind != FaultKind.NoSubclass && !WorksOnNull;

    /// <summary>
    /// The operation in the outermost method at which the fault shows: the first call, or else the failing operation itself.
    /// </summary>
    public IOperation At => Calls.IsEmpty ? Operation : Calls[0].At;
}
