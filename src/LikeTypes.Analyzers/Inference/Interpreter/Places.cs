using LikeTypes.Analyzers.Binding;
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
        return place switch
        {
            ILocalReferenceOperation or IParameterReferenceOperation => frame.Refinements.Apply(
                place,
                frame.Variables.Read(place.Variable()!, place)
            ),
            IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance, Type.IsValueType: false } => frame
                .Variables
                .This,
            IFlowCaptureReferenceOperation reference => Roles.HoldsAddress(reference.Id)
                ? frame.Fields.ReadAt(place, frame.Variables.Held(reference), frame.Substituted(place.Type))
                : frame.Variables.Held(reference),
            _ => (frame.Refinements.UntrackedAccesses, Member(place)) is (var before, { } value)
                ? frame.Refinements.Apply(place, value, frame.Refinements.UntrackedAccesses != before)
                : null,
        };
    }

    /// <summary>Stores a value, and gives the value of the assignment.</summary>
    /// <param name="operation">The place.</param>
    /// <param name="value">The value.</param>
    /// <param name="source">The expression that gives the value, by which a dynamic store binds.</param>
    public PossibleTypes Store(IOperation operation, PossibleTypes value, IOperation? source = null)
    {
        var (place, before) = (Resolve(operation), frame.Refinements.UntrackedAccesses);
        var stored = Put(place, value, source);
        if (frame.Refinements.UntrackedAccesses == before && !stored.IsEmpty && place.Variable() is null)
            frame.Refinements.NoteStore(place, stored);
        return stored;
    }

    public PossibleTypes AddressOf(IOperation operation) =>
        Resolve(operation) switch
        {
            var variable and (ILocalReferenceOperation or IParameterReferenceOperation) => frame.Variables.AddressOf(variable.Variable()!),
            IFlowCaptureReferenceOperation reference => frame.Variables.Held(reference),
            IFieldReferenceOperation { Instance.Type.IsValueType: false } field => frame.Fields.AddressOf(
                Receiver(field),
                frame.SubstitutedMember(field.Field)
            ),
            IArrayElementReferenceOperation element => Fields.AddressIn(frame.ValueOf(element.ArrayReference), ObjectState.Elements),
            var other => Abandon(other),
        };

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
                frame.Fields.Write(Receiver(field), frame.SubstitutedMember(field.Field), value);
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

    private PossibleTypes? Member(IOperation place) =>
        place switch
        {
            IFieldReferenceOperation field => frame.Fields.Read(place, Receiver(field), frame.SubstitutedMember(field.Field)),
            IPropertyReferenceOperation property when Accessor(property, isSetter: false) is { } call => frame.Calls.Invoke(call),
            IArrayElementReferenceOperation { Indices: not [{ Type.Name: "Range" }] } element => frame.Containers.Stored(
                place,
                frame.ValueOf(element.ArrayReference),
                frame.Substituted(place.Type)
            ),
            IImplicitIndexerReferenceOperation { IndexerSymbol: IPropertySymbol { GetMethod: { } getter } } index
                when !frame.Tracked.IsOwn(getter) => frame.Calls.Invoke(
                new(
                    place,
                    frame.SubstitutedMember(getter),
                    frame.ValueOf(index.Instance),
                    [new(frame.Declared(getter.Parameters[0].Type, place), null)]
                )
                {
                    IsVirtual = true,
                }
            ),
            IDynamicMemberReferenceOperation or IDynamicIndexerAccessOperation => frame.DynamicMembers.Read(
                place,
                frame.DynamicMembers.Receiver(place),
                Access.Read
            ),
            _ => null,
        };

    private PossibleTypes Receiver(IMemberReferenceOperation member) =>
        member.Instance is null ? PossibleTypes.Unknown : frame.ValueOf(member.Instance);

    private Call? Accessor(IPropertyReferenceOperation reference, bool isSetter) =>
        reference.Property.InheritedAccessor(isSetter) is { } accessor
            ? frame.Calls.Describe(reference, accessor, reference.Instance, reference.Arguments) with
            {
                IsVirtual = reference.Instance?.Syntax is not BaseExpressionSyntax,
            }
            : null;

    // The right side of an assignment may have written another element since the tuple was read.
    private PossibleTypes Current(IOperation tuple) =>
        Resolve(tuple) is IFieldReferenceOperation { Instance.Type.IsTupleType: true } inner
            ? frame.Fields.Read(inner, Current(inner.Instance), frame.SubstitutedMember(inner.Field))
            : Load(tuple) ?? frame.ValueOf(tuple);

    private bool IsStorable(IOperation tuple) =>
        Resolve(tuple) switch
        {
            IFlowCaptureReferenceOperation reference => Roles.HoldsAddress(reference.Id),
            var other => other
                is ILocalReferenceOperation
                    or IParameterReferenceOperation
                    or IFieldReferenceOperation
                    or IArrayElementReferenceOperation,
        };

    /// <summary>A place that is not modelled may be anywhere inside its operands.</summary>
    private PossibleTypes Abandon(IOperation place)
    {
        foreach (var operand in place.ChildOperations)
            frame.Escape(frame.ValueOf(operand));
        frame.Refinements.ForgetVolatile();
        return PossibleTypes.Unknown;
    }
}
