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
/// <remarks>
/// A refinement is <i>stable</i> if its whole path leads through private, tracked objects. Only a followed store can then change it.
/// Any other is <i>volatile</i>, and is forgotten at the next call. Between the two is a value of one type that was stored in a field of
/// an input: it lasts through calls that are known to leave that field alone.
/// </remarks>
internal sealed class Refinements(Frame frame)
{
    // A test comes after the read of its place, and needs to know what that read gave.
    private readonly Dictionary<SyntaxNode, Reading> _lastReads = [];

    /// <summary>
    /// Counts the accesses to anything but tracked storage. Comparing it before and after an operation shows whether one happened.
    /// </summary>
    public int UntrackedAccesses { get; private set; }

    /// <summary>The names of the fields that the procedure may have stored into; null once it may be any.</summary>
    public ImmutableHashSet<string>? WrittenFields { get; private set; } = [];

    /// <summary>Whether something is known about a field of an input.</summary>
    public bool KnowsAField => !All.IsEmpty && All.Values.Any(known => known.IsOfField);

    private ImmutableDictionary<string, Refinement> All => frame.State.Refinements;

    /// <summary>Gives the value of a place that has just been read, as tests have narrowed it.</summary>
    public PossibleTypes Apply(IOperation place, PossibleTypes value, bool isUntracked = false)
    {
        if (place.IsImplicit || frame.Tracked.IsPlain(place.Type))
            return value;

        value = Known(place)?.Value ?? value;
        _lastReads[place.Syntax] = new(value, frame.Heap, isUntracked);
        return value;
    }

    public Refinement? Known(IOperation place)
    {
        if (All.IsEmpty || AccessPath.Of(frame.Written.At(place.Syntax)) is not { } path)
            return null;
        return All.TryGetValue(path, out var known) ? known : null;
    }

    /// <summary>
    /// Records a store such as <c>a.B = value</c>: whichever object <c>a</c> is, the path <c>a.B</c> now holds the value.
    /// </summary>
    public void NoteStore(IOperation place, PossibleTypes value)
    {
        if (frame.Written.At(place.Syntax) is not { Parent: IAssignmentOperation assignment } written || !IsNamedMember(written))
            return;
        if (frame.Tracked.IsPlain(written.Type) || AccessPath.Of(written) is not { } path)
            return;

        // The caller's objects are not tracked here, so what is stored in one holds only until other code runs.
        var isOfInput = IsMemberOfInput(written);
        var isStable = IsStable(written) && !assignment.Value.DescendantsAndSelf().Any(MayChangeAPath);
        if (isStable || (isOfInput && written is not IFieldReferenceOperation { Field.IsVolatile: true }))
            frame.State = frame.State.With(path, new(value, IsVolatile: !isStable) { IsOfField = isOfInput && !value.HasSeveralTypes });
    }

    /// <summary>A written place in a state; null if it may have changed since it was read.</summary>
    public NarrowablePlace? Narrowable(FlowState state, IOperation place, string? path, bool mayHaveCalled)
    {
        if (path is null || !_lastReads.TryGetValue(place.Syntax, out var read) || read.Heap.Objects != frame.Heap.Objects)
            return null;
        if (!state.Refinements.TryGetValue(path, out var known))
            known = new(read.Value, IsVolatile: read.IsUntracked || !IsStable(place));
        if (mayHaveCalled && (known.IsVolatile || AccessPath.HasElement(path)))
            return null;
        return new(known.Value, narrowed => state.With(path, known with { Value = narrowed }));
    }

    /// <summary>Records the use of a member that can change without any change to the tracked objects.</summary>
    public void NoteUntracked() => UntrackedAccesses++;

    /// <summary>Forgets each path that starts from the variable or uses it as an index, because the variable changes.</summary>
    public void Forget(ISymbol variable) => Forget(variable, static (path, _, variable) => AccessPath.HasVariable(path, variable));

    /// <summary>Forgets all volatile refinements. Call it when code runs that may change anything untracked.</summary>
    public void ForgetVolatile()
    {
        ForgetVolatileButFields();
        ForgetFields(names: null);
    }

    /// <summary>
    /// Forgets the volatile refinements except those of fields. Call it when code runs that stores into no field of the project.
    /// </summary>
    public void ForgetVolatileButFields()
    {
        UntrackedAccesses++;
        Forget(static (_, known) => known is { IsVolatile: true, IsOfField: false });
    }

