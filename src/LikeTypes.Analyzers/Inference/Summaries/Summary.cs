using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Summaries;

/// <summary>A procedure in one calling context. <c>Max(1, 2)</c> and <c>Max("a", "b")</c> call two instances of <c>Max</c>.</summary>
/// <param name="Procedure">The code.</param>
/// <param name="Types">Its type arguments.</param>
/// <param name="Inputs">What it starts with.</param>
/// <param name="IsRoot">Whether the instance stands for any call at all. Only the faults of such an instance are reported in place.</param>
internal sealed record Instance(Procedure Procedure, TypeSubstitution Types, CallInputs Inputs, bool IsRoot = false);

/// <summary>What an instance gives, changes and requires.</summary>
/// <param name="Objects">The sites of the objects that it creates.</param>
internal sealed record Summary(ObjectTable Objects)
{
    /// <summary>Null if it never returns.</summary>
    public CallOutcome? Returned { get; init; }

    /// <summary>What it may have done to its inputs when an exception ends it.</summary>
    public CallOutcome? Interrupted { get; init; }

    /// <summary>All that an iterator yields.</summary>
    public PossibleTypes Yielded { get; init; } = PossibleTypes.Empty;

    /// <summary>Whether some path ends in a <c>throw</c> of its own, before any failure.</summary>
    public bool MayThrow { get; init; }

    /// <summary>The names of the fields that it may store into; null if it may be any.</summary>
    public ImmutableHashSet<string>? WrittenFields { get; init; }

    /// <summary>Whether a limit cut the analysis short, so that only the faults mean anything.</summary>
    public bool IsAbandoned { get; init; }

    /// <summary>In a root, all faults. In any other instance, those that a caller may be to blame for.</summary>
    public ImmutableArray<Fault> Faults { get; init; } = [];

    /// <summary>In a root, all that each dynamic expression may be.</summary>
    public IReadOnlyDictionary<SyntaxNode, PossibleTypes> Values { get; init; } = ImmutableDictionary<SyntaxNode, PossibleTypes>.Empty;

    /// <summary>The delegates that unseen code may call.</summary>
    public ImmutableHashSet<IFunction> EscapedFunctions { get; init; } = [];

    public static Summary Abandoned(Procedure procedure, string limit) =>
        new(new ObjectTable(0))
        {
            IsAbandoned = true,
            Faults = [new(FaultKind.Limit, procedure.Body, procedure.Body.Root) { Limit = limit }],
        };

    /// <summary>
    /// Adds the effects that another pass of a recursion found, but not its faults. Returns this same instance if nothing is new.
    /// </summary>
    public Summary JoinEffects(Summary other)
    {
        if (IsAbandoned || other.IsAbandoned)
            return IsAbandoned ? this : other;

        var returned = CallOutcome.Join(Returned, other.Returned);
        var interrupted = CallOutcome.Join(Interrupted, other.Interrupted);
        var yielded = Yielded.Join(other.Yielded);
        var mayThrow = MayThrow || other.MayThrow;
        if (ReferenceEquals(returned, Returned) && ReferenceEquals(interrupted, Interrupted) && yielded == Yielded && mayThrow == MayThrow)
            return this;
        return this with { Returned = returned, Interrupted = interrupted, Yielded = yielded, MayThrow = mayThrow };
    }
}
