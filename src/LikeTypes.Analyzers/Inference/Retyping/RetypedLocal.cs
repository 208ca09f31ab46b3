using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Retyping;

/// <summary>
/// Follows what a concrete type on one local does to the expressions around its uses. Once <c>text</c> is a string, <c>text.Length</c>
/// is an int, and so is <c>text.Length + 1</c>, while <c>text.Length + other</c> stays dynamic. Each operation that the compiler would
/// now bind must bind as the runtime binder does, and whatever is not known to do so counts as a change.
/// </summary>
/// <param name="body">The body.</param>
/// <param name="local">The local.</param>
/// <param name="type">Its new type.</param>
/// <param name="inferred">Gives the one run-time type of a dynamic expression, if it has only one.</param>
internal sealed class RetypedLocal(BodyModel body, ILocalSymbol local, ITypeSymbol type, Func<IOperation, ITypeSymbol?> inferred)
{
    // Expressions are followed by recursion.
    private const int MaxDepth = 64;

    private static readonly Outcome StaysDynamic = new(null);
    private static readonly Outcome Changes = new(null) { IsChanged = true };

    private readonly Dictionary<IOperation, Outcome> _outcomes = [];
    private readonly StaticBinding _binding = new(body);

    /// <summary>The run-time type of an expression that is not dynamic, if it has only one and is never null.</summary>
    public static ITypeSymbol? ExactStaticType(IOperation value)
    {
        if (value.Type is { IsValueType: true, TypeKind: not TypeKind.TypeParameter })
            return value.Type.IsNullable() ? null : value.Type;

        var isCreated = value is IObjectCreationOperation or IArrayCreationOperation or IInterpolatedStringOperation;
        var isConcatenation = value is IBinaryOperation { OperatorMethod: null, Type.SpecialType: SpecialType.System_String };
        return isCreated || isConcatenation || value.ConstantValue.Value is string ? value.Type : null;
    }

    /// <summary>The run-time type of an expression that retyping the local makes static, if it has only one and is never null.</summary>
    public ITypeSymbol? ExactTypeOf(IOperation value)
    {
        var outcome = OutcomeOf(value.WithoutImplicitConversions(), depth: 0);
        return outcome.IsExact ? outcome.Type : null;
    }

    /// <summary>
    /// Follows one use outwards, until an operation stays dynamic or the static value reaches code that the
    /// compiler binds.
    /// </summary>
    public bool KeepsMeaning(IOperation reference)
    {
        var value = reference;
        for (var consumer = ConsumerOf(value); consumer is not null; consumer = ConsumerOf(value))
        {
            var consumed = OutcomeOf(consumer, depth: 0);
            if (consumed.Type is null)
                return !consumed.IsChanged;
            value = consumer;
        }

        var outcome = OutcomeOf(value, depth: 0);
        return new RetypedValue(value, outcome.Type!, outcome.IsExact, isLocal: value == reference).KeepsMeaning(body.Conversions);
    }

    /// <summary>The dynamic operation that takes a value as an operand.</summary>
    private static IOperation? ConsumerOf(IOperation value) =>
        value.Parent switch
        {
            IDynamicMemberReferenceOperation member => member.IsCallee() ? member.Parent : member,
            IDynamicInvocationOperation or IDynamicIndexerAccessOperation or IDynamicObjectCreationOperation => value.Parent,
            IBinaryOperation or ICompoundAssignmentOperation or IIncrementOrDecrementOperation => value.Parent,
            IUnaryOperation { OperatorKind: not (UnaryOperatorKind.True or UnaryOperatorKind.False) } => value.Parent,
            _ => null,
        };

    /// <summary>The receiver, if there is one, and then the arguments.</summary>
    private static List<IOperation> OperandsOf(IOperation operation)
    {
        var callee = (operation as IDynamicInvocationOperation)?.Operation as IDynamicMemberReferenceOperation;
        var children = operation.ChildOperations.Select(child => child == callee ? callee.Instance : child);
        return [.. children.OfType<IOperation>().Where(child => child is not IObjectOrCollectionInitializerOperation)];
    }

    private Outcome OutcomeOf(IOperation operation, int depth)
    {
        if (_outcomes.TryGetValue(operation, out var known))
            return known;
        if (operation is ILocalReferenceOperation reference)
            return SymbolEqualityComparer.Default.Equals(reference.Local, local) ? new(type) { IsExact = true } : StaysDynamic;
        if (depth == MaxDepth)
            return Changes;

        Outcome OfOperand(IOperation operand) =>
            operand.Type.IsDynamic() && ConsumerOf(operand) == operation ? OutcomeOf(operand, depth + 1) : StaysDynamic;

        var operands = OperandsOf(operation);
        return _outcomes[operation] = Combine(operation, operands, operands.ConvertAll(OfOperand));
    }

