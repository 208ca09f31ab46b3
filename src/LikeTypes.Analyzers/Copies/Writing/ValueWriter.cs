using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Inference.Retyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Writing;

/// <summary>Writes dynamic expressions with their types. What it leaves is given dynamic operands again, so the compiler makes the original's sites of it.</summary>
internal sealed class ValueWriter(Round round)
{
    private readonly Dictionary<IOperation, TypedValue?> _typed = [];

    private OperationSites Sites => round.Project.Sites;

    /// <summary>An expression amid code that is copied as it is; null if it is to be copied too.</summary>
    public string? InPlace(IOperation operation)
    {
        if (Typed(operation) is not { } value)
            return null;
        if (!operation.Type.IsDynamic() || !operation.IsResultUsed())
            return value.Code;
        if (
            operation.Parent is IUnaryOperation { IsImplicit: true, OperatorKind: UnaryOperatorKind.True } test
            && Sites.TestOf(test, operation) is { } condition
        )
            return Apply(condition, value).Code;
        if (
            operation.Parent is IConversionOperation { IsImplicit: true } conversion
            && DecidesNothing(conversion)
            && Converted(conversion) is { } converted
        )
            return converted;

        if (!HidesItsBox(operation))
            round.Show(value, operation.Syntax);
        return $"((dynamic){round.Widen(value, RunTimeTypes.Any)})";
    }

    /// <summary>A value that is dynamic, or has no type.</summary>
    public TypedValue Of(IOperation operation)
    {
        var value = Typed(operation)
            ?? new(
                $"((object)({round.Syntax.Unchanged(operation.Syntax)}))",
                operation.IsNullConstant() ? RunTimeTypes.Null : RunTimeTypes.Any
            );
        return operation.IsImplicit ? value : value with { Code = SyntaxWriter.InContext(operation.Syntax, value.Code) };
    }

    /// <summary>An operand of a site, of which only a dynamic one has types that count.</summary>
    public TypedValue Operand(IOperation operation) =>
        operation.Type.IsDynamic() ? Of(operation) : new(round.Syntax.Operand(operation), RunTimeTypes.Any);

    /// <summary>Does a site's operation. A result that is not dynamic has the site's type, whatever its types say.</summary>
    public TypedValue Apply(Site site, params IReadOnlyList<TypedValue> operands)
    {
        if (operands.Any(operand => operand.Types.IsNone))
            return new("default", RunTimeTypes.None);
        round.Promotions.NoteOperands(site, operands);
        if (round.Project.Inline.Write(site, operands) is { } inline)
        {
            round.Copy.IsFaster = true;
            return inline;
        }

        var method = round.Project.Switches.Write(
            site,
            round.Original.Method.ContainingType,
            [.. operands.Select(operand => operand.Types)]
        );
        round.Copy.IsFaster |= method.Cases.Count > 0;
        round.Callees.AddRange(method.Cases.Select(exact => exact.Callee).OfType<Copy>());

        // The binder boxes an operand anew, but an object that binds itself is given the box as it is.
        if (
            method.MayGiveBySite
            && site.Owner is null
            && (site.First.IsDynamic ? operands[0].Types.MayBeOther : !site.First.Type.IsSealed || site.First.Type.BindsItself())
        )
        {
            foreach (var (operand, position) in operands.Select((operand, i) => (operand, i)).Skip(1))
                round.Show(operand, site.Operands[position].Syntax ?? site.Syntax!);
        }

        return new(
            $"{round.Use(method.Name)}({string.Join(", ", operands.Skip(site.Owner is null ? 0 : 1).Select(operand => operand.Code))})",
            method.Result
        );
    }

    /// <summary>A conversion from dynamic; null if it stays the compiler's.</summary>
    public string? Converted(IConversionOperation conversion) =>
        conversion.IsFromDynamic()
        && Sites.Of(conversion, SiteKind.Convert, site => site.First.Syntax == conversion.Operand.Syntax) is { } site
            ? Apply(site, Of(conversion.Operand)).Code
            : null;

