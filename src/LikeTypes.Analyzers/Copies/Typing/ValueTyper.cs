using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Inference.Retyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Typing;

/// <summary>
/// Types expressions. An expression that stays untyped gets dynamic operands again, so the compiler makes the original's sites for it.
/// </summary>
internal sealed class ValueTyper(Round round)
{
    private readonly Dictionary<IOperation, TypedValue?> _typed = [];

    private OperationSites Sites => round.Sites;

    private OperationTyper Operations => round.Operations;

    /// <summary>An expression amid code that is copied as it is; null if it is to be copied too.</summary>
    public TypedValue? InPlace(IOperation operation)
    {
        var value = Typed(operation);
        if (value is null || !operation.Type.IsDynamic() || !operation.IsResultUsed())
            return value;

        if (ImplicitUse(operation, value) is { } used)
            return used;
        if (ExpressionContexts.CanKeepBoxOf(operation))
            round.NoteEscape(value, operation.Syntax);
        return new AsDynamic(value);
    }

    /// <summary>A value that is dynamic, or has no type.</summary>
    public TypedValue Of(IOperation operation)
    {
        var value = Typed(operation) ?? LeftDynamic(operation);
        if (operation.IsImplicit || ExpressionContexts.OverflowKeywordAround(operation.Syntax) is not { } keyword)
            return value;
        return new InOverflowContext(keyword, value) { Aliases = value.Aliases, Reference = value.Reference };
    }

    /// <summary>An operand of a site, dynamic or not.</summary>
    public TypedValue Operand(IOperation operation) => operation.Type.IsDynamic() ? Of(operation) : Static(operation);

    /// <summary>An expression with the static type that it has in the original.</summary>
    public TypedValue Static(IOperation operation)
    {
        // An implicit `this` has the syntax of the member that it is the receiver of.
        if (!operation.IsThis())
            round.Syntax.Visit(operation.Syntax);
        return new StaticOperand(operation);
    }

    public TypedValue AsWritten(IOperation operation, RunTimeTypes types)
    {
        round.Syntax.VisitChildren(operation.Syntax);
        return new AsWritten(operation.Syntax, types);
    }

    /// <summary>A conversion from dynamic; null if it stays the compiler's.</summary>
    public TypedValue? Converted(IConversionOperation conversion)
    {
        if (!conversion.IsFromDynamic() || Sites.ConversionOf(conversion) is not { } site)
            return null;
        return Operations.Apply(site, Of(conversion.Operand));
    }

    private static bool IsBoolean(ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Boolean;

    /// <summary>The test or the conversion that the compiler has put around a dynamic value, if the copy can do it.</summary>
    private TypedValue? ImplicitUse(IOperation operation, TypedValue value)
    {
        if (operation.Parent is IUnaryOperation { IsImplicit: true, OperatorKind: UnaryOperatorKind.True } test)
            return Sites.TestOf(test, operation) is { } site ? Operations.Apply(site, value) : null;
        if (operation.Parent is IConversionOperation { IsImplicit: true } conversion && ExpressionContexts.BindsAlikeIfTyped(conversion))
            return Converted(conversion);
        return null;
    }

    private Untyped LeftDynamic(IOperation operation)
    {
        round.Syntax.VisitChildren(operation.Syntax);
        return new(operation.Syntax, operation.IsNullConstant() ? RunTimeTypes.Null : RunTimeTypes.Any);
    }

    private TypedValue? Typed(IOperation operation)
    {
        if (!_typed.TryGetValue(operation, out var value))
            _typed[operation] = value = Type(operation);
        return value;
    }

    private TypedValue? Type(IOperation operation) =>
        operation switch
        {
            ILocalReferenceOperation or IParameterReferenceOperation => Variable(operation),
            IConversionOperation { Type.TypeKind: TypeKind.Dynamic, IsTryCast: false } conversion => ToDynamic(conversion),
            IConversionOperation conversion => Converted(conversion),
            IAssignmentOperation assignment => round.Assignments.Type(assignment, assignment.Target),
            IIncrementOrDecrementOperation step => round.Assignments.Type(step, step.Target),
            IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr } logic => Logic(logic),
            IBinaryOperation binary => Operator(binary, binary.LeftOperand, binary.RightOperand),
            IUnaryOperation unary => Operator(unary, unary.Operand),
            IConditionalOperation { Type.TypeKind: TypeKind.Dynamic, IsRef: false } choice => Conditional(choice),
            IInvocationOperation call => Operations.StaticCall(call),
            IDynamicMemberReferenceOperation member when member.IsCallee() || member.MayBeWritten() => null,
            IDynamicMemberReferenceOperation => Operations.Access(operation, SiteKind.GetMember),
            IDynamicIndexerAccessOperation when !operation.MayBeWritten() => Operations.Access(operation, SiteKind.GetIndex),
            IDynamicInvocationOperation { Operation: IDynamicMemberReferenceOperation } => Operations.Access(
                operation,
                SiteKind.InvokeMember
            ),
            IDynamicInvocationOperation => Operations.Access(operation, SiteKind.Invoke),
            IDynamicObjectCreationOperation { Initializer: null } => Operations.Access(operation, SiteKind.InvokeConstructor),
            _ => null,
        };

