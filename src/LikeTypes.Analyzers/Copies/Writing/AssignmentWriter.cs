using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Writing;

/// <summary>Writes assignments, compound assignments and steps. One whose result is not used is written as a statement.</summary>
internal sealed class AssignmentWriter(Round round)
{
    private OperationSites Sites => round.Project.Sites;

    private ValueWriter Values => round.Values;

    /// <summary>Null if it stays as it is written.</summary>
    public TypedValue? Write(IOperation operation)
    {
        var target = (operation as IAssignmentOperation)?.Target ?? ((IIncrementOrDecrementOperation)operation).Target;
        var lifetime = target.Variable() is null ? null : round.Original.Lifetimes.At(target.Syntax);
        if (operation is ISimpleAssignmentOperation assignment)
            return lifetime is not null ? Store(operation, lifetime, Values.Of(assignment.Value))
                : operation.IsResultUsed() ? null
                : StoreInMember(target, assignment.Value);
        if (
            operation is not (ICompoundAssignmentOperation or IIncrementOrDecrementOperation)
            || Sites.OperatorOf(operation) is not { } site
        )
            return null;

        TypedValue Compute(TypedValue current) =>
            operation is ICompoundAssignmentOperation compound
                ? Values.Apply(site, current, Values.Operand(compound.Value))
                : Values.Apply(site, current);
        return lifetime is not null ? Store(operation, lifetime, Compute(round.Read(lifetime) with { Reference = target }))
            : operation.IsResultUsed() ? null
            : target is IDynamicMemberReferenceOperation or IDynamicIndexerAccessOperation ? ChangeMember(target, Compute)
            : ChangePlace(operation, target, Compute);
    }

    private static (SiteKind Read, SiteKind Write) KindsOf(IOperation member) =>
        member is IDynamicMemberReferenceOperation ? (SiteKind.GetMember, SiteKind.SetMember) : (SiteKind.GetIndex, SiteKind.SetIndex);

    private TypedValue Store(IOperation operation, Lifetime lifetime, TypedValue value)
    {
        var store = $"{round.NameOf(lifetime)} = {round.Into(lifetime, value, operation.Syntax)}";
        return round.Read(
            lifetime,
            !operation.IsResultUsed() ? store
                : operation is IIncrementOrDecrementOperation { IsPostfix: true }
                    ? $"{round.Helper("First", "(T first, T second) => first;")}({round.NameOf(lifetime)}, {store})"
                : $"({store})"
        );
    }

    private TypedValue? StoreInMember(IOperation target, IOperation value) =>
        target is IDynamicMemberReferenceOperation or IDynamicIndexerAccessOperation
        && Sites.Of(target, KindsOf(target).Write) is { } site
        && Values.Operands(target, site) is { } operands
            ? Values.Apply(site, [.. operands, Values.Operand(value)])
            : null;

    private TypedValue? ChangeMember(IOperation target, Func<TypedValue, TypedValue> compute)
    {
        if (
            Sites.Of(target, KindsOf(target).Read) is not { } read
            || Sites.Of(target, KindsOf(target).Write) is not { } write
            || Values.Operands(target, read) is not { } operands
        )
            return null;
        if (
            target.AccessKind() == Access.Subscribe
            && (
                operands[0].Types.MayBeOther
                || operands[0].Types.Known.Any(type => read.Context.Members.Event(type.Symbol, read.Name!) is not Failed)
            )
        )
            return null;

        var kept = operands
            .Zip(read.Operands, (value, operand) => operand.Options.HasFlag(OperandOptions.Constant) ? (value, value) : round.Keep(value))
            .ToList();
        return Values.Apply(write, [.. kept.Select(pair => pair.Item1), compute(Values.Apply(read, [.. kept.Select(pair => pair.Item2)]))]);
    }

    /// <summary>Changes a variable, a member or an element that the compiler has bound.</summary>
    private TypedValue? ChangePlace(IOperation operation, IOperation target, Func<TypedValue, TypedValue> compute)
    {
        var cast = target.Type.IsObjectOrDynamic() ? null : Sites.Of(operation, SiteKind.Convert);
        if ((cast is null && !target.Type.IsObjectOrDynamic()) || Place(target) is not var (first, again))
            return null;

        var result = compute(new(target.Type.IsDynamic() ? $"((object){again})" : again, RunTimeTypes.Any));
        return new(
            $"{first} = {(cast is null ? round.As(result, RunTimeTypes.Any, operation.Syntax) : Values.Apply(cast, result).Code)}",
            RunTimeTypes.Any
        );
    }

    /// <summary>A place as it is first evaluated, and as it is named again without its side effects.</summary>
    private (string First, string Again)? Place(IOperation target)
    {
        (string First, string Again) Keep(string code) =>
            round.Keep(new(code, RunTimeTypes.Any)) is var (first, again) ? (first.Code, again.Code) : default;
        switch (target)
        {
            case ILocalReferenceOperation { Local.IsRef: false } or IParameterReferenceOperation { Parameter.RefKind: RefKind.None }:
            case IMemberReferenceOperation { Instance: null or IInstanceReferenceOperation }
            and (IFieldReferenceOperation or IPropertyReferenceOperation { Arguments.IsEmpty: true, Property.RefKind: RefKind.None }):
                return round.Syntax.Unchanged(target.Syntax) is var text ? (text, text) : null;
            case IFieldReferenceOperation { Instance: { Type.IsReferenceType: true } instance, Field: var field }
                when round.Planning.Names.CanUse(field):
                var owner = Keep(round.Syntax.Operand(instance));
                return ($"{owner.First}.{TypeNames.Identifier(field.Name)}", $"{owner.Again}.{TypeNames.Identifier(field.Name)}");
            case IArrayElementReferenceOperation { Indices: [{ Type.SpecialType: SpecialType.System_Int32 } index] } element
                when (
                    index is IConversionOperation { IsImplicit: true } conversion
                        ? Values.Converted(conversion)
                        : round.Syntax.Operand(index)
                )
                    is { } position:
                var (array, at) = (Keep(round.Syntax.Operand(element.ArrayReference)), Keep(position));
                return ($"{array.First}[{at.First}]", $"{array.Again}[{at.Again}]");
            default:
                return null;
        }
    }
}
