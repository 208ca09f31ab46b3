using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Reads and writes members and indexes through the runtime binder.</summary>
internal sealed class DynamicMembers(Frame frame)
{
    /// <summary>The member's or the index's receiver. It is split where an object may or may not have been given the member.</summary>
    public DynamicOperand Receiver(IOperation place)
    {
        if (place is not IDynamicMemberReferenceOperation member)
            return frame.Operands.Of(((IDynamicIndexerAccessOperation)place).Operation, isReceiver: true);
        if (member.Instance is null)
            return frame.Operands.Computed(place, PossibleTypes.Suppressed, Dynamism.None);

        // A member that has been tested or stored is there.
        var receiver = frame.Operands.Of(member.Instance, isReceiver: true);
        var storesMembers = receiver.Candidates.Any(static candidate => candidate.Operand.Presence == Presence.Stored);
        return storesMembers && frame.Refinements.Known(member) is null ? SplitByPresence(receiver, member) : receiver;
    }

    public bool IsEvent(IOperation place, Candidate receiver) =>
        place is IDynamicMemberReferenceOperation
        && frame.Binder.Bind(ActionOf(place, Access.Subscribe), receiver.Operand) is Bound { Member: IEventSymbol };

    public PossibleTypes Read(IOperation place, DynamicOperand receiver)
    {
        PossibleTypes ReadElement(Row row) => frame.Containers.Stored(place, row.Candidates[0].Value, ((Bound)row.Verdict).Type);

        var trial = TrialOf(place, receiver, Access.Read);
        if (trial.Name is { } name)
            return frame.Trials.Run(trial, rows => frame.Either(rows, row => ReadMember(place, name, row)));
        return frame.Trials.Run(trial, rows => frame.BoundCalls.Run(trial, rows, ReadElement));
    }

    public PossibleTypes ReadMember(IOperation at, string name, Row row)
    {
        var receiver = row.Candidates[0].Value.WithoutNull();
        var member = ((Bound)row.Verdict).Member;
        var value = member is null ? ReadStoredMember(at, receiver.Cases[0], name) : frame.Calls.Get(at, receiver, member);
        return value.SuppliedBy(receiver.Inputs);
    }

    public PossibleTypes Write(IOperation place, DynamicOperand receiver, DynamicOperand value, bool isCompound)
    {
        // `+=` on an event reads nothing. We record an avoidable read, so that a failed read on another receiver is not taken as certain.
        var isEvent = isCompound && receiver.Candidates is [var only] && IsEvent(place, only);
        if (isEvent)
            frame.Evidence.Trials.Add(TrialOf(place, receiver, Access.Read) with { IsAvoidable = true });

        var trial = TrialOf(place, receiver, isEvent ? Access.Subscribe : Access.Write);
        trial = trial with { Operands = trial.Operands.Add(value), HasOneDestination = !isCompound };

        // `d.Count += 1` casts its result back, as it does in C#.
        var form = isCompound && !isEvent ? ConversionForm.Explicit : ConversionForm.Implicit;
        return frame.Trials.Run(trial, rows => Write(trial, rows), candidates => BindStore(trial.Action, candidates, form));
    }

    /// <summary>One step of what is done with a place: <c>d.X += 1</c> looks for an event, reads and then writes.</summary>
    private static DynamicAction ActionOf(IOperation place, Access access) =>
        place is IDynamicMemberReferenceOperation member
            ? new DynamicAction.Member(member.MemberName, access)
            : new DynamicAction.Index(access);

    private Trial TrialOf(IOperation place, DynamicOperand receiver, Access access) =>
        new(place, ActionOf(place, access), frame.Operands.Of(place.DynamicArguments()).Insert(0, receiver));

    private DynamicOperand SplitByPresence(DynamicOperand receiver, IDynamicMemberReferenceOperation member) =>
        receiver with
        {
            Candidates = [.. receiver.Candidates.SelectMany(candidate => SplitByPresence(candidate, member, receiver.IsStrict))],
        };

