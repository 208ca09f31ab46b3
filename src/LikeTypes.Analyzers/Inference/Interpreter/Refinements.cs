using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>
/// Remembers what a test or a store showed about a member or an element, such as <c>node.Next is Node</c>, until
/// something may have changed it. The place is known by its <see cref="AccessPath"/>.
/// </summary>
internal sealed class Refinements(Frame frame)
{
    private readonly Dictionary<SyntaxNode, Reading> _lastReads = [];

    /// <summary>Counts the accesses that are more than tracked storage, so that a caller can tell whether one happened.</summary>
    public int UntrackedAccesses { get; private set; }

    /// <summary>The names of the fields that the procedure may have stored into; null once it may be any.</summary>
    public ImmutableHashSet<string>? WrittenFields { get; private set; } = [];

    /// <summary>Gives the value of a place that has just been read, as tests have narrowed it.</summary>
    public PossibleTypes Apply(IOperation place, PossibleTypes value, bool isUntracked = false)
    {
        if (place.IsImplicit || frame.Tracked.IsPlain(place.Type))
            return value;
        value = Known(place)?.Value ?? value;
        _lastReads[place.Syntax] = new(value, frame.Heap, isUntracked);
        return value;
    }

    public Refinement? Known(IOperation place) =>
        !frame.State.Refinements.IsEmpty
        && AccessPath.Of(frame.Written.At(place.Syntax)) is { } path
        && frame.State.Refinements.TryGetValue(path, out var known)
            ? known
            : null;

    /// <summary>Whichever object the path leads to, its member now holds the value.</summary>
    public void NoteStore(IOperation place, PossibleTypes value)
    {
        if (
            frame.Written.At(place.Syntax)
                is not (
            { Parent: IAssignmentOperation assignment } written
                    and (
                        IFieldReferenceOperation
                        or IPropertyReferenceOperation { Arguments.IsEmpty: true }
                        or IDynamicMemberReferenceOperation
                    )
                )
            || frame.Tracked.IsPlain(written.Type)
            || AccessPath.Of(written) is not { } path
        )
        {
            return;
        }

        // The caller's objects are not tracked here, so what is stored in one holds only until other code runs.
        var isOfInput =
            written is IMemberReferenceOperation { Instance: IInstanceReferenceOperation { Type.IsValueType: false } }
            || (
                written
                    is IMemberReferenceOperation
                {
                    Instance: IParameterReferenceOperation { Parameter: { RefKind: RefKind.None } parameter }
                }
                && !frame.Procedure.Body.Captures.IsReassigned(parameter)
            );
        var isStable = IsStable(written) && !assignment.Value.DescendantsAndSelf().Any(MayChangeAPath);
        var known = new Refinement(value, IsVolatile: !isStable) { IsOfField = isOfInput && value.WithoutNull().Cases.Length <= 1 };
        if (isStable || (isOfInput && written is not IFieldReferenceOperation { Field.IsVolatile: true }))
            frame.State = frame.State with { Refinements = frame.State.Refinements.SetItem(path, known) };
    }

    /// <summary>A written place's value in a state, and that state with another; null if it may have changed since it was read.</summary>
    public (PossibleTypes Value, Func<PossibleTypes, FlowState> With)? Narrowable(
        FlowState state,
        IOperation place,
        string? path,
        bool mayHaveCalled
    )
    {
        if (path is null || !_lastReads.TryGetValue(place.Syntax, out var read) || read.Heap.Objects != frame.Heap.Objects)
            return null;

        var known = state.Refinements.TryGetValue(path, out var earlier)
            ? earlier
            : new(read.Value, IsVolatile: read.IsUntracked || !IsStable(place));
        return mayHaveCalled && (known.IsVolatile || AccessPath.HasElement(path))
            ? null
            : (known.Value, narrowed => state with { Refinements = state.Refinements.SetItem(path, known with { Value = narrowed }) });
    }

    public void Forget(ISymbol variable) => Forget((path, _) => AccessPath.HasVariable(path, variable));

    /// <summary>A member is used that can change without a trace in the tracked objects.</summary>
    public void NoteUntracked() => UntrackedAccesses++;

    /// <summary>Code runs that may change what is not tracked.</summary>
    public void ForgetVolatile()
    {
        ForgetVolatileButFields();
        ForgetFields(names: null);
    }

    /// <summary>Code runs that stores into no field of the project.</summary>
    public void ForgetVolatileButFields()
    {
        UntrackedAccesses++;
        Forget((_, known) => known is { IsVolatile: true, IsOfField: false });
    }

    /// <summary>The fields of these names may have been written, on any object. Null stands for all.</summary>
    public void ForgetFields(ImmutableHashSet<string>? names)
    {
        WrittenFields = names is null ? null : WrittenFields?.Union(names);
        Forget(
            (path, known) => known is { IsVolatile: true, IsOfField: true } && names?.Any(name => AccessPath.HasMember(path, name)) != false
        );
    }

    /// <summary>Elements may have been moved or removed, which leaves their union as it is.</summary>
    public void ForgetElements()
    {
        ForgetVolatileButFields();
        Forget((path, _) => AccessPath.HasElement(path));
    }

    /// <summary>The slot has been written, on any object. The empty name stands for a place that is not known.</summary>
    public void ForgetSlot(string? slot)
    {
        ForgetFields(slot is null or "" ? null : [TrackedTypes.NameOfSlot(slot)]);
        Forget(
            (path, known) =>
                known is { IsVolatile: true, IsOfField: false }
                || slot switch
                {
                    null or ObjectState.Variable => true,
                    ObjectState.Elements => AccessPath.HasElement(path),
                    _ => AccessPath.HasMember(path, TrackedTypes.NameOfSlot(slot)),
                }
        );
    }

    /// <summary>Some object has escaped, and may be the one that a path leads through.</summary>
    public void MakeVolatile() =>
        frame.State = frame.State.Refinements.IsEmpty
            ? frame.State
            : frame.State with
            {
                Refinements = frame.State.Refinements.ToImmutableDictionary(
                    entry => entry.Key,
                    entry => entry.Value with { IsVolatile = true }
                ),
            };

    public void Forget(Func<string, Refinement, bool> isStale) => frame.State = frame.State.WithoutRefinements(isStale);

    private static bool MayChangeAPath(IOperation operation) =>
        operation.IsCallOrAwait()
        || operation
            is IAssignmentOperation
                or IIncrementOrDecrementOperation
                or IPropertyReferenceOperation
                or IDynamicMemberReferenceOperation;

    /// <summary>Whether only stores in sight can change where the path leads.</summary>
    private bool IsStable(IOperation place)
    {
        bool IsAliased(IOperation operation) => operation.Variable() is { } variable && frame.Procedure.IsAliased(variable);
        bool IsPrivate(IOperation owner) =>
            _lastReads.TryGetValue(owner.Syntax, out var read)
            && !read.IsUntracked
            && read.Value.Cases.All(possible =>
                possible.IsNull || possible.Symbol()?.IsNumeric() == true || frame.Heap[possible]?.Sharing == Sharing.Private
            );

        var owner = AccessPath.OwnerOf(place);
        return owner is not null
            && IsPrivate(owner)
            && !place
                .ChildOperations.Where(operand => operand != owner)
                .SelectMany(index => index.DescendantsAndSelf())
                .Any(index => IsAliased(index) || index is IMemberReferenceOperation or IDynamicMemberReferenceOperation)
            && (owner.Variable() is not null || IsStable(owner));
    }

    private sealed record Reading(PossibleTypes Value, Heap Heap, bool IsUntracked);
}
