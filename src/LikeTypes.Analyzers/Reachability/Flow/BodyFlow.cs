using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>Connects the sets of one body's expressions. What its dynamic operations give is left to their sites.</summary>
internal sealed class BodyFlow(TypeFlow flow, ISymbol owner)
{
    private readonly Dictionary<IOperation, TypeSet> _sets = [];

    /// <summary>The set of an expression; null if its type holds no objects.</summary>
    public TypeSet? Of(IOperation? operation) =>
        operation is null ? null
        : _sets.TryGetValue(operation, out var set) ? set
        : operation.Type.HoldsObjects() ? _sets[operation] = flow.Queue.NewSet()
        : null;

    /// <summary>The run-time types of an expression.</summary>
    public TypeSet Boxed(IOperation value) =>
        value.Type is not { } type || value.IsNullConstant()
            ? flow.Queue.SetOf(Arrival.Null)
            : flow.Objects.Boxed(Of(value), type, IsNew(value));

    /// <summary>What is inside an expression's value, whatever its type.</summary>
    public TypeSet? Inside(IOperation? value) => Of(value) ?? (value?.Type is { } type ? flow.Objects.ContentsOf(type) : null);

    /// <summary>The run-time types of what a <c>foreach</c> gets.</summary>
    public TypeSet Elements(IOperation collection)
    {
        collection = collection.WithoutImplicitConversions();
        var element = collection.Type?.ElementType() ?? (collection.Type?.Parts() is [var only] ? only : null);
        return element is null
            ? flow.Objects.ElementsOf(Boxed(collection))
            : flow.Objects.Boxed(element.HoldsObjects() ? Inside(collection) : null, element);
    }

    /// <summary>All that a deconstruction can take out of a value.</summary>
    public TypeSet Parts(IOperation value) => new StoreFlow(flow, this, owner).Parts(value.WithoutImplicitConversions());

    /// <summary>Visits the operations, operands first.</summary>
    public void Visit(IEnumerable<IOperation> operations)
    {
        var stores = new StoreFlow(flow, this, owner);
        foreach (var operation in operations)
        {
            if (IsNew(operation) || operation.Parent is IConversionOperation { Type.IsReferenceType: true })
            {
                flow.Catalog.See(operation.Type);
                flow.TypeArguments.Record(operation.Type);
            }

            if (operation is IInvocationOperation call)
                flow.Reflection.Visit(call);
            stores.Visit(operation);
            if (!operation.IsDynamicOperation() && Evaluate(operation) is { } value)
                Define(operation, value);
        }
    }

    private static bool IsNew(IOperation operation) =>
        operation
            is IObjectCreationOperation
                or IArrayCreationOperation
                or IDelegateCreationOperation
                or IAnonymousObjectCreationOperation
                or IDynamicObjectCreationOperation;

    // An initializer asks for the set of its object before the creation is visited.
    private void Define(IOperation operation, TypeSet value)
    {
        if (_sets.TryGetValue(operation, out var early))
            early.Share(value);
        else
            _sets[operation] = value;
    }

