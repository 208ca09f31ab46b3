using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Typing;

/// <summary>
/// Types assignments, compound assignments and steps. One whose target is not a typed variable is taken over only if its
/// result is not used. Each method gives null for what stays as it is written.
/// </summary>
internal sealed class AssignmentTyper(Round round)
{
    private OperationSites Sites => round.Sites;

    private ValueTyper Values => round.Values;

    private OperationTyper Operations => round.Operations;

    public TypedValue? Type(IOperation operation, IOperation target)
    {
        var variable = target.Variable() is null ? null : round.Lifetimes.At(target.Syntax);
        if (variable is null && operation.IsResultUsed())
            return null;
        if (operation is ISimpleAssignmentOperation { Value: var value })
            return variable is null ? StoreInMember(target, value) : Store(operation, variable, Values.Of(value));
        if (operation is not (ICompoundAssignmentOperation or IIncrementOrDecrementOperation))
            return null;
        if (Sites.OperatorOf(operation) is not { } site)
            return null;

        if (variable is not null)
            return Store(operation, variable, NewValue(operation, site, round.Read(variable, target)));
        return IsDynamicMember(target) ? UpdateMember(operation, site, target) : UpdatePlace(operation, site, target);
    }

    private static bool IsDynamicMember(IOperation target) => target is IDynamicMemberReferenceOperation or IDynamicIndexerAccessOperation;

    private static StoreResult ResultOf(IOperation store)
    {
        if (!store.IsResultUsed())
            return StoreResult.Nothing;
        return store is IIncrementOrDecrementOperation { IsPostfix: true } ? StoreResult.OldValue : StoreResult.NewValue;
    }

    /// <summary>Whether <c>x.Name += y</c> may add an event handler. The original finds that out with an IsEvent site.</summary>
    private static bool MayBeEvent(Site read, RunTimeTypes receiver) =>
        receiver.MayBeOther || receiver.Known.Any(type => read.Context.Members.Event(type.Symbol, read.Name!) is not Failed);

    /// <summary>Whether naming the place twice evaluates nothing twice.</summary>
    private static bool CanBeRepeated(IOperation place) =>
        place switch
        {
            ILocalReferenceOperation use => !use.Local.IsRef,
            IParameterReferenceOperation use => use.Parameter.RefKind == RefKind.None,
            IMemberReferenceOperation { Instance: not (null or IInstanceReferenceOperation) } => false,
            IPropertyReferenceOperation use => use.Arguments.IsEmpty && use.Property.RefKind == RefKind.None,
            _ => place is IFieldReferenceOperation,
        };

    private Site? ReadOf(IOperation member) =>
        Sites.Of(member, member is IDynamicMemberReferenceOperation ? SiteKind.GetMember : SiteKind.GetIndex);

    private Site? WriteOf(IOperation member) =>
        Sites.Of(member, member is IDynamicMemberReferenceOperation ? SiteKind.SetMember : SiteKind.SetIndex);

    private TypedValue NewValue(IOperation update, Site site, TypedValue current) =>
        update is ICompoundAssignmentOperation compound
            ? Operations.Apply(site, current, Values.Operand(compound.Value))
            : Operations.Apply(site, current);

    private VariableStore Store(IOperation operation, Lifetime variable, TypedValue value)
    {
        var stored = round.StoreIn(variable, value, operation.Syntax);
        return new(variable, stored, ResultOf(operation), round.TypesOf(variable)) { Aliases = [variable] };
    }

    private TypedValue? StoreInMember(IOperation target, IOperation value)
    {
        if (!IsDynamicMember(target) || WriteOf(target) is not { } write)
            return null;
        return Operations.OperandsOf(target, write) is { } operands ? Operations.Apply(write, [.. operands, Values.Operand(value)]) : null;
    }

    /// <summary><c>a[i] += b</c> becomes <c>Set(a, i, Add(Get(a, i), b))</c>, with <c>a</c> and <c>i</c> evaluated once.</summary>
    private TypedValue? UpdateMember(IOperation update, Site site, IOperation target)
    {
        if (ReadOf(target) is not { } read || WriteOf(target) is not { } write)
            return null;
        if (Operations.OperandsOf(target, read) is not { } operands)
            return null;
        if (target.AccessKind() == Access.Subscribe && MayBeEvent(read, operands[0].Types))
            return null;

        var forWrite = new List<TypedValue>();
        var forRead = new List<TypedValue>();
        for (var i = 0; i < operands.Count; i++)
        {
            var isConstant = read.Operands[i].Options.HasFlag(OperandOptions.Constant);
            var (first, again) = isConstant ? (operands[i], operands[i]) : Round.Keep(operands[i]);
            forWrite.Add(first);
            forRead.Add(again);
        }

        forWrite.Add(NewValue(update, site, Operations.Apply(read, forRead)));
        return Operations.Apply(write, forWrite);
    }

    /// <summary>Updates a variable, a member or an element that the compiler has bound.</summary>
    private Assignment? UpdatePlace(IOperation update, Site site, IOperation target)
    {
        var needsCast = !target.Type.IsObjectOrDynamic();
        var cast = needsCast ? Sites.Of(update, SiteKind.Convert) : null;
        if ((needsCast && cast is null) || Place(target) is not var (first, again))
            return null;

        var current = target.Type.IsDynamic() ? new Held(again, RunTimeTypes.Any) : again;
        var result = NewValue(update, site, current);
        return new(first, cast is null ? round.Widen(result, RunTimeTypes.Any, update.Syntax) : Operations.Apply(cast, result));
    }

    /// <summary>A place as it is first evaluated, and as it is named again without its side effects.</summary>
    private (TypedValue First, TypedValue Again)? Place(IOperation target)
    {
        if (CanBeRepeated(target))
        {
            var place = Values.AsWritten(target, RunTimeTypes.Any);
            return (place, place);
        }

        return target switch
        {
            IFieldReferenceOperation field => Field(field),
            IArrayElementReferenceOperation element => Element(element),
            _ => null,
        };
    }

    private (TypedValue First, TypedValue Again)? Field(IFieldReferenceOperation reference)
    {
        if (reference.Instance is not { Type.IsReferenceType: true } instance || !round.Context.Planning.Names.CanUse(reference.Field))
            return null;

        var owner = Round.Keep(Values.Static(instance));
        return (new FieldAccess(owner.First, reference.Field), new FieldAccess(owner.Again, reference.Field));
    }

    private (TypedValue First, TypedValue Again)? Element(IArrayElementReferenceOperation element)
    {
        if (element.Indices is not [{ Type.SpecialType: SpecialType.System_Int32 } written])
            return null;

        var position = written is IConversionOperation { IsImplicit: true } conversion
            ? Values.Converted(conversion)
            : Values.Static(written);
        if (position is null)
            return null;

        var array = Round.Keep(Values.Static(element.ArrayReference));
        var index = Round.Keep(position);
        return (new ElementAccess(array.First, [index.First]), new ElementAccess(array.Again, [index.Again]));
    }
}
