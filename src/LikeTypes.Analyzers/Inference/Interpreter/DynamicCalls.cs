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
    public PossibleTypes Run(IOperation operation)
    {
        ImmutableArray<DynamicOperand> arguments = [.. operation.DynamicArguments().Select(frame.Operands.Of)];
        return (operation as IDynamicInvocationOperation)?.Operation switch
        {
            IDynamicMemberReferenceOperation { Instance: not null } member
                when operation.IsImplicit || frame.Written.CandidatesAt(operation.Syntax) is null => OnReceiver(
                operation,
                member,
                arguments
            ),
            var callee and (null or IDynamicMemberReferenceOperation) => OnGroup(
                operation,
                callee as IDynamicMemberReferenceOperation,
                arguments
            ),
            var callee => OnDelegate(operation, frame.Operands.Of(callee, isReceiver: true), arguments, isAvoidable: false),
        };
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

    private static ImmutableArray<Operand> OperandsOf(IEnumerable<Candidate> candidates) =>
        [.. candidates.Select(candidate => candidate.Operand)];

    private Verdict Cached(IOperation call, ImmutableArray<Candidate> candidates, Func<Verdict> bind) =>
        frame.Model.Verdicts.Of((call, frame.Instance.Types), OperandsOf(candidates), bind);

    private bool IsResultUsed(IOperation call) => !call.IsImplicit && frame.Written.At(call.Syntax)?.IsResultUsed() == true;

    private ImmutableArray<ITypeSymbol> TypeArgumentsOf(IDynamicMemberReferenceOperation? member) =>
        member is null ? [] : [.. member.TypeArguments.Select(type => frame.Substituted(type))];

    private PossibleTypes OnReceiver(IOperation call, IDynamicMemberReferenceOperation member, ImmutableArray<DynamicOperand> arguments)
    {
        var (receiver, name, typeArguments, isResultUsed) = (
            frame.DynamicMembers.Receiver(member),
            member.MemberName,
            TypeArgumentsOf(member),
            IsResultUsed(call)
        );
        var hasOverloads = receiver.Candidates.Any(candidate =>
            candidate.Operand.Type is { } type && frame.Members.Lookup.Named(type, name).Length > 1
        );
        var trial = new Trial(call, UseKind.Call, [receiver, .. arguments])
        {
            Name = name,
            HasReceiver = true,
            HasOneDestination = !hasOverloads,
        };
        trial = trial with { UnknownPairs = UnknownPairs(trial.Operands) };

        Verdict Bind(ImmutableArray<Candidate> candidates)
        {
            var isExpando = DynamicMembers.IsExpando(candidates[0]);
            if (isExpando && !candidates[0].LacksMember)
                return new Bound(null);
            if ((isExpando ? frame.Conversions.Compilation.ObjectType : candidates[0].Operand.Type) is not { } type)
                return Verdict.Unknown;

            // The compiler has accepted a call on a static receiver, perhaps by a rule that is not modelled.
            var verdict = Cached(call, candidates, () =>
                frame.Members.Call(type, name, typeArguments, OperandsOf(candidates.Skip(1)), isResultUsed)
            );
            return verdict switch
            {
                Failed { Reason: Failure.NoSuchMember } when isExpando => new Failed(Failure.NotStored),
                Failed { Reason: Failure.NoSuchMember or Failure.Inaccessible or Failure.StaticMember or Failure.NotInvocable }
                    when receiver.Dynamism is null => Verdict.Unknown,
                _ => verdict,
            };
        }

        // A member that holds a delegate is read, and then called.
        static bool IsHeld(Row row) => row.Verdict is Bound { Member: not null } or Bound { Overloads.IsEmpty: true };
        return frame.Trials.Run(trial, Bind, rows => Apply(trial, rows, row =>
            {
                var held = frame.Operands.Computed(
                    member,
                    frame.DynamicMembers.ReadMember(member, name, row),
                    receiver.Dynamism ?? Dynamism.None,
                    isReceiver: true
                );
                return OnDelegate(
                    call,
                    held,
                    arguments,
                    isAvoidable: !rows.All(IsHeld)
                        || receiver.Candidates.Any(candidate =>
                            candidate.IsUnknown || candidate.Kind == CandidateKind.Open || candidate.Extensible is not null
                        )
                );
            }));
    }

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

    private PossibleTypes OnDelegate(IOperation call, DynamicOperand callee, ImmutableArray<DynamicOperand> arguments, bool isAvoidable)
    {
        var trial = new Trial(call, UseKind.Call, [callee, .. arguments])
        {
            HasReceiver = true,
            HasOneDestination = true,
            IsAvoidable = isAvoidable,
        };
        Verdict Bind(ImmutableArray<Candidate> candidates) =>
            DynamicMembers.IsExpando(candidates[0]) ? new Failed(Failure.NotInvocable)
            : candidates[0].Operand.Type is { } type ? frame.Members.Invoke(type, OperandsOf(candidates.Skip(1)), IsResultUsed(call))
            : Verdict.Unknown;
        return frame.Trials.Run(trial, Bind, rows => Apply(trial, rows, _ => PossibleTypes.Unknown));
    }

    /// <summary>A static method, a constructor or a method by its simple name: the compiler has found the candidates.</summary>
    private PossibleTypes OnGroup(IOperation call, IDynamicMemberReferenceOperation? member, ImmutableArray<DynamicOperand> arguments)
    {
        List<FoundMember> group =
        [
            .. (frame.Written.CandidatesAt(call.Syntax) ?? []).Select(found => new FoundMember(
                frame.SubstitutedMember(found.Member),
                frame.SubstitutedMember(found.Override)
            )),
        ];
        var (typeArguments, isResultUsed) = (TypeArgumentsOf(member), member is not null && IsResultUsed(call));
        var owner = group.FirstOrDefault()?.Member.ContainingType;
        var name = member?.MemberName ?? WellKnownMemberNames.InstanceConstructorName;
        var trial = new Trial(call, UseKind.Call, arguments)
        {
            Name = member?.MemberName,
            Owner = owner,
            UnknownPairs = UnknownPairs(arguments),
            ImplicitReceiver = frame.ValueOf(member?.Instance),
            HasOneDestination = group.Count == 1 && owner!.GetMembers(name).Length == 1,
        };

        Verdict Bind(ImmutableArray<Candidate> candidates) =>
            group.Count == 0
            || (
                member?.Instance is not null
                && frame.Procedure.Body.Owner is { IsStatic: false, ContainingType: var self }
                && self.BindsItself()
            )
                ? Verdict.Unknown
                : Cached(call, candidates, () =>
                    MemberBinder.Result(
                        OverloadResolution.Resolve(frame.Conversions, group, typeArguments, OperandsOf(candidates)),
                        isResultUsed,
                        allowsStatic: true
                    )
                );

        var result = frame.Trials.Run(trial, Bind, rows => Apply(trial, rows, _ => PossibleTypes.Unknown));

        // Whatever the arguments hold, a constructor gives its own type.
        return member is null && (result.IsEmpty || result.Cases.Any(possible => possible.Type is null))
            ? result.Where(possible => possible.Type is not null).Join(PossibleTypes.Of(frame.Exactly(frame.Substituted(call.Type!), call)))
            : result;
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
