using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Lists the run-time types with which an operand may reach the runtime binder.</summary>
internal sealed class DynamicOperands(Frame frame)
{
    /// <summary>The operand's own annotation; null if it is not dynamic.</summary>
    public Dynamism? DynamismOf(IOperation operation)
    {
        var isElement = operation is IPropertyReferenceOperation { IsImplicit: true };
        return isElement || AsWritten(operation).Type.IsDynamic() ? frame.Written.AnnotationAt(operation.Syntax).Dynamism : null;
    }

    public DynamicOperand Of(IOperation operation, bool isReceiver = false) => Of(operation, frame.ValueOf(operation), isReceiver);

    public DynamicOperand Of(IOperation operation, PossibleTypes value, bool isReceiver = false)
    {
        if (DynamismOf(operation) is not { } dynamism)
            return Static(operation, value, AsWritten(operation));

        // As an argument, a like value may be anything; the like checks judge where it goes.
        var declared =
            dynamism == Dynamism.Declared || (dynamism == Dynamism.Like && (isReceiver || operation.Parent is IBinaryOperation))
                ? Operand.Of(frame.Written.AnnotationAt(operation.Syntax).Type)
                : null;
        if (dynamism is not (Dynamism.Like or Dynamism.Declared or Dynamism.Dyn))
            return Computed(operation, value, dynamism, isReceiver);

        var asDeclared = new Candidate(
            declared ?? Operand.Unknown,
            declared is { IsUnknown: false } ? CandidateKind.Declared : CandidateKind.Unknown,
            value
        );
        var isKnown =
            !value.IsEmpty && value.Cases.All(possible => possible.IsNull || possible is { Kind: ValueKind.Exact, IsAssumed: false });
        return dynamism != Dynamism.Dyn && isKnown && frame.InfersByDefault
            ? Computed(operation, value, dynamism, isReceiver) with
            {
                AsDeclared = asDeclared,
            }
            : new(operation, dynamism, value, [asDeclared]);
    }

    /// <summary>An argument, with its name and modifier.</summary>
    public DynamicOperand Of(DynamicArgument argument)
    {
        var operand =
            argument.RefKind == RefKind.None ? Of(argument.Value) : Static(argument.Value, frame.ValueOf(argument.Value), argument.Value);
        Candidate Passed(Candidate candidate) =>
            candidate with
            {
                Operand = candidate.Operand with { Name = argument.Name, RefKind = argument.RefKind },
            };
        return argument is { Name: null, RefKind: RefKind.None }
            ? operand
            : operand with
            {
                Candidates = [.. operand.Candidates.Select(Passed)],
                AsDeclared = operand.AsDeclared is { } declared ? Passed(declared) : null,
            };
    }

    /// <summary>A dynamic value that has no expression of its own, such as the sum in <c>+=</c>.</summary>
    public DynamicOperand Computed(IOperation operation, PossibleTypes value, Dynamism dynamism, bool isReceiver = false)
    {
        // Beside an unknown value, neither null nor a type that only a test suggests says anything.
        var cases =
            value.Has(ValueKind.Unknown) || value.Has(ValueKind.Supplied)
                ? value.Where(possible => !possible.IsAssumed && !possible.IsNull)
                : value;
        var mayBeNull = value.Where(possible => possible.Kind == ValueKind.MaybeNull);
        var candidates = cases.Cases.SelectMany(possible => CandidatesOf(possible, isReceiver)).ToList();

        // Objects of one type bind alike, except as receivers.
        var distinct =
            candidates.Count == 1
                ? candidates
                : candidates
                    .GroupBy(candidate =>
                        (
                            candidate.Operand,
                            candidate.IsUnknown ? CandidateKind.Unknown : candidate.Kind,
                            isReceiver && !candidate.IsUnknown ? candidate.Value : null
                        )
                    )
                    .Select(same =>
                        same.Aggregate(
                            (left, right) => (left.Kind <= right.Kind ? left : right) with { Value = left.Value.Join(right.Value) }
                        )
                    );
        return new(
            operation,
            dynamism,
            value,
            candidates.Count == 0
                ? [new(Operand.Unknown, CandidateKind.Suppressed, value)]
                :
                [
                    .. distinct.Select(candidate =>
                        !mayBeNull.IsEmpty && candidate.Operand.Type?.IsReferenceType == true
                            ? candidate with
                            {
                                Value = candidate.Value.Join(mayBeNull),
                            }
                            : candidate
                    ),
                ]
        );
    }

    /// <summary>What one combination of candidates is to the runtime binder.</summary>
    public static ImmutableArray<Operand> ForBinder(ImmutableArray<Candidate> candidates) =>
        ImmutableArray.CreateRange(candidates, static candidate => candidate.Operand);

    /// <summary>The operand as one about which nothing may be said.</summary>
    public static DynamicOperand Hidden(DynamicOperand operand) =>
        operand with
        {
            Candidates =
            [
                new(
                    Operand.Unknown.PassedAs(operand.Candidates.FirstOrDefault()?.Operand ?? Operand.Unknown),
                    CandidateKind.Unknown,
                    operand.Value
                ),
            ],
        };

