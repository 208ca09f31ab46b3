using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>Lets values reach the variables, members and results that one body stores them in.</summary>
internal sealed class StoreFlow(TypeFlow flow, BodyFlow body, ISymbol owner)
{
    public void Visit(IOperation operation)
    {
        switch (operation)
        {
            case IDeconstructionAssignmentOperation deconstruction:
                Deconstruct(deconstruction.Target, Parts(deconstruction.Value.WithoutImplicitConversions()));
                break;
            case IAssignmentOperation assignment:
                Assign(assignment);
                break;
            case IEventAssignmentOperation subscription when body.Of(subscription.EventReference) is { } handlers:
                Store(subscription.HandlerValue, handlers, subscription.EventReference.Type);
                break;
            case IVariableDeclaratorOperation declarator when declarator.GetVariableInitializer() is { } initializer:
                Store(initializer.Value, declarator.Symbol, declarator.Symbol.IsRef);
                break;
            case IParameterInitializerOperation initializer:
                Store(initializer.Value, initializer.Parameter);
                break;
            case ISymbolInitializerOperation initializer and not IVariableInitializerOperation:
                Store(initializer.Value, owner);
                break;
            case IReturnOperation { ReturnedValue: { } value } when (operation.EnclosingFunction() ?? owner) is IMethodSymbol function:
                Store(value, function, function.ReturnsByRef);
                break;
            case IForEachLoopOperation loop:
                Iterate(loop);
                break;
            case IPatternOperation pattern:
                Match(pattern);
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
        pattern switch
        {
            IDeclarationPatternOperation declaration => declaration.DeclaredSymbol,
            IRecursivePatternOperation recursive => recursive.DeclaredSymbol,
            IListPatternOperation list => list.DeclaredSymbol,
            _ => null,
        };

    /// <summary>A tuple's elements, or the parameters of all of a type's Deconstruct methods.</summary>
    private static IEnumerable<ISymbol> PartsOf(ITypeSymbol whole) =>
        whole is INamedTypeSymbol { IsTupleType: true } tuple
            ? tuple.TupleElements
            : whole.MembersNamed(WellKnownMemberNames.DeconstructMethodName).SelectMany(method => method.Parameters());

    private static void Fill(TypeSet place, ITypeSymbol? type, TypeSet? value) => ObjectFlow.Pass(value, type, place, type);

    private void AddParts(TypeSet parts, ITypeSymbol? whole)
    {
        if (whole is null)
            return;

        foreach (var part in PartsOf(whole))
        {
            var type = part.ValueType()!;
            if (type.IsTupleType)
                AddParts(parts, type);
            else if (!type.HoldsObjects())
                parts.Include(flow.Objects.Boxed(null, type));
            else if (whole.IsRecord && whole.GetMembers(part.Name) is [var property])
                parts.Include(flow.Members.Slot(property)); // A record's Deconstruct has no body to follow.
            else
                parts.Include(flow.Members.Slot(part));
        }
    }

    // If the assignment or its target is dynamic, the flow of that site stores the value.
    private void Assign(IAssignmentOperation assignment)
    {
        if (assignment.IsDynamicOperation() || assignment.Target.IsDynamicOperation())
            return;
        if (body.Of(assignment.Target) is { } place)
            Store(assignment.Value, place, assignment.Target.Type, assignment is ISimpleAssignmentOperation { IsRef: true });
    }

    private void Store(IOperation value, ISymbol place, bool isByReference = false)
    {
        if (place.ValueType().HoldsObjects())
            Store(value, flow.Members.Slot(place), place.ValueType(), isByReference);
    }

    private void Store(IOperation value, TypeSet place, ITypeSymbol? type, bool isByReference = false)
    {
        var stored = type.IsObjectOrDynamic() ? body.Boxed(value) : body.Of(value);
        ObjectFlow.Pass(stored, value.Type, place, type, isByReference);
    }

    private void Match(IPatternOperation pattern)
    {
        var variable = DeclaredBy(pattern);
        var type = variable?.ValueType();
        if (variable is null || !type.HoldsObjects())
            return;

        var slot = flow.Members.Slot(variable);
        Fill(slot, type, flow.Objects.Convert(body.Of(pattern.MatchedValue()), pattern.InputType, type));
    }

    private void Iterate(IForEachLoopOperation loop)
    {
        var collection = loop.Collection.WithoutImplicitConversions();
        if (loop.LoopControlVariable is IVariableDeclaratorOperation { Symbol: var variable })
        {
            if (variable.Type.HoldsObjects())
                Fill(flow.Members.Slot(variable), variable.Type, ElementsAs(collection, variable.Type));
            return;
        }

        var parts = Parts(collection);
        parts.WhenNeeded(() => AddParts(parts, collection.Type?.ElementType()));
        Deconstruct(loop.LoopControlVariable, parts);
    }

    private TypeSet? ElementsAs(IOperation collection, ITypeSymbol type)
    {
        // A List<List<object>> has one set for both levels, so the loop's variable shares the collection's set.
        var element = collection.Type?.ElementType();
        if (element is not null && !element.IsObjectOrDynamic() && !type.IsObjectOrDynamic())
            return body.Inside(collection);
        return flow.Objects.Convert(body.Elements(collection), flow.Compilation.ObjectType, type);
    }

    private void Deconstruct(IOperation targets, TypeSet parts)
    {
        static bool IsGroup(IOperation? operation) => operation is ITupleOperation or IDeclarationExpressionOperation;

        foreach (var target in targets.DescendantsAndSelf())
        {
            var isVariable = IsGroup(target.Parent) && !IsGroup(target) && !target.IsDynamicOperation();
            if (isVariable && body.Of(target) is { } place)
                Fill(place, target.Type, parts);
        }
    }
}
