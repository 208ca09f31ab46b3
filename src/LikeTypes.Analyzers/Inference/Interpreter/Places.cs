using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Reads, writes and takes the address of whatever can stand on the left of an assignment.</summary>
internal sealed class Places(Frame frame)
{
    private OperandRoles Roles => frame.Procedure.Roles;

    /// <summary>The place that a capture or a declaration stands for.</summary>
    public IOperation Resolve(IOperation place) =>
        place switch
        {
            IFlowCaptureReferenceOperation reference when Roles.AliasOf(reference.Id) is { } target => Resolve(target),
            IDeclarationExpressionOperation declaration => Resolve(declaration.Expression),
            _ => place,
        };

    /// <summary>Null if the operation is no place.</summary>
    public PossibleTypes? Load(IOperation operation)
    {
        var place = Resolve(operation);
        if (place.Variable() is { } variable)
            return frame.Refinements.Apply(place, frame.Variables.Read(variable, place));
        if (place is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance, Type.IsValueType: false })
            return frame.Variables.This;
        if (place is IFlowCaptureReferenceOperation reference)
        {
            var held = frame.Variables.Held(reference);
            return Roles.HoldsAddress(reference.Id) ? frame.Fields.ReadAt(place, held, frame.Substituted(place.Type)) : held;
        }

