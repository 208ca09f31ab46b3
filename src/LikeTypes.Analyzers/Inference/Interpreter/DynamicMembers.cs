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
    /// <summary>The member's or the index's receiver. It is split where an ExpandoObject may or may not have the member.</summary>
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
        place is IDynamicMemberReferenceOperation member
        && receiver.Operand.Type is { } type
        && frame.Members.Member(type, member.MemberName, Access.Subscribe) is Bound { Member: IEventSymbol };

    public static bool IsExpando(Candidate receiver) =>
        receiver.Kind == CandidateKind.Exact && TrackedTypes.IsExpando(receiver.Operand.Type);

    public PossibleTypes Read(IOperation place, DynamicOperand receiver, Access access)
    {
        var trial = TrialOf(place, receiver, access);
        return frame.Trials.Run(
            trial,
            candidates => Bind(trial, candidates),
            rows =>
                trial.Name is { } name
                    ? frame.Either(rows, row => ReadMember(place, name, row))
                    : frame.DynamicCalls.Apply(trial, rows, row =>
                        frame.Containers.Stored(place, row.Candidates[0].Value, ((Bound)row.Verdict).Type)
                    )
        );
    }

    public PossibleTypes ReadMember(IOperation site, string name, Row row)
    {
        var receiver = row.Candidates[0].Value.WithoutNull();
        var value = ((Bound)row.Verdict).Member is { } member
            ? frame.Calls.Get(site, receiver, member)
            : ReadExpando(site, receiver.Cases[0], name);
        return value.SuppliedBy(receiver.Inputs);
    }

    public PossibleTypes Write(IOperation place, DynamicOperand receiver, DynamicOperand value, bool isCompound)
    {
        var isEvent = isCompound && receiver.Candidates is [var only] && IsEvent(place, only);
        var trial = TrialOf(place, receiver, isEvent ? Access.Subscribe : Access.Write);
        trial = trial with { Operands = trial.Operands.Add(value), HasOneDestination = !isCompound };
        if (isEvent)
            frame.Evidence.Trials.Add(TrialOf(place, receiver, Access.Read) with { IsAvoidable = true });

        Verdict BindStore(ImmutableArray<Candidate> candidates)
        {
            var verdict = Bind(trial, candidates.RemoveAt(candidates.Length - 1));
            if (verdict is not Bound { Type: { } type })
                return verdict;
            var conversion =
                isCompound && !isEvent
                    ? frame.Conversions.Explicit(candidates[^1].Operand, type)
                    : frame.Conversions.Implicit(candidates[^1].Operand, type);
            return conversion.MayExist ? verdict : new Failed(Failure.NoConversion) { Expected = type, Argument = candidates.Length - 2 };
        }

        // Each receiver takes all the values at once: any of them may be the one that replaces the old.
        return frame.Trials.Run(trial, BindStore, rows =>
            trial.Name is { } name
                ? frame.Either(rows.GroupBy(row => row.Candidates[0]), same => WriteMember(trial, name, [.. same]))
                : frame.DynamicCalls.Apply(trial, rows, row => WriteElement(trial, row))
        );
    }

    private Trial TrialOf(IOperation place, DynamicOperand receiver, Access access) =>
        new(
            place,
            place is IDynamicMemberReferenceOperation ? UseKind.Member : UseKind.Index,
            [receiver, .. place.DynamicArguments().Select(frame.Operands.Of)]
        )
        {
            Name = (place as IDynamicMemberReferenceOperation)?.MemberName,
            Access = access,
            HasReceiver = true,
        };

    private PossibleTypes ReadExpando(IOperation site, PossibleType expando, string name)
    {
        var value = frame.Fields.ReadSlot(site, expando, name, null);
        if (value.Has(ValueKind.Unset))
            value = value.Join(frame.Fields.ReadSlot(site, expando, ObjectState.Deserialized, null).With(Caveats.Pooled));
        return value.Where(possible => possible.Kind != ValueKind.Unset);
    }

    private IEnumerable<Candidate> ByPresence(Candidate receiver, IDynamicMemberReferenceOperation member, bool isStrict)
    {
        var state = IsExpando(receiver) ? frame.Heap[receiver.Value.Cases[0]] : null;
        if (state?[member.MemberName] is not { } held || !held.Has(ValueKind.Unset))
            return [receiver];

        // The data decides whether the member is there. [Var] cannot rely on that, and a call may be of a method of object.
        if (state.Slots.ContainsKey(ObjectState.Deserialized))
            return [isStrict || member.IsCallee() ? new(Operand.Unknown, CandidateKind.Unknown, receiver.Value) : receiver];

        var lacking = receiver with { LacksMember = true, StoredMembers = state.Slots.Keys };
        return held.Cases.Length > 1 ? [receiver, lacking] : [lacking];
    }

    private Verdict Bind(Trial trial, ImmutableArray<Candidate> candidates)
    {
        if (candidates[0].Operand.Type is not { } type)
            return Verdict.Unknown;
        if (!IsExpando(candidates[0]))
            return trial.Name is { } name
                ? frame.Members.Member(type, name, trial.Access)
                : frame.Members.Index(type, [.. candidates.Skip(1).Select(candidate => candidate.Operand)], trial.Access);
        return trial.Name is null ? new Failed(Failure.NotIndexable)
            : candidates[0].LacksMember && trial.Access == Access.Read ? new Failed(Failure.NotStored)
            : new Bound(frame.Conversions.Compilation.DynamicType);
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
