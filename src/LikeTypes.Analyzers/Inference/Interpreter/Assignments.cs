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
    /// <summary>The compiler drops an assignment together with a conditional call around it, as in <c>Debug.Assert(x = y)</c>.</summary>
    public PossibleTypes Run(IOperation operation) => operation.MayBeOmitted() ? AssignOrSkip(operation) : Assign(operation);

    /// <summary>The annotation of an operator's result: the most lenient of its operands', if all of them are inferred.</summary>
    private static Dynamism DynamismOfResult(ImmutableArray<DynamicOperand> operands)
    {
        var annotations = operands.Select(operand => operand.Dynamism).OfType<Dynamism>().ToList();
        return annotations.Count > 0 && annotations.All(dynamism => dynamism >= Dynamism.Var) ? annotations.Max() : Dynamism.None;
    }

    private PossibleTypes AssignOrSkip(IOperation operation) => frame.Optionally(() => Assign(operation));

    private PossibleTypes Assign(IOperation operation) =>
        operation switch
        {
            ISimpleAssignmentOperation { Parent: IAnonymousObjectCreationOperation } member => frame.ValueOf(member.Value),
            ISimpleAssignmentOperation { IsRef: true } assignment => Rebind(assignment),
            IDeconstructionAssignmentOperation assignment => Deconstruct(assignment),
            ICompoundAssignmentOperation compound => Update(compound, compound.Target, compound.Value),
            IIncrementOrDecrementOperation step => Update(step, step.Target, right: null),
            _ => Store((IAssignmentOperation)operation),
        };

    private PossibleTypes Store(IAssignmentOperation assignment) =>
        frame.Places.Store(assignment.Target, frame.ValueOf(assignment.Value), assignment.Value);

    private PossibleTypes Rebind(ISimpleAssignmentOperation assignment)
    {
        var address = frame.ValueOf(assignment.Value);
        if (frame.Places.Resolve(assignment.Target).Variable() is { } variable)
            frame.Variables.Bind(variable, address);
        else
            frame.Escape(address);
        return frame.Fields.ReadAt(assignment, address, frame.Substituted(assignment.Type));
    }

    /// <summary><c>x += y</c> or <c>x++</c>: reads the place, applies the operator, and stores the result.</summary>
    private PossibleTypes Update(IOperation update, IOperation target, IOperation? right)
    {
        var place = frame.Places.Resolve(target);
        var action = update.AsDynamic()?.Action as DynamicAction.Apply;
        if (action is not null && place is IDynamicMemberReferenceOperation or IDynamicIndexerAccessOperation)
        {
            // One receiver at a time, since the value that is written back depends on which one it was read from.
            var receiver = frame.DynamicMembers.Receiver(place);
            return frame.Either(receiver.Candidates, candidate => UpdateMember(update, action, place, receiver.Only(candidate), right));
        }

        var type = frame.Substituted(place.Type);
        var old = frame.Guarded.Mark(place, frame.Places.Load(place) ?? frame.Declared(place));
        if (action is null)
            return frame.Places.Store(place, frame.Casts.Lose(update, old.Join(frame.ValueOf(right)), type));

        var computed = Compute(update, action, frame.Operands.Of(place, old), right);
        var result =
            type is null || place.Type.IsObjectOrDynamic() ? computed.Value : frame.DynamicConversions.Cast(update, computed, type);
        frame.Places.Store(place, result);
        return update is IIncrementOrDecrementOperation { IsPostfix: true } ? old : result;
    }

    private PossibleTypes UpdateMember(
        IOperation update,
        DynamicAction.Apply action,
        IOperation place,
        DynamicOperand receiver,
        IOperation? right
    )
    {
        var maySubscribe = action.Operator.Family is OperatorFamily.Add or OperatorFamily.Subtract;
        if (right is not null && maySubscribe && frame.DynamicMembers.IsEvent(place, receiver.Candidates[0]))
            return frame.DynamicMembers.Write(place, receiver, frame.Operands.Of(right), isCompound: true);

        var old = frame.DynamicMembers.Read(place, receiver);
        var computed = Compute(update, action, frame.Operands.Of(place, old), right);
        var stored = frame.DynamicMembers.Write(place, receiver, computed, isCompound: true);
        return update is IIncrementOrDecrementOperation { IsPostfix: true } ? old : stored;
    }

    private DynamicOperand Compute(IOperation update, DynamicAction.Apply action, DynamicOperand old, IOperation? right)
    {
        ImmutableArray<DynamicOperand> operands = right is null ? [old] : [old, frame.Operands.Of(right)];
        return frame.Operands.Computed(update, frame.DynamicOperators.Apply(update, action, operands), DynamismOfResult(operands));
    }

    private PossibleTypes Deconstruct(IDeconstructionAssignmentOperation assignment)
    {
        // Every component is read before the first is stored, or `(a, b) = (b, a)` would not swap.
        var source = assignment.Value.WithoutImplicitConversions() as ITupleOperation ?? assignment.Value;
        var stores = new List<PendingStore>();
        AddStores(assignment.Target, frame.ValueOf(source), frame.Substituted(source.Type), source, stores);
        foreach (var store in stores)
            frame.Places.Store(store.Target, store.Value, store.Source);

        if (assignment.IsImplicit || !assignment.IsResultUsed())
            return PossibleTypes.Empty;
        return frame.Casts.Lose(assignment, frame.ValueOf(source), frame.Substituted(assignment.Type));
    }

    /// <summary>Matches a target, which may be a nested tuple, with the value that it receives.</summary>
    private void AddStores(IOperation target, PossibleTypes value, ITypeSymbol? type, IOperation? source, List<PendingStore> stores)
    {
        if (frame.Places.Resolve(target) is not ITupleOperation targets)
        {
            var wanted = frame.Substituted(target.Type);
            var isSubtype = wanted is null || type is null || frame.Conversions.IsSubtype(type, wanted);
            stores.Add(new(target, isSubtype ? frame.Casts.Keep(target, value, wanted) : frame.Casts.Lose(target, value, wanted), source));
            return;
        }

        var count = targets.Elements.Length;
        var written = (source?.WithoutImplicitConversions() as ITupleOperation)?.Elements ?? [];
        for (var i = 0; i < count; i++)
        {
            var element = targets.Elements[i];
            if (written.Length == count)
                AddStores(element, frame.ValueOf(written[i]), frame.Substituted(written[i].Type), written[i], stores);
            else
                AddStores(element, frame.Patterns.Component(element, value, type, i, count), ComponentType(type, i, count), null, stores);
        }
    }

    private ITypeSymbol ComponentType(ITypeSymbol? whole, int index, int count) =>
        whole.DeconstructedInto(count)?[index].ValueType() ?? frame.Conversions.Compilation.ObjectType;

    private sealed record PendingStore(IOperation Target, PossibleTypes Value, IOperation? Source);
}
