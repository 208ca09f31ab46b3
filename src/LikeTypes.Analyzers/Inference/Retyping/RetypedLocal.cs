using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Retyping;

/// <summary>
/// Follows what a concrete type on one local does to the expressions around its uses. Each that the compiler would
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
    public static ITypeSymbol? ExactStaticType(IOperation value) =>
        value.Type is { IsValueType: true, TypeKind: not TypeKind.TypeParameter } ? (value.Type.IsNullable() ? null : value.Type)
        : value
            is IObjectCreationOperation
                or IArrayCreationOperation
                or IInterpolatedStringOperation
                or { ConstantValue.Value: string }
                or IBinaryOperation { OperatorMethod: null, Type.SpecialType: SpecialType.System_String }
            ? value.Type
        : null;

    /// <summary>The same for an expression that the local's type makes static.</summary>
    public ITypeSymbol? ExactTypeOf(IOperation value) =>
        After(value.WithoutImplicitConversions(), depth: 0) is { IsExact: true } outcome ? outcome.Type : null;

    public bool KeepsMeaning(IOperation reference)
    {
        var value = reference;
        while (ConsumerOf(value) is { } consumer)
        {
            var outcome = After(consumer, depth: 0);
            if (outcome.Type is null)
                return !outcome.IsChanged;
            value = consumer;
        }

        return Arrives(value, After(value, depth: 0), isVariable: value == reference);
    }

    // The dynamic operation that takes a value as an operand.
    private static IOperation? ConsumerOf(IOperation value) =>
        value.Parent switch
        {
            IDynamicMemberReferenceOperation member => member.IsCallee() ? member.Parent : member,
            IDynamicInvocationOperation
            or IDynamicIndexerAccessOperation
            or IDynamicObjectCreationOperation
            or ICompoundAssignmentOperation
            or IIncrementOrDecrementOperation => value.Parent,
            IBinaryOperation or IUnaryOperation { OperatorKind: not (UnaryOperatorKind.True or UnaryOperatorKind.False) } => value.Parent,
            _ => null,
        };

    private static Outcome Giving(ITypeSymbol? result, bool isNeverNull = false) =>
        result is null ? Changes
        : result.IsDynamic() ? StaysDynamic
        : new(result) { IsExact = result.IsExact() && !result.IsNullable() && (result.IsValueType || isNeverNull) };

    private bool Arrives(IOperation value, Outcome outcome, bool isVariable)
    {
        // A number in a variable has one box, and would get a new one at each use.
        var keepsIdentity = !(isVariable && outcome.Type!.IsValueType);
        var isInLambda = value.EnclosingFunction() is { MethodKind: MethodKind.AnonymousFunction };
        return value.Parent switch
        {
            IExpressionStatementOperation => !isInLambda || value.Syntax.Parent is not LambdaExpressionSyntax,
            IInterpolationOperation => !outcome.Type!.IsRefLikeType,
            IUnaryOperation => outcome.Type!.SpecialType == SpecialType.System_Boolean,
            IReturnOperation => !isInLambda && (keepsIdentity || value.Parent.Kind == OperationKind.Return),
            IVariableInitializerOperation { Parent.Syntax.Parent: VariableDeclarationSyntax { Type.IsVar: false } } => keepsIdentity,
            ISimpleAssignmentOperation { IsRef: false, Parent: not IAnonymousObjectCreationOperation } store when !store.IsResultUsed() =>
                store.Target == value
                    ? !isVariable && StoresAlike(store.Value, outcome.Type!)
                    : keepsIdentity
                        && (outcome.IsExact || store.Target is not (IDynamicMemberReferenceOperation or IDynamicIndexerAccessOperation)),
            IConversionOperation
            {
                IsTryCast: false,
                Type: { } target,
                Parent: not (IForEachLoopOperation or IUsingOperation or ISpreadOperation)
            } conversion when !(isInLambda && conversion.IsImplicit && conversion.Parent is IReturnOperation) => (
                keepsIdentity || target.IsValueType || conversion.Parent is IReturnOperation { Kind: OperationKind.Return }
            )
                && (
                    body.Conversions.Standard(Operand.Of(outcome.Type), target).Exists
                    || (!conversion.IsImplicit && outcome.Type.IsNumeric() && target.IsNumeric())
                ),
            _ => false,
        };
    }

    private bool StoresAlike(IOperation value, ITypeSymbol place) =>
        value.WithoutImplicitConversions() is var written
        && !written.Type.IsDynamic()
        && body.Conversions.Standard(written.StaticOperand(), place).Exists;

    private Outcome After(IOperation operation, int depth)
    {
        if (_outcomes.TryGetValue(operation, out var known))
            return known;
        if (operation is ILocalReferenceOperation reference)
            return SymbolEqualityComparer.Default.Equals(reference.Local, local) ? new(type) { IsExact = true } : StaysDynamic;
        if (depth == MaxDepth)
            return Changes;

        var callee = (operation as IDynamicInvocationOperation)?.Operation as IDynamicMemberReferenceOperation;
        List<IOperation> operands =
        [
            .. operation
                .ChildOperations.Select(child => child == callee ? callee.Instance : child)
                .OfType<IOperation>()
                .Where(child => child is not IObjectOrCollectionInitializerOperation),
        ];
        var outcomes = operands
            .Select(operand => operand.Type.IsDynamic() && ConsumerOf(operand) == operation ? After(operand, depth + 1) : StaysDynamic)
            .ToList();
        if (outcomes.All(outcome => outcome == StaysDynamic))
            return _outcomes[operation] = StaysDynamic;

        // The binder went by the run-time type, so only an exact one stands for it.
        if (
            outcomes.Any(outcome => outcome.IsChanged || outcome is { Type: not null, IsExact: false })
            || operation.IsImplicit
            || (
                operation is IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr }
                && outcomes[0].Type is { SpecialType: not SpecialType.System_Boolean }
            )
            || operation.DynamicArguments().Any(argument => argument.RefKind != RefKind.None || argument.Name is not null)
        )
        {
            return _outcomes[operation] = Changes;
        }

        var typed = operands
            .Zip(outcomes, (operand, outcome) =>
                outcome.Type is { } now
                    ? new RetypedOperand(operand, Operand.Of(now), IsRetyped: true)
                    : new(operand, operand.WithoutImplicitConversions().StaticOperand(), IsRetyped: false)
            )
            .ToList();

        // With a dynamic value, a compound assignment casts its result to the type of its target.
        var castsResult =
            operation is ICompoundAssignmentOperation
            && outcomes[0].Type is { } target
            && (operation.IsResultUsed() || !body.Conversions.Same(inferred(operation), target));
        return _outcomes[operation] = typed.Any(operand => operand.Value.IsUnknown)
            ? (
                castsResult
                || typed.Any(operand => operand.Value.IsUnknown && !operand.Operation.WithoutImplicitConversions().Type.IsDynamic())
                    ? Changes
                    : StaysDynamic
            )
            : Bind(operation, typed);
    }

    private Outcome Bind(IOperation operation, List<RetypedOperand> operands)
    {
        if (
            operation
            is IDynamicInvocationOperation
                or IDynamicIndexerAccessOperation
                or IDynamicObjectCreationOperation
                or IDynamicMemberReferenceOperation
        )
        {
            // The members of a string or a number that declare no null give none.
            var (result, member) = _binding.OfMember(operation, operands);
            return Giving(
                result,
                isNeverNull: operation is IDynamicObjectCreationOperation
                    || (
                        member?.ContainingType.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_String
                        && result?.NullableAnnotation == NullableAnnotation.NotAnnotated
                    )
            );
        }

        var computed = _binding.OfOperator(operation, operands);
        var isStored = operation is ICompoundAssignmentOperation or IIncrementOrDecrementOperation;
        return isStored && !body.Conversions.Same(computed, operands[0].Value.Type)
            ? Changes
            : Giving(computed, isNeverNull: computed?.SpecialType == SpecialType.System_String);
    }

    /// <summary>What becomes of a dynamic expression.</summary>
    /// <param name="Type">Its static type now; null if it is still dynamic, or means something else.</param>
    private sealed record Outcome(ITypeSymbol? Type)
    {
        /// <summary>Whether its value has exactly that type, and so is not null.</summary>
        public bool IsExact { get; init; }

        public bool IsChanged { get; init; }
    }
}