    /// <summary>
    /// Forgets the volatile refinements of fields with these names, which may have been written on any object. Null means all.
    /// </summary>
    public void ForgetFields(ImmutableHashSet<string>? names)
    {
        WrittenFields = names is null ? null : WrittenFields?.Including(names);
        Forget(names, static (path, known, names) => known is { IsVolatile: true, IsOfField: true } && HasAnyMember(path, names));
    }

    /// <summary>
    /// Forgets what is known of single elements, which may have been moved or removed. The union of all elements stays valid.
    /// </summary>
    public void ForgetElements()
    {
        ForgetVolatileButFields();
        Forget(static (path, _) => AccessPath.HasElement(path));
    }

    /// <summary>
    /// Forgets what a write to this slot, on any object, may have changed. The empty name stands for a place that is not known.
    /// </summary>
    public void ForgetSlot(string? slot)
    {
        if (WrittenFields is null && All.IsEmpty)
            return;

        ForgetFields(slot is null or "" ? null : [TrackedTypes.NameOfSlot(slot)]);
        Forget(slot, static (path, known, slot) => known is { IsVolatile: true, IsOfField: false } || MayLeadThrough(path, slot));
    }

    /// <summary>Makes every refinement volatile: an object has escaped, and any path may lead through it.</summary>
    public void MakeVolatile()
    {
        if (All.IsEmpty)
            return;
        foreach (var entry in All)
        {
            if (!entry.Value.IsVolatile)
                frame.State = frame.State.With(entry.Key, entry.Value with { IsVolatile = true });
        }
    }

    private static bool HasAnyMember(string path, ImmutableHashSet<string>? names) =>
        names is null || names.Any(name => AccessPath.HasMember(path, name));

    private static bool MayLeadThrough(string path, string? slot) =>
        slot switch
        {
            null or ObjectState.Variable => true,
            ObjectState.Elements => AccessPath.HasElement(path),
            _ => AccessPath.HasMember(path, TrackedTypes.NameOfSlot(slot)),
        };

    private static bool IsNamedMember(IOperation place) =>
        place is IFieldReferenceOperation or IPropertyReferenceOperation { Arguments.IsEmpty: true } or IDynamicMemberReferenceOperation;

    private static bool MayChangeAPath(IOperation operation) =>
        operation.IsCallOrAwait()
        || operation is IAssignmentOperation or IIncrementOrDecrementOperation
        || operation is IPropertyReferenceOperation or IDynamicMemberReferenceOperation;

    private void Forget(Func<string, Refinement, bool> isStale) => Forget(isStale, static (path, known, isStale) => isStale(path, known));

    private void Forget<TArgument>(TArgument argument, Func<string, Refinement, TArgument, bool> isStale) =>
        frame.State = frame.State.WithoutRefinements(argument, isStale);

    /// <summary>Whether the place is a member of <see langword="this"/>, or of a parameter that keeps its value.</summary>
    private bool IsMemberOfInput(IOperation place) =>
        (place as IMemberReferenceOperation)?.Instance switch
        {
            IInstanceReferenceOperation self => self.Type is { IsValueType: false },
            IParameterReferenceOperation { Parameter.RefKind: RefKind.None } owner => !frame.Procedure.Body.Captures.IsReassigned(
                owner.Parameter
            ),
            _ => false,
        };

    /// <summary>Whether only followed stores can change where the path leads.</summary>
    private bool IsStable(IOperation place)
    {
        if (AccessPath.OwnerOf(place) is not { } owner || !WasPrivateWhenRead(owner))
            return false;

        var indexes = place.ChildOperations.Where(operand => operand != owner).SelectMany(index => index.DescendantsAndSelf());
        return !indexes.Any(MayChangeUnnoticed) && (owner.Variable() is not null || IsStable(owner));
    }

    private bool MayChangeUnnoticed(IOperation index) =>
        index is IMemberReferenceOperation or IDynamicMemberReferenceOperation
        || (index.Variable() is { } variable && frame.Procedure.IsAliased(variable));

    private bool WasPrivateWhenRead(IOperation owner)
    {
        bool IsPrivate(PossibleType possible) =>
            possible.IsNull || possible.Symbol()?.IsNumeric() == true || frame.Heap[possible]?.Sharing == Sharing.Private;

        return _lastReads.TryGetValue(owner.Syntax, out var read) && !read.IsUntracked && read.Value.Cases.All(IsPrivate);
    }

    private readonly record struct Reading(PossibleTypes Value, Heap Heap, bool IsUntracked);
}
