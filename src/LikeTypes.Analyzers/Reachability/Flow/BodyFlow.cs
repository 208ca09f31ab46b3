using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>Connects the sets of one body's expressions. What its dynamic operations give is left to their sites.</summary>
internal sealed class BodyFlow(TypeFlow flow, ISymbol owner)
{
    private readonly Dictionary<IOperation, TypeSet> _sets = [];

    /// <summary>The types of the objects that an operation shows to exist: what it creates or boxes, and an async method's task.</summary>
    public static IEnumerable<ITypeSymbol> TypesSeenIn(IOperation operation)
    {
        ITypeSymbol?[] types = [IsNewOrBoxed(operation) ? operation.Type : null, TaskOf(operation)];
        return types.OfType<ITypeSymbol>();
    }

    /// <summary>The set of an expression; null if its type holds no objects.</summary>
    public TypeSet? Of(IOperation? operation)
    {
        if (operation is null)
            return null;
        if (!_sets.TryGetValue(operation, out var set) && operation.Type.HoldsObjects())
        {
            set = flow.Queue.NewSet();
            _sets[operation] = set;
        }

        return set;
    }

    /// <summary>The run-time types of an expression.</summary>
    public TypeSet Boxed(IOperation value)
    {
        if (value.Type is null || value.IsNullConstant())
            return flow.Queue.SetOf(Arrival.Null);
        return flow.Objects.Boxed(Of(value), value.Type, IsNew(value));
    }

    /// <summary>What is inside an expression's value, whatever its type.</summary>
    public TypeSet? Inside(IOperation? value) => Of(value) ?? (value?.Type is null ? null : flow.Objects.ContentsOf(value.Type));

    /// <summary>The run-time types of what a <c>foreach</c> gets.</summary>
    public TypeSet Elements(IOperation collection)
    {
        collection = collection.WithoutImplicitConversions();
        var element = collection.Type?.ElementType();

        // A span or an asynchronous stream is no IEnumerable<T>, but has one type argument.
        if (element is null && collection.Type?.Parts() is [var only])
            element = only;
        if (element is null)
            return flow.Objects.ElementsOf(Boxed(collection));
        return flow.Objects.Boxed(element.HoldsObjects() ? Inside(collection) : null, element);
    }

    /// <summary>All that a deconstruction can take out of a value.</summary>
    public TypeSet Parts(IOperation value) => new StoreFlow(flow, this, owner).Parts(value.WithoutImplicitConversions());

    /// <summary>Visits the operations, operands first.</summary>
    public void Visit(IEnumerable<IOperation> operations)
    {
        var stores = new StoreFlow(flow, this, owner);
        foreach (var operation in operations)
        {
            NoteTypes(operation);
            if (operation is IInvocationOperation call)
                flow.Reflection.Visit(call);
            stores.Visit(operation);
            if (!operation.IsDynamicOperation() && Evaluate(operation) is { } value)
                Define(operation, value);
        }
    }

    private static bool IsNew(IOperation operation) =>
        operation.Kind is OperationKind.ObjectCreation or OperationKind.AnonymousObjectCreation or OperationKind.DynamicObjectCreation
        || operation.Kind is OperationKind.ArrayCreation or OperationKind.DelegateCreation;

    private static bool IsNewOrBoxed(IOperation operation) =>
        IsNew(operation) || operation.Parent is IConversionOperation { Type.IsReferenceType: true };

    private static ITypeSymbol? TaskOf(IOperation operation) =>
        operation is IInvocationOperation { TargetMethod: { IsAsync: true } method } ? method.ReturnType : null;

    private static bool IsLinqCast(IInvocationOperation call) =>
        call.TargetMethod is { Name: "Cast" or "OfType", ContainingType.Name: "Enumerable" } && call.Arguments.Length == 1;

