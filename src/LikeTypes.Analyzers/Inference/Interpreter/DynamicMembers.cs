using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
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

        var receiver = frame.Operands.Of(member.Instance, isReceiver: true);
        return frame.Refinements.Known(member) is null
            ? receiver with
            {
                Candidates = [.. receiver.Candidates.SelectMany(candidate => ByPresence(candidate, member, receiver.IsStrict))],
            }
            : receiver;
    }

    public bool IsEvent(IOperation place, Candidate receiver) =>
        place is IDynamicMemberReferenceOperation
        && frame.Binder.Bind(ActionOf(place, Access.Subscribe), receiver.Operand) is Bound { Member: IEventSymbol };

    public PossibleTypes Read(IOperation place, DynamicOperand receiver, Access access)
    {
        var action = ActionOf(place, access);
        var trial = TrialOf(place, receiver, action);
        Verdict Bind(ImmutableArray<Candidate> candidates) => frame.Binder.Bind(action, DynamicOperands.ForBinder(candidates));
        PossibleTypes ReadElement(Row row) => frame.Containers.Stored(place, row.Candidates[0].Value, ((Bound)row.Verdict).Type);

        return action.MemberName is { } name
            ? frame.Trials.Run(trial, Bind, rows => frame.Either(rows, row => ReadMember(place, name, row)))
            : frame.Trials.Run(trial, Bind, rows => frame.DynamicCalls.Apply(trial, rows, ReadElement));
    }

    public PossibleTypes ReadMember(IOperation site, string name, Row row)
    {
        var receiver = row.Candidates[0].Value.WithoutNull();
        var value = ((Bound)row.Verdict).Member is { } member
            ? frame.Calls.Get(site, receiver, member)
            : ReadStoredMember(site, receiver.Cases[0], name);
        return value.SuppliedBy(receiver.Inputs);
    }

    public PossibleTypes Write(IOperation place, DynamicOperand receiver, DynamicOperand value, bool isCompound)
    {
        var isEvent = isCompound && receiver.Candidates is [var only] && IsEvent(place, only);
        var action = ActionOf(place, isEvent ? Access.Subscribe : Access.Write);
        var trial = TrialOf(place, receiver, action);
        trial = trial with { Operands = trial.Operands.Add(value), HasOneDestination = !isCompound };
        if (isEvent)
            frame.Evidence.Trials.Add(TrialOf(place, receiver, ActionOf(place, Access.Read)) with { IsAvoidable = true });

        // `d.Count += 1` casts its result back, as it does in C#.
        var form = isCompound && !isEvent ? ConversionForm.Explicit : ConversionForm.Implicit;
        Verdict BindStore(ImmutableArray<Candidate> candidates)
        {
            var operands = DynamicOperands.ForBinder(candidates);
            var verdict = frame.Binder.Bind(action, operands.RemoveAt(operands.Length - 1));
            if (verdict is not Bound { Type: { } type })
                return verdict;

            var conversion = frame.Binder.BindDeclared(new DynamicAction.Convert(type, form), operands[^1]);
            return conversion is Failed failed ? failed with { Argument = candidates.Length - 2 } : verdict;
        }

        // Each receiver takes all the values at once: any of them may be the one that replaces the old.
        return frame.Trials.Run(trial, BindStore, rows =>
            trial.Name is { } name
                ? frame.Either(rows.GroupBy(row => row.Candidates[0]), same => WriteMember(trial, name, [.. same]))
                : frame.DynamicCalls.Apply(trial, rows, row => WriteElement(trial, row))
        );
    }

    /// <summary>One step of what is done with a place: <c>d.X += 1</c> looks for an event, reads and then writes.</summary>
    private static DynamicAction ActionOf(IOperation place, Access access) =>
        place.AsDynamic()!.Action switch
        {
            DynamicAction.Member member => member with { Access = access },
            _ => new DynamicAction.Index(access),
        };

    private Trial TrialOf(IOperation place, DynamicOperand receiver, DynamicAction action) =>
        new(place, action, [receiver, .. place.DynamicArguments().Select(frame.Operands.Of)]);

    private PossibleTypes ReadStoredMember(IOperation site, PossibleType holder, string name)
    {
        var value = frame.Fields.ReadSlot(site, holder, name, null);
        if (value.Has(ValueKind.Unset))
            value = value.Join(frame.Fields.ReadSlot(site, holder, ObjectState.Deserialized, null).With(Caveats.Pooled));
        return value.Where(possible => possible.Kind != ValueKind.Unset);
    }

    private IEnumerable<Candidate> ByPresence(Candidate receiver, IDynamicMemberReferenceOperation member, bool isStrict)
    {
        var state = receiver.Operand.Presence == Presence.Stored ? frame.Heap[receiver.Value.Cases[0]] : null;
        if (state?[member.MemberName] is not { } held || !held.Has(ValueKind.Unset))
            return [receiver];

        // The data decides whether the member is there. [Var] cannot rely on that, and a call may be of a method of object.
        if (state.Slots.ContainsKey(ObjectState.Deserialized))
            return [isStrict || member.IsCallee() ? new(Operand.Unknown, CandidateKind.Unknown, receiver.Value) : receiver];

        var lacking = receiver with { Operand = receiver.Operand with { Presence = Presence.Missing }, StoredMembers = state.Slots.Keys };
        return held.Cases.Length > 1 ? [receiver, lacking] : [lacking];
    }

    private PossibleTypes WriteMember(Trial trial, string name, List<Row> rows)
    {
        var (receiver, bound) = (rows[0].Candidates[0].Value.WithoutNull(), (Bound)rows[0].Verdict);
        var value = frame.DynamicCalls.Passed(trial, rows, trial.Operands.Length - 1, bound.Type!);
        if (bound.Member is IPropertySymbol property && property.InheritedAccessor(isSetter: true) is { } setter)
            frame.Calls.Invoke(new(trial.Operation, setter, receiver, [new(value, trial.Operands[^1].Operation)]) { IsVirtual = true });
        else if (bound.Member is IEventSymbol)
            frame.Calls.Unseen(new(trial.Operation, ((IEventSymbol)bound.Member).AddMethod!, receiver, [new(value, null)]));
        else if (bound.Member is { } field)
            frame.Fields.Write(receiver, field, value);
        else
            frame.Fields.WriteAt(
                Fields.AddressIn(receiver, name),
                value.Select(possible => possible.Kind == ValueKind.Unset ? possible with { Kind = ValueKind.Null } : possible)
            );
        return value;
    }

    private PossibleTypes WriteElement(Trial trial, Row row)
    {
        var value = frame.DynamicCalls.Passed(trial, [row], trial.Operands.Length - 1, ((Bound)row.Verdict).Type!);
        frame.Containers.Store(trial.Operation, row.Candidates[0].Value, value);
        return value;
    }
}
