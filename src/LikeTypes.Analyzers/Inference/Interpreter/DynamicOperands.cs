using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Describes an operand for the runtime binder. Its annotation decides whether its static, like or inferred types count.</summary>
internal sealed class DynamicOperands(Frame frame)
{
    private readonly Candidates _candidates = new(frame);

    /// <summary>The operand's own annotation; null if it is not dynamic.</summary>
    public Dynamism? DynamismOf(IOperation operation)
    {
        // The graph reads the element of a loop from the enumerator's Current, which need not be declared dynamic.
        var isElement = operation is IPropertyReferenceOperation { IsImplicit: true };
        return isElement || AsWritten(operation).Type.IsDynamic() ? frame.Written.AnnotationAt(operation.Syntax).Dynamism : null;
    }

    public DynamicOperand Of(IOperation operation, bool isReceiver = false) => Of(operation, frame.ValueOf(operation), isReceiver);

    public DynamicOperand Of(IOperation operation, PossibleTypes value, bool isReceiver = false)
    {
        if (DynamismOf(operation) is not { } dynamism)
            return Static(operation, value, AsWritten(operation));
        if (dynamism is not (Dynamism.Like or Dynamism.Declared or Dynamism.Dyn))
            return Computed(operation, value, dynamism, isReceiver);

        // For a like-typed value, the inferred types are used only if all of them are certain.
        var declared = Declared(operation, value, dynamism, isReceiver);
        var isCertain =
            !value.IsEmpty
            && value.Cases.All(static possible => possible.IsNull || possible is { Kind: ValueKind.Exact, IsAssumed: false });
        if (dynamism == Dynamism.Dyn || !isCertain || !frame.InfersByDefault)
            return new(operation, dynamism, value, [declared]);
        return Computed(operation, value, dynamism, isReceiver) with { AsDeclared = declared };
    }

    /// <summary>Arguments, with their names and modifiers.</summary>
    public ImmutableArray<DynamicOperand> Of(ImmutableArray<DynamicArgument> arguments) =>
        ImmutableArray.CreateRange(arguments, static (argument, operands) => operands.Of(argument), this);

    public DynamicOperand Of(DynamicArgument argument)
    {
        // The value of a ref argument is its address, and it binds by its static type.
        var source = argument.Value;
        var operand = argument.RefKind == RefKind.None ? Of(source) : Static(source, frame.ValueOf(source), source);
        return argument is { Name: null, RefKind: RefKind.None } ? operand : PassedAs(argument, operand);
    }

    /// <summary>An operand with the inferred types of a value. Like the sum in <c>+=</c>, it may have no expression of its own.</summary>
    public DynamicOperand Computed(IOperation operation, PossibleTypes value, Dynamism dynamism, bool isReceiver = false) =>
        new(operation, dynamism, value, _candidates.Of(value, isReceiver));

    private static DynamicOperand PassedAs(DynamicArgument argument, DynamicOperand operand)
    {
        Candidate Passed(Candidate candidate) =>
            candidate with
            {
                Operand = candidate.Operand with { Name = argument.Name, RefKind = argument.RefKind },
            };

        var declared = operand.AsDeclared is null ? null : Passed(operand.AsDeclared);
        return operand with { Candidates = ImmutableArray.CreateRange(operand.Candidates, Passed), AsDeclared = declared };
    }

    /// <summary>The graph's temporary is dynamic even where the expression that it holds is not.</summary>
    private IOperation AsWritten(IOperation operation)
    {
        var inner = operation.WithoutImplicitConversions();
        if (inner is not IFlowCaptureReferenceOperation || !inner.Type.IsDynamic() || frame.Written.At(inner.Syntax) is not { } written)
            return inner;
        return written.Type is not null || written.IsNullConstant() ? written : inner;
    }

    /// <summary>
    /// The candidate that the annotation alone gives. A like value is unknown as an argument: the checks of like types judge that flow.
    /// </summary>
    private Candidate Declared(IOperation operation, PossibleTypes value, Dynamism dynamism, bool isReceiver)
    {
        var bindsAsLikeType = dynamism == Dynamism.Like && (isReceiver || operation.Parent is IBinaryOperation);
        var type = dynamism == Dynamism.Declared || bindsAsLikeType ? frame.Written.AnnotationAt(operation.Syntax).Type : null;
        var operand = Operand.Of(type);
        return new(operand, operand.IsUnknown ? CandidateKind.Unknown : CandidateKind.Declared, value);
    }

    private DynamicOperand Static(IOperation operation, PossibleTypes value, IOperation written)
    {
        var operand = StaticOperand(written);
        var inputs = written.Type.ContainsTypeParameters() ? Inputs.TypeArguments : Inputs.None;
        var only = new Candidate(operand, operand.IsUnknown ? CandidateKind.Supplied : CandidateKind.Static, value.DependingOn(inputs));
        return new(operation, Dynamism: null, value, [only]);
    }

    private Operand StaticOperand(IOperation written)
    {
        if (frame.Substituted(written.Type) is not { } type)
            return written.StaticOperand();

        var operand = Operand.Of(type.IsDynamic() ? frame.Conversions.Compilation.ObjectType : type);
        return written.ConstantValue.Value is { } constant ? operand with { Constant = constant } : operand;
    }
}
