using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Gives each operation of a statement its value, operands first, without recursion.</summary>
internal sealed class Evaluator(Frame frame)
{
    /// <summary>All that an iterator yields.</summary>
    public PossibleTypes Yielded { get; private set; } = PossibleTypes.Empty;

    public void Run(List<IOperation> statement)
    {
        frame.StartStatement();
        frame.Steps += statement.Count;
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
            frame.SetValue(operation, frame.Guarded.Mark(operation, AsPooled(operation, value)));
            if (frame.IsStopped)
                return;
        }
    }

    /// <summary>What is computed from one of several elements has several types only because they do.</summary>
    private PossibleTypes AsPooled(IOperation operation, PossibleTypes value) =>
        value.WithoutNull().Cases.Length > 1
        && operation.ChildOperations.Any(operand => (frame.ValueOf(operand).Caveats & Caveats.Pooled) != 0)
            ? value.With(Caveats.Pooled)
            : value;

    private PossibleTypes Evaluate(IOperation operation) =>
        operation switch
        {
            { ConstantValue.HasValue: true } => Constant(operation),
            IExpressionStatementOperation or IDiscardOperation or IPatternOperation or IPropertySubpatternOperation => PossibleTypes.Empty,
            IArgumentOperation argument => frame.ValueOf(argument.Value),
            IFlowCaptureOperation capture => frame.Variables.Capture(capture),
            _ when operation.OperatorMethod() is { IsStatic: true, IsAbstract: false, IsVirtual: false } method
                    && frame.Tracked.IsOwn(method) => frame.Calls.Invoke(
                new(
                    operation,
                    frame.SubstitutedMember(method),
                    PossibleTypes.Empty,
                    [.. operation.ChildOperations.Select(operand => new Argument(frame.ValueOf(operand), operand))]
                )
            ),
            IConversionOperation conversion => frame.Casts.Convert(conversion),
            IAssignmentOperation or IIncrementOrDecrementOperation => frame.Assignments.Run(operation),
            IInvocationOperation call => frame.Calls.Invoke(
                frame.Calls.Describe(call, call.TargetMethod, call.Instance, call.Arguments) with
                {
                    IsVirtual = call.IsVirtual,
                }
            ),
            IObjectCreationOperation { Constructor: { } constructor } creation => frame.Constructors.Create(
                frame.Calls.Describe(creation, constructor, null, creation.Arguments)
            ),
            IAnonymousObjectCreationOperation or ITupleOperation => frame.Constructors.CreateRecord(operation),
            IArrayCreationOperation or IArrayInitializerOperation or ICollectionExpressionOperation or ISpreadOperation =>
                frame.Containers.Literal(operation),
            IDelegateCreationOperation { Target.Type.TypeKind: TypeKind.Dynamic } creation => frame.DynamicOperators.Convert(
                new(creation, UseKind.Conversion, [frame.Operands.Of(creation.Target)]),
                frame.Substituted(creation.Type!),
                isExplicit: true
            ),
            IFlowAnonymousFunctionOperation or IMethodReferenceOperation or IDelegateCreationOperation => frame.Closures.Create(operation),
            IDynamicMemberReferenceOperation member when member.IsCallee() => PossibleTypes.Empty,
            IDynamicInvocationOperation or IDynamicObjectCreationOperation { Type.IsAnonymousType: false } => frame.DynamicCalls.Run(
                operation
            ),
            IBinaryOperation binary => Binary(binary),
            IUnaryOperation unary when unary.Operand.Type.IsDynamic() => frame.DynamicOperators.Unary(unary),
            IAwaitOperation wait => wait.Operation.Type.IsDynamic() ? frame.DynamicOperators.Await(wait) : Await(wait),
            IIsPatternOperation test => frame.Patterns.Match(test),
            IIsNullOperation or IIsTypeOperation => frame.Declared(operation),
            IReturnOperation { Kind: OperationKind.YieldReturn } yield => Yield(yield),
            _ when IsInPattern(operation) => PossibleTypes.Empty,
            _ => frame.Places.Load(operation) ?? Opaque(operation),
        };

    // The member of a property pattern is read by the pattern, if at all.
    private static bool IsInPattern(IOperation operation) => operation.Parent is IPropertySubpatternOperation;

    private PossibleTypes Constant(IOperation constant) =>
        constant.IsNullConstant() ? frame.Null(constant) : frame.Declared(constant).WithoutNull();

    private PossibleTypes Binary(IBinaryOperation binary) =>
        binary.Type.IsDynamic() ? frame.DynamicOperators.Binary(binary)
        : binary is { OperatorMethod: null, OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals }
            ? frame.Declared(binary)
        : Opaque(binary);

    private PossibleTypes Await(IAwaitOperation wait)
    {
        frame.Refinements.ForgetVolatile();
        return frame.Containers.ResultOf(wait, frame.ValueOf(wait.Operation), frame.Substituted(wait.Type));
    }

    // The consumer has the element before the iterator goes on.
    private PossibleTypes Yield(IReturnOperation yield)
    {
        var element = frame.ValueOf(yield.ReturnedValue);
        frame.Escape(element);
        frame.Refinements.ForgetVolatile();
        Yielded = frame.Limited(Yielded.Join(element.WithoutObjects()), yield);
        return PossibleTypes.Empty;
    }

    /// <summary>An operation that is not modelled may do anything with its operands.</summary>
    private PossibleTypes Opaque(IOperation operation)
    {
        foreach (var operand in operation.ChildOperations)
            frame.Escape(frame.ValueOf(operand));
        if (operation is IEventAssignmentOperation or IImplicitIndexerReferenceOperation || operation.OperatorMethod() is not null)
            frame.Refinements.ForgetVolatile();
        return frame.Declared(operation);
    }
}