    /// <summary>The object that an initializer fills, or that a pattern looks into; null for <c>this</c>.</summary>
    private static IOperation? Receiver(IInstanceReferenceOperation instance)
    {
        if (instance.ReferenceKind == InstanceReferenceKind.PatternInput)
            return instance.Ancestors().OfType<IPatternOperation>().FirstOrDefault()?.MatchedValue();
        if (instance.ReferenceKind != InstanceReferenceKind.ImplicitReceiver)
            return null;

        foreach (var outer in instance.Ancestors())
        {
            if (outer is IAnonymousObjectCreationOperation)
                return outer;
            if (outer is IObjectOrCollectionInitializerOperation { Parent: { } holder })
                return holder is IMemberInitializerOperation nested ? nested.InitializedMember : holder;
        }

        return null;
    }

    private void NoteTypes(IOperation operation)
    {
        flow.Catalog.See(TaskOf(operation));
        if (!IsNewOrBoxed(operation) || operation.Type is not { } type)
            return;

        flow.Catalog.See(type);
        flow.Composed.NoteWritten(type);
        flow.TypeArguments.Record(type);
    }

    // An initializer asks for the set of its object before the creation is visited.
    private void Define(IOperation operation, TypeSet value)
    {
        if (_sets.TryGetValue(operation, out var early))
            early.Share(value);
        else
            _sets[operation] = value;
    }

    /// <summary>
    /// Passes an operation's operands on, and gives the set of its value. The operations listed here can move objects even if their own
    /// type holds none, as <c>list.Add(x)</c> does.
    /// </summary>
    private TypeSet? Evaluate(IOperation operation) =>
        operation switch
        {
            IInvocationOperation call when IsLinqCast(call) && call.Type.HoldsObjects() => Elements(call.Arguments[0].Value),
            IInvocationOperation call => Use(call.TargetMethod, call.Instance, call.Arguments),
            IObjectCreationOperation { Type.SpecialType: SpecialType.System_Object } => flow.Queue.SetOf(Arrival.Exactly(operation.Type)),
            IObjectCreationOperation { Constructor: { } constructor } creation => Use(constructor, null, creation.Arguments),
            IMethodReferenceOperation method => Function(method.Method, method.Instance),
            IAnonymousFunctionOperation lambda => Function(lambda.Symbol, null),
            IPropertyReferenceOperation property => Use(property.Property, property.Instance, property.Arguments),
            IMemberReferenceOperation member => Use(member.Member, member.Instance, []),
            ICompoundAssignmentOperation { OperatorMethod: { } method } compound => Update(method, compound.Target, compound.Value),
            IIncrementOrDecrementOperation { OperatorMethod: { } method } step => Update(method, step.Target),
            _ when operation.OperatorMethod() is { } method => Operate(method, operation),
            IConversionOperation conversion when conversion.Type.IsObjectOrDynamic() => Boxed(conversion.Operand),
            IConversionOperation conversion => flow.Objects.Convert(Of(conversion.Operand), conversion.Operand.Type, conversion.Type),
            IArrayInitializerOperation => Gather(operation, operation.ChildOperations),
            ISpreadOperation spread => Spread(spread),
            _ => operation.Type.HoldsObjects() ? ValueOf(operation) : null,
        };

    /// <summary>The set of an operation that calls nothing, and whose type holds objects.</summary>
    private TypeSet? ValueOf(IOperation operation) =>
        operation switch
        {
            ILocalReferenceOperation or IParameterReferenceOperation => flow.Members.Slot(operation.Variable()!),
            IArrayElementReferenceOperation element => Of(element.ArrayReference),
            IInstanceReferenceOperation instance => Inside(Receiver(instance)) ?? flow.Objects.ContentsOf(instance.Type!),
            IConditionalAccessInstanceOperation instance => Of(instance.TestedValue()),
            IConditionalAccessOperation access => Gather(access, [access.WhenNotNull]),
            ISwitchExpressionOperation choice => Gather(choice, choice.Arms.Select(arm => arm.Value)),
            ISimpleAssignmentOperation assignment when assignment.Type.IsObjectOrDynamic() => GatherBoxed([assignment.Value]),
            ICoalesceOperation or ICoalesceAssignmentOperation when operation.Type.IsObjectOrDynamic() => GatherBoxed(
                operation.ChildOperations
            ),
            IDefaultValueOperation or ILiteralOperation or IThrowOperation or IDiscardOperation => flow.Queue.SetOf(Arrival.Nothing),
            IInvalidOperation or { Kind: OperationKind.None } => flow.Queue.SetOf(Arrival.Unseen),
            _ => Gather(operation, operation.ChildOperations),
        };

