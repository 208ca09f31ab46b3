using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Gives each operation of a statement its value, by choosing the transfer function for it.</summary>
/// <remarks>Operands come before their parents in the statement's list, so no expression is too deep to evaluate.</remarks>
internal sealed class Evaluator(Frame frame)
{
    /// <summary>All that an iterator yields.</summary>
    public PossibleTypes Yielded { get; private set; } = PossibleTypes.Empty;

    public void Run(List<IOperation> statement)
    {
        frame.StartStatement();
        frame.Stack.Spend(statement.Count);
        foreach (var operation in statement)
        {
            frame.Stack.CancellationToken.ThrowIfCancellationRequested();
            frame.Age(operation);
            var value = frame.Procedure.Roles[operation] switch
            {
                Role.Place => PossibleTypes.Empty,
                Role.Address => frame.Places.AddressOf(operation),
                _ => Evaluate(operation),
            };
            if (value.HasSeveralTypes && HasPooledOperand(operation))
                value = value.With(Caveats.Pooled);
            frame.SetValue(operation, frame.Guarded.Mark(operation, value));
            if (frame.IsStopped)
                return;
        }
    }

    private static bool IsBuiltInEquality(IOperation operation) =>
        operation is IBinaryOperation { OperatorMethod: null, OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals };

    /// <summary>Whether an operand is pooled, as a list's element is. A result with several types is then pooled too.</summary>
    private bool HasPooledOperand(IOperation operation)
    {
        foreach (var operand in operation.ChildOperations)
        {
            if ((frame.ValueOf(operand).Caveats & Caveats.Pooled) != 0)
                return true;
        }

        return false;
    }

    private PossibleTypes Evaluate(IOperation operation)
    {
        if (operation.ConstantValue.HasValue)
            return Constant(operation);

        var method = operation.OperatorMethod();
        if (method is { IsStatic: true, IsAbstract: false, IsVirtual: false } && frame.Tracked.IsInProject(method))
            return CallOperator(operation, method);

        return operation switch
        {
            ILocalReferenceOperation or IParameterReferenceOperation => frame.Places.Load(operation)!,
            IArgumentOperation argument => frame.ValueOf(argument.Value),
            IConversionOperation conversion => frame.Casts.Convert(conversion),
            IFlowCaptureOperation capture => frame.Variables.Capture(capture),
            IAssignmentOperation or IIncrementOrDecrementOperation => frame.Assignments.Run(operation),
            IInvocationOperation call => Invoke(call),
            IObjectCreationOperation { Constructor: { } constructor } creation => Create(creation, constructor),
            IAnonymousObjectCreationOperation or ITupleOperation => frame.Constructors.CreateRecord(operation),
            IArrayCreationOperation or IArrayInitializerOperation => frame.Containers.Literal(operation),
            ICollectionExpressionOperation or ISpreadOperation => frame.Containers.Literal(operation),
            IDelegateCreationOperation creation when creation.Target.Type.IsDynamic() => CastToDelegate(creation),
            IFlowAnonymousFunctionOperation or IMethodReferenceOperation or IDelegateCreationOperation => frame.Closures.Create(operation),
            IIsPatternOperation test => frame.Patterns.Match(test),
            IIsNullOperation or IIsTypeOperation => frame.Declared(operation),
            IReturnOperation { Kind: OperationKind.YieldReturn } yield => Yield(yield),

            // These have no value, or their parent does their work.
            IExpressionStatementOperation or IDiscardOperation or IPatternOperation or IPropertySubpatternOperation => PossibleTypes.Empty,
            IDynamicMemberReferenceOperation member when member.IsCallee() => PossibleTypes.Empty,
            { Parent: IPropertySubpatternOperation } => PossibleTypes.Empty,

            _ => frame.Places.Load(operation) ?? EvaluateDynamic(operation) ?? EvaluateStatic(operation),
        };
    }

    /// <summary>Null if the compiler binds the operation.</summary>
    private PossibleTypes? EvaluateDynamic(IOperation operation)
    {
        if (!operation.IsDynamicOperation())
            return null;

        // A call that the compiler adds, such as Add in a collection initializer, has the syntax of something else.
        var isMadeUp = operation is IDynamicInvocationOperation { IsImplicit: true };
        var dynamic = operation.AsDynamic(isMadeUp ? null : frame.Written.At(operation.Syntax));
        return dynamic?.Action switch
        {
            DynamicAction.Call or DynamicAction.Invoke or DynamicAction.Construct => frame.DynamicCalls.Run(dynamic),
            DynamicAction.Apply apply => frame.DynamicOperators.Apply(operation, apply, frame.Operands.Of(dynamic.Arguments)),
            DynamicAction.Condition => frame.DynamicOperators.Test(dynamic),
            DynamicAction.Await => frame.DynamicOperators.Await(dynamic),
            _ => null,
        };
    }

    private PossibleTypes EvaluateStatic(IOperation operation)
    {
        if (operation is IAwaitOperation wait)
            return Await(wait);

        // A built-in comparison only looks at its operands. Any other operation that is not modelled may do anything with them.
        if (!IsBuiltInEquality(operation))
            frame.EscapeOperandsOf(operation);
        if (operation is IEventAssignmentOperation or IImplicitIndexerReferenceOperation || operation.OperatorMethod() is not null)
            frame.Refinements.ForgetVolatile();
        return frame.Declared(operation);
    }

    private PossibleTypes Constant(IOperation constant)
    {
        if (constant.ConstantValue.Value is not { } known)
            return frame.Null(constant);

        // A callee is analysed again for each distinct constant, so we keep constants only if a SelfBinder needs them.
        var value = frame.Declared(constant).WithoutNull();
        if (!frame.Conversions.SelfBinders.ReadsConstants)
            return value;
        return value.Select(known, static (possible, known) => possible with { Constant = known });
    }

    private PossibleTypes CallOperator(IOperation operation, IMethodSymbol method)
    {
        var arguments = operation.ChildOperations.Select(operand => new CallArgument(frame.ValueOf(operand), operand));
        return frame.Calls.Invoke(new(operation, frame.SubstitutedMember(method), PossibleTypes.Empty, [.. arguments]));
    }

    private PossibleTypes Invoke(IInvocationOperation call) =>
        frame.Calls.Invoke(frame.Calls.Describe(call, call.TargetMethod, call.Instance, call.Arguments, call.IsVirtual));

    private PossibleTypes Create(IObjectCreationOperation creation, IMethodSymbol constructor) =>
        frame.Constructors.Create(frame.Calls.Describe(creation, constructor, instance: null, creation.Arguments));

    /// <summary><c>new Action(value)</c> casts a dynamic value to the delegate type.</summary>
    private PossibleTypes CastToDelegate(IDelegateCreationOperation creation) =>
        frame.DynamicConversions.Cast(creation, frame.Operands.Of(creation.Target), frame.Substituted(creation.Type!));

    private PossibleTypes Await(IAwaitOperation wait)
    {
        frame.Refinements.ForgetVolatile();
        return frame.Containers.ResultOf(wait, frame.ValueOf(wait.Operation), frame.Substituted(wait.Type));
    }

    /// <summary>The consumer gets the element, and may run any code before the iterator resumes.</summary>
    private PossibleTypes Yield(IReturnOperation yield)
    {
        var element = frame.ValueOf(yield.ReturnedValue);
        frame.Escape(element);
        frame.Refinements.ForgetVolatile();
        Yielded = frame.Limited(Yielded.Join(element.WithoutObjects()), yield);
        return PossibleTypes.Empty;
    }
}