    /// <summary>The receiver and the arguments of a dynamic member, index or call; null if one is not written out.</summary>
    public List<TypedValue>? Operands(IOperation operation, Site site)
    {
        var receiver = operation switch
        {
            IDynamicMemberReferenceOperation member => member.Instance,
            IDynamicInvocationOperation { Operation: IDynamicMemberReferenceOperation callee } => callee.Instance,
            _ => (operation as IDynamicInvocationOperation)?.Operation ?? (operation as IDynamicIndexerAccessOperation)?.Operation,
        };
        return
            site.Owner is null
            && receiver
                is not (
                    { IsImplicit: false, Type: not null }
                    or IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance }
                )
            ? null
            :
            [
                site.Owner is null ? Operand(receiver!) : new("", RunTimeTypes.Any),
                .. operation.DynamicArguments().Select(argument => Operand(argument.Value)),
            ];
    }

    /// <summary>Whether no overload, and no type argument, can depend on the converted value being dynamic.</summary>
    private static bool DecidesNothing(IConversionOperation conversion) =>
        conversion.IsCondition()
        || conversion.IsToIndex()
        || conversion.Parent switch
        {
            IVariableInitializerOperation => !conversion.IsDisposed(out _),
            IReturnOperation => conversion.EnclosingFunction() is not { MethodKind: MethodKind.AnonymousFunction },
            ISimpleAssignmentOperation
            or IArrayInitializerOperation
            or IArgumentOperation { Parent: IInvocationOperation { TargetMethod: { MethodKind: MethodKind.LocalFunction, Arity: 0 } } } =>
                true,
            _ => false,
        };

    private static bool HidesItsBox(IOperation value) =>
        value.Parent switch
        {
            IIsTypeOperation or ISimpleAssignmentOperation { Target: IDiscardOperation, Parent: IExpressionStatementOperation } => true,
            IIsPatternOperation test => !test.Pattern.Syntax.DescendantNodesAndSelf().Any(node => node is SingleVariableDesignationSyntax),
            IInterpolationOperation { Parent: var text } => text?.Parent
                is not IConversionOperation { Type.SpecialType: SpecialType.None, Type.TypeKind: not TypeKind.Dynamic },
            _ => false,
        };

    private TypedValue? Typed(IOperation operation) =>
        _typed.TryGetValue(operation, out var known)
            ? known
            : _typed[operation] = operation switch
            {
                ILocalReferenceOperation or IParameterReferenceOperation => round.Original.Lifetimes.At(operation.Syntax) is { } lifetime
                    ? round.Read(lifetime) with
                    {
                        Reference = operation,
                    }
                    : null,
                IConversionOperation { Type.TypeKind: TypeKind.Dynamic, IsTryCast: false } conversion => ToDynamic(conversion),
                IConversionOperation conversion => Converted(conversion) is { } code ? new(code, RunTimeTypes.Any) : null,
                IAssignmentOperation or IIncrementOrDecrementOperation => round.Assignments.Write(operation),
                IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr } logical =>
                    ShortCircuit(logical),
                IBinaryOperation binary => Sites.OperatorOf(binary) is { } site
                    ? Apply(site, Operand(binary.LeftOperand), Operand(binary.RightOperand))
                    : null,
                IUnaryOperation unary => Sites.OperatorOf(unary) is { } site ? Apply(site, Operand(unary.Operand)) : null,
                IConditionalOperation { Type.TypeKind: TypeKind.Dynamic, IsRef: false } choice => Choice(choice),
                IInvocationOperation call when !OperationSites.IsAfterNullTest(call) => StaticCall(call),
                IDynamicMemberReferenceOperation member => member.IsCallee() || member.MayBeWritten()
                    ? null
                    : Access(member, SiteKind.GetMember),
                IDynamicIndexerAccessOperation => operation.MayBeWritten() ? null : Access(operation, SiteKind.GetIndex),
                IDynamicInvocationOperation call => Access(
                    call,
                    call.Operation is IDynamicMemberReferenceOperation ? SiteKind.InvokeMember : SiteKind.Invoke
                ),
                IDynamicObjectCreationOperation { Initializer: null } => Access(operation, SiteKind.InvokeConstructor),
                _ => null,
            };

    private TypedValue? Access(IOperation operation, SiteKind kind) =>
        Sites.Of(operation, kind) is { } site && Operands(operation, site) is { } operands ? Apply(site, operands) : null;

    private TypedValue? ToDynamic(IConversionOperation conversion)
    {
        var operand = conversion.Operand;
        if (operand.Type is not { TypeKind: not TypeKind.Dynamic } type || operand.IsNullConstant())
            return Of(operand) is var value && operand.IsNullConstant() ? new("((object)null)", RunTimeTypes.Null) : value;

        // The compiler would fold a constant, and reject an overflow that plain dynamic lets pass.
        var code = round.Syntax.Operand(operand);
        return round.Storage.Hold(
            operand.ConstantValue.HasValue && !conversion.IsImplicit ? $"{round.Helper("Variable", "(T value) => value;")}({code})" : code,
            type,
            RetypedLocal.ExactStaticType(operand) is not null
        );
    }

    private TypedValue? ShortCircuit(IBinaryOperation logical)
    {
        var isTyped = logical.LeftOperand.Type?.SpecialType == SpecialType.System_Boolean;
        var test = isTyped ? null : Sites.TestOf(logical, logical.LeftOperand);
        if (Sites.OperatorOf(logical) is not { } site || (!isTyped && (test is null || !test.First.IsDynamic)))
            return null;

        // In a condition the compiler may or may not call a class's operator true a second time.
        var (left, isAnd) = (
            isTyped ? round.Storage.Hold(round.Syntax.Operand(logical.LeftOperand), logical.LeftOperand.Type!) : Of(logical.LeftOperand),
            logical.OperatorKind == BinaryOperatorKind.ConditionalAnd
        );
        if (
            !isAnd
            && logical.Parent is IUnaryOperation { OperatorKind: UnaryOperatorKind.True }
            && !left.Types.IsNone
            && left.Types.Only?.SpecialType != SpecialType.System_Boolean
        )
            return null;

        var right = Operand(logical.RightOperand);
        if (
            left.Types.Only?.SpecialType == SpecialType.System_Boolean
            && (site.Operands[1].IsDynamic ? right.Types.Only : site.Operands[1].Type)?.SpecialType == SpecialType.System_Boolean
        )
        {
            round.Copy.IsFaster = true;
            return left with { Code = $"({left.Code} {site.Operator().Symbol} {right.Code})" };
        }

        var (first, again) = round.Keep(left);
        return Either(
            test is not null ? Apply(test, first).Code
                : isAnd ? $"(!{first.Code})"
                : first.Code,
            again,
            Apply(site, again, right),
            logical.Syntax
        );
    }

    private TypedValue? Choice(IConditionalOperation choice) =>
        choice.ChildOperations.Any(part => part.WithoutImplicitConversions() is IThrowOperation)
            ? null
            : Either(
                $"({round.Syntax.Write(((ConditionalExpressionSyntax)choice.Syntax).Condition)})",
                Of(choice.WhenTrue),
                Of(choice.WhenFalse!),
                choice.Syntax
            );

    private TypedValue Either(string condition, TypedValue one, TypedValue other, SyntaxNode at)
    {
        var types = one.Types.Join(other.Types).Read;
        return new($"({condition} ? {round.As(one, types, at)} : {round.As(other, types, at)})", types)
        {
            Sharers = [.. one.Sharers.Union(other.Sharers)],
        };
    }

    private TypedValue? StaticCall(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        if (method.MethodKind == MethodKind.LocalFunction)
            return round.Original.Lifetimes.Of(method) is [var result] ? round.Read(result, round.Syntax.Unchanged(call.Syntax)) : null;
        if (
            (call.IsVirtual && method.CanBeOverridden())
            || round.Project.OriginalOf(method) is not { } original
            || !StaticMemberWriter.HasPlainArguments(call)
        )
            return null;

        var given = call
            .Arguments.Select(argument =>
                argument.ArgumentKind == ArgumentKind.Explicit && original.Lifetimes.FirstOf(argument.Parameter) is not null
                    ? Of(argument.Value)
                    : null
            )
            .ToList();
        if (given.Any(value => value?.Types.IsNone == true))
            return new("default", RunTimeTypes.None);
        if (round.Project.Request(method, parameter => given[parameter.Ordinal]?.Types ?? RunTimeTypes.Any) is not { } callee)
            return null;

        round.Callees.Add(callee);
        foreach (var value in given.OfType<TypedValue>())
            round.Show(value, call.Syntax);
        var arguments = call.Arguments.Zip(given, (argument, value) =>
            value is null ? round.Members.Argument(argument).Passed : Fragment.Of(value.Code)
        );
        return new(
            round.Use(callee.Call(Fragment.Of(call.Instance is null ? "" : round.Syntax.Operand(call.Instance)), arguments)),
            callee.Result?.Read ?? RunTimeTypes.Any
        );
    }
}
