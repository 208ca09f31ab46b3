using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Makes the calls that the runtime binder resolves: on a dynamic receiver, or with a dynamic argument.</summary>
internal sealed class DynamicCalls(Frame frame)
{
    public PossibleTypes Run(IOperation source)
    {
        var call = source.AsDynamic(source.IsImplicit ? null : frame.Written.At(source.Syntax))!;
        ImmutableArray<DynamicOperand> arguments = [.. call.Arguments.Select(frame.Operands.Of)];
        if (call.Action is DynamicAction.Invoke invoke)
            return OnDelegate(source, invoke, frame.Operands.Of(call.Receiver!, isReceiver: true), arguments, isAvoidable: false);

        if (call.Action is DynamicAction.Call { TypeArguments.IsEmpty: false } generic)
            call = call with
            {
                Action = generic with { TypeArguments = [.. generic.TypeArguments.Select(type => frame.Substituted(type))] },
            };

        var hasListedCandidates = !source.IsImplicit && frame.Written.CandidatesAt(source.Syntax) is not null;
        return call.Receiver is null || hasListedCandidates ? AmongCandidates(call, arguments) : OnReceiver(call, arguments);
    }

    /// <summary>Calls each overload that is chosen, once, with all the values that reach it.</summary>
    /// <param name="trial">The call or the index.</param>
    /// <param name="rows">The combinations that bind.</param>
    /// <param name="withoutOverload">Does the operation for a combination that binds to no method.</param>
    public PossibleTypes Apply(Trial trial, List<Row> rows, Func<Row, PossibleTypes> withoutOverload)
    {
        var targets = rows.SelectMany(row =>
                row.Verdict is Bound { Member: null, Overloads: { IsEmpty: false } overloads }
                    ? overloads.Select(overload => (Overload: (Overload?)overload, Row: row))
                    : [(null, row)]
            )
            .GroupBy(target => (ISymbol?)target.Overload?.Member, SymbolEqualityComparer.Default)
            .SelectMany(same => same.GroupBy(target => target.Overload?.IsExpanded));
        return frame.Either(targets, same =>
        {
            List<Row> reaching = [.. same.Select(target => target.Row)];
            return same.First().Overload is { } overload ? Call(trial, overload, reaching) : frame.Either(reaching, withoutOverload);
        });
    }

    /// <summary>The part of an operand that takes part in the rows, converted to a parameter's or a member's type.</summary>
    public PossibleTypes Passed(Trial trial, List<Row> rows, int position, ITypeSymbol type)
    {
        var value = Reaching(trial, rows, position);
        var keepsObject = rows.All(row =>
            row.Candidates[position].Operand is not { Type: { } source } || frame.Conversions.Standard(Operand.Of(source), type).MayExist
        );
        return keepsObject ? frame.Casts.Keep(trial.Operation, value, type) : frame.Casts.Lose(trial.Operation, value, type);
    }

    private static PossibleTypes Reaching(Trial trial, List<Row> rows, int position)
    {
        var candidates = rows.Select(row => row.Candidates[position]).Distinct().ToList();
        if (candidates.Count == trial.Operands[position].Candidates.Length)
            return trial.Operands[position].Value;
        return PossibleTypes.Union(
            candidates.Select(candidate =>
                candidate.Extensible is null || (position == 0 && trial.HasReceiver)
                    ? candidate.Value
                    : candidate.Value.Join(PossibleTypes.Suppressed)
            )
        );
    }

    private Verdict BindOnce(IOperation call, DynamicAction action, ImmutableArray<Candidate> candidates)
    {
        var operands = DynamicOperands.ForBinder(candidates);
        return frame.Model.Verdicts.Of((call, frame.Instance.Types), operands, () => frame.Binder.Bind(action, operands));
    }