    private TypeSet? Use(ISymbol member, IOperation? instance, ImmutableArray<IArgumentOperation> arguments)
    {
        var createsContainer = member is IMethodSymbol { MethodKind: MethodKind.Constructor } && member.ContainingType.HoldsObjects();
        if (createsContainer || member.PassesObjects())
            return UseWithObjects(member, instance, arguments);
        flow.Members.UseWithoutObjects(member);
        return null;
    }

    private TypeSet? UseWithObjects(ISymbol member, IOperation? instance, ImmutableArray<IArgumentOperation> arguments)
    {
        var passed = new List<FlowingArgument>();
        foreach (var argument in arguments)
        {
            if (argument.Parameter is { } parameter)
                passed.Add(new(parameter, parameter.Type, Of(argument.Value)));
        }

        return flow.Members.Use(member, () => Inside(instance), passed);
    }

    private TypeSet? Operate(IMethodSymbol method, IOperation operation)
    {
        FlowingArgument Passed(IParameterSymbol parameter, IOperation operand) => new(parameter, parameter.Type, Of(operand));
        return flow.Members.Use(method, () => null, method.Parameters.Zip(operation.ChildOperations, Passed));
    }

    /// <summary>Calls the user-defined operator of <c>target += value</c> or <c>target++</c>, and stores its result.</summary>
    private TypeSet? Update(IMethodSymbol method, params IOperation[] operands)
    {
        FlowingArgument Passed(IParameterSymbol parameter, IOperation operand) =>
            new(parameter, parameter.Type, flow.Objects.Convert(Of(operand), operand.Type, parameter.Type));

        // From C# 14 on, the operator may be an instance method, which gets the target as its receiver and not as an argument.
        var target = operands[0];
        var arguments = method.Parameters.Zip(operands.Skip(method.IsStatic ? 0 : 1), Passed);
        var result = flow.Members.Use(method, () => Inside(target), arguments);
        var place = Of(target);
        if (place is not null && !method.ReturnsVoid)
            ObjectFlow.Pass(flow.Objects.Convert(result, method.ReturnType, target.Type), target.Type, place, target.Type);
        return place;
    }

    /// <summary>A delegate is a container: its arguments go in, and its result comes out.</summary>
    private TypeSet Function(IMethodSymbol method, IOperation? instance)
    {
        var function = flow.Queue.NewSet();
        var parameters = method.Parameters.Where(parameter => parameter.Type.HoldsObjects());
        var arguments = parameters.Select(parameter => new FlowingArgument(parameter, parameter.Type, function));
        var result = flow.Members.Use(method, () => Inside(instance), arguments);
        ObjectFlow.Pass(result, method.ReturnType, function, placeType: null);
        return function;
    }

    private TypeSet Spread(ISpreadOperation spread)
    {
        var elements = flow.Queue.NewSet();
        elements.Include(Elements(spread.Operand));
        return elements;
    }

    private TypeSet Gather(IOperation operation, IEnumerable<IOperation> parts)
    {
        var whole = flow.Queue.NewSet();
        foreach (var part in parts)
            ObjectFlow.Pass(Of(part), part.Type, whole, operation.Type);
        return whole;
    }

    private TypeSet GatherBoxed(IEnumerable<IOperation> parts)
    {
        var whole = flow.Queue.NewSet();
        foreach (var part in parts)
            whole.Include(Boxed(part));
        return whole;
    }
}
