using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Operations;

/// <summary>Recognizes the operations that the runtime binder resolves, and takes them apart.</summary>
internal static class DynamicOperations
{
    /// <summary>The description of an operation in a body's tree; null if the compiler binds it.</summary>
    public static DynamicOperation? AsDynamic(this IOperation operation) => operation.AsDynamic(written: operation);

    /// <summary>The description of an operation in a control flow graph; null if the compiler binds it.</summary>
    /// <param name="operation">The operation, which gives the operands.</param>
    /// <param name="written">
    /// The same operation in the body's tree, or null if the compiler added it. It is needed because the graph does not show how a result
    /// is used, and writes <c>&amp;&amp;</c> as <c>&amp;</c>.
    /// </param>
    public static DynamicOperation? AsDynamic(this IOperation operation, IOperation? written) =>
        operation switch
        {
            IDynamicMemberReferenceOperation member when !member.IsCallee() => Member(member, written),
            IDynamicIndexerAccessOperation index => Index(index, written),
            IDynamicInvocationOperation call => Call(call, isResultUsed: written?.IsResultUsed() == true),
            IDynamicObjectCreationOperation { Type: { IsAnonymousType: false } type } creation => Construction(creation, type),
            IBinaryOperation binary when binary.IsDynamicOperation() => Binary(binary, written as IBinaryOperation ?? binary),
            IUnaryOperation unary when unary.IsDynamicOperation() => Unary(unary),
            IIncrementOrDecrementOperation step when step.IsDynamicOperation() => Step(step),
            ICompoundAssignmentOperation compound when compound.IsDynamicOperation() => Compound(compound),
            IConversionOperation conversion when conversion.IsFromDynamic() => Conversion(conversion, written as IConversionOperation),
            IAwaitOperation wait => OnDynamic(wait, new DynamicAction.Await(written?.IsResultUsed() == true), wait.Operation),
            IForEachLoopOperation loop => Enumeration(loop, loop.Collection),
            ISpreadOperation spread => Enumeration(spread, spread.Operand),
            IUsingOperation statement => Disposal(statement, statement.Resources),
            IVariableInitializerOperation initializer when initializer.Value.Type.IsDynamic() => Disposal(initializer, initializer.Value),
            _ => null,
        };

    /// <summary>Whether its value comes from the runtime binder. A conversion from dynamic only passes its operand on.</summary>
    public static bool IsDynamicOperation(this IOperation operation) =>
        operation switch
        {
            IDynamicMemberReferenceOperation or IDynamicInvocationOperation => true,
            IDynamicIndexerAccessOperation or IDynamicObjectCreationOperation => true,
            IBinaryOperation { OperatorMethod: null } => operation.Type.IsDynamic(),
            IIncrementOrDecrementOperation { OperatorMethod: null } => operation.Type.IsDynamic(),
            IUnaryOperation { OperatorMethod: null } unary => unary.Operand.Type.IsDynamic(),
            ICompoundAssignmentOperation { OperatorMethod: null } update => update.Target.Type.IsDynamic() || update.Value.Type.IsDynamic(),
            IAwaitOperation wait => wait.Operation.Type.IsDynamic(),
            _ => false,
        };

    /// <summary>Whether the compiler calls the runtime binder to convert the operand.</summary>
    public static bool IsFromDynamic(this IConversionOperation conversion) =>
        conversion is { IsTryCast: false, Type: { } target } && conversion.Operand.Type.IsDynamic() && !target.IsObjectOrDynamic();

    /// <summary>Whether it is an element of a collection expression, and the runtime binder chooses the Add method for it.</summary>
    public static bool IsAddedDynamically(this IOperation element)
    {
        if (element.Parent is not ICollectionExpressionOperation collection)
            return false;

        var isFilledByAdd = collection.ConstructMethod?.MethodKind == MethodKind.Constructor || collection.Type is ITypeParameterSymbol;
        var added = element is ISpreadOperation spread ? spread.ElementType : element.Type;
        return isFilledByAdd && added.IsDynamic();
    }

    /// <summary>Whether a dynamic member is the name in a call, and so no operation of its own.</summary>
    public static bool IsCallee(this IDynamicMemberReferenceOperation member) =>
        member.Parent is IDynamicInvocationOperation call && call.Operation == member;

    /// <summary>The arguments of a dynamic call, index or construction; none for any other operation.</summary>
    public static ImmutableArray<DynamicArgument> DynamicArguments(this IOperation operation) =>
        operation switch
        {
            IDynamicInvocationOperation call => Arguments(call.Arguments, call.GetArgumentName, call.GetArgumentRefKind),
            IDynamicIndexerAccessOperation index => Arguments(index.Arguments, index.GetArgumentName, index.GetArgumentRefKind),
            IDynamicObjectCreationOperation made => Arguments(made.Arguments, made.GetArgumentName, made.GetArgumentRefKind),
            _ => [],
        };