    private IEnumerable<Candidate> SplitByPresence(Candidate receiver, IDynamicMemberReferenceOperation member, bool isStrict)
    {
        var state = receiver.Operand.Presence == Presence.Stored ? frame.Heap[receiver.Value.Cases[0]] : null;
        if (state?[member.MemberName] is not { } held || !held.Has(ValueKind.Unset))
            return [receiver];

        // The deserialized data decides whether the member exists. [Var] cannot rely on that, and a call may go to a method of `object`.
        if (state.Slots.ContainsKey(ObjectState.Deserialized))
            return [isStrict || member.IsCallee() ? new(Operand.Unknown, CandidateKind.Unknown, receiver.Value) : receiver];

        var lacking = receiver with { Operand = receiver.Operand with { Presence = Presence.Missing }, StoredMembers = state.Slots.Keys };
        return held.Cases.Length > 1 ? [receiver, lacking] : [lacking];
    }

    private PossibleTypes ReadStoredMember(IOperation at, PossibleType holder, string name)
    {
        var value = frame.Fields.ReadSlot(at, holder, name, type: null);
        if (value.Has(ValueKind.Unset))
            value = value.Join(frame.Fields.ReadSlot(at, holder, ObjectState.Deserialized, type: null).With(Caveats.Pooled));
        return value.Where(static possible => possible.Kind != ValueKind.Unset);
    }

    /// <summary>Binds the place, and then converts the last candidate, which is the value, to its type.</summary>
    private Verdict BindStore(DynamicAction action, ImmutableArray<Candidate> candidates, ConversionForm form)
    {
        var operands = RowBinder.OperandsOf(candidates);
        var verdict = frame.Binder.Bind(action, operands.RemoveAt(operands.Length - 1));
        if (verdict is not Bound { Type: { } type })
            return verdict;

        var conversion = frame.Binder.BindDeclared(new DynamicAction.Convert(type, form), operands[^1]);

        // The value is the last candidate, and arguments are numbered without the receiver.
        var valueAsArgument = candidates.Length - 2;
        return conversion is Failed failed ? failed with { Argument = valueAsArgument } : verdict;
    }

    private PossibleTypes Write(Trial trial, List<Row> rows)
    {
        if (trial.Name is not { } name)
            return frame.BoundCalls.Run(trial, rows, row => WriteElement(trial, row));

        // Each receiver is given the union of all values in one store, since any of them may be the one that replaces the old value.
        return frame.Either(rows.GroupBy(row => row.Candidates[0]), ofReceiver => WriteMember(trial, name, [.. ofReceiver]));
    }

    private PossibleTypes WriteMember(Trial trial, string name, List<Row> rows)
    {
        static PossibleType AsStored(PossibleType possible) =>
            possible.Kind == ValueKind.Unset ? possible with { Kind = ValueKind.Null } : possible;

        var receiver = rows[0].Candidates[0].Value.WithoutNull();
        var bound = (Bound)rows[0].Verdict;
        var value = frame.DynamicConversions.Passed(trial, rows, trial.Operands.Length - 1, bound.Type!);
        if (bound.Member is IPropertySymbol property && property.InheritedAccessor(isSetter: true) is { } setter)
            frame.Calls.Invoke(new(trial.Operation, setter, receiver, [new(value, trial.Operands[^1].Operation)]) { IsVirtual = true });
        else if (bound.Member is IEventSymbol @event)
            frame.UnseenCalls.Invoke(new(trial.Operation, @event.AddMethod!, receiver, [new(value, Operation: null)]));
        else if (bound.Member is { } field)
            frame.Fields.Write(receiver, field, value);
        else
            frame.Fields.WriteAt(Fields.AddressIn(receiver, name), value.Select(AsStored));
        return value;
    }

    private PossibleTypes WriteElement(Trial trial, Row row)
    {
        var value = frame.DynamicConversions.Passed(trial, [row], trial.Operands.Length - 1, ((Bound)row.Verdict).Type!);
        frame.Containers.Store(trial.Operation, row.Candidates[0].Value, value);
        return value;
    }
}