    private Outcome Combine(IOperation operation, List<IOperation> operands, List<Outcome> outcomes)
    {
        if (outcomes.All(outcome => outcome == StaysDynamic))
            return StaysDynamic;

        // The runtime binder uses run-time types, so a static type gives the same binding only if it is exact.
        if (outcomes.Any(outcome => outcome.IsChanged || outcome is { Type: not null, IsExact: false }))
            return Changes;
        if (IsNotFollowed(operation, outcomes[0].Type))
            return Changes;

        var typed = operands.Zip(outcomes, AsOperand).ToList();
        var unknown = typed.FindAll(operand => operand.Value.IsUnknown);
        if (unknown.Count == 0)
            return Bind(operation, typed);

        // An operand of a type parameter's type is unknown too, but does not keep the operation dynamic.
        var areDynamic = unknown.All(operand => operand.Operation.WithoutImplicitConversions().Type.IsDynamic());
        return areDynamic && !MayCastResult(operation, outcomes[0].Type) ? StaysDynamic : Changes;
    }

    /// <summary>
    /// Whether the operation has a form that we do not compare: a step that the compiler added, named or ref arguments, or a user-defined
    /// <c>&amp;&amp;</c> or <c>||</c>.
    /// </summary>
    private static bool IsNotFollowed(IOperation operation, ITypeSymbol? firstOperand)
    {
        if (operation.IsImplicit)
            return true;
        if (operation is IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr })
            return firstOperand is { SpecialType: not SpecialType.System_Boolean };
        return operation.DynamicArguments().Any(argument => argument.RefKind != RefKind.None || argument.Name is not null);
    }

    /// <summary>With a dynamic value, <c>total += value</c> casts the sum to the static type of <c>total</c>.</summary>
    private bool MayCastResult(IOperation operation, ITypeSymbol? target)
    {
        if (operation is not ICompoundAssignmentOperation || target is null)
            return false;
        return operation.IsResultUsed() || !body.Conversions.Same(inferred(operation), target);
    }

    private static RetypedOperand AsOperand(IOperation operand, Outcome outcome)
    {
        var value = outcome.Type is null ? operand.WithoutImplicitConversions().StaticOperand() : Operand.Of(outcome.Type);
        return new(operand, value, IsRetyped: outcome.Type is not null);
    }

    /// <summary>The outcome of an operation that has no dynamic operand left.</summary>
    private Outcome Bind(IOperation operation, List<RetypedOperand> operands)
    {
        if (operation.AsDynamic() is not { } dynamic)
            return Changes;
        if (dynamic.Action is not DynamicAction.Apply apply)
        {
            var (result, member) = _binding.OfMember(dynamic, operands);
            return Giving(result, isNeverNull: dynamic.Action is DynamicAction.Construct || DeclaresNoNull(member, result));
        }

        var computed = _binding.OfOperator(apply, operands);
        var isStored = operation is ICompoundAssignmentOperation or IIncrementOrDecrementOperation;
        if (isStored && !body.Conversions.Same(computed, operands[0].Value.Type))
            return Changes;
        return Giving(computed, isNeverNull: computed?.SpecialType == SpecialType.System_String);
    }

    // Only the nullable annotations of strings, numbers and bool are trusted.
    private static bool DeclaresNoNull(ISymbol? member, ITypeSymbol? result) =>
        member?.ContainingType.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_String
        && result?.NullableAnnotation == NullableAnnotation.NotAnnotated;

    private static Outcome Giving(ITypeSymbol? result, bool isNeverNull)
    {
        if (result is null)
            return Changes;
        if (result.IsDynamic())
            return StaysDynamic;
        return new(result) { IsExact = result.IsExact() && !result.IsNullable() && (result.IsValueType || isNeverNull) };
    }

    /// <summary>What becomes of a dynamic expression.</summary>
    /// <param name="Type">Its static type now; null if it is still dynamic, or means something else.</param>
    private sealed record Outcome(ITypeSymbol? Type)
    {
        /// <summary>Whether its value has exactly that type, and so is not null.</summary>
        public bool IsExact { get; init; }

        /// <summary>Whether it may now do something else, or not compile.</summary>
        public bool IsChanged { get; init; }
    }
}
