using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>Lets values reach the variables, members and results that one body stores them in.</summary>
internal sealed class StoreFlow(TypeFlow flow, BodyFlow body, ISymbol owner)
{
    private ITypeSymbol AnyObject => flow.Conversions.Compilation.ObjectType;

    public void Visit(IOperation operation)
    {
        switch (operation)
        {
            case IDeconstructionAssignmentOperation deconstruction:
                Deconstruct(deconstruction.Target, Parts(deconstruction.Value.WithoutImplicitConversions()));
                break;
            case IAssignmentOperation assignment
                when !assignment.IsDynamicOperation() && !assignment.Target.IsDynamicOperation() && body.Of(assignment.Target) is { } place:
                Store(assignment.Value, place, assignment.Target.Type, assignment is ISimpleAssignmentOperation { IsRef: true });
                break;
            case IEventAssignmentOperation subscription when body.Of(subscription.EventReference) is { } handlers:
                Store(subscription.HandlerValue, handlers, subscription.EventReference.Type);
                break;
            case IVariableDeclaratorOperation declarator when declarator.GetVariableInitializer() is { } initializer:
                Store(initializer.Value, declarator.Symbol, declarator.Symbol.IsRef);
                break;
            case ISymbolInitializerOperation initializer when initializer is not IVariableInitializerOperation:
                Store(initializer.Value, (initializer as IParameterInitializerOperation)?.Parameter ?? owner);
                break;
            case IReturnOperation { ReturnedValue: { } value } when (operation.EnclosingFunction() ?? owner) is IMethodSymbol function:
                Store(value, function, function.ReturnsByRef);
                break;
            case IForEachLoopOperation loop:
                Iterate(loop);
                break;
            case IPatternOperation pattern when DeclaredBy(pattern) is { } variable && variable.ValueType().HoldsObjects():
                Fill(
                    flow.Members.Slot(variable),
                    variable.ValueType(),
                    flow.Objects.Convert(body.Of(pattern.MatchedValue()), pattern.InputType, variable.ValueType())
                );
                break;
        }
    }

    /// <summary>All that a deconstruction can take out of a value.</summary>
    public TypeSet Parts(IOperation value)
    {
        var parts = flow.Queue.NewSet();
        parts.Include(body.Of(value));
        parts.WhenNeeded(() => AddParts(parts, value.Type));
        return parts;
    }

    private static ISymbol? DeclaredBy(IPatternOperation pattern) =>
        (pattern as IDeclarationPatternOperation)?.DeclaredSymbol
        ?? (pattern as IRecursivePatternOperation)?.DeclaredSymbol
        ?? (pattern as IListPatternOperation)?.DeclaredSymbol;

    private static void Fill(TypeSet place, ITypeSymbol? type, TypeSet? value) => ObjectFlow.Pass(value, type, place, type);

    private void AddParts(TypeSet parts, ITypeSymbol? whole)
    {
        var members = whole is INamedTypeSymbol { IsTupleType: true } tuple
            ? tuple.TupleElements.AsEnumerable<ISymbol>()
            : whole
                ?.SelfAndBaseTypes()
                .SelectMany(type => type.GetMembers(WellKnownMemberNames.DeconstructMethodName))
                .SelectMany(method => method.Parameters())
                ?? [];
        foreach (var member in members)
        {
            // A record's Deconstruct has no body to follow.
            if (member.ValueType() is { IsTupleType: true } inner)
                AddParts(parts, inner);
            else if (!member.ValueType().HoldsObjects())
                parts.Include(flow.Objects.Boxed(null, member.ValueType()!));
            else
                parts.Include(flow.Members.Slot(whole!.IsRecord && whole.GetMembers(member.Name) is [var property] ? property : member));
        }
    }

    private void Store(IOperation value, ISymbol place, bool isByReference = false)
    {
        if (place.ValueType().HoldsObjects())
            Store(value, flow.Members.Slot(place), place.ValueType(), isByReference);
    }

    private void Store(IOperation value, TypeSet place, ITypeSymbol? type, bool isByReference = false) =>
        ObjectFlow.Pass(type.IsObjectOrDynamic() ? body.Boxed(value) : body.Of(value), value.Type, place, type, isByReference);

    private void Iterate(IForEachLoopOperation loop)
    {
        var collection = loop.Collection.WithoutImplicitConversions();
        if (loop.LoopControlVariable is not IVariableDeclaratorOperation { Symbol: var variable })
        {
            var parts = Parts(collection);
            parts.WhenNeeded(() => AddParts(parts, collection.Type?.ElementType()));
            Deconstruct(loop.LoopControlVariable, parts);
        }
        else if (variable.Type.HoldsObjects())
        {
            var holdsContainers =
                !variable.Type.IsObjectOrDynamic() && collection.Type?.ElementType() is { } element && !element.IsObjectOrDynamic();
            Fill(
                flow.Members.Slot(variable),
                variable.Type,
                holdsContainers ? body.Inside(collection) : flow.Objects.Convert(body.Elements(collection), AnyObject, variable.Type)
            );
        }
    }

    private void Deconstruct(IOperation targets, TypeSet parts)
    {
        foreach (
            var target in targets
                .DescendantsAndSelf()
                .Where(target => target is not (ITupleOperation or IDeclarationExpressionOperation) && !target.IsDynamicOperation())
        )
        {
            if (target.Parent is ITupleOperation or IDeclarationExpressionOperation && body.Of(target) is { } place)
                Fill(place, target.Type, parts);
        }
    }
}