    private IOperation AsWritten(IOperation operation)
    {
        var inner = operation.WithoutImplicitConversions();
        return
            inner is IFlowCaptureReferenceOperation
            && inner.Type.IsDynamic()
            && frame.Written.At(inner.Syntax) is { } written
            && (written.Type is not null || written.IsNullConstant())
            ? written
            : inner;
    }

    private DynamicOperand Static(IOperation operation, PossibleTypes value, IOperation written)
    {
        var type = frame.Substituted(written.Type);
        var operand = type is null
            ? written.StaticOperand()
            : Operand.Of(type.IsDynamic() ? frame.Conversions.Compilation.ObjectType : type) with
            {
                Constant = written.ConstantValue.Value,
            };
        var inputs = written.Type.ContainsTypeParameters() ? Inputs.TypeArguments : Inputs.None;
        return new(
            operation,
            null,
            value,
            [new(operand, operand.IsUnknown ? CandidateKind.Supplied : CandidateKind.Static, value.DependingOn(inputs))]
        );
    }

    private IEnumerable<Candidate> CandidatesOf(PossibleType possible, bool isReceiver)
    {
        var value = PossibleTypes.Of(possible);
        return possible.Kind switch
        {
            ValueKind.MaybeNull => [],
            ValueKind.Null or ValueKind.Unset => [new(Operand.Null, CandidateKind.Null, value)],
            ValueKind.Unknown => [new(Operand.Unknown, CandidateKind.Unknown, value)],
            ValueKind.Supplied => [new(Operand.Unknown, CandidateKind.Supplied, value)],
            _ when possible.Symbol() is not { } type => [new(Operand.Unknown, CandidateKind.Suppressed, value)],
            _ when possible.Symbol().ContainsTypeParameters() =>
            [
                new(Operand.Unknown, CandidateKind.Supplied, value.DependingOn(Inputs.TypeArguments)),
            ],
            ValueKind.Open
                when frame.Tracked.IsOwn(possible.Symbol()) && possible.Symbol()!.TypeKind is TypeKind.Class or TypeKind.Interface =>
                InSight(possible, isReceiver),
            _ => [Typed(possible, possible.Kind == ValueKind.Exact ? CandidateKind.Exact : CandidateKind.Open, isReceiver)],
        };
    }

    /// <summary>An open type of this project stands for its concrete subclasses.</summary>
    private IEnumerable<Candidate> InSight(PossibleType open, bool isReceiver)
    {
        var (type, subclasses) = (open.Symbol()!, frame.Model.Subclasses);
        var classes = subclasses.Of(open).ToList();
        if (classes.Count == 0 && open.Excluded.IsEmpty)
            classes.Add(type);

        var extensible = subclasses.MayBeExtended(type) ? type : null;
        return classes.Select(subclass =>
        {
            // A generic class binds at least as well as its nearest base that is not.
            if (subclass.TypeKind == TypeKind.Interface || subclass.ContainsTypeParameters())
            {
                var nearest = subclass
                    .SelfAndBaseTypes()
                    .FirstOrDefault(super => !super.ContainsTypeParameters() && frame.Conversions.IsSubtype(super, type));
                return Typed(open with { Type = frame.Model.Types[nearest ?? type] }, CandidateKind.Open, isReceiver);
            }

            var exact = open with
            {
                Kind = subclass.IsAbstract ? ValueKind.Open : ValueKind.Exact,
                Type = frame.Model.Types[subclass],
                Excluded = [],
            };
            return Typed(exact, CandidateKind.Subclass, isReceiver) with { Extensible = extensible };
        });
    }

    private Candidate Typed(PossibleType possible, CandidateKind kind, bool isReceiver)
    {
        var (known, value) = ((KnownType)possible.Type!, PossibleTypes.Of(possible));
        var type = known.Symbol;
        if (known.IsIncomplete)
            return new(Operand.Unknown, CandidateKind.Suppressed, value);

        // An object that binds itself answers for itself, unless its members are stored ones that inference has followed.
        var selfBinder = frame.Conversions.SelfBinders.Of(type);
        var storesMembers = selfBinder?.StoresMembers == true;
        var isFollowed = storesMembers && frame.Heap[possible] is { Sharing: Sharing.Private };

        // The class behind an interface may implement it explicitly.
        var hasUnknownMembers = (selfBinder is not null && !isFollowed) || type.TypeKind == TypeKind.Interface;
        if ((isReceiver && hasUnknownMembers) || frame.Binder.Lookup.AccessibleAs(type) is not { } accessible)
        {
            var isCallers = storesMembers && !possible.IsTracked && possible.Inputs != Inputs.None;
            return new(Operand.Unknown, isCallers ? CandidateKind.Supplied : CandidateKind.Unknown, value);
        }

        var operand = Operand.Of(accessible);
        if (isReceiver && isFollowed)
            operand = operand with { Presence = Presence.Stored };
        return new(operand, isReceiver && type is IArrayTypeSymbol ? CandidateKind.Exact : kind, value);
    }
}