    private PossibleTypes OnReceiver(DynamicOperation call, ImmutableArray<DynamicOperand> arguments)
    {
        var action = (DynamicAction.Call)call.Action;
        var receiver = frame.DynamicMembers.Receiver(call.Callee!);
        bool HasOverloads(Candidate candidate) =>
            candidate.Operand.Type is { } type && frame.Binder.Lookup.Named(type, action.Name).Length > 1;

        var operands = arguments.Insert(0, receiver);
        var trial = new Trial(call.Source, action, operands)
        {
            HasOneDestination = !receiver.Candidates.Any(HasOverloads),
            UnknownPairs = UnknownPairs(operands),
        };

        // The compiler has accepted a call on a static receiver, perhaps by a rule that is not modelled.
        Verdict Bind(ImmutableArray<Candidate> candidates)
        {
            var verdict = BindOnce(call.Source, action, candidates);
            return receiver.Dynamism is null && FindsNoMethod(verdict) ? Verdict.Unknown : verdict;
        }

        // A member that holds a delegate is read, and then called.
        PossibleTypes CallHeldValue(List<Row> rows, Row row)
        {
            var value = frame.DynamicMembers.ReadMember(call.Callee!, action.Name, row);
            var held = frame.Operands.Computed(call.Callee!, value, receiver.Dynamism ?? Dynamism.None, isReceiver: true);
            var isAvoidable = !rows.All(CallsHeldValue) || receiver.Candidates.Any(MayBeOfOtherClass);
            return OnDelegate(call.Source, new(action.IsResultUsed), held, arguments, isAvoidable);
        }

        return frame.Trials.Run(trial, Bind, rows => Apply(trial, rows, row => CallHeldValue(rows, row)));
    }

    private static bool FindsNoMethod(Verdict verdict) =>
        verdict is Failed { Reason: Failure.NoSuchMember or Failure.Inaccessible or Failure.StaticMember or Failure.NotInvocable };

    private static bool CallsHeldValue(Row row) => row.Verdict is Bound { Member: not null } or Bound { Overloads.IsEmpty: true };

    private static bool MayBeOfOtherClass(Candidate candidate) =>
        candidate.IsUnknown || candidate.Kind == CandidateKind.Open || candidate.Extensible is not null;

    private Inputs? UnknownPairs(ImmutableArray<DynamicOperand> operands)
    {
        var self = frame.Procedure.Body.Owner.ContainingType;
        bool IsThis(DynamicOperand operand) =>
            operand.Value.Inputs == Inputs.Receiver
            && operand.Value.Cases.All(possible => possible.Symbol() is { } type && frame.Model.SelfDispatch.IsIn(type));
        static bool IsUncertain(DynamicOperand operand) =>
            operand.Candidates.Any(candidate => candidate.IsUnknown)
            || (operand.Candidates.Length > 1 && operand.Value.Has(ValueKind.Open));

        var inferred = operands.Where(operand => operand.IsJudged).ToList();
        return inferred.Count > 1 && frame.Model.SelfDispatch.IsIn(self) && inferred.Any(IsThis) && inferred.Any(IsUncertain)
            ? PossibleTypes.Union(inferred.Where(IsUncertain).Select(operand => operand.Value)).Inputs
            : null;
    }

    private PossibleTypes OnDelegate(
        IOperation call,
        DynamicAction.Invoke action,
        DynamicOperand callee,
        ImmutableArray<DynamicOperand> arguments,
        bool isAvoidable
    )
    {
        var trial = new Trial(call, action, arguments.Insert(0, callee)) { HasOneDestination = true, IsAvoidable = isAvoidable };
        Verdict Bind(ImmutableArray<Candidate> candidates) => frame.Binder.Bind(action, DynamicOperands.ForBinder(candidates));
        return frame.Trials.Run(trial, Bind, rows => Apply(trial, rows, _ => PossibleTypes.Unknown));
    }

    /// <summary>A static method, a constructor or a method by its simple name: the compiler has found the candidates.</summary>
    private PossibleTypes AmongCandidates(DynamicOperation call, ImmutableArray<DynamicOperand> arguments)
    {
        FoundMember Substituted(FoundMember found) => new(frame.SubstitutedMember(found.Member), frame.SubstitutedMember(found.Override));

        var action = call.Among([.. (frame.Written.CandidatesAt(call.Source.Syntax) ?? []).Select(Substituted)]);
        var owner = action.Candidates.Count == 0 ? null : action.Candidates[0].Member.ContainingType;
        var name = call.Action.MemberName;
        var hasOverloads =
            action.Candidates.Count != 1 || owner!.GetMembers(name ?? WellKnownMemberNames.InstanceConstructorName).Length != 1;
        var trial = new Trial(call.Source, action, arguments)
        {
            Name = name,
            Owner = owner,
            UnknownPairs = UnknownPairs(arguments),
            ImplicitReceiver = frame.ValueOf(call.Receiver),
            HasOneDestination = !hasOverloads,
        };

        // The implicit `this` gets the call first if it binds itself.
        var caller = frame.Procedure.Body.Owner;
        var asksThis = call.Receiver is not null && !caller.IsStatic && frame.Conversions.SelfBinders.Of(caller.ContainingType) is not null;
        Verdict Bind(ImmutableArray<Candidate> candidates) => asksThis ? Verdict.Unknown : BindOnce(call.Source, action, candidates);

        var result = frame.Trials.Run(trial, Bind, rows => Apply(trial, rows, _ => PossibleTypes.Unknown));
        if (
            call.Action is not DynamicAction.Construct construct
            || !(result.IsEmpty || result.Cases.Any(possible => possible.Type is null))
        )
            return result;

        // Whatever the arguments hold, a constructor gives its own type.
        var created = frame.Exactly(frame.Substituted(construct.Type), call.Source);
        return result.Where(possible => possible.Type is not null).Join(PossibleTypes.Of(created));
    }

