using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.LikeTyping;

/// <summary>Derives the annotation of an expression from those of its operands.</summary>
internal sealed class ExpressionAnnotator(BodyModel body)
{
    public AnnotatedType Annotate(IOperation operation) =>
        operation switch
        {
            ILocalReferenceOperation local => body.Variables.Of(local.Local),
            IParameterReferenceOperation parameter => body.Variables.Of(parameter.Parameter),
            IDeclarationExpressionOperation declaration => body.Of(declaration.Expression),
            IMemberReferenceOperation member and not IMethodReferenceOperation => OrInferred(
                body.Calls.MemberOf(member.Instance?.Type, body.Of(member.Instance), member.Member),
                member,
                member.Member
            ),
            IInvocationOperation call => OrInferred(body.Calls.TypeArgumentsOf(call).Of(call.TargetMethod), call, call.TargetMethod),
            IArrayElementReferenceOperation element => element.Indices is [{ Type.Name: "Range" }]
                ? body.Of(element.ArrayReference)
                : body.Of(element.ArrayReference)[0],
            IImplicitIndexerReferenceOperation index => body.Calls.MemberOf(
                index.Instance.Type,
                body.Of(index.Instance),
                index.IndexerSymbol
            ),
            IConversionOperation conversion => Converted(conversion),
            ISimpleAssignmentOperation assignment => body.Of(assignment.Target is IDiscardOperation ? assignment.Value : assignment.Target),
            ICoalesceAssignmentOperation assignment => body.Of(assignment.Target),
            IConditionalOperation conditional => OneOf([conditional.WhenTrue, conditional.WhenFalse]),
            ISwitchExpressionOperation choice => OneOf(choice.Arms.Select(arm => arm.Value)),
            ICoalesceOperation coalesce => Coalesced(coalesce),
            IConditionalAccessOperation access => OrNull(body.Of(access.WhenNotNull)),
            IConditionalAccessInstanceOperation instance => instance.TestedValue() is { } tested ? NotNull(tested) : AnnotatedType.None,
            IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver } receiver => Initialized(receiver),
            IAwaitOperation wait when !wait.Operation.Type.IsDynamic() => Awaited(wait),
            ITupleOperation { Elements.Length: < 8 } tuple => AnnotatedType.Containing(tuple.Elements.Select(body.Of)),
            IAnonymousObjectCreationOperation creation => AnnotatedType.Containing(
                creation.Initializers.Select(member => body.Of((member as IAssignmentOperation)?.Value))
            ),
            IDynamicObjectCreationOperation { Type.IsAnonymousType: true } rangeVariables => AnnotatedType.Containing(
                rangeVariables.Arguments.Select(body.Of)
            ),
            ITranslatedQueryOperation query => body.Of(query.Operation),
            IArrayCreationOperation { Initializer: { } elements } array
                when array.Syntax is ImplicitArrayCreationExpressionSyntax || array.Parent.IsParamsArgument() => Gathered(
                elements.ElementValues
            ),
            ICollectionExpressionOperation { Type: { } type } collection
                when collection.Parent.IsParamsArgument() && type.Parts().Length == 1 => Gathered(collection.Elements),
            IArrayCreationOperation or IObjectCreationOperation => AnnotatedType.Spread(operation.Type, body.DefaultAt(operation)),
            _ => Computed(operation, body.UseOf(operation)?.Result ?? AnnotatedType.None),
        };

    /// <summary>What holds whichever of several expressions gives the value.</summary>
    public AnnotatedType OneOf(IEnumerable<IOperation?> branches)
    {
        var (joined, mayBeNull) = ((AnnotatedType?)null, false);
        var statics = new List<Operand>();
        foreach (var branch in branches.OfType<IOperation>())
        {
            var written = branch.WithoutImplicitConversions();
            if (written.IsNullConstant())
                mayBeNull = true;
            else if (branch.Type.IsDynamic() && written is not IThrowOperation && !written.Type.IsDynamic())
                statics.Add(written.StaticOperand());
            else if (written is not IThrowOperation)
                joined = joined is null ? body.Of(branch) : AnnotatedType.Join(body.Conversions, joined, body.Of(branch));
        }

        var result = statics.Aggregate(joined ?? AnnotatedType.None, WithStatic);
        return mayBeNull ? OrNull(result) : result;
    }

    /// <summary>The result of a dynamic operation on inferred values is as lenient as its most lenient operand.</summary>
    private AnnotatedType Computed(IOperation operation, AnnotatedType declared)
    {
        if (
            !operation.Type.IsDynamic()
            || !(declared.IsNone || declared.IsInferred)
            || operation is IDynamicMemberReferenceOperation { Instance: null }
        )
            return declared;

        var operands = operation
            .ChildOperations.Select(operand =>
                operand is IDynamicMemberReferenceOperation callee && callee.IsCallee()
                    ? callee.Instance
                    : operand.WithoutImplicitConversions()
            )
            .Where(operand => (operand?.Type).IsDynamic() && body.Of(operand).Dynamism != Dynamism.Declared)
            .Select(body.Of)
            .ToList();
        if (operands.Count == 0 || !operands.All(operand => operand.IsInferred))
            return declared;
        return operands.Append(declared).OrderBy(operand => operand.Dynamism).Last();
    }

    /// <summary>A dynamic that enters the project's code here has no declaration to annotate, and takes an inferring default.</summary>
    private AnnotatedType OrInferred(AnnotatedType annotated, IOperation operation, ISymbol member)
    {
        var isDeclaredHere =
            SymbolEqualityComparer.Default.Equals(member.ContainingAssembly, body.Owner.ContainingAssembly)
            && member.OriginalDefinition.ValueType().ContainsDynamic();
        if (
            !annotated.IsNone
            || isDeclaredHere
            || operation.ChildOperations.Any(operand =>
                ((operand as IArgumentOperation)?.Value ?? operand).WithoutImplicitConversions().Type.ContainsDynamic()
            )
        )
            return annotated;
        return body.DefaultAt(operation) is { Kind: AnnotationKind.Var or AnnotationKind.VarDyn } scope
            ? AnnotatedType.Spread(operation.Type, scope)
            : annotated;
    }

    private AnnotatedType Gathered(IEnumerable<IOperation> elements) => AnnotatedType.Containing([OneOf(elements).WithoutDeclared()]);

    private AnnotatedType WithStatic(AnnotatedType annotated, Operand other) =>
        annotated.Type is { } type && other.Constant is not null && body.Conversions.Standard(other, type).Exists
            ? annotated
            : AnnotatedType.Join(body.Conversions, annotated, AnnotatedType.Declared(other.Type));

    private AnnotatedType Converted(IConversionOperation conversion)
    {
        if (conversion is { IsImplicit: false, Syntax: CastExpressionSyntax or BinaryExpressionSyntax })
            return AnnotatedType.Spread(conversion.Type, body.DefaultAt(conversion));

        var operand = body.Of(conversion.Operand);
        if (conversion.Type.IsDynamic())
            return conversion.Operand.Type.IsDynamic() ? operand : AnnotatedType.None;
        return (operand.Type ?? conversion.Operand.Type) is { } type
            ? TypeArguments.Upcast(body.Compilation, type, operand, conversion.Type!)
            : AnnotatedType.None;
    }

    private AnnotatedType Coalesced(ICoalesceOperation coalesce)
    {
        var (left, right) = (NotNull(coalesce.Value), coalesce.WhenNull.WithoutImplicitConversions());
        if (right is IThrowOperation || right.IsNullConstant())
            return left;
        if (!coalesce.Type.IsDynamic())
            return right is ICollectionExpressionOperation { Elements.IsEmpty: true }
                ? left
                : AnnotatedType.Join(body.Conversions, left, body.Of(coalesce.WhenNull));
        return right.Type.IsDynamic()
            ? AnnotatedType.Join(body.Conversions, left, body.Of(right))
            : WithStatic(left, right.StaticOperand());
    }

    private AnnotatedType Initialized(IInstanceReferenceOperation receiver)
    {
        // In `A = { B = 1 }` the receiver of A belongs to the outer braces, and that of B to the inner ones.
        var owner = receiver.Ancestors().OfType<IObjectOrCollectionInitializerOperation>().FirstOrDefault()?.Parent;
        if (owner is IMemberInitializerOperation nested)
            return body.Of(nested.InitializedMember);

        var created = owner;
        while (created?.Parent is IConversionOperation { IsImplicit: true } conversion)
            created = conversion;
        return created is not null && body.Conversions.Same(created.Type, receiver.Type)
            ? body.Destinations.Of(created)
            : AnnotatedType.None;
    }

    private AnnotatedType Awaited(IAwaitOperation wait)
    {
        if (
            wait.Syntax is not AwaitExpressionSyntax syntax
            || body.SemanticModel.GetAwaitExpressionInfo(syntax) is not { GetAwaiterMethod: { } getAwaiter, GetResultMethod: { } getResult }
        )
            return AnnotatedType.None;
        return body.Calls.MemberOf(
            getAwaiter.ReturnType,
            body.Calls.MemberOf(wait.Operation.Type, body.Of(wait.Operation), getAwaiter),
            getResult
        );
    }

    private AnnotatedType NotNull(IOperation value) =>
        body.Of(value) switch
        {
            var annotated when value.Type.IsNullable() => annotated[0],
            { Dynamism: Dynamism.Declared } annotated when annotated.Type.IsNullable() => AnnotatedType.Declared(
                annotated.Type.WithoutNullable(),
                annotated[0].Parts
            ),
            var annotated => annotated,
        };

    private AnnotatedType OrNull(AnnotatedType annotated) =>
        annotated is { Dynamism: Dynamism.Declared, Type: { IsValueType: true } type } && !type.IsNullable()
            ? AnnotatedType.Declared(type.Lifted(body.Conversions.Compilation))
            : annotated;
}