    private TypeSet? Evaluate(IOperation operation) =>
        operation switch
        {
            IInvocationOperation { TargetMethod: { Name: "Cast" or "OfType", ContainingType.Name: "Enumerable" }, Arguments: [var source] }
                when operation.Type.HoldsObjects() => Elements(source.Value),
            IInvocationOperation call => Use(call.TargetMethod, call.Instance, call.Arguments),
            IObjectCreationOperation { Type.SpecialType: SpecialType.System_Object } => flow.Queue.SetOf(Arrival.Exactly(operation.Type)),
            IObjectCreationOperation { Constructor: { } constructor } creation => Use(constructor, null, creation.Arguments),
            IMethodReferenceOperation method => Function(method.Method, method.Instance),
            IAnonymousFunctionOperation lambda => Function(lambda.Symbol, null),
            IMemberReferenceOperation member => Use(
                member.Member,
                member.Instance,
                (member as IPropertyReferenceOperation)?.Arguments ?? []
            ),
            _ when operation.OperatorMethod() is { } method => Operate(method, operation),
            IConversionOperation { Type: var type } conversion when type.IsObjectOrDynamic() => Boxed(conversion.Operand),
            IConversionOperation conversion => flow.Objects.Convert(Of(conversion.Operand), conversion.Operand.Type, conversion.Type),
            IArrayInitializerOperation or ISpreadOperation => Gather(operation, operation.ChildOperations),
            _ when !operation.Type.HoldsObjects() => null,
            ILocalReferenceOperation or IParameterReferenceOperation => flow.Members.Slot(operation.Variable()!),
            IArrayElementReferenceOperation element => Of(element.ArrayReference),
            IInstanceReferenceOperation instance => Inside(Receiver(instance)) ?? flow.Objects.ContentsOf(instance.Type!),
            IConditionalAccessInstanceOperation instance => Of(instance.TestedValue()),
            IConditionalAccessOperation access => Gather(access, [access.WhenNotNull]),
            ISwitchExpressionOperation choice => Gather(choice, choice.Arms.Select(arm => arm.Value)),
            ICoalesceOperation or ISimpleAssignmentOperation or ICoalesceAssignmentOperation when operation.Type.IsObjectOrDynamic() =>
                GatherBoxed(operation),
            IDefaultValueOperation or ILiteralOperation or IThrowOperation or IDiscardOperation => flow.Queue.SetOf(Arrival.Nothing),
            IInvalidOperation or { Kind: OperationKind.None } => flow.Queue.SetOf(Arrival.Unseen),
            _ => Gather(operation, operation.ChildOperations),
        };

    /// <summary>The object that an initializer fills, or that a pattern looks into.</summary>
    private static IOperation? Receiver(IInstanceReferenceOperation instance) =>
        instance.ReferenceKind switch
        {
            InstanceReferenceKind.ImplicitReceiver => instance
                .Ancestors()
                .Select(outer =>
                    outer is IAnonymousObjectCreationOperation ? outer
                    : outer is IObjectOrCollectionInitializerOperation ? outer.Parent
                    : null
                )
                .Select(holder => (holder as IMemberInitializerOperation)?.InitializedMember ?? holder)
                .FirstOrDefault(holder => holder is not null),
            InstanceReferenceKind.PatternInput => instance.Ancestors().OfType<IPatternOperation>().FirstOrDefault()?.MatchedValue(),
            _ => null,
        };

    private TypeSet? Use(ISymbol member, IOperation? instance, ImmutableArray<IArgumentOperation> arguments)
    {
        if (member is IMethodSymbol { IsAsync: true } method)
            flow.Catalog.See(method.ReturnType);
        return flow.Members.Use(
            member,
            () => Inside(instance),
            arguments
                .Where(argument => argument.Parameter is not null)
                .Select(argument => new FlowingArgument(argument.Parameter!, argument.Parameter!.Type, Of(argument.Value)))
        );
    }

    private TypeSet? Operate(IMethodSymbol method, IOperation operation) =>
        flow.Members.Use(
            method,
            () => null,
            method.Parameters.Zip(operation.ChildOperations, (parameter, operand) =>
                new FlowingArgument(parameter, parameter.Type, Of(operand))
            )
        );

    /// <summary>A delegate is a container: its arguments go in, and its result comes out.</summary>
    private TypeSet Function(IMethodSymbol method, IOperation? instance)
    {
        var function = flow.Queue.NewSet();
        var arguments = method
            .Parameters.Where(parameter => parameter.Type.HoldsObjects())
            .Select(parameter => new FlowingArgument(parameter, parameter.Type, function));
        ObjectFlow.Pass(flow.Members.Use(method, () => Inside(instance), arguments), method.ReturnType, function, placeType: null);
        return function;
    }

    private TypeSet Gather(IOperation operation, IEnumerable<IOperation> parts)
    {
        var whole = flow.Queue.NewSet();
        foreach (var part in parts)
            ObjectFlow.Pass(
                operation is ISpreadOperation ? Elements(part) : Of(part),
                operation is ISpreadOperation ? flow.Conversions.Compilation.ObjectType : part.Type,
                whole,
                operation.Type
            );
        return whole;
    }

    private TypeSet GatherBoxed(IOperation operation)
    {
        var whole = flow.Queue.NewSet();
        foreach (var part in operation is ISimpleAssignmentOperation assignment ? [assignment.Value] : operation.ChildOperations.ToList())
            whole.Include(Boxed(part));
        return whole;
    }
}