    private static ImmutableArray<DynamicArgument> Arguments(
        ImmutableArray<IOperation> values,
        Func<int, string?> nameAt,
        Func<int, RefKind?> refKindAt
    )
    {
        var arguments = ImmutableArray.CreateBuilder<DynamicArgument>(values.Length);
        for (var i = 0; i < values.Length; i++)
            arguments.Add(new(values[i], nameAt(i), refKindAt(i) ?? RefKind.None));
        return arguments.MoveToImmutable();
    }

    private static DynamicOperation Member(IDynamicMemberReferenceOperation member, IOperation? written) =>
        new(member, new DynamicAction.Member(member.MemberName, (written ?? member).AccessKind()), member.Instance, []);

    private static DynamicOperation Index(IDynamicIndexerAccessOperation index, IOperation? written) =>
        new(index, new DynamicAction.Index((written ?? index).AccessKind()), index.Operation, index.DynamicArguments());

    private static DynamicOperation Call(IDynamicInvocationOperation call, bool isResultUsed)
    {
        if (call.Operation is not IDynamicMemberReferenceOperation callee)
            return new(call, new DynamicAction.Invoke(isResultUsed), call.Operation, call.DynamicArguments());

        var action = new DynamicAction.Call(callee.MemberName, callee.TypeArguments, isResultUsed, FormOf(call, callee));
        return new(call, action, callee.Instance, call.DynamicArguments()) { Callee = callee };
    }

    private static CallForm FormOf(IDynamicInvocationOperation call, IDynamicMemberReferenceOperation callee)
    {
        if (call is { IsImplicit: false, Syntax: InvocationExpressionSyntax } && callee.Syntax is SimpleNameSyntax)
            return CallForm.BySimpleName;
        return callee.Instance is null ? CallForm.OnClass : CallForm.OnObject;
    }

    private static DynamicOperation Construction(IDynamicObjectCreationOperation creation, ITypeSymbol type) =>
        new(creation, new DynamicAction.Construct(type), Receiver: null, creation.DynamicArguments());

    private static DynamicOperation? Binary(IBinaryOperation binary, IBinaryOperation written) =>
        Application(binary, Operator.Of(written.OperatorKind), new(binary.LeftOperand), new(binary.RightOperand));

    private static DynamicOperation? Unary(IUnaryOperation unary)
    {
        if (unary.OperatorKind is not (UnaryOperatorKind.True or UnaryOperatorKind.False))
            return Application(unary, Operator.Of(unary.OperatorKind), new DynamicArgument(unary.Operand));

        var test = new DynamicAction.Condition(AsksForTrue: unary.OperatorKind == UnaryOperatorKind.True);
        return new(unary, test, Receiver: null, [new(unary.Operand)]);
    }

    private static DynamicOperation? Step(IIncrementOrDecrementOperation step)
    {
        var @operator = step.Kind == OperationKind.Increment ? Operator.Increment : Operator.Decrement;
        return Application(step, @operator, new DynamicArgument(step.Target));
    }

    private static DynamicOperation? Compound(ICompoundAssignmentOperation compound) =>
        Application(compound, Operator.Of(compound.OperatorKind), new(compound.Target), new(compound.Value));

    // An operator that the runtime binder does not know, such as >>>, is a compiler error on dynamic.
    private static DynamicOperation? Application(IOperation source, Operator? @operator, params ImmutableArray<DynamicArgument> operands) =>
        @operator is null ? null : new(source, new DynamicAction.Apply(@operator), Receiver: null, operands);

    private static DynamicOperation Conversion(IConversionOperation conversion, IConversionOperation? written)
    {
        var form = conversion.IsImplicit ? ConversionForm.Implicit : ConversionForm.Explicit;
        if (written?.IsToIndex() == true)
            form = ConversionForm.ArrayIndex;
        return new(conversion, new DynamicAction.Convert(conversion.Type!, form), Receiver: null, [new(conversion.Operand)]);
    }

    /// <summary>Whether it gives an array's length or index. Roslyn has no kind of operation for an index into a pointer.</summary>
    public static bool IsToIndex(this IConversionOperation conversion) =>
        conversion.Parent switch
        {
            _ when !conversion.IsImplicit => false,
            IArrayElementReferenceOperation element => element.ArrayReference != conversion,
            IArrayCreationOperation or { Kind: OperationKind.None, Syntax: ElementAccessExpressionSyntax } => true,
            _ => false,
        };

    private static DynamicOperation? Enumeration(IOperation source, IOperation collection) =>
        OnDynamic(source, new DynamicAction.Enumerate(), collection.WithoutImplicitConversions());

    private static DynamicOperation? Disposal(IOperation source, IOperation resource) =>
        resource.IsDisposed(out var isAsync) ? OnDynamic(source, new DynamicAction.Dispose(isAsync), resource) : null;

    private static DynamicOperation? OnDynamic(IOperation source, DynamicAction action, IOperation receiver) =>
        receiver.Type.IsDynamic() ? new(source, action, receiver, []) : null;
}