    private PossibleTypes Call(Trial trial, Overload overload, List<Row> rows)
    {
        var (site, first) = (trial.Operation, trial.HasReceiver ? 1 : 0);
        var isStore = trial.Access == Access.Write;
        if ((overload.Member as IMethodSymbol ?? ((IPropertySymbol)overload.Member).InheritedAccessor(isStore)) is not { } method)
            return frame.Casts.Lose(
                site,
                PossibleTypes.Union(trial.Operands.Select(operand => operand.Value)),
                overload.Member.ValueType()
            );

        Argument ArgumentFor(IParameterSymbol parameter)
        {
            var positions = Enumerable
                .Range(0, overload.Arguments.Length)
                .Where(i => overload.Arguments[i].Ordinal == parameter.Ordinal)
                .ToList();
            PossibleTypes Value(int i) => Passed(trial, rows, first + i, overload.Arguments[i].Type);
            if (overload.IsExpanded && parameter.IsParams)
                return new(
                    frame.Containers.Holding(site, parameter.Type, PossibleTypes.Union(positions.Select(Value)), isExact: true),
                    null
                );
            if (positions is not [var only])
            {
                return new(
                    parameter is { HasExplicitDefaultValue: true, ExplicitDefaultValue: null, Type.IsReferenceType: true }
                        ? PossibleTypes.Of(ValueKind.Null)
                        : frame.Declared(parameter.Type, site),
                    null
                );
            }

            var operand = trial.Operands[first + only];
            var isAddress = operand.Candidates[0].Operand.RefKind != RefKind.None;
            return new(
                !isAddress ? Value(only)
                    : Procedure.IsReference(parameter) ? operand.Value
                    : frame.Fields.ReadAt(site, operand.Value, parameter.Type),
                operand.Operation
            );
        }

        var stored = isStore
            ? new Argument(Passed(trial, rows, trial.Operands.Length - 1, overload.Member.ValueType()!), trial.Operands[^1].Operation)
            : null;
        var receiver =
            method.IsStatic ? PossibleTypes.Empty
            : trial.HasReceiver ? Reaching(trial, rows, 0).WithoutNull()
            : trial.ImplicitReceiver;
        var call = new Call(
            site,
            method,
            receiver,
            [.. overload.Member.Parameters().Select(ArgumentFor), .. stored is null ? [] : new[] { stored }]
        )
        {
            IsVirtual = true,
            ReceiverOperation = trial.HasReceiver ? trial.Operands[0].Operation : null,
        };
        var result = method.MethodKind == MethodKind.Constructor ? frame.Constructors.Create(call) : frame.Calls.Invoke(call);
        var inputs = rows.Aggregate(Inputs.None, (all, row) => all | row.Inputs);
        if (method.HasOpenTypeArguments())
        {
            // Only the run knows the type arguments, so what depends on them is unknown.
            bool IsGeneric(PossibleType possible) =>
                possible.Symbol().ContainsTypeParameters()
                || (possible.Kind == ValueKind.Supplied && possible.Inputs == Inputs.TypeArguments);
            frame.Escape(result.Where(IsGeneric));
            result = result
                .Where(possible => !IsGeneric(possible))
                .Join(result.Cases.Any(IsGeneric) ? PossibleTypes.Unknown.SuppliedBy(inputs) : PossibleTypes.Empty);
        }

        return stored?.Value
            ?? (
                trial.Operands is [{ Dynamism: not null }, ..] && trial.HasReceiver ? result.SuppliedBy(receiver.Inputs) : result
            ).DependingOn(inputs);
    }
}