    private TypedValue? Variable(IOperation use) => round.Lifetimes.At(use.Syntax) is { } variable ? round.Read(variable, use) : null;

    private TypedValue? Operator(IOperation operation, params IOperation[] operands) =>
        Sites.OperatorOf(operation) is { } site ? Operations.Apply(site, [.. operands.Select(Operand)]) : null;

    private TypedValue ToDynamic(IConversionOperation conversion)
    {
        var operand = conversion.Operand;
        if (operand.IsNullConstant())
            return new NullValue();
        if (operand.Type is not { TypeKind: not TypeKind.Dynamic } type)
            return Of(operand);

        // In `(dynamic)int.MaxValue + 1` the compiler would fold the constants, and reject an overflow that plain dynamic lets pass.
        var value = Static(operand);
        if (operand.ConstantValue.HasValue && !conversion.IsImplicit)
            value = new Unfolded(value);
        return round.StaticTypes.Hold(value, type, isExact: RetypedLocal.ExactStaticType(operand) is not null);
    }

    /// <summary><c>a &amp;&amp; b</c> is <c>IsFalse(a) ? a : a &amp; b</c>, with one site for the test and one for the operator.</summary>
    private TypedValue? Logic(IBinaryOperation logic)
    {
        if (Sites.OperatorOf(logic) is not { } site)
            return null;

        var leftOperand = logic.LeftOperand;
        var needsTest = !IsBoolean(leftOperand.Type);
        var test = needsTest ? Sites.TestOf(logic, leftOperand) : null;
        if (needsTest && test is not { First.IsDynamic: true })
            return null;

        var left = needsTest ? Of(leftOperand) : round.StaticTypes.Hold(Static(leftOperand), leftOperand.Type!);
        var isAnd = logic.OperatorKind == BinaryOperatorKind.ConditionalAnd;

        // For `if (a || b)` the compiler may or may not call a class's operator true a second time.
        var isOrInCondition = !isAnd && logic.Parent is IUnaryOperation { OperatorKind: UnaryOperatorKind.True };
        if (isOrInCondition && !left.Types.IsNone && !IsBoolean(left.Types.Only))
            return null;

        var right = Operand(logic.RightOperand);
        var rightType = site.Operands[1].IsDynamic ? right.Types.Only : site.Operands[1].Type;
        if (IsBoolean(left.Types.Only) && IsBoolean(rightType))
        {
            round.Body.IsFaster = true;
            return new BooleanLogic(left, site.Operator().Symbol, right) { Aliases = left.Aliases };
        }

        var (first, again) = Round.Keep(left);
        var isDecided = test is null ? new BooleanTest(first, IsNegated: isAnd) : Operations.Apply(test, first);
        return Either(isDecided, again, Operations.Apply(site, again, right), logic.Syntax);
    }

    private Choice? Conditional(IConditionalOperation choice)
    {
        if (choice.ChildOperations.Any(part => part.WithoutImplicitConversions() is IThrowOperation))
            return null;

        var condition = ((ConditionalExpressionSyntax)choice.Syntax).Condition;
        round.Syntax.Visit(condition);
        return Either(new Condition(condition), Of(choice.WhenTrue), Of(choice.WhenFalse!), choice.Syntax);
    }

    private Choice Either(TypedValue test, TypedValue whenTrue, TypedValue whenFalse, SyntaxNode at)
    {
        var types = whenTrue.Types.Join(whenFalse.Types).Read;
        return new(test, round.Widen(whenTrue, types, at), round.Widen(whenFalse, types, at))
        {
            Aliases = [.. whenTrue.Aliases.Union(whenFalse.Aliases)],
        };
    }
}