        var accessesBefore = frame.Refinements.UntrackedAccesses;
        var value = LoadMember(place);
        return value is null
            ? null
            : frame.Refinements.Apply(place, value, isUntracked: frame.Refinements.UntrackedAccesses != accessesBefore);
    }

    /// <summary>Stores a value, and gives the value of the assignment.</summary>
    /// <param name="operation">The place.</param>
    /// <param name="value">The value.</param>
    /// <param name="source">The expression that gives the value, by which a dynamic store binds.</param>
    public PossibleTypes Store(IOperation operation, PossibleTypes value, IOperation? source = null)
    {
        var place = Resolve(operation);
        var accessesBefore = frame.Refinements.UntrackedAccesses;
        var stored = Put(place, value, source);
        var isPlainStore = frame.Refinements.UntrackedAccesses == accessesBefore;
        if (isPlainStore && !stored.IsEmpty && place.Variable() is null)
            frame.Refinements.NoteStore(place, stored);
        return stored;
    }

    public PossibleTypes AddressOf(IOperation operation)
    {
        var place = Resolve(operation);
        return place switch
        {
            ILocalReferenceOperation or IParameterReferenceOperation => frame.Variables.AddressOf(place.Variable()!),
            IFlowCaptureReferenceOperation reference => frame.Variables.Held(reference),
            IFieldReferenceOperation { Instance.Type.IsValueType: false } field => frame.Fields.AddressOf(Receiver(field), FieldOf(field)),
            IArrayElementReferenceOperation element => Fields.AddressIn(frame.ValueOf(element.ArrayReference), ObjectState.Elements),
            _ => Abandon(place),
        };
    }

    private PossibleTypes Put(IOperation place, PossibleTypes value, IOperation? source)
    {
        switch (place)
        {
            case ILocalReferenceOperation or IParameterReferenceOperation:
                frame.Variables.Write(place.Variable()!, value);
                break;
            case IFlowCaptureReferenceOperation reference:
                frame.Fields.WriteAt(frame.Variables.Held(reference), value);
                break;
            case IFieldReferenceOperation { Instance: { Type.IsTupleType: true } tuple } element when IsStorable(tuple):
                Store(tuple, frame.Constructors.CopyTuple(element, Current(tuple), value));
                break;
            case IFieldReferenceOperation field:
                frame.Fields.Write(Receiver(field), FieldOf(field), value);
                break;
            case IPropertyReferenceOperation { Property: { RefKind: RefKind.None } property } reference:
                if (Accessor(reference, isSetter: true) is { } call)
                    frame.Calls.Invoke(call with { Arguments = call.Arguments.Add(new(value, source)) });
                else
                    frame.Fields.Write(Receiver(reference), frame.SubstitutedMember(property), value);
                break;
            case IArrayElementReferenceOperation element:
                frame.Containers.Store(place, frame.ValueOf(element.ArrayReference), value);
                break;
            case IDynamicMemberReferenceOperation or IDynamicIndexerAccessOperation:
                var operand = source is null ? frame.Operands.Computed(place, value, Dynamism.None) : frame.Operands.Of(source);
                return frame.DynamicMembers.Write(place, frame.DynamicMembers.Receiver(place), operand, isCompound: false);
            case not IDiscardOperation:
                Abandon(place);
                frame.Escape(value);
                break;
        }

        return value;
    }

    private PossibleTypes? LoadMember(IOperation place) =>
        place switch
        {
            IFieldReferenceOperation field => frame.Fields.Read(place, Receiver(field), FieldOf(field)),
            IPropertyReferenceOperation property when Accessor(property, isSetter: false) is { } call => frame.Calls.Invoke(call),
            IArrayElementReferenceOperation { Indices: not [{ Type.Name: "Range" }] } element => LoadElement(element),
            IImplicitIndexerReferenceOperation index => LoadFromEnd(index),
            IDynamicMemberReferenceOperation or IDynamicIndexerAccessOperation => LoadDynamic(place),
            _ => null,
        };

    private PossibleTypes LoadElement(IArrayElementReferenceOperation element) =>
        frame.Containers.Stored(element, frame.ValueOf(element.ArrayReference), frame.Substituted(element.Type));

    /// <summary><c>list[^1]</c> calls a framework indexer with a position that is not known.</summary>
    private PossibleTypes? LoadFromEnd(IImplicitIndexerReferenceOperation index)
    {
        if (index.IndexerSymbol is not IPropertySymbol { GetMethod: { } getter } || frame.Tracked.IsInProject(getter))
            return null;

        var position = new CallArgument(frame.Declared(getter.Parameters[0].Type, index), Operation: null);
        return frame.Calls.Invoke(
            new(index, frame.SubstitutedMember(getter), frame.ValueOf(index.Instance), [position]) { IsVirtual = true }
        );
    }

    private PossibleTypes LoadDynamic(IOperation place) => frame.DynamicMembers.Read(place, frame.DynamicMembers.Receiver(place));

    private IFieldSymbol FieldOf(IFieldReferenceOperation reference) => frame.SubstitutedMember(reference.Field);

    private PossibleTypes Receiver(IMemberReferenceOperation member) =>
        member.Instance is null ? PossibleTypes.Unknown : frame.ValueOf(member.Instance);

    private Call? Accessor(IPropertyReferenceOperation reference, bool isSetter)
    {
        if (reference.Property.InheritedAccessor(isSetter) is not { } accessor)
            return null;

        var isVirtual = reference.Instance?.Syntax is not BaseExpressionSyntax;
        return frame.Calls.Describe(reference, accessor, reference.Instance, reference.Arguments, isVirtual);
    }

    // The right side of an assignment may have written another element since the tuple was read.
    private PossibleTypes Current(IOperation tuple) =>
        Resolve(tuple) is IFieldReferenceOperation { Instance.Type.IsTupleType: true } inner
            ? frame.Fields.Read(inner, Current(inner.Instance), FieldOf(inner))
            : Load(tuple) ?? frame.ValueOf(tuple);

    private bool IsStorable(IOperation tuple) =>
        Resolve(tuple) switch
        {
            IFlowCaptureReferenceOperation reference => Roles.HoldsAddress(reference.Id),
            ILocalReferenceOperation or IParameterReferenceOperation => true,
            IFieldReferenceOperation or IArrayElementReferenceOperation => true,
            _ => false,
        };

    /// <summary>Gives up on a place that is not modelled. It may be anywhere inside its operands, so they all escape.</summary>
    private PossibleTypes Abandon(IOperation place)
    {
        frame.EscapeOperandsOf(place);
        frame.Refinements.ForgetVolatile();
        return PossibleTypes.Unknown;
    }
}
