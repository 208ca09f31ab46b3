using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Runs assignments: simple, compound, by reference and by deconstruction.</summary>
internal sealed class Assignments(Frame frame)
{
    public PossibleTypes Run(IOperation operation) =>
        operation.MayBeOmitted()
            ? frame.Either([true, false], isRun => isRun ? Assign(operation) : PossibleTypes.Empty)
            : Assign(operation);

    private PossibleTypes Assign(IOperation operation) =>
        operation switch
        {
            ISimpleAssignmentOperation { Parent: IAnonymousObjectCreationOperation } member => frame.ValueOf(member.Value),
            ISimpleAssignmentOperation { IsRef: true } assignment => Rebind(assignment),
            IDeconstructionAssignmentOperation assignment => Deconstruct(assignment),
            ICompoundAssignmentOperation compound => Update(compound, compound.Target, Operator.Of(compound.OperatorKind), compound.Value),
            IIncrementOrDecrementOperation step => Update(
                step,
                step.Target,
                step.Kind == OperationKind.Increment ? Operator.Increment : Operator.Decrement,
                null
            ),
            _ => frame.Places.Store(
                ((IAssignmentOperation)operation).Target,
                frame.ValueOf(((IAssignmentOperation)operation).Value),
                ((IAssignmentOperation)operation).Value
            ),
        };

    private PossibleTypes Rebind(ISimpleAssignmentOperation assignment)
    {
        var address = frame.ValueOf(assignment.Value);
        if (frame.Places.Resolve(assignment.Target).Variable() is { } variable)
            frame.Variables.Bind(variable, address);
        else
            frame.Escape(address);
        return frame.Fields.ReadAt(assignment, address, frame.Substituted(assignment.Type));
    }

    private PossibleTypes Update(IOperation update, IOperation target, Operator? @operator, IOperation? right)
    {
        var place = frame.Places.Resolve(target);
        if (place is IDynamicMemberReferenceOperation or IDynamicIndexerAccessOperation)
            return UpdateDynamic(update, place, @operator, right);

        var old = frame.Guarded.Mark(place, frame.Places.Load(place) ?? frame.Declared(place));
        if (!place.Type.IsDynamic() && !(right?.WithoutImplicitConversions().Type).IsDynamic())
            return frame.Places.Store(place, frame.Casts.Lose(update, old.Join(frame.ValueOf(right)), frame.Substituted(place.Type)));

        var (result, dynamism) = Compute(update, frame.Operands.Of(place, old), @operator, right);
        if (!place.Type.IsObjectOrDynamic() && frame.Substituted(place.Type) is { } type)
            result = frame.DynamicOperators.Convert(
                new(update, UseKind.Conversion, [frame.Operands.Computed(update, result, dynamism)]),
                type,
                isExplicit: true
            );
        frame.Places.Store(place, result);
        return update is IIncrementOrDecrementOperation { IsPostfix: true } ? old : result;
    }

    // One receiver at a time, since the value that is written back depends on which one it was read from.
    private PossibleTypes UpdateDynamic(IOperation update, IOperation place, Operator? @operator, IOperation? right)
    {
        var receiver = frame.DynamicMembers.Receiver(place);
        return frame.Either(receiver.Candidates, candidate =>
        {
            var one = receiver with { Value = candidate.Value, Candidates = [candidate] };
            if (
                right is not null
                && @operator?.Family is OperatorFamily.Add or OperatorFamily.Subtract
                && frame.DynamicMembers.IsEvent(place, candidate)
            )
                return frame.DynamicMembers.Write(place, one, frame.Operands.Of(right), isCompound: true);

            var old = frame.DynamicMembers.Read(place, one, Access.Read);
            var (result, dynamism) = Compute(update, frame.Operands.Of(place, old), @operator, right);
            var stored = frame.DynamicMembers.Write(place, one, frame.Operands.Computed(update, result, dynamism), isCompound: true);
            return update is IIncrementOrDecrementOperation { IsPostfix: true } ? old : stored;
        });
    }

    private (PossibleTypes Value, Dynamism Dynamism) Compute(IOperation update, DynamicOperand old, Operator? @operator, IOperation? right)
    {
        ImmutableArray<DynamicOperand> operands = right is null ? [old] : [old, frame.Operands.Of(right)];
        var annotations = operands.Select(operand => operand.Dynamism).OfType<Dynamism>().ToList();
        return (
            frame.DynamicOperators.Apply(update, @operator, operands),
            annotations.All(dynamism => dynamism >= Dynamism.Var) ? annotations.DefaultIfEmpty().Max() : Dynamism.None
        );
    }

    private PossibleTypes Deconstruct(IDeconstructionAssignmentOperation assignment)
    {
        // Every component is read before the first is stored.
        var value = assignment.Value.WithoutImplicitConversions() is ITupleOperation literal ? literal : assignment.Value;
        foreach (
            var (target, component, source) in Components(assignment.Target, frame.ValueOf(value), frame.Substituted(value.Type), value)
                .ToList()
        )
            frame.Places.Store(target, component, source);
        return assignment.IsImplicit || !assignment.IsResultUsed()
            ? PossibleTypes.Empty
            : frame.Casts.Lose(assignment, frame.ValueOf(value), frame.Substituted(assignment.Type));
    }

    private IEnumerable<(IOperation Target, PossibleTypes Value, IOperation? Source)> Components(
        IOperation target,
        PossibleTypes value,
        ITypeSymbol? type,
        IOperation? source
    )
    {
        if (frame.Places.Resolve(target) is not ITupleOperation targets)
        {
            var wanted = frame.Substituted(target.Type);
            var isSubtype = wanted is null || type is null || frame.Conversions.IsSubtype(type, wanted);
            return [(target, isSubtype ? frame.Casts.Keep(target, value, wanted) : frame.Casts.Lose(target, value, wanted), source)];
        }

        var count = targets.Elements.Length;
        return targets.Elements.SelectMany(
            (element, i) =>
                source?.WithoutImplicitConversions() is ITupleOperation literal && literal.Elements.Length == count
                    ? Components(
                        element,
                        frame.ValueOf(literal.Elements[i]),
                        frame.Substituted(literal.Elements[i].Type),
                        literal.Elements[i]
                    )
                    : Components(element, frame.Patterns.Component(element, value, type, i, count), ComponentType(type, i, count), null)
        );
    }

    private ITypeSymbol ComponentType(ITypeSymbol? whole, int index, int count) =>
        whole.DeconstructedInto(count)?[index].ValueType() ?? frame.Conversions.Compilation.ObjectType;
}
