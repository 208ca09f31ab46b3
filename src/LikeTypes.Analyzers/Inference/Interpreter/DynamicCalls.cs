using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Binds the calls that the runtime binder resolves: on a dynamic receiver, or with a dynamic argument.</summary>
internal sealed class DynamicCalls(Frame frame)
{
    private readonly DispatchPruning _pruning = new(frame);

    public PossibleTypes Run(DynamicOperation call)
    {
        if (call.Action is DynamicAction.Invoke invoke)
        {
            var operands = frame.Operands.Of(call.Arguments).Insert(0, frame.Operands.Of(call.Receiver!, isReceiver: true));
            return InvokeDelegate(new(call.Source, invoke, operands));
        }

        if (call.Action is DynamicAction.Call { TypeArguments.IsEmpty: false } generic)
        {
            var typeArguments = ImmutableArray.CreateRange(generic.TypeArguments, type => frame.Substituted(type));
            call = call with { Action = generic with { TypeArguments = typeArguments } };
        }

        var listed = frame.Written.CandidatesAt(call.Source.Syntax);
        var isOnReceiver = call.Receiver is not null && (listed is null || call.Source.IsImplicit);
        return isOnReceiver ? OnReceiver(call) : AmongCandidates(call, frame.Model.MethodGroups.Of(listed, frame.Instance.Types));
    }

    private static bool FindsNoMethod(Verdict verdict) =>
        verdict is Failed { Reason: Failure.NoSuchMember or Failure.Inaccessible or Failure.StaticMember or Failure.NotInvocable };

    private static bool CallsHeldValue(Row row) => row.Verdict is Bound { Member: not null } or Bound { Overloads.IsEmpty: true };

    private static bool MayBeOfOtherClass(Candidate candidate) =>
        candidate.IsUnknown || candidate.Kind == CandidateKind.Open || candidate.Extensible is not null;

    private static bool IsUncertain(DynamicOperand operand) =>
        operand.Candidates.Any(candidate => candidate.IsUnknown) || (operand.Candidates.Length > 1 && operand.Value.Has(ValueKind.Open));

    private PossibleTypes InvokeDelegate(Trial trial)
    {
        trial = trial with { HasOneDestination = true };
        return frame.Trials.Run(trial, rows => frame.BoundCalls.Run(trial, rows, static _ => PossibleTypes.Unknown));
    }

    private PossibleTypes OnReceiver(DynamicOperation call)
    {
        var action = (DynamicAction.Call)call.Action;
        bool HasOverloads(Candidate candidate) =>
            candidate.Operand.Type is { } type && frame.Binder.Lookup.Named(type, action.Name).Length > 1;

        var receiver = frame.DynamicMembers.Receiver(call.Callee!);
        var operands = _pruning.TryPrune(action, receiver, call.Arguments) ?? frame.Operands.Of(call.Arguments).Insert(0, receiver);
        var trial = new Trial(call.Source, action, operands)
        {
            HasOneDestination = !receiver.Candidates.Any(HasOverloads),
            UnknownPairs = UnknownPairs(operands),
        };

        // The compiler has accepted a call on a static receiver, perhaps by a rule that is not modelled.
        Verdict Bind(ImmutableArray<Candidate> candidates)
        {
            var verdict = frame.Binder.Bind(action, RowBinder.OperandsOf(candidates));
            return receiver.Dynamism is null && FindsNoMethod(verdict) ? Verdict.Unknown : verdict;
        }

        return frame.Trials.Run(trial, rows => frame.BoundCalls.Run(trial, rows, row => CallHeldValue(call, trial, rows, row)), Bind);
    }

    /// <summary>A member that holds a delegate is read, and then called.</summary>
    private PossibleTypes CallHeldValue(DynamicOperation call, Trial trial, List<Row> rows, Row row)
    {
        var action = (DynamicAction.Call)call.Action;
        var receiver = trial.Operands[0];
        var value = frame.DynamicMembers.ReadMember(call.Callee!, action.Name, row);
        var held = frame.Operands.Computed(call.Callee!, value, receiver.Dynamism ?? Dynamism.None, isReceiver: true);
        var invocation = new Trial(call.Source, new DynamicAction.Invoke(action.IsResultUsed), trial.Operands.SetItem(0, held))
        {
            IsAvoidable = !rows.All(CallsHeldValue) || receiver.Candidates.Any(MayBeOfOtherClass),
        };
        return InvokeDelegate(invocation);
    }

    /// <summary>A static method, a constructor or a method by its simple name: the compiler has found the candidates.</summary>
    private PossibleTypes AmongCandidates(DynamicOperation call, IReadOnlyList<FoundMember> group)
    {
        var owner = group.Count == 0 ? null : group[0].Member.ContainingType;
        var name = call.Action.MemberName;
        var action = call.Among(group);
        var arguments = _pruning.TryPrune(action, receiver: null, call.Arguments) ?? frame.Operands.Of(call.Arguments);
        var trial = new Trial(call.Source, action, arguments)
        {
            MethodName = name,
            Owner = owner,
            UnknownPairs = UnknownPairs(arguments),
            ImplicitReceiver = frame.ValueOf(call.Receiver),
            HasOneDestination = group.Count == 1 && owner!.GetMembers(name ?? WellKnownMemberNames.InstanceConstructorName).Length == 1,
        };

        // The implicit `this` gets the call first if it binds itself.
        var caller = frame.Procedure.Body.Owner;
        var asksThis = call.Receiver is not null && !caller.IsStatic && frame.Conversions.SelfBinders.Of(caller.ContainingType) is not null;
        RowBinder.Bind? bind = asksThis ? static _ => Verdict.Unknown : null;
        var result = frame.Trials.Run(trial, rows => frame.BoundCalls.Run(trial, rows, static _ => PossibleTypes.Unknown), bind);
        return call.Action is DynamicAction.Construct construct ? WithCreatedType(call.Source, construct.Type, result) : result;
    }

    /// <summary>Makes sure that <c>new T(value)</c> gives a T, even if the call could not be bound or followed.</summary>
    private PossibleTypes WithCreatedType(IOperation at, ITypeSymbol type, PossibleTypes result)
    {
        var typed = result.Where(static possible => possible.Type is not null);
        return typed == result && !result.IsEmpty ? result : typed.Join(PossibleTypes.Of(frame.Exactly(frame.Substituted(type), at)));
    }

    /// <summary>
    /// For a call that dispatches on <c>this</c> and on an argument, the inputs that choose the pairs which are not certain. Null for any
    /// other call.
    /// </summary>
    private Inputs? UnknownPairs(ImmutableArray<DynamicOperand> operands)
    {
        var selfDispatch = frame.Model.SelfDispatch;
        if (operands.Length < 2 || !selfDispatch.IsIn(frame.Procedure.Body.Owner.ContainingType))
            return null;

        bool IsThis(DynamicOperand operand) =>
            operand.Value.Inputs == Inputs.Receiver && operand.Value.Cases.All(possible => selfDispatch.IsIn(possible.Symbol()));

        var inferred = operands.RemoveAll(operand => !operand.IsJudged);
        if (inferred.Length < 2 || !inferred.Any(IsThis) || !inferred.Any(IsUncertain))
            return null;
        return inferred.Where(IsUncertain).Aggregate(Inputs.None, (all, operand) => all | operand.Value.Inputs);
    }
}
